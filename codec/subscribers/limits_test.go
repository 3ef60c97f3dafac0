package subscribers_test

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/subscribers"
)

func TestMemoryGrowsWithTheFileAndNotWithItsSeparators(t *testing.T) {
	const size, header = 2 << 20, "subscriber,class\n"
	rows := func(n int) string {
		var b strings.Builder
		for i := range n {
			fmt.Fprintf(&b, "240-1-%d\n", 100+i)
		}
		return b.String()
	}
	for _, c := range []struct{ file, want string }{
		{"subscriber" + strings.Repeat(",", size), "line 1: the row is longer than 64 KiB"},
		{header + "\n\n240-1-100" + strings.Repeat(",", size), "line 4: the row is longer than 64 KiB"},
		{header + `"` + strings.Repeat("abc\n", size/4), "line 2: the row is longer than 64 KiB, or a quote is not closed"},
		{header + strings.Repeat("\r", size), "more than 1100000 lines"},
		{header + rows(subscribers.MaxRows+1), "line 100002: a file may have 100000 subscribers"},
		{"subscriber" + strings.Repeat(",", 16_383) + "\n" + rows(1000) + "x\n", "line 1002: "},
	} {
		var before, after runtime.MemStats
		file := []byte(c.file)
		runtime.ReadMemStats(&before)
		_, err := subscribers.Read(file)
		runtime.ReadMemStats(&after)
		require.ErrorContains(t, err, c.want)
		require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(50<<20), c.want)
	}
}
