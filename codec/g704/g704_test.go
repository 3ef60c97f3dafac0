package g704_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec/g704"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/models"
)

// line is a framer, and a deframer that hears it.
type line struct {
	g704.Framer
	g704.Deframer
	noise rand.ChaCha8
}

func alignedLine(t *testing.T) *line {
	l := new(line)
	l.noise.Seed([32]byte{})
	require.Equal(t, g704.Status{}, l.receive(l.frames(160)))
	return l
}

func (l *line) frames(n int) (stream []byte) {
	for range n {
		var f g704.Frame
		_, _ = l.noise.Read(f[:])
		stream = l.Append(stream, f)
	}
	return stream
}

func (l *line) receive(stream []byte) g704.Status {
	l.Decode(stream, func(*g704.Frame) {})
	return l.Status()
}

// late returns the stream behind n bits of ones.
func late(stream []byte, n int) []byte {
	out := bytes.Repeat([]byte{0xff}, n/8)
	last := byte(0xff)
	for _, octet := range append(slices.Clip(stream), 0xff) {
		out = append(out, last<<(8-n%8)|octet>>(n%8))
		last = octet
	}
	return out
}

func deframe(stream []byte, piece int) (frames []byte, _ g704.Status) {
	var d g704.Deframer
	for part := range slices.Chunk(stream, piece) {
		d.Decode(part, func(f *g704.Frame) { frames = append(frames, f[:]...) })
	}
	return frames, d.Status()
}

func TestOsmocomStream(t *testing.T) {
	stream := codectest.SharedVectors(t, 2, "g704-crc4-256frames.bin")
	for offset := range 512 {
		frames, status := deframe(late(stream, offset), 100)
		require.Equal(t, g704.Status{}, status, "at bit %d", offset)
		require.Greater(t, len(frames), 200*g704.Timeslots)
		require.True(t, bytes.HasSuffix(stream, frames))
	}

	var framer g704.Framer
	var ours []byte
	for frame := range slices.Chunk(stream, g704.Timeslots) {
		ours = framer.Append(ours, g704.Frame(frame))
	}
	assert.Equal(t, stream, ours)
}

func TestAlignsFromAnyBit(t *testing.T) {
	codectest.Check(t, func(t *rapid.T) {
		var l line
		l.noise.Seed([32]byte{rapid.Byte().Draw(t, "seed")})
		stream := l.frames(200)[rapid.IntRange(0, 511).Draw(t, "octets missed"):]
		frames, status := deframe(late(stream, rapid.IntRange(0, 7).Draw(t, "bits")), rapid.IntRange(1, 999).Draw(t, "piece"))
		require.Equal(t, g704.Status{}, status)
		require.Greater(t, len(frames), 100*g704.Timeslots)
		require.True(t, bytes.HasSuffix(stream, frames))
	})
}

func TestG706Clause411ThreeWrongSignalsLoseTheFrame(t *testing.T) {
	for wrong, want := range []models.Alarms{0, 0, 0, models.LOF} {
		l := alignedLine(t)
		stream := l.frames(8)
		for i := range wrong {
			stream[2*i*g704.Timeslots] ^= 1
		}
		assert.Equal(t, want, l.receive(stream).Alarms)
		assert.Zero(t, l.receive(l.frames(160)).Alarms)
	}
}

func TestG706Clause42AnImitationInATimeslotIsLeftBehind(t *testing.T) {
	var framer g704.Framer
	var stream []byte
	for n := range 200 {
		stream = framer.Append(stream, g704.Frame{5: []byte{0x1b, 0x5f}[n%2]})
	}
	frames, status := deframe(stream[1:], 64) // the imitation comes first
	assert.Equal(t, g704.Status{}, status)
	assert.NotEmpty(t, frames)
	assert.Less(t, len(frames), (200-64)*g704.Timeslots)
	assert.True(t, bytes.HasSuffix(stream, frames))
}

func TestG706Clause432ConstantCRCErrorsLoseTheFrame(t *testing.T) {
	l := alignedLine(t)
	for l.Status().Alarms == 0 && l.Status().CRCErrors < 2000 {
		stream := l.frames(8)
		stream[9] ^= 1
		l.receive(stream)
	}
	l.receive(l.frames(1))
	assert.Equal(t, g704.Status{Alarms: models.LOF, CRCErrors: 915}, l.Status())
}

func TestErroredBlocksComeBackInEBits(t *testing.T) {
	out, back := alignedLine(t), alignedLine(t)
	stream := out.frames(64)
	for _, frame := range []int{1, 2, 9, 30} {
		stream[frame*g704.Timeslots+7] ^= 0x10
	}
	require.Equal(t, g704.Status{CRCErrors: 3}, out.receive(stream))
	for range 4 {
		back.Answer(out.Status())
		back.receive(back.frames(16))
	}
	assert.Equal(t, g704.Status{FarEndErrors: 3}, back.Status())
}

func TestAlarmsAreRaisedAnsweredAndCleared(t *testing.T) {
	for octet, want := range map[byte]string{0x00: "LOS LOF", 0xff: "AIS LOF", 0x55: "LOF"} {
		out, back := alignedLine(t), alignedLine(t)
		back.Answer(out.receive(bytes.Repeat([]byte{octet}, 16*g704.Timeslots)))
		assert.Equal(t, want, out.Status().Alarms.String())
		assert.Equal(t, g704.Status{Alarms: models.RAI}, back.receive(back.frames(16)))

		out.Answer(back.Status()) // RAI is not answered with RAI
		back.Answer(out.receive(out.frames(160)))
		assert.Zero(t, out.Status().Alarms)
		assert.Zero(t, back.receive(back.frames(16)).Alarms)
	}
}

func TestAPayloadOfOnesOrZerosIsNoAlarm(t *testing.T) {
	for _, octet := range []byte{0x00, 0xff} {
		var l line
		var stream []byte
		for range 100 {
			stream = l.Append(stream, g704.Frame(bytes.Repeat([]byte{octet}, g704.Timeslots)))
		}
		assert.Equal(t, g704.Status{}, l.receive(stream))
	}
}

func FuzzDeframerRecovers(f *testing.F) {
	f.Add(bytes.Repeat([]byte{0x1b, 0x5f, 0x9b}, 200))
	f.Fuzz(func(t *testing.T, junk []byte) {
		l := alignedLine(t)
		l.receive(junk)
		// Junk of whole frames can leave the multiframe wrong, which takes up to two seconds to show.
		before := l.receive(l.frames(17000))
		require.Zero(t, before.Alarms)
		require.Equal(t, before, l.receive(l.frames(64)))
	})
}
