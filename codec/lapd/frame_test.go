package lapd_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/lapd"
)

var table5 = map[string]lapd.Frame{
	"\x00\x01\xa4\xb9abc":      {Kind: lapd.I, NS: 82, NR: 92, PF: true, Info: "abc"},
	"\x02\x01\x01\xfe":         {Kind: lapd.RR, CR: true, NR: 127},
	"\x00\x01\x05\x03":         {Kind: lapd.RNR, NR: 1, PF: true},
	"\x00\x01\x09\x04":         {Kind: lapd.REJ, NR: 2},
	"\x02\x01\x7f":             {Kind: lapd.SABME, CR: true, PF: true},
	"\x00\x01\x1f":             {Kind: lapd.DM, PF: true},
	"\xfc\xff\x03\x0f":         {Kind: lapd.UI, SAPI: lapd.Management, TEI: 127, Info: "\x0f"},
	"\x00\x01\x53":             {Kind: lapd.DISC, PF: true},
	"\x00\x01\x63":             {Kind: lapd.UA},
	"\x00\x01\x87\x01\x02\x03": {Kind: lapd.FRMR, Info: "\x01\x02\x03"},
	"\x00\x01\xaf":             {Kind: lapd.XID},
}

func TestFramesOfTable5(t *testing.T) {
	for octets, want := range table5 {
		got, err := lapd.Decode(octets)
		require.NoError(t, err)
		assert.Equal(t, want, got)
		encoded, err := lapd.Append([]byte("!"), want)
		require.NoError(t, err)
		assert.Equal(t, "!"+octets, string(encoded))
	}
}

func TestBrokenFramesSayHowToTreatThem(t *testing.T) {
	for octets, want := range map[string]error{
		"":                     lapd.ErrInvalid,
		"\x00\x01":             lapd.ErrInvalid,
		"\x00\x01\x01":         lapd.ErrInvalid,
		"\x01\x01\x7f":         lapd.ErrInvalid,
		"\x00\x00\x7f":         lapd.ErrInvalid,
		"\x00\x01\x0d\x00":     lapd.ErrUndefinedControl,
		"\x00\x01\x11\x00":     lapd.ErrUndefinedControl,
		"\x00\x01\x2f":         lapd.ErrUndefinedControl,
		"\x00\x01\x7f\x00":     lapd.ErrInfoNotPermitted,
		"\x00\x01\x01\x00\x00": lapd.ErrInfoNotPermitted,

		"\x00\x01\x00\x00" + strings.Repeat("x", lapd.MaxInfo+1): lapd.ErrTooLong,
	} {
		_, err := lapd.Decode(octets)
		require.ErrorIs(t, err, want, "%x", octets)
	}
}

func TestValuesThatDoNotFitAreRefused(t *testing.T) {
	for field, f := range map[string]lapd.Frame{
		"SAPI": {SAPI: 64}, "TEI": {TEI: 128}, "N(S)": {NS: 128}, "N(R)": {NR: 128},
		"control field": {Kind: 2}, "information field": {Kind: lapd.UA, Info: "x"},
	} {
		_, err := lapd.Encode(f)
		var fault *codec.FieldError
		require.ErrorAs(t, err, &fault)
		assert.Equal(t, field, fault.Field)
	}
}

func TestTheNetworkSetsCRInCommands(t *testing.T) {
	f := lapd.Frame{CR: lapd.Network.CR(true)}
	assert.True(t, f.CR)
	assert.True(t, f.IsCommand(lapd.Network))
	assert.False(t, f.IsCommand(lapd.Network.Peer()))
}

func TestSequenceNumbersWrap(t *testing.T) {
	assert.Equal(t, lapd.Seq(0), lapd.Seq(127).Next())
	assert.Equal(t, 5, lapd.Seq(2).Since(125))
}

func FuzzDecode(f *testing.F) {
	for octets := range table5 {
		f.Add(octets)
	}
	f.Fuzz(func(t *testing.T, octets string) {
		frame, err := lapd.Decode(octets)
		if err != nil {
			require.ErrorAs(t, err, new(*codec.FieldError))
			return
		}
		encoded, err := lapd.Encode(frame)
		require.NoError(t, err)
		require.Equal(t, octets, string(encoded))
	})
}
