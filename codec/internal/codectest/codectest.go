// Package codectest holds what the tests of the codecs share. Only tests import it.
package codectest

import (
	"encoding/hex"
	"flag"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// Hex returns the octets of hex digits, which may have spaces between them.
func Hex(t testing.TB, digits string) []byte {
	t.Helper()
	octets, err := hex.DecodeString(strings.ReplaceAll(digits, " ", ""))
	require.NoError(t, err)
	return octets
}

// Check tests a property with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		require.NoError(t, seed.Set("392"))
	}
	rapid.Check(t, property)
}
