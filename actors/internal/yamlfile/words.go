package yamlfile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Fold returns the form in which words are compared: without letter case, and
// without spaces, hyphens and underscores. A hyphen between digits stays, as it
// tells 240-1-19 from 240-11-9.
func Fold(word string) string {
	var folded []rune
	runes := []rune(word)
	for i, r := range runes {
		inIdentity := r == '-' && i > 0 && i+1 < len(runes) && unicode.IsDigit(runes[i-1]) && unicode.IsDigit(runes[i+1])
		if inIdentity || r != '-' && r != '_' && !unicode.IsSpace(r) {
			folded = append(folded, unicode.ToLower(r))
		}
	}
	return string(folded)
}

func index(words []string, word string) int {
	word = Fold(word)
	return slices.IndexFunc(words, func(w string) bool { return Fold(w) == word })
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

// printable keeps a file's text from steering the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, clip(s, longestMessage))
}
