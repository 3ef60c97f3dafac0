package isiic

import (
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
)

// The talking party of a multiparty call, for whom ANF-ISIIC has no field. It is a
// universal address in TETRAPOL's Proprietary element (PAS 0001-10-1 clause 7.5).

// SetTalker names who talks.
func (e *Extras) SetTalker(id models.ITSI) {
	element, err := tetrapol.Wrap(models.UniversalOf(id))
	e.Proprietary = models.Optional[models.Proprietary]{Value: element, Present: err == nil}
}

// Talker returns who talks, if the PDU says.
func (e Extras) Talker() models.Optional[models.ITSI] {
	address, _, err := tetrapol.Unwrap(e.Proprietary.Value)
	if err != nil || address.Plan != models.UniversalTETRA {
		return models.Optional[models.ITSI]{}
	}
	id, err := models.AddressPlan{MNI: 1}.Identity(address) // any plan reads a universal address
	return models.Optional[models.ITSI]{Value: id, Present: err == nil}
}
