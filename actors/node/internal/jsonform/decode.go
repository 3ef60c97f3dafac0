package jsonform

import (
	"bytes"
	"encoding"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// DecodeRequest reads an object into the struct that to points at. A key that is unknown, repeated or
// missing is an error, which says where. An empty body is an empty object.
// The parameters are fields that the URL gives; the body may repeat one, but not contradict it.
func DecodeRequest(body []byte, parameters map[string]string, to any) error {
	value := reflect.ValueOf(to).Elem()
	s := shapeOf(value.Type())
	d := decoder{strict: true, given: map[string]bool{}}
	for _, key := range slices.Sorted(maps.Keys(parameters)) {
		i := slices.Index(s.keys(), key)
		if i < 0 {
			return fmt.Errorf("unknown parameter %.60q; %s", key, yamlfile.Suggest(key, s.keys()))
		}
		if err := s.fields[i].parse(parameters[key], value.FieldByIndex(s.fields[i].index)); err != nil {
			return at(key, err)
		}
		d.given[key] = true
	}
	if len(bytes.TrimSpace(body)) == 0 {
		body = []byte("{}")
	}
	return d.document(body, s, value)
}

// Decode reads what a node wrote into the variable that to points at. It skips
// the keys that a later release may add.
func Decode(body []byte, to any) error {
	value := reflect.ValueOf(to).Elem()
	return (&decoder{}).document(body, shapeOf(value.Type()), value)
}

type decoder struct {
	*json.Decoder
	strict bool
	given  map[string]bool // the keys of the outermost object that came in the URL
}

func at(path string, err error) error {
	if path == "" || err == nil {
		return err
	}
	return fmt.Errorf("%s: %w", path, err)
}

func (d *decoder) document(body []byte, s *shape, v reflect.Value) error {
	d.Decoder = json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(body, []byte("\ufeff"))))
	d.UseNumber()
	present, err := d.value("", s, v)
	_, syntax := errors.AsType[*json.SyntaxError](err)
	switch {
	case syntax:
		return fmt.Errorf("bad JSON near octet %d: %w", d.InputOffset(), err)
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("bad JSON: it ends too soon")
	case err != nil:
		return err
	case !present:
		return fmt.Errorf("expected %s, found null", s.expected())
	}
	if _, err := d.Token(); !errors.Is(err, io.EOF) {
		return errors.New("bad JSON: there is more after the value")
	}
	return nil
}

// value reads one value. It reports false for null, which many languages write for "absent".
func (d *decoder) value(path string, s *shape, v reflect.Value) (bool, error) {
	switch s.kind {
	case verbatim:
		return true, d.Decode(v.Addr().Interface())
	case optional:
		present, err := d.value(path, s.item, v.Field(0))
		v.Field(1).SetBool(present)
		return present, err
	}
	token, err := d.Token()
	if err != nil || token == nil {
		return false, err
	}
	var found string
	switch t := token.(type) {
	case bool:
		found = "true or false"
		if s.kind == boolean {
			v.SetBool(t)
			return true, nil
		}
	case json.Number:
		found = "a number"
		if s.kind == integer {
			return true, at(path, s.parse(t.String(), v))
		}
	case string:
		found = "a string"
		if s.kind >= plain && s.kind <= octets {
			return true, at(path, s.parse(t, v))
		}
	case json.Delim:
		found = "an object"
		if t == '[' {
			found = "an array"
		}
		if t == '[' && s.kind == list {
			return true, d.list(path, s, v)
		} else if t == '{' && s.kind == object {
			return true, d.object(path, s, v)
		}
	}
	return true, at(path, fmt.Errorf("expected %s, found %s", s.expected(), found))
}

func (d *decoder) list(path string, s *shape, v reflect.Value) error {
	for i := 0; d.More(); i++ {
		item := reflect.New(s.item.of).Elem()
		where := fmt.Sprintf("%s[%d]", path, i)
		if present, err := d.value(where, s.item, item); err != nil {
			return err
		} else if !present {
			return fmt.Errorf("%s: expected %s, found null", where, s.item.expected())
		}
		appendTo(v, item)
	}
	_, err := d.Token()
	return err
}

func (d *decoder) object(path string, s *shape, v reflect.Value) error {
	keys := s.keys()
	seen := map[string]bool{} // false for null
	for d.More() {
		token, err := d.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		i := slices.Index(keys, key)
		_, repeated := seen[key]
		switch {
		case repeated:
			err = at(path, fmt.Errorf("duplicate key %q", key))
		case i >= 0:
			seen[key], err = d.field(path, s.fields[i], v.FieldByIndex(s.fields[i].index))
		case d.strict:
			err = at(path, fmt.Errorf("unknown key %.60q; %s", key, yamlfile.Suggest(key, keys)))
		default:
			err = d.Decode(new(json.RawMessage))
		}
		if err != nil {
			return err
		}
	}
	if _, err := d.Token(); err != nil {
		return err
	}
	for _, f := range s.fields {
		if d.strict && f.required && !seen[f.key] && (path != "" || !d.given[f.key]) {
			return at(path, fmt.Errorf("the key %q is needed: %s", f.key, f.expected()))
		}
		if d.strict && f.unless != "" && !seen[f.key] && v.FieldByName(f.unless).IsZero() {
			return at(path, fmt.Errorf("it is empty: give %q, or %q with a value", f.key, Snake(f.unless)))
		}
	}
	return nil
}

func (d *decoder) field(path string, f field, v reflect.Value) (bool, error) {
	before := v.Interface()
	present, err := d.value(strings.TrimPrefix(path+"."+f.key, "."), f.shape, v)
	if err == nil && path == "" && d.given[f.key] && !reflect.DeepEqual(before, v.Interface()) {
		err = fmt.Errorf("%s: the body says %v, and the URL %v", f.key, v.Interface(), before)
	}
	return present, err
}

// parse sets a single value from its text.
func (s *shape) parse(written string, v reflect.Value) error {
	ok := true
	switch s.kind {
	case text:
		return v.Addr().Interface().(encoding.TextUnmarshaler).UnmarshalText([]byte(written))
	case words:
		return s.parseWord(written, v)
	case plain:
		v.SetString(written)
	case boolean:
		ok = written == "true" || written == "false"
		v.SetBool(written == "true")
	case duration:
		d, err := time.ParseDuration(strings.NewReplacer(" ", "", "min", "m").Replace(written))
		ok = err == nil && d >= 0
		v.SetInt(int64(d))
	case octets:
		decoded, err := hex.DecodeString(written)
		ok = err == nil
		v.SetBytes(decoded)
	case bits:
		ok = parseBits(written, v)
	case integer:
		ok = parseInteger(written, v)
	default:
		ok = false
	}
	if !ok {
		return fmt.Errorf("expected %s, found %.60q", s.expected(), written)
	}
	return nil
}

func parseBits(written string, v reflect.Value) bool {
	digits, count, counted := strings.Cut(written, "/")
	decoded, err := hex.DecodeString(digits)
	n := 8 * len(decoded)
	if counted && err == nil {
		n, err = strconv.Atoi(count)
	}
	if err != nil || n < 0 || (n+7)/8 != len(decoded) {
		return false
	}
	v.Set(reflect.ValueOf(models.BitsOf(decoded, n)))
	return true
}

func parseInteger(written string, v reflect.Value) bool {
	if v.CanUint() {
		n, err := strconv.ParseUint(written, 10, v.Type().Bits())
		v.SetUint(n)
		return err == nil
	}
	n, err := strconv.ParseInt(written, 10, v.Type().Bits())
	v.SetInt(n)
	return err == nil
}

func (s *shape) parseWord(written string, v reflect.Value) error {
	n := slices.Index(s.words, written)
	if n < 0 {
		// A type's own reader may know other spellings, such as the number of a priority.
		if own, ok := v.Addr().Interface().(encoding.TextUnmarshaler); ok && own.UnmarshalText([]byte(written)) == nil {
			return nil
		}
		folded := yamlfile.Fold(written)
		n = slices.IndexFunc(s.words, func(word string) bool { return yamlfile.Fold(word) == folded })
	}
	if n < 0 {
		return fmt.Errorf("unknown word %.60q; %s", written, yamlfile.Suggest(written, yamlfile.Defined(s.words)))
	}
	v.SetUint(uint64(n))
	return nil
}

func (s *shape) expected() string {
	switch {
	case examples[s.of] != "":
		return fmt.Sprintf("a string such as %q", examples[s.of])
	case s.kind == boolean:
		return "true or false"
	case s.kind == integer && s.of.Kind() == reflect.Uint8:
		return "a whole number from 0 to 255"
	case s.kind == integer:
		return "a whole number"
	case s.kind == words:
		return fmt.Sprintf("a string such as %q", yamlfile.Defined(s.words)[0])
	case s.kind == duration:
		return `a time with its unit, such as "90s"`
	case s.kind == bits:
		return `octets in hex and, if they are not full, the number of bits: "0c41" or "0c40/10"`
	case s.kind == octets:
		return "a string of octets in hex"
	case s.kind == list:
		return "an array"
	case s.kind == object && len(s.fields) > 0:
		return "an object with the keys " + strings.Join(s.keys(), ", ")
	case s.kind == object:
		return "an object"
	}
	return "a string"
}
