package line_test

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/line"
	"github.com/openisi/isi/transport/internal/linktest"
)

// stalled returns a line that is up, and whose driver sends nothing.
func stalled(t *testing.T) (*line.Line, *linktest.End) {
	l := line.New(nil, line.Driver{Run: func(_ context.Context, l *line.Line) { l.SetAlarms(0) }})
	t.Cleanup(func() { assert.NoError(t, l.Close()) })
	end := linktest.Start(l)
	end.RequireLayer1(t, true)
	return l, end
}

func TestSignallingOvertakesSpeechAndCallsTakeTurns(t *testing.T) {
	l, end := stalled(t)
	for range 1000 {
		end.Put(linktest.Speech(1, 0))
	}
	end.Put(linktest.Speech(31, 0))
	end.Put(linktest.Signalling(3, 0))
	assert.Equal(t, uint64(1000-64), l.Status().Dropped)
	for _, want := range []linktest.Frame{linktest.Signalling(3, 0), linktest.Speech(1, 0), linktest.Speech(31, 0), linktest.Speech(1, 0)} {
		got, _ := l.Next(nil)
		assert.Equal(t, want.Octets, got)
	}
}

func TestUnfitAndStaleFramesAreDropped(t *testing.T) {
	l, end := stalled(t)
	end.Put(linktest.Signalling(3, 0))
	l.SetAlarms(models.AIS)
	end.Put(linktest.Signalling(3, 0))
	l.SetAlarms(0)

	end.Put(linktest.Signalling(2, 0))
	end.Put(linktest.Signalling(transport.MaxFrame+1, 0))
	for _, slot := range []models.Timeslot{0, 2, models.SignallingTimeslot, 32} {
		l.Send(slot, linktest.Speech(1, 0).Octets)
	}
	_, queued := l.Next(nil)
	assert.False(t, queued)
	assert.Equal(t, transport.Status{Up: true, Dropped: 8}, l.Status())
}

func TestRetryBacksOffAndStartsAfreshAfterALongConnection(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		var pauses []time.Duration
		last := time.Now()
		line.New(nil, line.Driver{}).Retry(ctx, func() error {
			switch pauses = append(pauses, time.Since(last)); len(pauses) {
			case 9:
				time.Sleep(time.Minute)
			case 10:
				stop()
			}
			last = time.Now()
			return errors.New("no answer")
		})
		for i, most := range []time.Duration{0, 100, 200, 400, 800, 1600, 3200, 5000, 5000, 100} {
			require.InDelta(t, most*time.Millisecond*3/4, pauses[i], float64(most*time.Millisecond/4), "pause %d", i)
		}
	})
}
