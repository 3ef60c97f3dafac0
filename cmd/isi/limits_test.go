package main

import (
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// endless repeats its text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i], e.at = e.text[e.at], (e.at+1)%len(e.text)
	}
	return len(p), nil
}

func TestInputPastALimitIsRefusedInLittleMemory(t *testing.T) {
	const (
		section = "\x0a\x0d\x0d\x0a\x1c\x00\x00\x00\x4d\x3c\x2b\x1a\x01\x00\x00\x00\xff\xff\xff\xff\xff\xff\xff\xff\x1c\x00\x00\x00"
		link    = "\x01\x00\x00\x00\x14\x00\x00\x00\xcb\x00\x00\x00\x00\x00\x00\x00\x14\x00\x00\x00"
		frame   = "\x03\x00\x00\x00\x14\x00\x00\x00\x03\x00\x00\x00" + sabmeOctets + "\x00\x14\x00\x00\x00"
	)
	for _, c := range []struct{ command, start, forEver, want string }{
		{"decode", "", "ac80\n", "the text is larger than 1 MiB"},
		{"decode", strings.Repeat("ac80\n", 200_000), "", "line 5001: there are more than 5000 lines of hex"},
		{"decode", section + link + "\x06\x00\x00\x00\xf0\xff\xff\x7f" + strings.Repeat("\x00", 12) + "\x00\xff\xff\x7f\x00\xff\xff\x7f",
			"\x00", "no frame ends within 1 MiB"},
		{"decode", section, strings.Repeat(link, 1000) + frame, "more than 10000 interfaces and names"},
		{"encode", "", " ", "the text is larger than 8 MiB"},
		{"encode", "\n" + `{"fields": [` + strings.Repeat("{},", 1<<20) + "{}]}", "", "line 2: the object is larger than 512 KiB"},
		{"encode", strings.Repeat("[", 1<<20), "", "exceeded max depth"},
	} {
		var in io.Reader = strings.NewReader(c.start)
		if c.forEver != "" {
			in = io.MultiReader(in, &endless{text: c.forEver})
		}
		root := rootCommand()
		root.SetArgs([]string{c.command, "-"})
		root.SetIn(in)
		root.SetOut(io.Discard)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		err := root.ExecuteContext(t.Context())
		runtime.ReadMemStats(&after)
		require.ErrorContains(t, err, c.want)
		require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(50<<20), c.want)
	}
}
