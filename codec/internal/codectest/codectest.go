// Package codectest holds what the tests of the codecs share. Only tests import it.
package codectest

import (
	"encoding/hex"
	"errors"
	"flag"
	"io/fs"
	"os"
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

// SharedVectors returns a file of other people's vectors. They have no licence, so they lie beside
// the repository, and the test is skipped without them. depth counts the folders from the test up to the module.
func SharedVectors(t testing.TB, depth int, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(strings.Repeat("../", depth+1) + "shared/vectors/" + name)
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("%s is not part of the repository", name)
	}
	require.NoError(t, err)
	require.NotEmpty(t, data)
	return data
}

// Check tests a property with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		require.NoError(t, seed.Set("392"))
	}
	rapid.Check(t, property)
}
