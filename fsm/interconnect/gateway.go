package interconnect

import (
	"strconv"
	"strings"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// Gateway is the operator's settings of a gateway. They do not change.
type Gateway struct {
	ID                models.ITSI
	DefaultNumber     string
	DefaultSubscriber models.Optional[models.ITSI]
	Plan              models.Optional[models.AddressPlan]
	Security          models.SecurityLevel // the level of the calls that the gateway places
	Transcodes        bool
}

const (
	maxDigits  = 31 // the most that ISIIC-SETUP can carry
	rfsiDigits = 9
)

// Dialable reports whether a number can pass between the two calls.
func Dialable(digits string) bool {
	return len(digits) <= maxDigits && strings.Trim(digits, "0123456789*#+") == ""
}

// addressee returns the user whom a PABX's digits name: by an RFSI, or by an SSI of this SwMI.
func (g *Gateway) addressee(digits models.PISN) (models.ITSI, bool) {
	if plan, ok := g.Plan.Get(); ok && len(digits) == rfsiDigits {
		address := models.LongAddress{Kind: models.IndividualAddress, System: plan.System, Format: plan.Format, Digits: string(digits)}
		user, err := plan.Identity(address)
		return user, err == nil && user != g.ID
	}
	ssi, err := strconv.ParseUint(string(digits), 10, 24)
	user := models.ITSI{MNI: g.ID.MNI, SSI: models.SSI(ssi)}
	return user, err == nil && user != g.ID
}

// callTo returns the individual call for a SETUP: half duplex (4.2.3.1.6), at
// routine priority (4.2.3.1.10), and from the gateway, with the number if that may be shown (4.2.3.2.5).
func (g *Gateway) callTo(user models.ITSI, calling pss1.Number) models.IndividualCall {
	c := models.IndividualCall{
		Caller: models.Party{ID: g.ID}, Called: user, Hook: true, Priority: models.ExternalRoutine.With(0), Security: g.Security,
	}
	privacy := calling.Privacy.Value
	if digits := string(calling.Digits); digits != "" && Dialable(digits) && privacy.Presentation == pss1.PresentationAllowed {
		c.Caller.Number = models.ExternalNumber{Digits: digits, Plan: calling.Plan, Type: calling.Type, Screening: privacy.Screening}
	}
	return c
}
