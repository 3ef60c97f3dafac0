package session

import (
	"reflect"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
)

// convert returns a PDU as the other side of the gateway takes it, and the basic service that it names.
// The result is nil if the PDU is not ETSI's. The priority is the ToTETRA or FromTETRA of a [models.PriorityTable].
// It selects the fields by their types, so that no PDU can be forgotten.
func convert(pdu anf.PDU, priority func(models.CallPriority) models.CallPriority) (anf.PDU, models.Optional[models.BasicService]) {
	var service models.Optional[models.BasicService]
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

// visit gives f a pointer to each field at any depth, except those that are absent.
func visit(v reflect.Value, f func(field any)) {
	if !v.CanSet() {
		return
	}
	f(v.Addr().Interface())
	if v.Kind() != reflect.Struct {
		return
	}
	if present := v.FieldByName("Present"); present.Kind() == reflect.Bool && !present.Bool() {
		return
	}
	for _, field := range v.Fields() {
		visit(field, f)
	}
}
