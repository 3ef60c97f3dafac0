package text_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/text"
)

func TestEveryOrdinaryEncodingGivesTheSameText(t *testing.T) {
	for name, raw := range map[string]string{
		"UTF-8":              "ø1\n",
		"UTF-8 with mark":    "\xef\xbb\xbfø1\r\n",
		"CR":                 "ø1\r",
		"UTF-16LE":           "\xf8\x001\x00\r\x00\n\x00",
		"UTF-16BE":           "\x00\xf8\x001\x00\n",
		"UTF-16LE with mark": "\xff\xfe\xf8\x001\x00\n\x00",
		"UTF-16BE with mark": "\xfe\xff\x00\xf8\x001\x00\n",
	} {
		got, err := text.Decode([]byte(raw))
		require.NoError(t, err, name)
		assert.Equal(t, "ø1\n", got, name)
	}
}

func TestWhatCannotBeReadSaysWhy(t *testing.T) {
	for raw, want := range map[string]string{
		"a\nTroms\xf8":                  "line 2 has the octet 0xf8",
		"plain text\x00":                "line 1 has a zero octet",
		"\xff\xfea\x00b":                "middle of a character",
		"\xff\xfe\x00\xd8a\x00":         "surrogate pair at octet 2",
		"\xff\xfe\x00\x00a\x00\x00\x00": "UTF-32",
	} {
		_, err := text.Decode([]byte(raw))
		require.ErrorContains(t, err, want)
	}
	_, err := text.Decode(make([]byte, text.MaxSize+1))
	require.ErrorIs(t, err, text.ErrTooLarge)
}
