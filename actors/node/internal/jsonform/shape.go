// Package jsonform gives the engine's own types a JSON form, by one set of rules
// that serves for writing, for strict reading and for the OpenAPI schemas:
//
//   - a key is the field's name in snake case, or that of its json tag;
//   - identities, enumerations and durations are strings in their own words, and octets are hex;
//   - an absent [models.Optional] is left out, and so is a party or a number that names nobody;
//   - a request must give each identity, and each field tagged `form:"required"`;
//   - it must give a field tagged `form:"unless=OTHER"` if the field OTHER is empty.
//
// It imports models, and yamlfile for its words and suggestions.
package jsonform

import (
	"encoding"
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

type kind uint8

const (
	boolean kind = iota
	integer
	plain    // a string as it is
	text     // a string with a syntax of its own
	words    // an enumeration
	duration // such as "1m30s"
	bits
	octets
	verbatim // JSON already
	optional
	list
	object
)

// shape is how one type is written.
type shape struct {
	of     reflect.Type
	kind   kind
	words  []string // by value; "reserved N" where the standard has none
	item   *shape   // of an optional or a list
	fields []field
}

type field struct {
	*shape
	key       string
	index     []int
	required  bool
	unless    string // the Go name of the field that can stand in its place
	omitEmpty bool
}

// examples lists the identities, and shows how each is written.
var examples = map[reflect.Type]string{
	reflect.TypeFor[models.MNI]():  "240-1",
	reflect.TypeFor[models.ITSI](): "242-1-1001",
	reflect.TypeFor[models.GTSI](): "240-1-9000",
}

var shapes sync.Map // by reflect.Type

// shapeOf panics on a type that has no JSON form. Describing the API meets every type, so a test finds it.
func shapeOf(t reflect.Type) *shape {
	if s, known := shapes.Load(t); known {
		return s.(*shape)
	}
	s := &shape{of: t, words: yamlfile.WordsOf(t)}
	switch {
	case s.words != nil:
		s.kind = words
	case t == reflect.TypeFor[time.Duration]():
		s.kind = duration
	case t == reflect.TypeFor[json.RawMessage]():
		s.kind = verbatim
	case t == reflect.TypeFor[models.Bits]():
		s.kind = bits
	case t == reflect.TypeFor[[]byte](), t == reflect.TypeFor[models.Secret]():
		s.kind = octets
	case t.Implements(reflect.TypeFor[encoding.TextMarshaler]()) &&
		reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()):
		s.kind = text
	case t.Kind() == reflect.Bool:
		s.kind = boolean
	case t.Kind() >= reflect.Int && t.Kind() <= reflect.Uint64:
		s.kind = integer
	case t.Kind() == reflect.String:
		s.kind = plain
	case t.Kind() == reflect.Slice:
		s.kind, s.item = list, shapeOf(t.Elem())
	case t.Kind() == reflect.Struct && strings.HasPrefix(t.Name(), "List["):
		s.kind, s.item = list, shapeOf(sliceOf(reflect.Zero(t)).Type().Elem())
	case t.Kind() == reflect.Struct && strings.HasPrefix(t.Name(), "Optional["):
		s.kind, s.item = optional, shapeOf(t.Field(0).Type)
	case t.Kind() == reflect.Struct:
		s.kind, s.fields = object, fieldsOf(t)
		if len(s.fields) == 0 && t.NumField() > 0 {
			panic(fmt.Sprintf("jsonform: %v has no exported field", t))
		}
	default:
		panic(fmt.Sprintf("jsonform: %v has no JSON form", t))
	}
	shapes.Store(t, s)
	return s
}

// sliceOf returns the items of a slice or a [models.List].
func sliceOf(v reflect.Value) reflect.Value {
	if v.Kind() == reflect.Slice {
		return v
	}
	return v.MethodByName("Slice").Call(nil)[0]
}

// appendTo adds an item to a slice or a [models.List].
func appendTo(v, item reflect.Value) {
	if v.Kind() == reflect.Slice {
		v.Set(reflect.Append(v, item))
	} else {
		v.Set(v.MethodByName("Append").Call([]reflect.Value{item})[0])
	}
}

func fieldsOf(t reflect.Type) (fields []field) {
	for _, f := range reflect.VisibleFields(t) {
		if f.Anonymous || !f.IsExported() {
			continue
		}
		key, option, _ := strings.Cut(f.Tag.Get("json"), ",")
		if key == "" {
			key = Snake(f.Name)
		}
		s := shapeOf(f.Type)
		omit := option != "" || t == reflect.TypeFor[models.Dispatcher]() && f.Name == "SwMI" // zero there means "at home"
		_, unless, _ := strings.Cut(f.Tag.Get("form"), "unless=")
		fields = append(fields, field{
			shape: s, key: key, index: f.Index, unless: unless, required: f.Tag.Get("form") == "required" || s.identifies() && !omit,
			omitEmpty: omit || s.kind == optional || f.Type == reflect.TypeFor[models.Party]() || f.Type == reflect.TypeFor[models.ExternalNumber](),
		})
	}
	return fields
}

// identifies reports whether the zero value would name nobody.
func (s *shape) identifies() bool {
	return examples[s.of] != "" || slices.ContainsFunc(s.fields, func(f field) bool { return f.required })
}

func (s *shape) keys() []string {
	return yamlfile.Names(s.fields, func(f field) string { return f.key })
}

var (
	acronyms  = strings.NewReplacer("SwMI", "Swmi", "PDUs", "Pdus")
	wordStart = regexp.MustCompile(`([a-z0-9])([A-Z])|([A-Z])([A-Z][a-z])`)
)

// Snake spells a Go name as the API does: "link_changed" for LinkChanged.
func Snake(name string) string {
	return strings.ToLower(wordStart.ReplaceAllString(acronyms.Replace(name), "${1}${3}_${2}${4}"))
}
