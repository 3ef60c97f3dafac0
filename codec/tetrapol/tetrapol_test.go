package tetrapol_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
)

// Each address with its table's fields: the CNA in binary, and the rest in hex.
var tables = map[string]string{
	"functional 33.1/1234":          "100 8 0 21 1 1234",
	"functional 33.1/12345678901":   "100 f 0 21 1 12345678901",
	"individual 33.1/750-2-10-123":  "101 21 1 7 50210123",
	"individual 33.1/750-2-1-0123":  "101 21 1 7 50210123",
	"individual 255.15/0x9abcdef01": "101 ff f 9 abcdef01",
	"implicit 33.1/750-2-10-900":    "101 21 1 7 50210900",
	"list 33.1/007-0-0-0001":        "101 21 1 0 07000001",
	"network group 33.1/4294967295": "101 21 1 a ffffffff",
	"operational group 33.1/5.42":   "101 21 1 c 00005 02a",
	"nominal group 33.1/1":          "101 21 1 c 00000 001",
	"national group 33.1/2":         "101 21 1 c 00000 002",
	"local group 33.1/3":            "101 21 1 c 00000 003",
	"external group 33.1/4":         "101 21 1 c 00000 004",
	"composed group 33.1/4095":      "101 21 1 c 00000 fff",
	"federal group 42":              "101 00 0 e 00000 02a",
	"universal unknown/12":          "111 1 0 12",
	"universal dispatch/123456789":  "111 5 1 123456789f",
	"universal PSTN/33123456789":    "111 a 4 33123456789fffffffff",
	"universal APCO/bee001000001":   "111 6 5 bee001000001",
	"universal TETRA/242-1-1001":    "111 6 6 3c8001 0003e9",
	"universal reserved 9/00":       "111 1 9 00",
}

func octetsOf(fields string) (octets []byte) {
	bits, quartets, _ := strings.Cut(fields, " ")
	for _, q := range strings.ReplaceAll(quartets, " ", "") {
		bits += fmt.Sprintf("%04b", strings.IndexRune("0123456789abcdef", q))
	}
	octets = make([]byte, (len(bits)+7)/8)
	for i, bit := range bits {
		octets[i/8] |= byte(bit-'0') << (7 - i%8)
	}
	return octets
}

func TestAddressesFollowTables2To12(t *testing.T) {
	for text, fields := range tables {
		a, err := models.ParseLongAddress(text)
		require.NoError(t, err)
		assert.Equal(t, text, a.String())
		octets, err := tetrapol.Encode(a)
		require.NoError(t, err)
		assert.Equal(t, octetsOf(fields), octets, text)
		bare, err := tetrapol.Decode(octets)
		require.NoError(t, err)
		assert.Equal(t, []any{a.System, a.Digits, a.Plan, a.Kind.IsGroup()}, []any{bare.System, bare.Digits, bare.Plan, bare.Kind.IsGroup()})
		for n := range octets {
			_, err := tetrapol.Decode(octets[:n])
			require.ErrorIs(t, err, codec.ErrTruncated, "%s cut to %d", text, n)
		}

		element, err := tetrapol.Wrap(a)
		require.NoError(t, err)
		carried, _, err := tetrapol.Unwrap(element)
		require.NoError(t, err)
		assert.Equal(t, a, carried)
	}
}

func TestBadAddressesAreRefused(t *testing.T) {
	for fields, want := range map[string]string{
		"110 0":               "CNA at bit 0",
		"101 21 1 b 00000000": "TON at bit 15",
		"100 8 1 21 1 1234":   "prefix",
		"100 7 0 21 1 123":    "it has 3 digits",
		"111 1 6 12":          "needs 12",
		"111 0 0":             "it has 0 digits",
	} {
		_, err := tetrapol.Decode(octetsOf(fields))
		require.ErrorContains(t, err, want)
	}
	_, err := tetrapol.Wrap(models.LongAddress{Digits: "75021012x"})
	require.ErrorContains(t, err, "digits")

	element, _ := tetrapol.Wrap(models.MustParseLongAddress("federal group 1"))
	_, _, err = tetrapol.Unwrap(models.Proprietary{Owner: 1, Data: element.Data})
	require.ErrorIs(t, err, tetrapol.ErrForeign)
	octets := element.Data.Bytes()
	octets[2] &= 0x0f
	_, _, err = tetrapol.Unwrap(models.Proprietary{Owner: tetrapol.Owner, Data: models.BitsOf(octets, 8*len(octets))})
	require.ErrorContains(t, err, "individual does not fit")
}

func FuzzUnwrap(f *testing.F) {
	for text := range tables {
		element, _ := tetrapol.Wrap(models.MustParseLongAddress(text))
		f.Add(element.Data.Bytes())
	}
	f.Add(codectest.Hex(f, "5450"))
	f.Fuzz(func(t *testing.T, octets []byte) {
		a, _, err := tetrapol.Unwrap(models.Proprietary{Owner: tetrapol.Owner, Data: models.BitsOf(octets, 8*len(octets))})
		if err != nil {
			return
		}
		require.Equal(t, a, models.MustParseLongAddress(a.String()))
		element, err := tetrapol.Wrap(a)
		require.NoError(t, err)
		again, _, err := tetrapol.Unwrap(element)
		require.NoError(t, err)
		require.Equal(t, a, again)
	})
}
