package isigc

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/codec/internal/coder"
)

type vector struct {
	PDU    string
	Hex    string
	Fields []codec.Field
}

func readLines[T any](t testing.TB, data []byte) []T {
	var lines []T
	for line := range bytes.Lines(data) {
		var v T
		require.NoError(t, json.Unmarshal(line, &v))
		lines = append(lines, v)
	}
	return lines
}

func vectors(t testing.TB) []vector {
	data, err := os.ReadFile("testdata/isigc.jsonl")
	require.NoError(t, err)
	all := readLines[vector](t, data)
	require.Len(t, all, 18*5)
	return all
}

func TestVectorsDecodeToTheirFieldsAndBack(t *testing.T) {
	for _, v := range vectors(t) {
		t.Run(v.PDU, func(t *testing.T) {
			pdu, fields, err := GroupCall.Explain(codectest.Hex(t, v.Hex))
			require.NoError(t, err)
			assert.Equal(t, v.PDU, anf.Name(pdu))
			require.Len(t, fields, len(v.Fields))
			for i, want := range v.Fields {
				got := fields[i]
				assert.Equal(t, []any{want.Name, want.Offset, want.Bits, want.Value.String()},
					[]any{got.Name, got.Offset, got.Bits, got.Value.String()})
			}

			octets, err := anf.Encode(pdu)
			require.NoError(t, err)
			assert.Equal(t, v.Hex, hex.EncodeToString(octets))

			assembled, err := GroupCall.Assemble(v.Fields)
			require.NoError(t, err)
			assert.Equal(t, pdu, assembled)
		})
	}
}

func TestTruncationAtEveryBitNamesTheField(t *testing.T) {
	for _, v := range vectors(t) {
		octets := codectest.Hex(t, v.Hex)
		last := v.Fields[len(v.Fields)-1]
		// At least an O-bit or an M-bit follows the last field.
		for n := range last.Offset + last.Bits + 1 {
			_, err := runGroupCall(coder.NewDecoder(octets, n), nil)
			var fault *codec.FieldError
			require.ErrorAs(t, err, &fault, "%s cut to %d bits", v.Hex, n)
			require.ErrorIs(t, err, codec.ErrTruncated)
			require.LessOrEqual(t, fault.Bit, n)
			require.NotEmpty(t, fault.Field)
			for _, f := range v.Fields {
				// Inside a type 3 element, the length shows the cut.
				if f.Offset <= n && n < f.Offset+f.Bits && f.Offset == fault.Bit {
					require.Equal(t, f.Name, fault.Field)
				} else if f.Offset <= n && n < f.Offset+f.Bits {
					require.Regexp(t, "^(DTMF|polled party|proprietary) length$", fault.Field)
				}
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, v := range vectors(f) {
		f.Add(codectest.Hex(f, v.Hex))
	}
	f.Fuzz(func(t *testing.T, octets []byte) {
		pdu, fields, err := GroupCall.Explain(octets)
		if err != nil {
			var fault *codec.FieldError
			require.ErrorAs(t, err, &fault)
			return
		}
		assembled, err := GroupCall.Assemble(fields)
		require.NoError(t, err)
		require.Equal(t, pdu, assembled)
		encoded, err := anf.Encode(pdu)
		require.NoError(t, err)
		again, err := Decode(encoded)
		require.NoError(t, err)
		require.Equal(t, pdu, again)
	})
}
