package node_test

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors/node"
	"github.com/openisi/isi/actors/node/ctl"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	timeout = 20 * time.Second
	secret  = "0123456789abcdef-secret"
	call    = "/v1/calls/240-1-9000"
	caller  = `{"caller":{"id":"242-1-1001"}}`
)

// folder holds a configuration's files: a token, and for each name in
// newFolder a certificate NAME.crt, which is its own authority, and NAME.key.
type folder struct {
	t    testing.TB
	path string
}

func newFolder(t testing.TB) folder {
	f := folder{t, t.TempDir()}
	f.write("token", secret+"\r\n")
	for name, edit := range map[string]func(*x509.Certificate){
		"240-1":   func(*x509.Certificate) {},
		"242-1":   func(c *x509.Certificate) { c.URIs[0].Opaque = "mni:242-1" },
		"expired": func(c *x509.Certificate) { c.NotAfter = time.Now().Add(-time.Hour) },
		"early":   func(c *x509.Certificate) { c.NotBefore = time.Now().Add(time.Hour) },
		"ending":  func(c *x509.Certificate) { c.NotAfter = time.Now().Add(time.Hour) },
		"client":  func(c *x509.Certificate) { c.ExtKeyUsage = []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth} },
	} {
		c := &x509.Certificate{
			NotAfter: time.Now().AddDate(1, 0, 0), URIs: []*url.URL{{Scheme: "tetra", Opaque: "mni:240-1"}},
			DNSNames: []string{"isi.example"}, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
		}
		c.Subject.CommonName = name
		edit(c)
		public, private, err := ed25519.GenerateKey(rand.Reader)
		require.NoError(t, err)
		der, err := x509.CreateCertificate(rand.Reader, c, c, public, private)
		require.NoError(t, err)
		key, err := x509.MarshalPKCS8PrivateKey(private)
		require.NoError(t, err)
		f.write(name+".crt", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})))
		f.write(name+".key", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})))
	}
	return f
}

func (f folder) file(name string) string { return filepath.Join(f.path, name) }

func (f folder) write(name, content string) string {
	require.NoError(f.t, os.WriteFile(f.file(name), []byte(content), 0o600))
	return f.file(name)
}

func (f folder) load(config string) (*node.Config, error) {
	return node.Load(f.write("node.yaml", config))
}

func freePort(t testing.TB, network string) string {
	if network == "udp" {
		socket, err := net.ListenPacket(network, "127.0.0.1:0")
		require.NoError(t, err)
		require.NoError(t, socket.Close())
		return socket.LocalAddr().String()
	}
	listener, err := net.Listen(network, "127.0.0.1:0")
	require.NoError(t, err)
	require.NoError(t, listener.Close())
	return listener.Addr().String()
}

type logBuffer struct {
	mu sync.Mutex
	b  bytes.Buffer
}

func (l *logBuffer) Write(p []byte) (int, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.b.Write(p)
}

func (l *logBuffer) String() string {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.b.String()
}

// running is a node, with the means to talk to it as a program in another language would.
type running struct {
	*node.Node
	t    testing.TB
	log  *logBuffer
	http *http.Client
}

func (f folder) start(config string) *running {
	c, err := f.load(config)
	require.NoError(f.t, err)
	r := &running{t: f.t, log: &logBuffer{}, http: &http.Client{Transport: &http.Transport{}, Timeout: timeout}}
	r.Node, err = node.Start(c, r.log)
	require.NoError(f.t, err)
	f.t.Cleanup(func() {
		r.http.CloseIdleConnections()
		assert.NoError(f.t, r.Close())
	})
	return r
}

// pair starts Sweden, the home of a group, and Norway, each with further keys, and waits for their link.
func pair(t testing.TB, inSweden, inNorway string) (sweden, norway *running) {
	a, b := freePort(t, "udp"), freePort(t, "udp")
	const link = "kind: udp, listen: %q, remote: %q"
	return newFolder(t).pairOver(fmt.Sprintf(link, a, b), fmt.Sprintf(link, b, a), inSweden, inNorway)
}

func (f folder) pairOver(swedish, norwegian, inSweden, inNorway string) (sweden, norway *running) {
	const common = "api: 127.0.0.1:0\nmni: %s\npeers: [{mni: %s, links: [{%s, side: %s}]}]\n%s\n"
	sweden = f.start(fmt.Sprintf(common, "240-1", "242-1", swedish, "network", inSweden) +
		"groups: [{id: 240-1-9000, attached: [240-1, 242-1]}]")
	norway = f.start(fmt.Sprintf(common, "242-1", "240-1", norwegian, "user", inNorway))
	for _, r := range []*running{sweden, norway} {
		r.mustCtl("wait")
	}
	return sweden, norway
}

// ctl runs "isi ctl" against the node, and returns what it has written.
func (r *running) ctl(stdin string, args ...string) (string, error) {
	var out strings.Builder
	cmd := ctl.Command()
	cmd.SetArgs(append(args, "--api", r.URL(), "--timeout", timeout.String()))
	cmd.SetIn(strings.NewReader(stdin))
	cmd.SetOut(&out)
	cmd.SilenceErrors, cmd.SilenceUsage = true, true
	err := cmd.ExecuteContext(r.t.Context())
	return out.String(), err
}

func (r *running) mustCtl(args ...string) string {
	out, err := r.ctl("", args...)
	require.NoError(r.t, err)
	return out
}

// send makes a request such as "GET /v1/links". Headers are names and values in turn.
func (r *running) send(request, body string, headers ...string) (int, string) {
	method, path, _ := strings.Cut(request, " ")
	q, err := http.NewRequest(method, r.URL()+path, strings.NewReader(body))
	require.NoError(r.t, err)
	if body != "" {
		q.Header.Set("Content-Type", "application/json")
	}
	for i := 0; i < len(headers); i += 2 {
		q.Header.Set(headers[i], headers[i+1])
	}
	q.Host = q.Header.Get("Host")
	response, err := r.http.Do(q)
	require.NoError(r.t, err)
	answer, err := io.ReadAll(response.Body)
	require.NoError(r.t, err)
	require.NoError(r.t, response.Body.Close())
	return response.StatusCode, string(answer)
}

func (r *running) must(request, body string) string {
	r.t.Helper()
	status, answer := r.send(request, body)
	require.Less(r.t, status, 300, "%s: %s", request, answer)
	return answer
}

func (r *running) post(path, body string) {
	r.t.Helper()
	r.must("POST "+path, body)
}

type feed struct {
	*client.Stream
	t testing.TB
}

func follow[In api.Observation | api.Attachment](r *running, in In) feed {
	c, err := client.New(r.URL(), "", nil)
	require.NoError(r.t, err)
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	stream, err := client.Follow(ctx, c, in)
	require.NoError(r.t, err)
	r.t.Cleanup(func() {
		stream.Close()
		cancel()
		c.Close()
	})
	return feed{stream, r.t}
}

// await skips to the next message of a type whose data has all of the parts.
func (f feed) await(kind api.Type, parts ...string) api.Message {
	f.t.Helper()
	var skipped []string
	for {
		m, err := f.Next()
		require.NoError(f.t, err, "waiting for %s %v, after %v", kind, parts, skipped)
		matches := m.Type == kind
		for _, part := range parts {
			matches = matches && strings.Contains(string(m.Data), part)
		}
		if matches {
			return m
		}
		skipped = append(skipped, string(m.Type)+string(m.Data))
	}
}

// question awaits one, and returns the path under which its answers are.
func (f feed) question(kind api.Type, parts ...string) string {
	f.t.Helper()
	return fmt.Sprintf("/v1/%ss/%s/", kind, f.await(kind, parts...).ID)
}
