package speech_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/speech"
	"github.com/openisi/isi/models"
)

func ones(kind speech.Kind) speech.Half {
	return speech.Half{Kind: kind, Bits: [18]byte(bytes.Repeat([]byte{0xff}, 18))}
}

func TestTables58To514(t *testing.T) {
	const none, s, u = speech.Absent, speech.Traffic, speech.UPlane
	block := map[speech.Kind][]byte{
		s: append(bytes.Repeat([]byte{0xff}, 17), 0x80),
		u: append(bytes.Repeat([]byte{0xff}, 15), 0xf0),
	}
	codes := map[byte][2]speech.Kind{0: {s, s}, 1: {u, s}, 2: {u, u}, 4: {none, s}, 5: {none, none}, 6: {u, none}, 7: {none, u}}
	for code, kinds := range codes {
		octets, err := speech.Append(nil, speech.PDU{Rate: speech.Regular, Frame: 17, First: ones(kinds[0]), Second: ones(kinds[1])})
		require.NoError(t, err)
		assert.Equal(t, slices.Concat([]byte{0xc4, code}, block[kinds[0]], block[kinds[1]]), octets)

		p, err := speech.Decode(octets)
		require.NoError(t, err)
		assert.Equal(t, kinds[0], p.First.Kind)
		assert.Equal(t, kinds[1], p.Second.Kind)
	}
}

func TestTable51OptionalElements(t *testing.T) {
	p, err := speech.Decode([]byte{0x07, 0x99, 0x12, 0x34, 0x56, 0x35})
	require.NoError(t, err)
	assert.Equal(t, speech.PDU{
		Frame: 1, Additional: models.Some[speech.AdditionalInfo](0x99),
		CallReference: models.Some[speech.CallReference](0x123456), Type: speech.ProprietaryCodec,
	}, p)
}

func TestFrameNumbersWrap(t *testing.T) {
	assert.Equal(t, speech.FirstFrame, speech.LastFrame.Next())
	assert.Equal(t, speech.LastFrame, speech.FrameNumber(16).Next())
}

func TestAnErrorNamesFieldAndBit(t *testing.T) {
	at := func(err error, field string, bit int) {
		t.Helper()
		var fault *codec.FieldError
		require.ErrorAs(t, err, &fault)
		assert.Equal(t, field, fault.Field)
		assert.Equal(t, bit, fault.Bit)
	}
	decode := func(octets ...byte) error { _, err := speech.Decode(octets); return err }
	at(decode(), "ISI PDU framing rate", 0)
	at(decode(18<<2, 5), "ISI PDU frame number", 1)
	at(decode(0x05, 1), "call reference", 8)
	at(decode(0x04, 3), "contents control", 12)
	at(decode(0x04, 4, 0), "payload 2", 16)
	at(decode(0x04, 5, 0), "end of PDU", 16)

	encode := func(p speech.PDU) error { _, err := speech.Append(nil, p); return err }
	at(encode(speech.PDU{}), "ISI PDU frame number", 1)
	at(encode(speech.PDU{Frame: 1, First: ones(speech.Traffic)}), "contents control", 12)
	at(encode(speech.PDU{Frame: 1, CallReference: models.Some[speech.CallReference](1 << 24)}), "call reference", 8)
}

func TestNothingIsAllocated(t *testing.T) {
	p := speech.PDU{Frame: 1, First: ones(speech.Traffic), Second: ones(speech.Traffic)}
	buffer := make([]byte, 0, 64)
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		buffer, _ = speech.Append(buffer[:0], p)
		p, _ = speech.Decode(buffer)
	}))
	assert.Len(t, buffer, 38)
}

func FuzzDecode(f *testing.F) {
	f.Add(append([]byte{0x04, 0}, bytes.Repeat([]byte{0xa5}, 36)...))
	f.Add([]byte{0x07, 0x99, 0x12, 0x34, 0x56, 0x35})
	f.Fuzz(func(t *testing.T, octets []byte) {
		p, err := speech.Decode(octets)
		if err != nil {
			require.ErrorAs(t, err, new(*codec.FieldError))
			return
		}
		p.Additional = models.Optional[speech.AdditionalInfo]{}
		encoded, err := speech.Append(nil, p)
		require.NoError(t, err)
		again, err := speech.Decode(encoded)
		require.NoError(t, err)
		require.Equal(t, p, again)
	})
}
