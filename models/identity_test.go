package models_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

func TestIdentitiesReadWhatTheyWrite(t *testing.T) {
	for _, text := range []string{"0-0-0", "242-1-1001", "1023-16383-16777215"} {
		var group models.GTSI
		require.NoError(t, group.UnmarshalText([]byte(text)))
		written, err := group.MarshalText()
		require.NoError(t, err)
		assert.Equal(t, text, string(written))
		assert.Equal(t, text, models.MustParseITSI(text).String())
	}
	assert.Equal(t, models.MNI(242<<14|1), models.MustParseMNI(" 242-01 "))
	assert.Equal(t, models.SSI(10), models.MustParseSSI("010"), "a leading zero is not octal")
}

func TestIdentitiesOrderByNetworkFirst(t *testing.T) {
	assert.Less(t, models.MustParseMNI("240-16383"), models.MustParseMNI("241-0"))
	assert.Negative(t, models.MustParseGTSI("240-1-9").Compare(models.MustParseGTSI("240-2-1")))
	assert.Positive(t, models.MustParseITSI("240-1-10").Compare(models.MustParseITSI("240-1-9")))
}

func TestBadIdentitiesNameThePart(t *testing.T) {
	for text, want := range map[string]string{
		"1024-1-1":                   "MCC 1024 is outside 0 to 1023",
		"1-16384-1":                  "MNC 16384 is outside 0 to 16383",
		"1-1-16777216":               "SSI 16777216 is outside 0 to 16777215",
		"1-1-9999999999999999999999": "is outside 0 to 16777215",
		"1-x-1":                      `MNC "x" is not a decimal number`,
		"240-1":                      "it needs 3 numbers joined by hyphens; write MCC-MNC-SSI",
	} {
		_, err := models.ParseITSI(text)
		require.ErrorContains(t, err, want)
	}
	_, err := models.NewMNI(1, -1)
	require.ErrorContains(t, err, "MNC -1")
	assert.Panics(t, func() { models.MustParseMNI("240") })
}

func TestPISNNumbersAreDigits(t *testing.T) {
	assert.Equal(t, models.PISN("0042"), models.MustParsePISN("0042"))
	for _, text := range []string{"", "1x1", "+47", "123456789012345678901"} {
		_, err := models.ParsePISN(text)
		require.ErrorContains(t, err, "1 to 20 decimal digits", text)
	}
}
