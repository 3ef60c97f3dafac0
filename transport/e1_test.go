package transport_test

import (
	"bytes"
	"fmt"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// clock is package time. Within synctest it is virtual, but each timer still
// runs on a goroutine of its own, and one that is left behind fails the test.
type clock struct{}

func (clock) Now() time.Time                                  { return time.Now() }
func (clock) AfterFunc(d time.Duration, f func()) func() bool { return time.AfterFunc(d, f).Stop }

func advance(d time.Duration) {
	<-time.After(d)
	synctest.Wait()
}

type listener struct {
	mu       sync.Mutex
	received []string
	at       []time.Time
}

func (l *listener) Frame(slot models.Timeslot, frame []byte) {
	l.note(fmt.Sprint(slot, ": ", frame[0]))
}
func (l *listener) Layer1(up bool) { l.note(fmt.Sprint("up ", up)) }

func (l *listener) note(what string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.received, l.at = append(l.received, what), append(l.at, time.Now())
}

func (l *listener) take() (received []string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	received, l.received = l.received, nil
	return received
}

func onLine(t *testing.T, options transport.E1Options, test func(t *testing.T, line *transport.E1, near transport.Link, far *listener)) {
	synctest.Test(t, func(t *testing.T) {
		line := transport.NewE1(clock{}, options)
		far := &listener{}
		line.End(transport.User).Start(far)
		advance(time.Second)
		require.Empty(t, far.take(), "layer 1 needs both ends")
		line.End(transport.Network).Start(&listener{})
		advance(0)
		require.Equal(t, []string{"up true"}, far.take())
		test(t, line, line.End(transport.Network), far)
	})
}

func TestEachTimeslotIsPacedByItself(t *testing.T) {
	const bit, delay = time.Second / 64000, 10 * time.Millisecond
	onLine(t, transport.E1Options{Delay: delay}, func(t *testing.T, _ *transport.E1, near transport.Link, far *listener) {
		start := time.Now()
		near.Send(1, []byte("123456789")) // its FCS is 0x906e, and nothing is stuffed
		near.Send(1, []byte("123456789"))
		near.Send(2, bytes.Repeat([]byte{0xff}, 100))
		near.Send(3, []byte{3})
		advance(time.Second)
		require.Equal(t, []string{"3: 3", "1: 49", "1: 49", "2: 255"}, far.take())
		assert.Equal(t, delay+96*bit, far.at[2].Sub(start))
		assert.Equal(t, delay+192*bit, far.at[3].Sub(start))
		assert.InDelta(t, 800+160+16+8, int((far.at[4].Sub(start)-delay)/bit), 3)
	})
}

func TestFramesKeepTheirOrderAndAreOnlyBorrowed(t *testing.T) {
	onLine(t, transport.E1Options{}, func(t *testing.T, _ *transport.E1, near transport.Link, far *listener) {
		var want []string
		frame := []byte{0}
		for n := range byte(200) {
			frame[0] = n
			near.Send(5, frame)
			want = append(want, fmt.Sprint("5: ", n))
		}
		advance(time.Second)
		assert.Equal(t, want, far.take())
	})
}

func TestTheSeedChoosesWhatIsLost(t *testing.T) {
	survivors := func(seed uint64) (received []string) {
		onLine(t, transport.E1Options{Loss: 0.25, Seed: seed}, func(_ *testing.T, _ *transport.E1, near transport.Link, far *listener) {
			for n := range byte(200) {
				near.Send(5, []byte{n})
			}
			advance(time.Second)
			received = far.take()
		})
		return received
	}
	first := survivors(1)
	assert.InDelta(t, 150, len(first), 20)
	assert.Equal(t, first, survivors(1))
	assert.NotEqual(t, first, survivors(2))
}

func TestACutLosesWhatIsOnTheLine(t *testing.T) {
	onLine(t, transport.E1Options{Delay: time.Millisecond}, func(t *testing.T, line *transport.E1, near transport.Link, far *listener) {
		near.Send(1, []byte{1})
		line.Cut()
		line.Cut()
		near.Send(1, []byte{2})
		line.Mend()
		near.Send(1, []byte{3})
		advance(time.Second)
		assert.Equal(t, []string{"up false", "up true", "1: 3"}, far.take())
	})
}

func TestTheBacklogIsBounded(t *testing.T) {
	onLine(t, transport.E1Options{}, func(t *testing.T, _ *transport.E1, near transport.Link, far *listener) {
		for range 1000 {
			near.Send(1, make([]byte, 797)) // 100 ms
		}
		advance(time.Hour)
		assert.InDelta(t, 100, len(far.take()), 1)
	})
}

func TestClose(t *testing.T) {
	onLine(t, transport.E1Options{}, func(t *testing.T, _ *transport.E1, near transport.Link, far *listener) {
		near.Send(1, []byte{1})
		require.NoError(t, near.Close())
		advance(time.Second)
		assert.Equal(t, []string{"1: 1", "up false"}, far.take(), "what was sent still arrives")
	})
	onLine(t, transport.E1Options{}, func(t *testing.T, line *transport.E1, near transport.Link, far *listener) {
		near.Send(1, []byte{1})
		require.NoError(t, line.End(transport.User).Close())
		advance(time.Second)
		assert.Empty(t, far.take(), "a closed end hears nothing")
	})
}
