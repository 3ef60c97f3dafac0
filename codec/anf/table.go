package anf

import (
	"fmt"
	"reflect"

	"github.com/openisi/isi/codec/internal/coder"
)

// table is the [Layouts] of a protocol whose PDUs start with their type.
type table struct {
	field  string
	bits   int
	byType []*row
	byGo   map[key]*row
}

type row struct {
	code uint8
	name string
	run  func(*coder.Coder, PDU) PDU
}

// NewTable returns a protocol whose first field, of so many bits, is the PDU
// type. [Add] gives it its PDUs.
func NewTable(spec Spec, bits int) *Protocol {
	return NewProtocol(spec, &table{field: spec.FirstField, bits: bits, byType: make([]*row, 1<<bits), byGo: map[key]*row{}})
}

// Struct is the Go type of a PDU.
type Struct interface {
	comparable
	PDU
}

// Add defines a PDU of T's protocol, from an init function. The layout codes
// all that follows the type. T may have a method Summary() []string.
func Add[T Struct](code uint8, name string, layout func(*T, *coder.Coder)) {
	AddVariant(code, name, *new(T), layout)
}

// AddVariant is Add for a struct that serves several PDU types. Decoding starts
// from blank, and T's method Variant() uint8 gives the type of a value.
func AddVariant[T Struct](code uint8, name string, blank T, layout func(*T, *coder.Coder)) {
	t := blank.Protocol().layouts.(*table)
	if taken := t.byType[code]; taken != nil {
		panic(fmt.Sprintf("anf: %s and %s both have type %d", taken.name, name, code))
	}
	t.byType[code] = &row{code, name, func(c *coder.Coder, pdu PDU) PDU {
		value, given := pdu.(T)
		if !given {
			value = blank
		}
		layout(&value, c)
		return value
	}}
	t.byGo[keyOf(blank)] = t.byType[code]
}

type key struct {
	of      reflect.Type
	variant uint8
}

func keyOf(pdu PDU) key {
	if p, ok := pdu.(interface{ Variant() uint8 }); ok {
		return key{reflect.TypeOf(pdu), p.Variant()}
	}
	return key{of: reflect.TypeOf(pdu)}
}

// Run implements [Layouts].
func (t *table) Run(c *coder.Coder, pdu PDU) (PDU, error) {
	var code uint8
	if pdu != nil {
		r, ok := t.byGo[keyOf(pdu)]
		if !ok {
			return nil, fmt.Errorf("%w: %T has no layout", ErrUnsupported, pdu)
		}
		code = r.code
	}
	coder.Uint(c, t.field, t.bits, &code)
	r := t.byType[code]
	if c.Failed() || r == nil {
		c.Fail(t.field, fmt.Errorf("%w: %d is no PDU that is known here", ErrUnsupported, code))
		return nil, c.Finish()
	}
	c.Mean(r.name)
	pdu = r.run(c, pdu)
	if err := c.Finish(); err != nil {
		return nil, fmt.Errorf("%s: %w", r.name, err)
	}
	return pdu, nil
}

// Name implements [Layouts].
func (t *table) Name(pdu PDU) string {
	if r, ok := t.byGo[keyOf(pdu)]; ok {
		return r.name
	}
	return fmt.Sprintf("%T", pdu)
}

// Summary implements [Layouts].
func (*table) Summary(pdu PDU) []string {
	if p, ok := pdu.(interface{ Summary() []string }); ok {
		return p.Summary()
	}
	return nil
}

// Names implements [Layouts].
func (t *table) Names() (names []string) {
	for _, r := range t.byType {
		if r != nil {
			names = append(names, r.name)
		}
	}
	return names
}
