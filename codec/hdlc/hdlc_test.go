package hdlc_test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec/hdlc"
	"github.com/openisi/isi/codec/internal/codectest"
)

const (
	maxFrame = 264
	flag     = "01111110"
)

func decode(stream []byte, piece int) (frames [][]byte, _ hdlc.Counters) {
	d := hdlc.NewDecoder(maxFrame)
	for part := range slices.Chunk(stream, piece) {
		d.Decode(part, func(frame []byte) { frames = append(frames, bytes.Clone(frame)) })
	}
	return frames, d.Counters()
}

func bitsOf(stream []byte) string {
	var s strings.Builder
	for _, octet := range stream {
		fmt.Fprintf(&s, "%08b", octet)
	}
	return s.String()
}

// streamOf pads the bits with ones.
func streamOf(bits string) []byte {
	stream := bytes.Repeat([]byte{0xff}, (len(bits)+7)/8)
	for i, bit := range bits {
		stream[i/8] ^= byte('1'-bit) << (7 - i%8)
	}
	return stream
}

// stuffed follows Q.921 a bit at a time, and shares nothing with the encoder.
func stuffed(frame []byte) string {
	var bits []byte
	r := uint16(0xffff)
	for i := range 8 * len(frame) {
		bit := frame[i/8] >> (i % 8) & 1
		bits = append(bits, '0'+bit)
		r = r<<1 ^ (r>>15^uint16(bit))*0x1021
	}
	return strings.ReplaceAll(fmt.Sprintf("%s%016b", bits, ^r), "11111", "111110")
}

func TestOsmocomVectors(t *testing.T) {
	text := codectest.SharedVectors(t, 2, "hdlc.txt")
	vectors := regexp.MustCompile(`frame +(\w+)\nfcs .*\nbits +(\w+)\nmsb +(\w+)`).FindAllStringSubmatch(string(text), -1)
	require.Len(t, vectors, 7)
	for _, v := range vectors {
		frame, bits, stream := codectest.Hex(t, v[1]), v[2], codectest.Hex(t, v[3])
		e := hdlc.Encoder{Fill: hdlc.Flags}
		assert.Equal(t, stream, e.AppendIdle(e.AppendFrame(nil, frame), 2)[:len(stream)])
		assert.Equal(t, bits, stuffed(frame))
		got, _ := decode(stream, 1)
		assert.Equal(t, [][]byte{frame}, got)
	}
}

func TestStreamsAreExactAndDecodeInAnyPieces(t *testing.T) {
	octet := rapid.OneOf(rapid.Byte(), rapid.SampledFrom([]byte{0xff, 0x7e, 0xf8, 0x1f}))
	frame := rapid.OneOf(rapid.SliceOfN(octet, 3, maxFrame), rapid.SliceOfN(rapid.Just[byte](0xff), 3, maxFrame))
	codectest.Check(t, func(t *rapid.T) {
		frames := rapid.SliceOfN(frame, 1, 20).Draw(t, "frames")
		e := hdlc.Encoder{Fill: rapid.SampledFrom([]hdlc.Fill{hdlc.Ones, hdlc.Flags}).Draw(t, "fill")}
		fill := map[hdlc.Fill]string{hdlc.Ones: "11111111", hdlc.Flags: flag}[e.Fill]
		var stream []byte
		want := ""
		for _, f := range frames {
			idle := rapid.IntRange(0, 3).Draw(t, "idle")
			stream = e.AppendIdle(e.AppendFrame(stream, f), idle)
			if strings.HasSuffix(want, flag+"11111111") {
				want += fill // idle is 15 ones at least
			}
			want = strings.TrimSuffix(want, flag) + flag + stuffed(f) + flag + strings.Repeat(fill, idle)
		}
		stream = e.AppendIdle(stream, 1)
		want = want + fill
		require.Equal(t, want[:len(want)&^7], bitsOf(stream))

		got, counters := decode(stream, rapid.IntRange(1, 300).Draw(t, "piece"))
		require.Equal(t, frames, got)
		require.Zero(t, counters.Errors())
	})
}

func TestInvalidFramesAreCountedAndTheNextIsRead(t *testing.T) {
	good := []byte{0x02, 0x01, 0x73}
	for name, c := range map[string]struct {
		between string // two flags
		want    hdlc.Counters
	}{
		"idle ones":         {strings.Repeat("1", 77), hdlc.Counters{}},
		"a few ones":        {"111", hdlc.Counters{}},
		"flags share zeros": {"11111101111110", hdlc.Counters{}},
		"abort":             {stuffed(good) + "1111111" + stuffed(good), hdlc.Counters{Aborted: 1}},
		"short":             {stuffed(good[:2]), hdlc.Counters{Short: 1}},
		"longest":           {stuffed(make([]byte, maxFrame)), hdlc.Counters{Frames: 1}},
		"long":              {stuffed(make([]byte, maxFrame+1)), hdlc.Counters{Long: 1}},
		"endless":           {strings.Repeat("0", 99999), hdlc.Counters{Long: 1}},
		"a bit too many":    {stuffed(good) + "0", hdlc.Counters{Misaligned: 1}},
		"a wrong bit":       {"1" + stuffed(good)[1:], hdlc.Counters{BadFCS: 1}},
	} {
		c.want.Frames++
		for offset := range 64 {
			got, counters := decode(streamOf(strings.Repeat("1", offset)+flag+c.between+flag+stuffed(good)+flag), 100)
			require.Equal(t, c.want, counters, "%s at bit %d", name, offset)
			require.Equal(t, good, got[len(got)-1])
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add(streamOf(flag+stuffed([]byte("\xff\xff\x7e\x00"))+flag), uint8(3))
	f.Fuzz(func(t *testing.T, stream []byte, piece uint8) {
		frames, counters := decode(stream, len(stream)+1)
		again, countersAgain := decode(stream, int(piece)+1)
		require.Equal(t, frames, again)
		require.Equal(t, counters, countersAgain)
		for _, frame := range frames {
			require.Contains(t, bitsOf(stream), flag+strings.TrimSuffix(stuffed(frame), "0"))
		}
	})
}
