package yamlfile

import (
	"fmt"
	"slices"
)

type kind uint8

const (
	empty kind = iota
	scalar
	list
	mapping
)

func (k kind) String() string {
	return [...]string{"nothing", "a single value", "a list", "keys with values"}[k]
}

// Value is a part of a file, with its place there.
type Value struct {
	file  string
	line  int
	key   string // that it stands under
	kind  kind
	text  string
	items []Value
}

// Reader reads a value into a variable.
type Reader func(Value) error

// Then returns a reader that also gives the value to next, if r accepts it.
func (r Reader) Then(next Reader) Reader {
	return func(v Value) error {
		if err := r(v); err != nil {
			return err
		}
		return next(v)
	}
}

// Valid returns a reader that also validates the variable that r sets. Pass a pointer to it.
func (r Reader) Valid(variable interface{ Validate() error }) Reader {
	return r.Then(func(v Value) error { return v.Wrap(variable.Validate()) })
}

// OrMapping returns a reader for a value that has a short form, which r reads, and a long form with keys.
func (r Reader) OrMapping(long Reader) Reader {
	return func(v Value) error {
		if v.IsMapping() {
			return long(v)
		}
		return r(v)
	}
}

// Key is a key that a mapping may have.
type Key struct {
	Name     string
	Read     Reader
	Required bool
}

// May returns a key that may be left out.
func May(name string, read Reader) Key { return Key{Name: name, Read: read} }

// Must returns a key that is required.
func Must(name string, read Reader) Key { return Key{Name: name, Read: read, Required: true} }

// Key returns the key that the value stands under, as it is written.
func (v Value) Key() string { return v.key }

// Place returns "file:line".
func (v Value) Place() string { return fmt.Sprintf("%s:%d", v.file, v.line) }

// IsMapping reports whether the value is keys with values.
func (v Value) IsMapping() bool { return v.kind == mapping }

// Errorf returns an error that starts with the value's file, line and key.
func (v Value) Errorf(format string, args ...any) error {
	if v.key == "" {
		return fmt.Errorf("%s: %w", v.Place(), fmt.Errorf(format, args...))
	}
	return fmt.Errorf("%s: %s: %w", v.Place(), printable(v.key), fmt.Errorf(format, args...))
}

func (v Value) is(k kind) error {
	if v.kind == k || v.kind == empty && k != scalar {
		return nil
	}
	return v.Errorf("expected %s, found %s", k, v.kind)
}

// Text returns a single value as it is written.
func (v Value) Text() (string, error) { return v.text, v.is(scalar) }

// Part returns a piece of the value's text as a value, for a line with a syntax of its own.
func (v Value) Part(text string) Value {
	v.kind, v.text, v.items = scalar, text, nil
	return v
}

// Name returns the value's key as a value.
func (v Value) Name() Value {
	name := v.Part(v.key)
	name.key = ""
	return name
}

// Get returns the value under a key.
func (v Value) Get(key string) (Value, bool) {
	i := slices.IndexFunc(v.items, func(item Value) bool { return same(item.key, key) })
	if i < 0 || v.kind != mapping {
		return Value{}, false
	}
	return v.items[i], true
}

// At returns the value under a key that is known to be there, so that an error can name its line.
func (v Value) At(key string) Value {
	item, _ := v.Get(key)
	return item
}

// Mapping returns [Value.Fields] as a reader.
func Mapping(what string, keys ...Key) Reader {
	return func(v Value) error { return v.Fields(what, keys...) }
}

// Fields reads a mapping, which errors call what. It reads the keys in the
// order given, not that of the file, so that one may rely on those before it.
func (v Value) Fields(what string, keys ...Key) error {
	if err := v.is(mapping); err != nil {
		return err
	}
	names := Names(keys, func(k Key) string { return k.Name })
	for _, item := range v.items {
		if index(names, item.key) < 0 {
			return item.Name().Errorf("unknown key %s in %s; %s", quote(item.key), what, Suggest(item.key, names))
		}
	}
	for _, k := range keys {
		if item, given := v.Get(k.Name); given {
			if err := k.Read(item); err != nil {
				return err
			}
		} else if k.Required {
			return v.Name().Errorf("%s needs the key %q", what, k.Name)
		}
	}
	return nil
}

// Entries reads a mapping whose keys are the writer's own, such as names, in the file's order.
func Entries(limit int, read Reader) Reader { return each(mapping, limit, read) }

// List reads a list. A single value stands for a list of one.
func List(limit int, read Reader) Reader {
	return func(v Value) error {
		if v.kind == scalar {
			return read(v)
		}
		return each(list, limit, read)(v)
	}
}

func each(k kind, limit int, read Reader) Reader {
	return func(v Value) error {
		if err := v.is(k); err != nil {
			return err
		}
		if len(v.items) > limit {
			return v.Errorf("there are %d, and the limit is %d", len(v.items), limit)
		}
		for _, item := range v.items {
			if k == list {
				item.key = v.key
			}
			if err := read(item); err != nil {
				return err
			}
		}
		return nil
	}
}

// Wrap is [Value.Errorf] for an error that may be nil.
func (v Value) Wrap(err error) error {
	if err == nil {
		return nil
	}
	return v.Errorf("%w", err)
}
