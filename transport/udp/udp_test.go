package udp_test

import (
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/linktest"
	"github.com/openisi/isi/transport/udp"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestContract(t *testing.T) { linktest.Contract(t, linktest.UDP) }

func socket(t *testing.T) net.PacketConn {
	s, err := net.ListenPacket("udp", linktest.AnyPort)
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, s.Close()) })
	return s
}

func TestOnlyWholeFramesFromTheRemoteAreHeard(t *testing.T) {
	remote, other := socket(t), socket(t)
	end := linktest.Start(linktest.New(t, udp.New, udp.Config{Listen: linktest.AnyPort, Remote: remote.LocalAddr().String()}))
	address, err := net.ResolveUDPAddr("udp", end.Status().Listening)
	require.NoError(t, err)
	send := func(from net.PacketConn, f linktest.Frame) {
		_, err := from.WriteTo(f.Octets, address)
		require.NoError(t, err)
	}
	send(other, linktest.Signalling(3, 0x53))
	send(remote, linktest.Frame{})
	send(remote, linktest.Signalling(9000, 0))
	send(remote, linktest.Speech(17, 1))
	assert.Equal(t, linktest.Speech(17, 1), linktest.Next(t, end.Frames))
	assert.Equal(t, transport.Status{Listening: address.String(), Up: true, Refused: 1, Errored: 2, Received: 1}, end.Status())
}

func TestThePeerMayRestart(t *testing.T) {
	first, second := linktest.UDP(t)
	a, b := linktest.Up(t, first, second)
	require.NoError(t, b.Close())
	b = linktest.Start(linktest.New(t, udp.New, udp.Config{Listen: b.Status().Listening, Remote: a.Status().Listening}))
	b.RequireLayer1(t, true)
	linktest.RequireExchange(t, a, b)
}

func TestBadConfigurationsAreRefused(t *testing.T) {
	taken := socket(t).LocalAddr().String()
	for config, want := range map[udp.Config]string{
		{Listen: linktest.AnyPort}:                      "host and port of the remote",
		{Remote: taken}:                                 "address to listen on",
		{Listen: linktest.AnyPort, Remote: "127.0.0.1"}: "missing port",
		{Listen: "[::1]:0", Remote: taken}:              "address family",
		{Listen: taken, Remote: taken}:                  "bind",
	} {
		_, err := udp.New(config)
		require.ErrorContains(t, err, want)
	}
}

// notifier is a receiver that allocates nothing.
type notifier chan struct{}

func (b notifier) Frame(models.Timeslot, []byte) { b <- struct{}{} }
func (b notifier) Layer1(bool)                   { b <- struct{}{} }

func TestSpeechAllocatesNothing(t *testing.T) {
	a, b := linktest.UDP(t)
	received := make(notifier, 2)
	frame := linktest.Speech(5, 0)
	for _, end := range []transport.Link{a, b} {
		end.Start(received)
		linktest.Next(t, received)
	}
	cross := func() {
		a.Send(frame.Slot, frame.Octets)
		<-received
	}
	for range 50 { // until the queue has all its buffers
		cross()
	}
	assert.Zero(t, testing.AllocsPerRun(200, cross))
}
