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

// Convert returns a PDU as the other side takes it, or nil if it is not ETSI's, and the basic
// service that it names. The priority is the ToTETRA or FromTETRA of a [models.PriorityTable].
// It goes by the types of the fields, so that no PDU can be forgotten.
func Convert(pdu anf.PDU, priority func(models.CallPriority) models.CallPriority) (_ anf.PDU, service models.Optional[models.BasicService]) {
	if pdu == nil || pdu.Protocol().Private() {
		return nil, service
	}
	converted := reflect.New(reflect.TypeOf(pdu)).Elem()
	converted.Set(reflect.ValueOf(pdu))
	visit(converted, func(field any) {
		switch f := field.(type) {
		case *models.BasicService:
			service = models.Some(*f)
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
	return converted.Interface().(anf.PDU), service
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
