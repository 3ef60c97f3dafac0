package pss1_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

const facilityHeader = "\x08\x02\x80\x07\x62"

func TestAnnexH2TheLayoutOfSegments(t *testing.T) {
	segments, err := pss1.Split(facilityHeader+"abcdefg", 11)
	require.NoError(t, err)
	const header = "\x08\x02\x80\x07\x60\x00\x02"
	assert.Equal(t, []string{header + "\x83\x62ab", header + "\x02\x62cd", header + "\x01\x62ef", header + "\x00\x62g"}, segments)

	_, err = pss1.Split(facilityHeader+strings.Repeat("a", 17), 11)
	assert.ErrorContains(t, err, "does not fit in 8 segments")
}

func TestSegmentsJoinToTheMessageThatWasSplit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		message := facilityHeader + string(rapid.SliceOfN(rapid.Byte(), 256, 8*251).Draw(t, "elements"))
		segments, err := pss1.Split(message, 260)
		require.NoError(t, err)
		var joined pss1.Segment
		for i, octets := range segments {
			require.LessOrEqual(t, len(octets), 260)
			m, err := pss1.Decode(octets)
			require.NoError(t, err)
			s, err := m.Segment()
			require.NoError(t, err)
			require.Equal(t, i > 0, joined.IsContinuedBy(s))
			if !s.First {
				s = joined.Join(s)
			}
			joined = s
		}
		require.Zero(t, joined.Remaining)
		require.Equal(t, message, joined.Whole())
	})
}

func FuzzSegment(f *testing.F) {
	for _, body := range []string{"\x00\x02\x80\x62ab", "\x00\x02\x88\x62", "\x00\x02\x80\x60", "\x00\x03\x80\x62", "\x00"} {
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		m := pss1.Message{CallRef: pss1.CallRef{Value: 1}, Type: pss1.TypeSegment, Body: body}
		if s, err := m.Segment(); err == nil {
			require.Less(t, int(s.Remaining), pss1.MaxSegments)
			whole, _ := pss1.Decode(s.Whole())
			require.NotEqual(t, pss1.TypeSegment, whole.Type, "reassembly would recurse")
		}
	})
}

func TestLogicalChannelNumbers(t *testing.T) {
	for slot, channel := range map[models.Timeslot]models.Timeslot{1: 1, 15: 15, 17: 16, 31: 30, 16: 31} {
		slots, channels := pss1.TimeslotsOf(slot), pss1.TimeslotsOf(channel)
		assert.Equal(t, channels, slots.ToChannels(models.LogicalNumbers))
		assert.Equal(t, slots, channels.FromChannels(models.LogicalNumbers))
		assert.Equal(t, slots, slots.ToChannels(models.TimeslotNumbers))
	}
}
