// Package linktest holds what the tests of the link kinds share: a receiver, the
// contract that every kind keeps, and pairs of links on loopback. Only tests import it.
package linktest

import (
	"bytes"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/lapf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Timeout bounds a wait for something that should come at once.
const Timeout = 20 * time.Second

// Next returns the next value of a channel, or fails the test.
func Next[T any](t testing.TB, c <-chan T) (v T) {
	t.Helper()
	select {
	case v = <-c:
	case <-time.After(Timeout):
		require.FailNow(t, "nothing came", "waiting for a %T", v)
	}
	return v
}

// Frame is a frame on its timeslot.
type Frame struct {
	Slot   models.Timeslot
	Octets []byte
}

// Signalling returns a LAPD frame of n octets.
func Signalling(n int, fill byte) Frame {
	return Frame{models.SignallingTimeslot, append([]byte{0x02, 0x01}, bytes.Repeat([]byte{fill}, n-2)...)}
}

// Speech returns a LAPF frame of the usual length.
func Speech(slot models.Timeslot, fill byte) Frame {
	return Frame{slot, lapf.Append(nil, lapf.DLCIOf(slot), bytes.Repeat([]byte{fill}, 38))}
}

// End is a started link, and what its receiver has heard.
type End struct {
	transport.Monitored
	Frames  chan Frame
	changes chan bool
}

// Start starts a link.
func Start(link transport.Monitored) *End {
	e := &End{Monitored: link, Frames: make(chan Frame, 4096), changes: make(chan bool, 64)}
	link.Start(e)
	return e
}

// Frame is the receiver's. It drops what the test leaves unread for too long.
func (e *End) Frame(slot models.Timeslot, frame []byte) {
	select {
	case e.Frames <- Frame{slot, bytes.Clone(frame)}:
	default:
	}
}

// Layer1 is the receiver's.
func (e *End) Layer1(up bool) { e.changes <- up }

// Put sends a frame.
func (e *End) Put(f Frame) { e.Send(f.Slot, f.Octets) }

// RequireLayer1 requires the next change of layer 1.
func (e *End) RequireLayer1(t testing.TB, up bool) {
	t.Helper()
	require.Equal(t, up, Next(t, e.changes), "layer 1")
}

// RequireNoChange requires that layer 1 has not changed since [End.RequireLayer1] last looked.
func (e *End) RequireNoChange(t testing.TB) {
	t.Helper()
	require.Empty(t, e.changes, "layer 1")
}

// AwaitStatus waits for a status. Counters have no event to wait on.
func (e *End) AwaitStatus(t testing.TB, want func(transport.Status) bool) {
	t.Helper()
	require.Eventually(t, func() bool { return want(e.Status()) }, Timeout, time.Millisecond)
}

// Up starts two links, and waits for layer 1 at both.
func Up(t testing.TB, a, b transport.Monitored) (*End, *End) {
	t.Helper()
	x, y := Start(a), Start(b)
	x.RequireLayer1(t, true)
	y.RequireLayer1(t, true)
	return x, y
}

// RequireExchange requires that a frame passes each way.
func RequireExchange(t testing.TB, a, b *End) {
	t.Helper()
	frame := Signalling(9, 0x7e)
	a.Put(frame)
	b.Put(frame)
	require.Equal(t, frame, Next(t, a.Frames))
	require.Equal(t, frame, Next(t, b.Frames))
}

// Contract tests what holds for every kind.
func Contract(t *testing.T, pair func(testing.TB) (a, b transport.Monitored)) {
	up := func(t *testing.T) (*End, *End) {
		a, b := pair(t)
		return Up(t, a, b)
	}
	t.Run("every timeslot keeps its frames in order", func(t *testing.T) {
		a, b := up(t)
		RequireExchange(t, a, b)
		var want, got [models.LastTimeslot + 1][]Frame
		for slot := models.FirstTimeslot; slot.Valid(); slot++ {
			want[slot] = []Frame{Speech(slot, 0xff), Speech(slot, 0x7e), Speech(slot, byte(slot))}
			if !slot.IsBearer() {
				want[slot] = []Frame{Signalling(3, 0x7f), Signalling(transport.MaxFrame, 0xff), Signalling(4, 0)}
			}
			for _, f := range want[slot] {
				a.Put(f)
			}
		}
		const frames = 3 * uint64(models.LastTimeslot)
		for range frames {
			f := Next(t, b.Frames)
			got[f.Slot] = append(got[f.Slot], f)
		}
		assert.Equal(t, want, got)
		assert.Equal(t, frames+1, a.Status().Sent)
		assert.Equal(t, frames+1, b.Status().Received)
		assert.Zero(t, a.Status().Dropped+b.Status().Errored+b.Status().CRCErrors)
	})
	t.Run("a flood of speech loses no signalling", func(t *testing.T) {
		a, b := up(t)
		const frames = 20
		for i := range byte(frames) {
			for range 50 {
				a.Put(Speech(1, i))
			}
			a.Put(Signalling(8, i))
		}
		for i := byte(0); i < frames; {
			if f := Next(t, b.Frames); !f.Slot.IsBearer() {
				require.Equal(t, Signalling(8, i), f)
				i++
			}
		}
	})
	t.Run("it may be closed twice, and before it is started", func(t *testing.T) {
		a, _ := pair(t)
		require.NoError(t, a.Close())
		require.NoError(t, a.Close())
		e := Start(a)
		e.Put(Signalling(3, 0))
		e.RequireNoChange(t)
		assert.Equal(t, transport.Status{Listening: a.Status().Listening, Alarms: models.LOS, Dropped: 1}, a.Status())
	})
}
