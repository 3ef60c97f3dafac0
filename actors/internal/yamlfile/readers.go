package yamlfile

import (
	"encoding"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/openisi/isi/models"
)

// Into returns the reader that sets a variable.
type Into[T any] func(*T) Reader

// Parsed reads a single value with a function of its text.
func Parsed[T any](to *T, parse func(string) (T, error)) Reader {
	return func(v Value) error {
		text, err := v.Text()
		if err != nil {
			return err
		}
		parsed, err := parse(text)
		if err != nil {
			return v.Errorf("%s", printable(err.Error()))
		}
		*to = parsed
		return nil
	}
}

// String reads any single value.
func String(to *string) Reader { return Parsed(to, func(s string) (string, error) { return s, nil }) }

// Text reads a value that knows its own syntax, such as an identity.
func Text[T any, P interface {
	*T
	encoding.TextUnmarshaler
}](to *T) Reader {
	return Unmarshal(P(to))
}

// Unmarshal is [Text] for a variable whose type is known only at run time.
func Unmarshal(to encoding.TextUnmarshaler) Reader {
	return Parsed(new(string), func(s string) (string, error) { return s, to.UnmarshalText([]byte(s)) })
}

// Convert reads a value of another type, and converts it.
func Convert[From, To any](to *To, into Into[From], convert func(From) To) Reader {
	return func(v Value) error {
		var from From
		if err := into(&from)(v); err != nil {
			return err
		}
		*to = convert(from)
		return nil
	}
}

// Pick reads the name of one of the items. Errors call the name what.
func Pick[T any](to *T, what string, items []T, name func(T) string) Reader {
	return Parsed(to, func(s string) (none T, _ error) {
		if i := slices.IndexFunc(items, func(item T) bool { return same(name(item), s) }); i >= 0 {
			return items[i], nil
		}
		return none, fmt.Errorf("unknown %s %s; %s", what, quote(s), Suggest(s, Names(items, name)))
	})
}

// Choice is [Pick] for words.
func Choice(to *string, what string, words []string) Reader {
	return Pick(to, what, words, func(word string) string { return word })
}

// Enumeration is a type of models whose values have words.
type Enumeration interface {
	~uint8
	fmt.Stringer
}

// Word reads the words of an enumeration.
func Word[T Enumeration](to *T) Reader { return WordInto(reflect.ValueOf(to).Elem()) }

// WordInto is [Word] for a variable whose type is known only at run time.
func WordInto(to reflect.Value) Reader {
	return func(v Value) error {
		all := WordsOf(to.Type())
		var word string
		if err := Choice(&word, "word", Defined(all))(v); err != nil {
			return err
		}
		to.SetUint(uint64(slices.Index(all, word)))
		return nil
	}
}

// Reserved starts the word for a value to which the standard gives no meaning.
const Reserved = "reserved "

var wordsByType sync.Map

// WordsOf returns the word for each value of an enumeration. It returns nil for any other type, such as a timeslot,
// whose every value has a name.
func WordsOf(t reflect.Type) []string {
	if t.Kind() != reflect.Uint8 || !t.Implements(reflect.TypeFor[fmt.Stringer]()) {
		return nil
	}
	if known, ok := wordsByType.Load(t); ok {
		return known.([]string)
	}
	all := make([]string, 256)
	v := reflect.New(t).Elem()
	for n := range all {
		v.SetUint(uint64(n))
		all[n] = v.Interface().(fmt.Stringer).String()
	}
	if len(Defined(all)) == len(all) {
		all = nil
	}
	wordsByType.Store(t, all)
	return all
}

// Defined returns each word once, without those for reserved values.
func Defined(all []string) (words []string) {
	for _, word := range all {
		if !strings.HasPrefix(word, Reserved) && !slices.Contains(words, word) {
			words = append(words, word)
		}
	}
	return words
}

// Bool reads true or false, yes or no, on or off.
func Bool(to *bool) Reader {
	return Parsed(to, func(s string) (bool, error) {
		i := index([]string{"true", "yes", "on", "false", "no", "off"}, s)
		if i < 0 {
			return false, fmt.Errorf("%s is neither true nor false", quote(s))
		}
		return i < 3, nil
	})
}

// Int reads a decimal number within bounds.
func Int[T ~int | ~uint8 | ~uint16 | ~uint64](to *T, low, high T) Reader {
	return Parsed(to, func(s string) (T, error) {
		n, err := strconv.Atoi(s)
		if err != nil || n < int(low) || n > int(high) {
			return 0, fmt.Errorf("%s is not a whole number from %d to %d", quote(s), int(low), int(high))
		}
		return T(n), nil
	})
}

// Fraction reads a number from 0 to 1, or a percentage.
func Fraction(to *float64) Reader {
	return Parsed(to, func(s string) (float64, error) {
		number, percent := strings.CutSuffix(s, "%")
		f, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		if percent {
			f /= 100
		}
		if err == nil && f >= 0 && f <= 1 {
			return f, nil
		}
		return 0, fmt.Errorf("%s is not from 0 to 1, or from 0%% to 100%%", quote(s))
	})
}

var units = strings.NewReplacer(" ", "", "min", "m", "sec", "s")

// Duration reads a time with its unit, such as 1.5s, 300 ms or 2min, within bounds.
func Duration(to *time.Duration, low, high time.Duration) Reader {
	return Parsed(to, func(s string) (time.Duration, error) {
		d, err := time.ParseDuration(units.Replace(strings.ToLower(s)))
		switch {
		case err != nil:
			return 0, fmt.Errorf("%s is not a time; write a number and its unit, such as 1.5s, 300ms or 2m", quote(s))
		case d < low || d > high:
			return 0, fmt.Errorf("%s is outside %v to %v", s, low, high)
		}
		return d, nil
	})
}

// Optional reads a value and marks it as present.
func Optional[T any](to *models.Optional[T], into Into[T]) Reader {
	return func(v Value) error {
		to.Present = true
		return into(&to.Value)(v)
	}
}

// Slice reads a list of at most limit items.
func Slice[T any](to *[]T, limit int, into Into[T]) Reader {
	return List(limit, func(v Value) error {
		var item T
		err := into(&item)(v)
		*to = append(*to, item)
		return err
	})
}

// Map reads a mapping of at most limit entries, whose keys are the writer's own.
func Map[K comparable, V any](to *map[K]V, limit int, key Into[K], into Into[V]) Reader {
	return Entries(limit, func(v Value) error {
		var k K
		var item V
		if err := key(&k)(v.Name()); err != nil {
			return err
		}
		if *to == nil {
			*to = map[K]V{}
		}
		err := into(&item)(v)
		(*to)[k] = item
		return err
	})
}
