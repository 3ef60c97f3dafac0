package pss1

import (
	"cmp"
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

// Number is a calling, called or connected number. On the ISI it names a SwMI, and its plan is private or unknown.
type Number struct {
	Digits models.PISN
	Plan   models.NumberingPlan
	Type   models.NumberType
	// Privacy is octet 3a, which the ISI does not send.
	Privacy models.Optional[Privacy]
}

// PrivateNumber returns the number of a SwMI in the private numbering plan.
func PrivateNumber(digits models.PISN) Number {
	return Number{Digits: digits, Plan: models.PlanPrivate}
}

func (n Number) String() string { return string(n.Digits) }

// Privacy says whether a number may be shown, and who has verified it.
type Privacy struct {
	Presentation Presentation
	Screening    models.Screening
}

// Presentation is the presentation indicator.
type Presentation uint8

// The presentation indicators.
const (
	PresentationAllowed Presentation = iota
	PresentationRestricted
	NumberNotAvailable
)

func (p Presentation) String() string {
	return models.Words[Presentation]{"presentation allowed", "presentation restricted", "not available"}.Name(p)
}

func parseNumber(s string) (Number, error) {
	head, digits, ok := octetGroup(s)
	if !ok {
		return Number{}, codec.ErrTruncated
	}
	n := Number{Digits: models.PISN(digits), Type: models.NumberType(head[0] >> 4 & 7), Plan: models.NumberingPlan(head[0] & 0x0f)}
	if len(head) > 1 {
		n.Privacy = models.Some(Privacy{Presentation(head[1] >> 5 & 3), models.Screening(head[1] & 3)})
	}
	return n, checkDigits(digits)
}

func (n Number) appendTo(dst []byte) ([]byte, error) {
	p, hasPrivacy := n.Privacy.Get()
	dst = append(dst, flag(!hasPrivacy, lastOctet)|byte(n.Type)<<4|byte(n.Plan))
	if hasPrivacy {
		dst = append(dst, lastOctet|byte(p.Presentation)<<5|byte(p.Screening))
	}
	return append(dst, n.Digits...), cmp.Or(
		fits("type of number", uint8(n.Type), 3), fits("numbering plan", uint8(n.Plan), 4),
		fits("presentation", uint8(p.Presentation), 2), fits("screening", uint8(p.Screening), 2),
		checkDigits(string(n.Digits)))
}

func checkDigits(digits string) error {
	for i := range len(digits) {
		if digits[i] < ' ' || digits[i] > '~' {
			return fmt.Errorf("digit %d is %#02x, which is not a printable IA5 character", i+1, digits[i])
		}
	}
	return nil
}
