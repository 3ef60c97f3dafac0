package tetrapol

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

const termsTag uint16 = 'T'<<8 | 'G'

// WrapTerms returns the Proprietary element that carries a group call's terms, or none for zero terms.
func WrapTerms(t models.GroupTerms) (element models.Optional[models.Proprietary], err error) {
	if t == (models.GroupTerms{}) {
		return element, nil
	}
	c := coder.NewEncoder(nil)
	groupTerms(c, &t)
	if err := c.Finish(); err != nil {
		return element, fmt.Errorf("TETRAPOL group terms: %w", err)
	}
	return models.Some(models.Proprietary{Owner: Owner, Data: models.BitsOf(c.Bytes(), 8*len(c.Bytes()))}), nil
}

// ErrNoTerms says that a Proprietary element is not one of [WrapTerms]'s.
var ErrNoTerms = errors.New("the element holds no group terms")

// UnwrapTerms returns the terms in a Proprietary element, and their fields.
func UnwrapTerms(p models.Proprietary) (models.GroupTerms, []codec.Field, error) {
	var t models.GroupTerms
	octets := p.Data.Bytes()
	if p.Owner != Owner || len(octets) < 2 || uint16(octets[0])<<8|uint16(octets[1]) != termsTag {
		return t, nil, ErrNoTerms
	}
	c := coder.NewExplainer(octets)
	groupTerms(c, &t)
	if err := c.Finish(); err != nil {
		return models.GroupTerms{}, c.Fields(), fmt.Errorf("TETRAPOL group terms: %w", err)
	}
	return t, c.Fields(), nil
}

// TermsIn returns the terms in a PDU's element, or zero terms if it has none that can be read.
func TermsIn(element models.Optional[models.Proprietary]) (t models.GroupTerms) {
	if element.Present {
		t, _, _ = UnwrapTerms(element.Value)
	}
	return t
}

var (
	elected = coder.Flag{Name: "master", False: "predefined", True: "elected"}
	local   = coder.Flag{Name: "extent", False: "whole", True: "local"}
)

func groupTerms(c *coder.Coder, t *models.GroupTerms) {
	coder.Uint(c, "tag", 16, new(termsTag))
	upTo(c, "kind of group", 2, &t.Kind, models.OpenChannel)
	upTo(c, "retention", 2, &t.Retention, models.RetentionEssential)
	upTo(c, "trunking", 2, &t.Trunking, models.TransmissionTrunking)
	upTo(c, "trunking priority", 3, &t.TrunkingPriority, models.MaxTrunkingPriority)
	c.Flag(&elected, &t.Elected)
	c.Flag(&local, &t.Local)
	coder.List(c, "number of participation groups", 3, &t.Participation, func(g *models.GTSI) { c.GTSI("participation group", g) })
	coder.List(c, "number of merged groups", 3, &t.Merged, func(g *models.GTSI) { c.GTSI("merged group", g) })
}

func upTo[T ~uint8](c *coder.Coder, name string, bits int, p *T, last T) {
	coder.Uint(c, name, bits, p)
	if *p > last {
		c.Fail(name, errReserved)
	}
}
