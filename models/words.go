package models

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Words names the values of an enumeration, for printing and for parsing. The index is the value, and a gap is a reserved value.
type Words[T ~uint8] []string

// Name returns the words for v, or "reserved N" if it has none.
func (w Words[T]) Name(v T) string {
	if int(v) < len(w) && w[v] != "" {
		return w[v]
	}
	return "reserved " + strconv.Itoa(int(v))
}

// Unmarshal sets *v to the value that text names. Case is ignored, and so is the choice between spaces, hyphens and underscores.
// The error calls the enumeration what, and lists the choices.
func (w Words[T]) Unmarshal(what string, text []byte, v *T) error {
	want := fold(string(text))
	var choices []string
	for value, name := range w {
		if name == "" {
			continue
		}
		if fold(name) == want {
			*v = T(value)
			return nil
		}
		choices = append(choices, strconv.Quote(name))
	}
	return fmt.Errorf("unknown %s %q; use one of %s", what, text, strings.Join(choices, ", "))
}

func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '-' || r == '_' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
}
