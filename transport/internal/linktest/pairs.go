package linktest

import (
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/e1stream"
	"github.com/openisi/isi/transport/mtls"
	"github.com/openisi/isi/transport/udp"
)

// AnyPort is a free port on loopback.
const AnyPort = "127.0.0.1:0"

// The SwMIs at the first and at the second end of a pair.
var (
	Sweden = models.MustParseMNI("240-1")
	Norway = models.MustParseMNI("242-1")
)

// New makes a link that is closed when the test ends.
func New[Config any](t testing.TB, kind func(Config) (transport.Monitored, error), config Config) transport.Monitored {
	t.Helper()
	link, err := kind(config)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, link.Close()) })
	return link
}

// UDP returns the two ends of a udp link.
func UDP(t testing.TB) (a, b transport.Monitored) {
	// Each end must know the other's port, so one is reserved first.
	reserved, err := net.ListenPacket("udp", AnyPort)
	require.NoError(t, err)
	a = New(t, udp.New, udp.Config{Listen: AnyPort, Remote: reserved.LocalAddr().String()})
	require.NoError(t, reserved.Close())
	return a, New(t, udp.New, udp.Config{Listen: reserved.LocalAddr().String(), Remote: a.Status().Listening})
}

// TLS returns the listening and the dialling end of a tls link.
func TLS(t testing.TB) (a, b transport.Monitored) {
	ca := NewAuthority(t)
	a = New(t, mtls.New, mtls.Config{Listen: AnyPort, Peer: Norway, Credentials: ca.Issue(t, Sweden)})
	return a, New(t, mtls.New, mtls.Config{Dial: a.Status().Listening, Peer: Sweden, Credentials: ca.Issue(t, Norway)})
}

// E1Stream returns the listening and the dialling end of an e1-stream link.
func E1Stream(t testing.TB) (a, b transport.Monitored) {
	a = New(t, e1stream.New, e1stream.Config{Listen: AnyPort})
	return a, New(t, e1stream.New, e1stream.Config{Dial: a.Status().Listening})
}
