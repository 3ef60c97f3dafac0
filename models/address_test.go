package models_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/models"
)

var france = models.AddressPlan{
	MNI: models.MustParseMNI("208-1"), System: models.System{Country: 33, Network: 1}, Ranges: []string{"750", "130-2", "007-1-10"},
}

func TestAPlanGivesAddressesTheirIdentities(t *testing.T) {
	for text, want := range map[string]string{
		"individual 33.1/750-2-10-123": "208-1-210123",
		"individual 33.1/750-2-1-0123": "208-1-210123",
		"implicit 33.1/130-2-00-000":   "208-1-1000000",
		"individual 33.1/007-1-10-999": "208-1-1100999",
		"national group 33.1/42":       "208-1-16000042",
		"federal group 42":             "208-1-16010042",
		"network group 33.1/599999":    "208-1-16699999",
		"universal TETRA/242-1-1001":   "242-1-1001",

		"individual 33.1/130-3-00-000": "in none of the plan's ranges",
		"individual 33.1/0x75000000a":  "in none of the plan's ranges",
		"individual 33.2/750-2-10-123": "that of system 33.1",
		"list 33.1/750-2-10-123":       "expanded where it is defined",
		"local group 33.1/42":          "outside its base network",
		"operational group 33.1/1.42":  "trunk codes are reserved",
		"network group 33.1/600000":    "above 599999",
		"functional 33.1/1234":         "names no subscriber",
	} {
		id, err := france.Identity(models.MustParseLongAddress(text))
		if strings.Contains(want, " ") {
			require.ErrorContains(t, err, want)
		} else {
			require.NoError(t, err)
			assert.Equal(t, want, id.String())
		}
	}
}

func TestEveryIdentityHasAnAddressThatLeadsBackToIt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		edge := rapid.SampledFrom([]int{1, 1e6, 11e5, 1_101_000, 16e6, 16_004_096, 1601e4, 16_014_096, 161e5, 167e5}).Draw(t, "edge")
		network := france.MNI + models.MNI(rapid.IntRange(0, 1).Draw(t, "network"))
		id := models.ITSI{MNI: network, SSI: models.SSI(edge + rapid.IntRange(-1, 5000).Draw(t, "offset"))}
		back, err := france.Identity(models.MustParseLongAddress(france.Address(id).String()))
		require.NoError(t, err)
		require.Equal(t, id, back)
	})
	assert.Equal(t, "individual 33.1/130-2-00-001", france.Address(models.MustParseITSI("208-1-1000001")).String())
}

func TestBadPlansAndAddressesSayWhatIsWrong(t *testing.T) {
	for ranges, want := range map[string]string{
		"75": "first 3 to 9 digits", "75x": "first 3 to 9 digits", "750 750-2": "750 and 750-2 overlap",
		"001 002 003 004 005 006 007 008 009 010 011 012 013 014 015 016 017": "with 017",
	} {
		require.ErrorContains(t, models.AddressPlan{MNI: 1, Ranges: strings.Fields(ranges)}.Validate(), want)
	}
	for text, want := range map[string]string{
		"33.1/750-2-10-123": "start with its kind", "individual 33.16/750-2-10-123": "MCC.NC", "individual 33.1/750-2-101-23": "RRR-F-SS-III",
		"individual 33.1/0xa00000000": "that of a group", "national group 33.1/4096": "outside 0 to 4095",
		"network group 33.1/x": "decimal number", "universal telex/12": "unknown numbering plan", "universal PABX/123": "add an f",
		"universal PSTN/": "0 digits", "functional 33.1/12z4": "0 to 9 and a to f",
	} {
		_, err := models.ParseLongAddress(text)
		require.ErrorContains(t, err, want)
	}
}

func FuzzParseLongAddress(f *testing.F) {
	for _, text := range []string{
		" List  33.1/750-2-1-0123 ", "federal group 1.2", "universal pstn/1f", "universal tetra/1-1-1", "functional 0.0/abcd",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if a, err := models.ParseLongAddress(text); err == nil {
			require.Equal(t, a, models.MustParseLongAddress(a.String()))
		}
	})
}

func TestAFederalGroupWithoutAHomeHasOneIdentityEverywhere(t *testing.T) {
	id, err := models.FederalIdentity(models.MustParseLongAddress("federal group 42"))
	require.NoError(t, err)
	assert.Equal(t, "0-0-16010042", id.String())
	assert.True(t, id.IsFederal())

	_, err = models.FederalIdentity(models.MustParseLongAddress("national group 33.1/42"))
	require.ErrorContains(t, err, "is not a federal group")
}
