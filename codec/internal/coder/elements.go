package coder

import (
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

// The type 3 identifiers of the air interface that the ANFs share.
const (
	dtmfID        codec.Type3ID = 1
	proprietaryID codec.Type3ID = 15
)

const (
	numberAlphabet = "0123456789*#+"
	dtmfAlphabet   = "0123456789*#ABCD"
	maxDTMFDigits  = 254
)

var encryptionFlag = Flag{Name: "encryption flag", False: "clear", True: "end-to-end"}

// MNI codes a network identity, as the fields "<subject> MCC" and "<subject> MNC".
func (c *Coder) MNI(subject string, p *models.MNI) {
	c.subject = subject
	mcc := c.field("MCC", 10, uint32(p.MCC()))
	mnc := c.field("MNC", 14, uint32(p.MNC()))
	c.subject = ""
	*p = models.MNI(mcc<<14 | mnc)
	if c.explain {
		c.Mean(p.String())
	}
}

// SSI codes the field "<subject> SSI".
func (c *Coder) SSI(subject string, p *models.SSI) {
	c.subject = subject
	Uint(c, "SSI", 24, p)
	c.subject = ""
}

// ITSI codes a subscriber's SSI and then its extension, the MNI.
func (c *Coder) ITSI(subject string, p *models.ITSI) {
	c.SSI(subject, &p.SSI)
	c.MNI(subject, &p.MNI)
	if c.explain {
		c.Mean(p.String())
	}
}

// GTSI codes a group's SSI and then its extension, the MNI.
func (c *Coder) GTSI(subject string, p *models.GTSI) { c.ITSI(subject, (*models.ITSI)(p)) }

// Party codes an identity and an external number. SS-CLIR is not part of it: each PDU has that bit in a place of its own.
func (c *Coder) Party(subject string, p *models.Party) {
	c.ITSI(subject, &p.ID)
	c.ExternalNumber(&p.Number)
}

// ExternalNumber codes a length and, unless that is 0, digits and parameters.
func (c *Coder) ExternalNumber(p *models.ExternalNumber) {
	if c.Digits("external number length", &p.Digits) {
		c.numberParameters(p)
	}
}

var msisdn = Flag{Name: "MSISDN present", False: "no MSISDN", True: "MSISDN"}

// MobileNumber is ExternalNumber with a flag, before the parameters, for an MSISDN.
func (c *Coder) MobileNumber(p *models.ExternalNumber, isMSISDN *bool) {
	if c.Digits("external number length", &p.Digits) {
		c.Flag(&msisdn, isMSISDN)
		c.numberParameters(p)
	}
}

func (c *Coder) numberParameters(p *models.ExternalNumber) {
	Uint(c, "numbering plan", 4, &p.Plan)
	Uint(c, "type of number", 3, &p.Type)
	Uint(c, "screening indicator", 2, &p.Screening)
}

// Digits codes a length and that many digits, and reports whether there are any.
func (c *Coder) Digits(lengthField string, p *string) bool {
	n := c.Count(lengthField, 5, len(*p))
	if c.mode == assembling && n != c.run("digit") {
		c.Fail(lengthField, fmt.Errorf(`it is %d, but %d "digit" fields follow`, n, c.run("digit")))
	}
	if n == 0 {
		return false
	}
	var buffer [31]byte
	digits := buffer[:n]
	copy(digits, *p)
	c.mark(Repeat)
	for i := range digits {
		digits[i] = c.digit("digit", numberAlphabet, digits[i])
	}
	c.mark(endBlock)
	*p = string(digits)
	return true
}

// PISN codes the number of a SwMI.
func (c *Coder) PISN(lengthField string, p *models.PISN) { c.Digits(lengthField, (*string)(p)) }

// Flagged codes a bit that says whether a value follows, and reports that.
func Flagged[T any](c *Coder, name string, p *models.Optional[T]) bool {
	c.Flag(&Flag{Name: name, False: "absent", True: "present"}, &p.Present)
	return p.Present
}

// BasicServiceStart is the first field of the basic service information.
const BasicServiceStart = "circuit mode type"

// BasicService codes the basic service information.
func (c *Coder) BasicService(p *models.BasicService) {
	Uint(c, BasicServiceStart, 3, &p.Mode)
	c.Flag(&encryptionFlag, &p.Encrypted)
	Uint(c, "communication type", 2, &p.Communication)
	if p.IsSpeech() {
		Uint(c, "speech service", 2, &p.Speech)
	} else {
		Uint(c, "slots per frame", 2, &p.Slots)
	}
}

// List codes a count and then that many items.
func List[T comparable](c *Coder, count string, bits int, p *models.List[T], item func(*T)) {
	n := c.Count(count, bits, p.Len())
	if n == 0 {
		return
	}
	items := make([]T, n)
	copy(items, p.Slice())
	c.mark(Repeat)
	for i := range items {
		item(&items[i])
	}
	c.mark(endBlock)
	*p = models.ListOf(items...)
}

// Run codes items until their type 3 element ends. The names of their fields start with name.
func Run[T comparable](c *Coder, name string, p *models.List[T], item func(*T)) {
	items := p.Slice()
	for i := 0; c.More(name, i < len(items)); i++ {
		if i == len(items) {
			items = append(items, *new(T))
		}
		item(&items[i])
	}
	*p = models.ListOf(items...)
}

// Proprietary returns the type 3 element for a manufacturer's additions.
func (c *Coder) Proprietary(p *models.Optional[models.Proprietary]) Type3 {
	return Type3{ID: proprietaryID, Name: "proprietary", Present: &p.Present, Layout: func() {
		Uint(c, "proprietary owner", 8, &p.Value.Owner)
		c.Opaque("proprietary data", &p.Value.Data)
	}}
}

// DTMF returns the type 3 element for dialling tones.
func (c *Coder) DTMF(p *models.Optional[models.DTMF]) Type3 {
	return Type3{ID: dtmfID, Name: "DTMF", Present: &p.Present, Layout: func() { c.dtmf(&p.Value) }}
}

func (c *Coder) dtmf(p *models.DTMF) {
	const digitField = "DTMF digit"
	// Edition 1 of the air interface has digits and no type, which shows in the length. It is read as a tone start, and never sent.
	edition1 := c.mode == decoding && (c.end-c.pos)%4 == 0 || c.mode == assembling && c.comes(digitField) ||
		c.mode == probing && c.step(TestLength, "", 4) == 1
	if !edition1 {
		Uint(c, "DTMF type", 3, &p.Type)
	}
	if p.Type != models.ToneStart {
		return
	}
	digits := []byte(p.Digits)
	for i := 0; c.More(digitField, i < len(digits)); i++ {
		if i == len(digits) {
			digits = append(digits, 0)
		}
		digits[i] = c.digit(digitField, dtmfAlphabet, digits[i])
		if i == maxDTMFDigits {
			c.Fail(digitField, fmt.Errorf("more than %d digits", maxDTMFDigits))
		}
	}
	p.Digits = string(digits)
}
