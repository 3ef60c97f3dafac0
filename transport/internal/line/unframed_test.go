package line_test

import (
	"bytes"
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/codec/lapf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport/internal/line"
	"github.com/openisi/isi/transport/internal/linktest"
)

func TestAnUnframedChannelHasOnlySamplesOnTheLine(t *testing.T) {
	l := line.New(nil, line.Driver{Unframed: true, Run: func(_ context.Context, l *line.Line) { l.SetAlarms(0) }})
	t.Cleanup(func() { assert.NoError(t, l.Close()) })
	end := linktest.Start(l)
	end.RequireLayer1(t, true)
	loop := func(slot models.Timeslot) (onLine []byte) {
		channel := l.Channel(slot)
		octets := make([]byte, 33)
		for range 5 {
			channel.Fill(octets)
			channel.Receive(octets)
			onLine = append(onLine, octets...)
		}
		return onLine
	}

	end.Put(linktest.Speech(7, 0xff)) // which HDLC would stuff
	end.Put(linktest.Speech(7, 0x7e))
	want := slices.Concat(bytes.Repeat([]byte{0xff}, 38), bytes.Repeat([]byte{0x7e}, 38), bytes.Repeat([]byte{0xd5}, 89))
	assert.Equal(t, want, loop(7))
	assert.Equal(t, linktest.Frame{Slot: 7, Octets: lapf.Append(nil, lapf.DLCIOf(7), want[:160])}, linktest.Next(t, end.Frames))

	end.Put(linktest.Signalling(10, 0xff))
	loop(models.SignallingTimeslot)
	assert.Equal(t, linktest.Signalling(10, 0xff), linktest.Next(t, end.Frames), "the D channel keeps its HDLC")
}
