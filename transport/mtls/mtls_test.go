package mtls_test

import (
	"crypto/tls"
	"crypto/x509"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/linktest"
	"github.com/openisi/isi/transport/mtls"
)

var sweden, norway = linktest.Sweden, linktest.Norway

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestContract(t *testing.T) { linktest.Contract(t, linktest.TLS) }

func listen(t *testing.T, address string, c mtls.Credentials) *linktest.End {
	return linktest.Start(linktest.New(t, mtls.New, mtls.Config{Listen: address, Peer: norway, Credentials: c}))
}

func dial(t *testing.T, to *linktest.End, c mtls.Credentials) *linktest.End {
	return linktest.Start(linktest.New(t, mtls.New, mtls.Config{Dial: to.Status().Listening, Peer: sweden, Credentials: c}))
}

func requireUp(t *testing.T, a, b *linktest.End) {
	t.Helper()
	a.RequireLayer1(t, true)
	b.RequireLayer1(t, true)
	linktest.RequireExchange(t, a, b)
}

func refused(n uint64) func(transport.Status) bool {
	return func(s transport.Status) bool { return s.Refused >= n }
}

// client connects without the package's help.
func client(t *testing.T, to *linktest.End, version uint16, certificates ...tls.Certificate) *tls.Conn {
	raw, err := net.Dial("tcp", to.Status().Listening)
	require.NoError(t, err)
	t.Cleanup(func() { _ = raw.Close() })
	require.NoError(t, raw.SetDeadline(time.Now().Add(linktest.Timeout)))
	return tls.Client(raw, &tls.Config{Certificates: certificates, MaxVersion: version, InsecureSkipVerify: true})
}

func TestEachEndRefusesAWrongCertificate(t *testing.T) {
	ca := linktest.NewAuthority(t)
	for name, wrong := range map[string]func(models.MNI) mtls.Credentials{
		"another SwMI": func(models.MNI) mtls.Credentials { return ca.Issue(t, models.MustParseMNI("244-1")) },
		"another CA": func(swmi models.MNI) mtls.Credentials {
			return mtls.Credentials{Certificate: linktest.NewAuthority(t).Issue(t, swmi).Certificate, CA: ca.Issue(t, swmi).CA}
		},
		"expired": func(swmi models.MNI) mtls.Credentials {
			return ca.Issue(t, swmi, func(c *x509.Certificate) { c.NotAfter = time.Now().Add(-time.Minute) })
		},
		"another purpose": func(swmi models.MNI) mtls.Credentials {
			return ca.Issue(t, swmi, func(c *x509.Certificate) { c.ExtKeyUsage = []x509.ExtKeyUsage{x509.ExtKeyUsageCodeSigning} })
		},
	} {
		t.Run(name, func(t *testing.T) {
			listener, badListener := listen(t, linktest.AnyPort, ca.Issue(t, sweden)), listen(t, linktest.AnyPort, wrong(sweden))
			badDialler, dialler := dial(t, listener, wrong(norway)), dial(t, badListener, ca.Issue(t, norway))
			listener.AwaitStatus(t, refused(1))
			dialler.AwaitStatus(t, refused(1))
			for _, end := range []*linktest.End{listener, badListener, badDialler, dialler} {
				end.RequireNoChange(t)
			}
		})
	}
}

func TestStrangersNeitherKeepThePeerOutNorDisturbIt(t *testing.T) {
	ca := linktest.NewAuthority(t)
	a := listen(t, linktest.AnyPort, ca.Issue(t, sweden))
	peer := ca.Issue(t, norway)
	stall := func() {
		for range 40 { // more than may wait
			client(t, a, tls.VersionTLS13)
		}
	}
	stall()
	b := dial(t, a, peer)
	requireUp(t, a, b)

	stall()
	for name, other := range map[string]*tls.Conn{
		"no certificate":      client(t, a, tls.VersionTLS13),
		"TLS 1.2":             client(t, a, tls.VersionTLS12, peer.Certificate),
		"a second connection": client(t, a, tls.VersionTLS13, peer.Certificate),
	} {
		_, err := other.Read(make([]byte, 1))
		require.Error(t, err, name)
		require.NotErrorIs(t, err, os.ErrDeadlineExceeded, name)
	}
	linktest.RequireExchange(t, a, b)
	a.RequireNoChange(t)
	assert.Equal(t, uint64(1), a.Status().Connections)
}

func TestEitherEndMayRestart(t *testing.T) {
	ca := linktest.NewAuthority(t)
	a := listen(t, linktest.AnyPort, ca.Issue(t, sweden))
	b := dial(t, a, ca.Issue(t, norway))
	requireUp(t, a, b)

	require.NoError(t, a.Close())
	b.RequireLayer1(t, false)
	assert.Equal(t, models.LOS, b.Status().Alarms)
	a = listen(t, a.Status().Listening, ca.Issue(t, sweden))
	requireUp(t, a, b)

	require.NoError(t, b.Close())
	a.RequireLayer1(t, false)
	requireUp(t, a, dial(t, a, ca.Issue(t, norway)))
}

func TestTheFramingOnTheWire(t *testing.T) {
	ca := linktest.NewAuthority(t)
	a := listen(t, linktest.AnyPort, ca.Issue(t, sweden))
	peer := client(t, a, tls.VersionTLS13, ca.Issue(t, norway).Certificate)
	_, err := io.WriteString(peer, "\x00\x00\x00\x03\x02\x01\x7f")
	require.NoError(t, err)
	a.RequireLayer1(t, true)
	assert.Equal(t, linktest.Signalling(3, 0x7f), linktest.Next(t, a.Frames))

	a.Put(linktest.Signalling(3, 0x73))
	a.AwaitStatus(t, func(s transport.Status) bool { return s.Sent == 1 })
	got := make([]byte, 7)
	_, err = io.ReadFull(peer, got)
	require.NoError(t, err)
	assert.Equal(t, "\x00\x00\x00\x03\x02\x01\x73", string(got))

	_, err = io.WriteString(peer, "\x01\x09") // 265
	require.NoError(t, err)
	a.RequireLayer1(t, false)
	assert.Equal(t, uint64(1), a.Status().Errored)
}

func TestBadConfigurationsAreRefused(t *testing.T) {
	ca := linktest.NewAuthority(t)
	good, nameless := ca.Issue(t, sweden), ca.Issue(t, sweden, func(c *x509.Certificate) { c.URIs = nil })
	for want, config := range map[string]mtls.Config{
		"and a CA":      {Listen: linktest.AnyPort, Peer: norway, Credentials: mtls.Credentials{Certificate: good.Certificate}},
		"names no SwMI": {Listen: linktest.AnyPort, Peer: norway, Credentials: nameless},
		"peer's MNI":    {Listen: linktest.AnyPort, Credentials: good},
		"give either":   {Peer: norway, Credentials: good},
		"missing port":  {Dial: "127.0.0.1", Peer: norway, Credentials: good},
	} {
		_, err := mtls.New(config)
		require.ErrorContains(t, err, want)
	}
}

func TestTheDocumentedCommandsMakeWorkingCertificates(t *testing.T) {
	if _, err := exec.LookPath("openssl"); err != nil {
		t.Skip("openssl is not installed")
	}
	page, err := os.ReadFile("../../docs/reference/transports.md")
	require.NoError(t, err)
	commands := regexp.MustCompile("(?s)```sh\n(openssl .*?)```").FindSubmatch(page)
	require.NotNil(t, commands)
	shell := exec.Command("sh", "-ec", string(commands[1]))
	shell.Dir = t.TempDir()
	out, err := shell.CombinedOutput()
	require.NoError(t, err, "%s", out)

	in := func(name string) string { return filepath.Join(shell.Dir, name) }
	load := func(swmi models.MNI) mtls.Credentials {
		c, err := mtls.LoadCredentials(in(swmi.String()+".crt"), in(swmi.String()+".key"), in("ca.crt"))
		require.NoError(t, err)
		return c
	}
	a := listen(t, linktest.AnyPort, load(sweden))
	requireUp(t, a, dial(t, a, load(norway)))

	_, err = mtls.LoadCredentials(in("240-1.crt"), in("240-1.key"), in("ca.key"))
	require.ErrorContains(t, err, "ca.key holds no PEM certificate")
}
