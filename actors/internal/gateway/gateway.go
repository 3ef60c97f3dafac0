// Package gateway converts PDUs at reference point R11, where a TETRAPOL SwMI
// meets a TETRA one (PAS 0001-10-1 clauses 5.6 and 7).
//
// It imports models and codec, and does no I/O.
package gateway

import (
	"reflect"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
)

// ToTETRA returns a PDU as a TETRA SwMI may see it, or nil if it is not ETSI's.
func ToTETRA(pdu anf.PDU, table models.PriorityTable) anf.PDU { return convert(pdu, table.ToTETRA) }

// FromTETRA returns a TETRA SwMI's PDU as the TETRAPOL side takes it, or nil if it is not ETSI's.
func FromTETRA(pdu anf.PDU, table models.PriorityTable) anf.PDU { return convert(pdu, table.FromTETRA) }

// convert goes by the types of a PDU's fields, so that no PDU can be forgotten.
func convert(pdu anf.PDU, priority func(models.CallPriority) models.CallPriority) anf.PDU {
	if pdu == nil || pdu.Protocol().Private() {
		return nil
	}
	converted := copyOf(pdu)
	visit(converted, func(field any) {
		switch f := field.(type) {
		case *models.CallPriority:
			*f = priority(*f)
		case *models.SpeechService:
			*f = models.SpeechTETRA
		case *models.Optional[models.Proprietary]:
			if f.Value.Owner == tetrapol.Owner {
				*f = models.Optional[models.Proprietary]{}
			}
		}
	})
	return converted.Interface().(anf.PDU)
}

// Service returns the basic service that a PDU names, if it names one.
func Service(pdu anf.PDU) (service models.Optional[models.BasicService]) {
	if pdu != nil {
		visit(copyOf(pdu), func(field any) {
			if s, ok := field.(*models.BasicService); ok {
				service = models.Some(*s)
			}
		})
	}
	return service
}

func copyOf(pdu anf.PDU) reflect.Value {
	v := reflect.New(reflect.TypeOf(pdu)).Elem()
	v.Set(reflect.ValueOf(pdu))
	return v
}

// visit gives f a pointer to each field at any depth, but for those that are absent.
func visit(v reflect.Value, f func(field any)) {
	if !v.CanSet() {
		return
	}
	if f(v.Addr().Interface()); v.Kind() != reflect.Struct {
		return
	}
	if present := v.FieldByName("Present"); present.Kind() == reflect.Bool && !present.Bool() {
		return
	}
	for _, field := range v.Fields() {
		visit(field, f)
	}
}
