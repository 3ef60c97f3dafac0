package yamlfile

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestFilesThatWouldKeepTheReaderBusyAreRefused(t *testing.T) {
	var bomb, wide, stairs strings.Builder
	long := strings.Repeat("x", 4000)
	bomb.WriteString("a0: &a0 [x, x, x, x, x, x, x, x, x]\n")
	for i := range 2000 {
		if i < 30 {
			fmt.Fprintf(&bomb, "a%d: &a%[1]d [%s]\n", i+1, strings.Repeat(fmt.Sprintf("*a%d, ", i), 9))
			fmt.Fprintf(&stairs, "%sa:\n", strings.Repeat(" ", i))
		}
		fmt.Fprintf(&wide, "k%d: 1\n", i)
	}
	for _, c := range []struct{ source, want string }{
		{bomb.String(), "the aliases stand for more than"},
		{wide.String(), "more than 1000 keys"},
		{stairs.String(), "nested more than 16 deep"},
		{strings.Repeat("[", 9000), "nested more than"},
		{strings.Repeat("{a: ", 9000), "nested more than"},
		{strings.Repeat("- ", 9000), "nested more than"},
		{strings.Repeat("? ", 9000), "a key must be a word"},
		{strings.Repeat("&a ", 9000), "nested more than"},
		{strings.Repeat("-\n", 9000), "have no value"},
		{strings.Repeat("- a: # b\n", 9000), "have no value"},
		{"[" + strings.Repeat("{a},", 9000), "have no value"},
		{"[" + strings.Repeat("{a: },", 9000), "have no value"},
		{"a: &a " + long + "\nb: [" + strings.Repeat("*a, ", 9000) + "]", "2 MiB of text"},
		{"a: &a {b: 1}\nc: {<<: *a}", "f.yaml:2: the merge key << is not supported"},
		{long + ": [" + strings.Repeat("1,", 9000) + "]", "are longer than 256 characters"},
		{strings.Repeat("{"+long[:30]+": ", 10), "are longer than 256 characters"},
		{strings.Repeat("---\na\n", 9000), "a second document"},
		{"[" + strings.Repeat("1,", MaxSize/2-1) + "]", "more than 60000 keys, values and punctuation marks"},
		{strings.Repeat("*", MaxSize), "more than 60000 keys"},
		{strings.Repeat(strings.Repeat("<", 4000)+"\n", 100), "more than 60000 keys"},
		{`a: "b` + strings.Repeat("\t", MaxSize/2) + `c"`, "a value is longer than 4 KiB"},
		{strings.Repeat("#", MaxSize+1), "larger than 512 KiB"},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := read(c.source)
		runtime.ReadMemStats(&after)
		require.ErrorContains(t, err, c.want)
		require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(30<<20), c.want)
	}
}
