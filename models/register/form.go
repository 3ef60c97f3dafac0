package register

import (
	"encoding/binary"
	"errors"
	"fmt"
	"reflect"

	"github.com/openisi/isi/models"
)

// The form of a record on disk. A number is a varint. A string, bits or a list is its length and then its items. A struct is the
// name and value of each field that is not zero, and then an empty name. So a field can be added to a record without a new
// format, but to rename one, or to change its type, needs one.

var errShort = errors.New("it is cut short")

func appendForm(out []byte, v reflect.Value) []byte {
	switch v.Type() {
	case groupList:
		v = reflect.ValueOf(v.Interface().(models.List[models.GTSI]).Slice())
	case correspondentList:
		v = reflect.ValueOf(v.Interface().(models.List[models.Correspondent]).Slice())
	case bitString:
		bits := v.Interface().(models.Bits)
		return append(binary.AppendUvarint(out, uint64(bits.Len())), bits.Bytes()...)
	}
	switch kind := v.Kind(); {
	case kind == reflect.Bool:
		return out // it is named only when true
	case v.CanInt():
		return binary.AppendUvarint(out, uint64(v.Int()))
	case v.CanUint():
		return binary.AppendUvarint(out, v.Uint())
	case kind == reflect.String:
		return appendName(out, v.String())
	case kind == reflect.Slice:
		out = binary.AppendUvarint(out, uint64(v.Len()))
		for i := range v.Len() {
			out = appendForm(out, v.Index(i))
		}
		return out
	}
	return appendName(appendFields(out, v), "")
}

// appendFields writes the fields of an embedded [Group] as if they were the outer struct's own.
func appendFields(out []byte, v reflect.Value) []byte {
	for i := range v.NumField() {
		switch field, about := v.Field(i), v.Type().Field(i); {
		case about.Anonymous && about.Type == reflect.TypeFor[Group]():
			out = appendFields(out, field)
		case !field.IsZero():
			out = appendForm(appendName(out, about.Name), field)
		}
	}
	return out
}

var (
	groupList         = reflect.TypeFor[models.List[models.GTSI]]()
	correspondentList = reflect.TypeFor[models.List[models.Correspondent]]()
	bitString         = reflect.TypeFor[models.Bits]()
)

func appendName(out []byte, name string) []byte {
	return append(binary.AppendUvarint(out, uint64(len(name))), name...)
}

// formReader reads forms. After its first error it reads only zeros.
type formReader struct {
	rest []byte
	err  error
}

func readForm[T any](form []byte) (*T, error) {
	record := new(T)
	r := formReader{rest: form}
	r.value(reflect.ValueOf(record).Elem())
	if len(r.rest) > 0 {
		r.fail(errors.New("it goes on after its end"))
	}
	return record, r.err
}

func (r *formReader) fail(err error) {
	if r.err == nil {
		r.rest, r.err = nil, err
	}
}

func (r *formReader) number() uint64 {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.fail(errShort)
		return 0
	}
	r.rest = r.rest[size:]
	return n
}

func (r *formReader) length() int {
	n := r.number()
	if n > uint64(len(r.rest)) {
		r.fail(errShort)
		return 0
	}
	return int(n)
}

func (r *formReader) name() string {
	n := r.length()
	name := string(r.rest[:n])
	r.rest = r.rest[n:]
	return name
}

func (r *formReader) bits() models.Bits {
	n := r.number()
	if n > 8*uint64(len(r.rest)) {
		r.fail(errShort)
		return models.Bits{}
	}
	bits := models.BitsOf(r.rest, int(n))
	r.rest = r.rest[(n+7)/8:]
	return bits
}

func readList[T comparable](r *formReader) reflect.Value {
	var items []T
	r.value(reflect.ValueOf(&items).Elem())
	return reflect.ValueOf(models.ListOf(items...))
}

func (r *formReader) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.Type() == groupList:
		v.Set(readList[models.GTSI](r))
	case v.Type() == correspondentList:
		v.Set(readList[models.Correspondent](r))
	case v.Type() == bitString:
		v.Set(reflect.ValueOf(r.bits()))
	case kind == reflect.Bool:
		v.SetBool(true)
	case v.CanInt():
		v.SetInt(int64(r.number()))
	case v.CanUint():
		v.SetUint(r.number())
	case kind == reflect.String:
		v.SetString(r.name())
	case kind == reflect.Slice:
		n := r.length()
		v.Set(reflect.MakeSlice(v.Type(), n, n))
		for i := range n {
			r.value(v.Index(i))
		}
	default:
		for name := r.name(); name != ""; name = r.name() {
			if field := v.FieldByName(name); field.CanSet() {
				r.value(field)
			} else {
				r.fail(fmt.Errorf("%w: it has the field %.40q", ErrNewer, name))
			}
		}
	}
}
