package explain

import (
	"errors"
	"reflect"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
)

// addressIn explains the TETRAPOL address or terms in a PDU's Proprietary element, if there are any.
func (r *Report) addressIn(pdu anf.PDU) {
	field := reflect.ValueOf(pdu).FieldByName("Proprietary")
	if !field.IsValid() {
		return
	}
	element, _ := field.Interface().(models.Optional[models.Proprietary])
	a, fields, err := tetrapol.Unwrap(element.Value)
	if errors.Is(err, tetrapol.ErrForeign) {
		if _, fields, err = tetrapol.UnwrapTerms(element.Value); errors.Is(err, tetrapol.ErrNoTerms) {
			return
		}
	}
	r.address(a, fields, nil)
	if err != nil { // the PDU itself is valid, and the engine carries the element as it is
		r.sections[len(r.sections)-1].add("unreadable", "%v", err)
	}
}

// address has items and not fields, as they are not those of a PDU that can be edited.
func (r *Report) address(a models.LongAddress, fields []codec.Field, err error) {
	s := section{Layer: Tetrapol, err: err}
	if a != (models.LongAddress{}) {
		s.Title = a.String()
	}
	for _, f := range fields {
		switch {
		case f.Bits > 8:
			s.add(f.Name, "%s", hexValue(f))
		case f.Meaning != "":
			s.add(f.Name, "%v (%s)", f.Value, f.Meaning)
		default:
			s.add(f.Name, "%v", f.Value)
		}
	}
	r.add(s)
}
