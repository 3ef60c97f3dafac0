package rose_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

const operation = " 0605 0400830800 "

var (
	delay = rose.Message{Source: rose.GroupCall, Destination: rose.GroupCall, PDU: "\x9c"}
	id7   = models.Some[rose.InvokeID](7)
	apdus = map[string]rose.APDU{
		"a115 020107" + operation + "3009 800104 810104 82019c": delay.Invoke(7),

		"a10a 02020080 800107 020100":  rose.Invoke{ID: 128, Linked: id7, Operation: rose.LocalCode(0)},
		"a203 0201ff":                  rose.ReturnResult{ID: -1},
		"a20a 020107 3005 020113 0500": rose.ReturnResult{ID: 7, Operation: rose.LocalCode(19), Result: "\x05\x00"},
		"a307 020107 020203f0":         rose.ReturnError{ID: 7, Code: rose.LocalCode(1008)},
		"a406 020107 810102":           rose.Reject{ID: id7, Problem: rose.MistypedArgument},
		"a405 0500 800102":             rose.Reject{Problem: rose.BadlyStructuredAPDU},
	}
)

func TestEachAPDUBothWays(t *testing.T) {
	for digits, want := range apdus {
		octets := codectest.Hex(t, digits)
		assert.Equal(t, octets, rose.Encode(want))
		got, rest, err := rose.Decode(append(octets, "next"...))
		require.NoError(t, err)
		assert.Equal(t, want, got)
		assert.Equal(t, "next", rest)
	}
}

func message(t require.TestingT, octets []byte) (rose.InvokeID, rose.Message) {
	apdu, rest, err := rose.Decode(octets)
	require.NoError(t, err)
	require.Empty(t, rest)
	m, err := apdu.(rose.Invoke).Message()
	require.NoError(t, err)
	return apdu.(rose.Invoke).ID, m
}

func TestEveryFormOfBERIsRead(t *testing.T) {
	for _, digits := range []string{
		"a1820019 02020007 068105 0400830800 30810a 800104 810104 8281019c",
		"a180 020107" + operation + "3080 800104 810104 82019c 0000 0000",
		"a119 020107" + operation + "300d 800104 810104 a205 0400 04019c",
	} {
		id, m := message(t, codectest.Hex(t, digits))
		assert.Equal(t, rose.InvokeID(7), id)
		assert.Equal(t, delay, m)
	}
}

func TestMessagesOfAnySizeSurvive(t *testing.T) {
	codectest.Check(t, func(t *rapid.T) {
		id := rose.InvokeID(rapid.Int32().Draw(t, "id"))
		want := rose.Message{
			Source:      rose.Entity(rapid.Byte().Draw(t, "source")),
			Destination: rose.Entity(rapid.Byte().Draw(t, "destination")),
			PDU:         strings.Repeat("x", rapid.IntRange(0, 400).Draw(t, "length")),
			Extension:   rapid.SampledFrom([]string{"", "\xa3\x00", "\x9f\x81\x00\x01x"}).Draw(t, "extension"),
		}
		octets := rose.AppendMessage(nil, id, want)
		require.Equal(t, rose.Encode(want.Invoke(id)), octets)
		gotID, got := message(t, octets)
		require.Equal(t, id, gotID)
		require.Equal(t, want, got)
	})
}

func TestAFaultCarriesItsAnswer(t *testing.T) {
	for _, c := range []struct {
		digits, where string
		answer        rose.Reject
	}{
		{"a50100", "APDU at bit 0: unknown tag 0xa5", rose.Reject{Problem: rose.UnrecognizedAPDU}},
		{"a109 020107", "APDU at bit 0: truncated", rose.Reject{Problem: rose.BadlyStructuredAPDU}},
		{"a188ffffffffffffffff", "APDU at bit 0: truncated", rose.Reject{Problem: rose.BadlyStructuredAPDU}},
		{strings.Repeat("a180", 99), "nested too deeply", rose.Reject{Problem: rose.BadlyStructuredAPDU}},
		{"a102 0500", "invoke id at bit 16", rose.Reject{Problem: rose.MistypedAPDU}},
		{"a103 020107", "operation at bit 40", rose.Reject{ID: id7, Problem: rose.MistypedAPDU}},
		{"a106 020107 020100", "local 0 is not tetraIsiMessage", rose.Reject{ID: id7, Problem: rose.UnrecognizedOperation}},
		{"a10a 020107" + operation, "argument at bit 0", rose.Reject{ID: id7, Problem: rose.MistypedArgument}},
		{"a10f 020107" + operation + "3003 800104", "destination entity at bit 40", rose.Reject{ID: id7, Problem: rose.MistypedArgument}},
	} {
		apdu, _, err := rose.Decode(codectest.Hex(t, c.digits))
		if err == nil {
			_, err = apdu.(rose.Invoke).Message()
		}
		var fault *rose.DecodeError
		require.ErrorAs(t, err, &fault, c.digits)
		require.ErrorContains(t, err, c.where)
		assert.Equal(t, models.Some(c.answer), fault.Answer, c.digits)
	}
}

func TestABrokenRejectIsNotAnswered(t *testing.T) {
	_, rest, err := rose.Decode("\xa4\x03\x02\x01\x07next")
	var fault *rose.DecodeError
	require.ErrorAs(t, err, &fault)
	assert.False(t, fault.Answer.Present)
	assert.Equal(t, "next", rest)
}

func TestCodesMatchTheirIdentifiers(t *testing.T) {
	for dotted, want := range map[string]rose.Code{
		"0.4.0.392.0":               rose.TetraIsiMessage,
		"1.3.6.1.4.1.32473.392.1.3": rose.InvalidInfoElement,
	} {
		got, err := rose.ParseOID(dotted)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	assert.Equal(t, "1.3.12.9.0", rose.Code("\x06\x04\x2b\x0c\x09\x00").String())
	for _, dotted := range []string{"", "1", "3.1", "1..2", "1.-2"} {
		_, err := rose.ParseOID(dotted)
		require.ErrorContains(t, err, "bad object identifier")
	}
}

func FuzzDecode(f *testing.F) {
	for digits := range apdus {
		f.Add(codectest.Hex(f, digits))
	}
	f.Fuzz(func(t *testing.T, octets []byte) {
		apdu, rest, err := rose.Decode(octets)
		require.Less(t, len(rest), max(1, len(octets)))
		if err != nil {
			require.ErrorAs(t, err, new(*codec.FieldError))
			return
		}
		again, _, err := rose.Decode(rose.Encode(apdu))
		require.NoError(t, err)
		require.Equal(t, apdu, again)
	})
}
