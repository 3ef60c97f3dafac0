package jsonform

import (
	"encoding"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"reflect"
	"strconv"
	"time"

	"github.com/openisi/isi/models"
)

// Encode returns the JSON of v, or of what it points at, on one line.
func Encode(v any) []byte {
	value := reflect.Indirect(reflect.ValueOf(v))
	return shapeOf(value.Type()).encode(nil, value)
}

func (s *shape) encode(out []byte, v reflect.Value) []byte {
	switch s.kind {
	case boolean:
		return strconv.AppendBool(out, v.Bool())
	case integer:
		return fmt.Appendf(out, "%d", v.Interface())
	case plain:
		return appendString(out, v.String())
	case text:
		written, _ := v.Interface().(encoding.TextMarshaler).MarshalText() // identities and present times cannot fail
		return appendString(out, string(written))
	case words:
		return appendString(out, s.words[v.Uint()])
	case duration:
		return appendString(out, time.Duration(v.Int()).String())
	case bits:
		return appendString(out, v.Interface().(models.Bits).Hex())
	case octets:
		return append(hex.AppendEncode(append(out, '"'), v.Bytes()), '"')
	case verbatim:
		return append(out, v.Bytes()...)
	case optional:
		return s.item.encode(out, v.Field(0))
	case list:
		out = append(out, '[')
		v = sliceOf(v)
		for i := range v.Len() {
			if i > 0 {
				out = append(out, ',')
			}
			out = s.item.encode(out, v.Index(i))
		}
		return append(out, ']')
	}
	return s.encodeObject(out, v)
}

func (s *shape) encodeObject(out []byte, v reflect.Value) []byte {
	out = append(out, '{')
	start := len(out)
	for _, f := range s.fields {
		value := v.FieldByIndex(f.index)
		if f.omitEmpty && value.IsZero() || f.kind == optional && !value.Field(1).Bool() {
			continue
		}
		if len(out) > start {
			out = append(out, ',')
		}
		out = f.encode(append(appendString(out, f.key), ':'), value)
	}
	return append(out, '}')
}

func appendString(out []byte, s string) []byte {
	quoted, _ := json.Marshal(s) // a string cannot fail
	return append(out, quoted...)
}
