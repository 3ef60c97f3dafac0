package isisds

import (
	"strconv"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() { pdus.Add(0, "ISISDS-UNITDATA", (*Unitdata).layout) }

// MaxHops is the largest hop count. A message that has it goes no further.
const MaxHops = 3

// Unitdata carries a status or a short message, to a subscriber or a group.
type Unitdata struct {
	Security     models.SecurityLevel // at the sender's air interface
	Called       models.ITSI          // or a group: the PDU does not say which
	CalledNumber string               // the digits of a user behind a gateway
	Calling      models.ITSI
	Number       models.ExternalNumber // of a sender behind a gateway
	MSISDN       bool                  // sent only with a number
	Content      models.Content
	Hops         uint8 // 1 from the first SwMI, and raised by each that passes it on
	Area         models.Optional[models.Area]
	Extras
}

var subtype = coder.Flag{Name: "ISISDS subtype", False: "status", True: "user defined data"}

// Summary implements [anf.Summary].
func (p Unitdata) Summary() []string {
	return pdus.Say(p.Calling).When(true, "to "+p.Called.String()).And(p.Content).When(true, "hop "+strconv.Itoa(int(p.Hops)))
}

// Protocol returns Standard.
func (Unitdata) Protocol() *anf.Protocol { return Standard }

func (p *Unitdata) layout(c *coder.Coder) {
	coder.Uint(c, "security level", 2, &p.Security)
	c.ITSI("called party", &p.Called)
	c.Digits("called number length", &p.CalledNumber)
	c.ITSI("calling party", &p.Calling)
	c.MobileNumber(&p.Number, &p.MSISDN)
	codeContent(c, &p.Content)
	coder.Uint(c, "hop count", 2, &p.Hops)
	coder.Type2(c, "selected area number", 8, &p.Area)
	c.Type3s(&p.Unknown, c.Proprietary(&p.Proprietary))
}

func codeContent(c *coder.Coder, p *models.Content) {
	isData := p.Type != models.ContentStatus
	c.Flag(&subtype, &isData)
	if !isData {
		coder.Uint(c, "pre-coded status", 16, &p.Status)
		return
	}
	identifier := max(p.Type, models.ContentData16) - models.ContentData16
	coder.Uint(c, "short data type identifier", 2, (*uint8)(&identifier))
	p.Type = models.ContentData16 + identifier
	c.Mean(p.Type.String())
	if p.Type == models.ContentData {
		c.Sized("length indicator", 11, "user defined data", &p.Data)
	} else {
		c.Fixed("user defined data", 16<<identifier, &p.Data)
	}
}
