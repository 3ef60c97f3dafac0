// Package pdus is what a codec defines its protocol with: a table of its PDUs, and
// the words of their summaries. It imports anf and coder.
package pdus

import (
	"fmt"
	"reflect"

	"github.com/openisi/isi/codec/anf"

	"github.com/openisi/isi/codec/internal/coder"
)

// table is the [anf.Layouts] of a protocol whose PDUs start with their type.
type table struct {
	field  string
	bits   int
	byType []*row
	byGo   map[key]*row
}

// tables is written only while the packages are initialised.
var tables = map[*anf.Protocol]*table{}

type row struct {
	code uint8
	name string
	run  func(*coder.Coder, anf.PDU) anf.PDU
}

// NewProtocol returns a protocol whose first field, of so many bits, is the PDU type. [Add] gives it its PDUs.
func NewProtocol(spec anf.Spec, bits int) *anf.Protocol {
	t := &table{field: spec.FirstField, bits: bits, byType: make([]*row, 1<<bits), byGo: map[key]*row{}}
	p := anf.NewProtocol(spec, t)
	tables[p] = t
	return p
}

// Struct is the Go type of a PDU.
type Struct interface {
	comparable
	anf.PDU
}

// Add defines a PDU of T's protocol, from an init function. The layout codes
// all that follows the type. T may have a method Summary() []string.
func Add[T Struct](code uint8, name string, layout func(*T, *coder.Coder)) {
	AddVariant(code, name, *new(T), layout)
}

// AddVariant is Add for a struct that serves several PDU types. Decoding starts
// from blank, and T's method Variant() uint8 gives the type of a value.
func AddVariant[T Struct](code uint8, name string, blank T, layout func(*T, *coder.Coder)) {
	t := tables[blank.Protocol()]
	if taken := t.byType[code]; taken != nil {
		panic(fmt.Sprintf("pdus: %s and %s both have type %d", taken.name, name, code))
	}
	t.byType[code] = &row{code, name, func(c *coder.Coder, pdu anf.PDU) anf.PDU {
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

func keyOf(pdu anf.PDU) key {
	if p, ok := pdu.(interface{ Variant() uint8 }); ok {
		return key{reflect.TypeOf(pdu), p.Variant()}
	}
	return key{of: reflect.TypeOf(pdu)}
}

// Run implements [anf.Layouts].
func (t *table) Run(c *coder.Coder, pdu anf.PDU) (anf.PDU, error) {
	var code uint8
	if pdu != nil {
		r, ok := t.byGo[keyOf(pdu)]
		if !ok {
			return nil, fmt.Errorf("%w: %T has no layout", anf.ErrUnsupported, pdu)
		}
		code = r.code
	}
	coder.Uint(c, t.field, t.bits, &code)
	r := t.byType[code]
	if c.Failed() || r == nil {
		c.Fail(t.field, fmt.Errorf("%w: %d is no PDU that is known here", anf.ErrUnsupported, code))
		return nil, c.Finish()
	}
	c.Mean(r.name)
	pdu = r.run(c, pdu)
	if err := c.Finish(); err != nil {
		return nil, fmt.Errorf("%s: %w", r.name, err)
	}
	return pdu, nil
}

// Name implements [anf.Layouts].
func (t *table) Name(pdu anf.PDU) string {
	if r, ok := t.byGo[keyOf(pdu)]; ok {
		return r.name
	}
	return fmt.Sprintf("%T", pdu)
}

// Summary implements [anf.Layouts].
func (*table) Summary(pdu anf.PDU) []string {
	if p, ok := pdu.(interface{ Summary() []string }); ok {
		return p.Summary()
	}
	return nil
}

// Names implements [anf.Layouts].
func (t *table) Names() (names []string) {
	for _, r := range t.byType {
		if r != nil {
			names = append(names, r.name)
		}
	}
	return names
}
