package isigc

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// TypeSSInformation is the type of what annex B calls ISI-SS-INFORMATION. It is
// not in table 6.24: these PDUs share the call's session, but go to another entity.
const TypeSSInformation Type = 64

// Supplementary carries the PDUs of supplementary services, unread, by ANF-ISISS (EN 300 392-9 table 26).
type Supplementary struct {
	ToUsers bool                     // for the receiving SwMI's users, not for the SwMI itself
	PDUs    models.List[models.Bits] // 1 to 15
}

// Type returns TypeSSInformation.
func (Supplementary) Type() Type { return TypeSSInformation }

// Protocol returns SupplementaryServices.
func (Supplementary) Protocol() *anf.Protocol { return SupplementaryServices }

var routeing = coder.Flag{Name: "routeing", False: "to the SwMI", True: "to its users"}

func (p Supplementary) layout(c *coder.Coder) PDU {
	const count = "number of SS PDUs"
	c.Flag(&routeing, &p.ToUsers)
	coder.List(c, count, 4, &p.PDUs, func(pdu *models.Bits) { c.Sized("SS PDU length", 11, "SS PDU contents", pdu) })
	if p.PDUs.Len() == 0 {
		c.Fail(count, errors.New("there must be at least one"))
	}
	return p
}

// Authorisation is a step of a call's authorisation by a dispatcher (SS-CAD,
// annex B). Its layout is this project's own, so it travels under the private operation.
type Authorisation struct {
	Step       AuthorisationStep
	Group      models.GTSI
	Caller     models.Party
	Dispatcher models.ITSI
}

// AuthorisationStep says what an Authorisation asks or reports.
type AuthorisationStep uint8

// The steps, in the words of annex B.
const (
	AuthorisationRequest AuthorisationStep = iota
	AuthorisationIntercept
	AuthorisationDiverted
	AuthorisationAccept
	AuthorisationReject
)

var authorisationWords = models.Words[AuthorisationStep]{"request", "intercept", "diverted", "accept", "reject"}

func (s AuthorisationStep) String() string { return authorisationWords.Name(s) }

// Type returns TypeSSInformation.
func (Authorisation) Type() Type { return TypeSSInformation }

// Protocol returns PrivateServices.
func (Authorisation) Protocol() *anf.Protocol { return PrivateServices }

// The private type leaves room for other services under the same entity.
const (
	privateTypeField        = "private PDU type"
	authorisationType uint8 = 1
)

func (p Authorisation) layout(c *coder.Coder) PDU {
	t := authorisationType
	coder.Uint(c, privateTypeField, 6, &t)
	if t != authorisationType {
		c.Fail(privateTypeField, fmt.Errorf("%w: %d is reserved", anf.ErrUnsupported, t))
	}
	const step = "authorisation step"
	coder.Uint(c, step, 3, &p.Step)
	if p.Step > AuthorisationReject {
		c.Fail(step, fmt.Errorf("%w: %d is reserved", anf.ErrUnsupported, uint8(p.Step)))
	}
	c.GTSI("called group", &p.Group)
	c.Party("calling party", &p.Caller)
	c.Flag(&clir, &p.Caller.Restricted)
	c.ITSI("dispatcher", &p.Dispatcher)
	return p
}
