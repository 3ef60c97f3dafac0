package yamlfile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Fold returns the form in which words are compared: without letter case, and
// without spaces, hyphens and underscores. A hyphen between digits stays, as it
// tells 240-1-19 from 240-11-9.
func Fold(word string) string {
	var folded strings.Builder
	for r, i := nextFolded(word, 0); r >= 0; r, i = nextFolded(word, i) {
		folded.WriteRune(r)
	}
	return folded.String()
}

// nextFolded returns the first character that counts from an offset on, or -1, and the offset behind it.
func nextFolded(word string, i int) (rune, int) {
	isDigit := func(i int) bool { return i >= 0 && i < len(word) && '0' <= word[i] && word[i] <= '9' }
	for i < len(word) {
		r, size := utf8.DecodeRuneInString(word[i:])
		if r == '-' && isDigit(i-1) && isDigit(i+1) || r != '-' && r != '_' && !unicode.IsSpace(r) {
			return unicode.ToLower(r), i + size
		}
		i += size
	}
	return -1, i
}

// same reports whether two words fold alike. Each value of a file is compared with many words, so it allocates nothing.
func same(a, b string) bool {
	for i, j := 0, 0; ; {
		var x, y rune
		x, i = nextFolded(a, i)
		y, j = nextFolded(b, j)
		if x != y || x < 0 {
			return x == y
		}
	}
}

func index(words []string, word string) int {
	return slices.IndexFunc(words, func(w string) bool { return same(w, word) })
}

// Names returns the name of each item.
func Names[T any](items []T, name func(T) string) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = name(item)
	}
	return names
}

// Nearest returns the choice that is the fewest edits from a word, or nothing if all take more than the limit.
func Nearest(word string, choices []string, limit int) (nearest string) {
	typed := []rune(Fold(clip(word, longestWord)))
	for _, choice := range choices {
		if d := distance(typed, []rune(Fold(choice))); d <= limit && d < len(typed) {
			nearest, limit = choice, d-1
		}
	}
	return nearest
}

// Suggest says what to write in place of a word that is not among the choices.
func Suggest(word string, choices []string) string {
	if len(choices) == 0 {
		return "none is defined"
	}
	if nearest := Nearest(word, choices, len(word)/3+1); nearest != "" {
		return "did you mean " + quote(nearest) + "?"
	}
	const shown = 40
	text := "use one of " + strings.Join(choices[:min(len(choices), shown)], ", ")
	if len(choices) > shown {
		text += ", ..."
	}
	return text
}

// distance counts the letters to add, drop, change or swap.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					d[i][j] = min(d[i][j], 1+d[i-2][j-2])
				}
			}
		}
	}
	return d[len(a)][len(b)]
}

// What an error repeats of a file is cut to these numbers of characters.
const (
	longestWord    = 60
	longestMessage = 1000
)

func clip(s string, limit int) string {
	if runes := []rune(s); len(runes) > limit {
		return string(runes[:limit]) + "..."
	}
	return s
}

func quote(s string) string { return strconv.Quote(clip(s, longestWord)) }

func printable(s string) string { return Printable(clip(s, longestMessage)) }

// Printable replaces control characters, so that text from a file or a peer cannot control the terminal or break a table.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, s)
}
