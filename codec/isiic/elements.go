package isiic

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

// Presentation says whether a party's identity may be shown to the other.
type Presentation uint8

// The presentation indicators.
const (
	PresentationAllowed Presentation = iota
	PresentationRestricted
	NumberNotAvailable
)

func (p Presentation) String() string {
	return models.Words[Presentation]{"allowed", "restricted", "not available"}.Name(p)
}

// Party is the calling or the connected user. For a user of an external network, ID is the gateway and Number is the user.
type Party struct {
	Presentation Presentation
	ID           models.ITSI
	Number       models.ExternalNumber
	MSISDN       bool // sent only with a number
}

// PartyOf returns a party as the PDUs have it.
func PartyOf(p models.Party) Party {
	if p.Restricted {
		return Party{Presentation: PresentationRestricted, ID: p.ID, Number: p.Number}
	}
	return Party{ID: p.ID, Number: p.Number}
}

// Model returns the party as the engine has it. Only what is allowed is shown.
func (p Party) Model() models.Party {
	return models.Party{ID: p.ID, Number: p.Number, Restricted: p.Presentation != PresentationAllowed}
}

func (p Party) String() string { return p.Model().String() }

func (p *Party) code(c *coder.Coder, subject string) {
	coder.Uint(c, "presentation indicator", 2, &p.Presentation)
	c.ITSI(subject, &p.ID)
	c.MobileNumber(&p.Number, &p.MSISDN)
}

// Fleet is the short numbers by which the users of a fleet know each other.
type Fleet struct{ Calling, Called models.SSI }

func codeFleet(c *coder.Coder, p *models.Optional[Fleet]) {
	if coder.Flagged(c, "fleet call", p) {
		c.SSI("calling fleet", &p.Value.Calling)
		c.SSI("called fleet", &p.Value.Called)
	}
}

// Offer is what the terminating SwMI may say of the call before it is connected.
type Offer struct {
	Status  models.Optional[models.CallStatus]
	Service models.Optional[models.BasicService]
	Codec   models.Optional[models.SpeechCodec]
}

func (o *Offer) code(c *coder.Coder) {
	coder.Type2(c, "call status", 4, &o.Status)
	codeService(c, &o.Service)
	coder.Type2(c, "speech service chosen", 3, &o.Codec)
}

func (o Offer) words() pdus.Words { return pdus.Say().When(o.Status.Present, o.Status.Value.String()) }

func codeService(c *coder.Coder, p *models.Optional[models.BasicService]) {
	if c.Present(coder.BasicServiceStart, &p.Present) {
		c.BasicService(&p.Value)
	}
}

// The elements of one bit.
var (
	hookMethod        = coder.Flag{Name: "hook method", False: "direct", True: "hook"}
	duplex            = coder.Flag{Name: "simplex/duplex", False: "simplex", True: "duplex"}
	encryptionControl = coder.Flag{Name: "encryption control", False: "clear", True: "end-to-end"}
	requestPermission = coder.Flag{Name: "transmission request permission", False: "not allowed", True: "allowed", Inverted: true}
)
