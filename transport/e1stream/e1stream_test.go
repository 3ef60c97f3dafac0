package e1stream_test

import (
	"bytes"
	"io"
	"net"
	"net/netip"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/codec/g704"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/e1stream"
	"github.com/openisi/isi/transport/internal/linktest"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func TestContract(t *testing.T) { linktest.Contract(t, linktest.E1Stream) }

// farEnd is equipment that the test plays.
type farEnd struct {
	t *testing.T
	net.Conn
	framer   g704.Framer
	deframer g704.Deframer
}

func connect(t *testing.T, to *linktest.End) *farEnd {
	conn, err := net.Dial("tcp", to.Status().Listening)
	require.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	return &farEnd{t: t, Conn: conn}
}

func (f *farEnd) frames(n int) (stream []byte) {
	for range n {
		stream = f.framer.Append(stream, g704.Frame(bytes.Repeat([]byte{0xff}, g704.Timeslots)))
	}
	return stream
}

func (f *farEnd) send(stream []byte) {
	_, err := f.Write(stream)
	require.NoError(f.t, err)
}

// readUntil reads until the link's stream shows something. The link hangs up if it never does.
func (f *farEnd) readUntil(want func(g704.Status) bool) {
	for in := make([]byte, 256); !want(f.deframer.Status()); {
		n, err := f.Read(in)
		require.NoError(f.t, err)
		f.deframer.Decode(in[:n], func(*g704.Frame) {})
	}
}

func TestAlarmsAreLayer1AndAreAnswered(t *testing.T) {
	end := linktest.Start(linktest.New(t, e1stream.New, e1stream.Config{Listen: linktest.AnyPort}))
	far := connect(t, end)
	mend := func() {
		far.framer.Answer(g704.Status{})
		far.send(far.frames(128))
		end.RequireLayer1(t, true)
		far.readUntil(func(s g704.Status) bool { return s.Alarms == 0 })
	}
	mend()
	errored := far.frames(32)
	errored[5] ^= 1
	far.send(errored)
	far.readUntil(func(s g704.Status) bool { return s.FarEndErrors == 1 })
	end.AwaitStatus(t, func(s transport.Status) bool { return s.CRCErrors == 1 })

	for octet, want := range map[byte]models.Alarms{0x00: models.LOS | models.LOF, 0xff: models.AIS | models.LOF, 0x55: models.LOF} {
		far.send(bytes.Repeat([]byte{octet}, 1001))
		end.RequireLayer1(t, false)
		end.AwaitStatus(t, func(s transport.Status) bool { return s.Alarms == want })
		far.readUntil(func(s g704.Status) bool { return s.Alarms == models.RAI })
		mend()
	}

	far.framer.Answer(g704.Status{Alarms: models.LOF})
	far.send(far.frames(32))
	end.RequireLayer1(t, false)
	assert.Equal(t, models.RAI, end.Status().Alarms)
}

func TestTheDiallerComesBackAndASecondIsRefused(t *testing.T) {
	listening, dialling := linktest.E1Stream(t)
	a, b := linktest.Up(t, listening, dialling)
	require.NoError(t, a.Close())
	b.RequireLayer1(t, false)
	a = linktest.Start(linktest.New(t, e1stream.New, e1stream.Config{Listen: a.Status().Listening}))
	a.RequireLayer1(t, true)
	b.RequireLayer1(t, true)

	received, err := io.ReadAll(connect(t, a))
	require.NoError(t, err)
	assert.Empty(t, received)
	linktest.RequireExchange(t, a, b)
	assert.Equal(t, uint64(2), b.Status().Connections)
}

func TestOnlyTheConfiguredAddressesMayConnect(t *testing.T) {
	for prefix, refused := range map[string]uint64{"127.0.0.2/32": 1, "127.0.0.0/8": 0} {
		end := linktest.Start(linktest.New(t, e1stream.New, e1stream.Config{Listen: linktest.AnyPort, From: netip.MustParsePrefix(prefix)}))
		n, _ := connect(t, end).Read(make([]byte, 1))
		assert.Equal(t, refused == 0, n == 1)
		assert.Equal(t, refused, end.Status().Refused)
	}
}
