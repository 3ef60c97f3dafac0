package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// InvokeID ties the PDUs of one transaction together.
type InvokeID uint16

// AgeStamp is how long ago a request was made, in seconds.
type AgeStamp uint16

func (a *AgeStamp) code(c *coder.Coder) { coder.Uint(c, ageField, 16, a) }

func codeOptionalAge(c *coder.Coder, p *models.Optional[AgeStamp]) { coder.Type2(c, ageField, 16, p) }

// ProfileSets names profiles that the operators have agreed on, a bit for each.
type ProfileSets uint16

func codeFlaggedSets(c *coder.Coder, name string, p *models.Optional[ProfileSets]) {
	if coder.Flagged(c, name+" present", p) {
		coder.Uint(c, name, 16, &p.Value)
	}
}

// Header starts every PDU about one subscriber or group.
type Header struct {
	Invoke InvokeID
	SSI    models.SSI
}

const (
	invokeField = "invoke id"
	ageField    = "age stamp"
	numberField = "PISN number length"
)

func (h *Header) codeHeader(c *coder.Coder) {
	coder.Uint(c, invokeField, 16, &h.Invoke)
	coder.Uint(c, "SSI", 24, &h.SSI)
}

// Networks is the home of a subscriber or group, and the SwMI that it visits.
type Networks struct{ Home, Visited models.MNI }

func (n *Networks) codeNetworks(c *coder.Coder) {
	c.MNI("home SwMI", &n.Home)
	c.MNI("visited SwMI", &n.Visited)
}

func codeFlaggedNetworks(c *coder.Coder, p *models.Optional[Networks]) {
	if coder.Flagged(c, "MNIs present", p) {
		p.Value.codeNetworks(c)
	}
}

func codeOptionalNumber(c *coder.Coder, p *models.Optional[models.PISN]) {
	if c.Present(numberField, &p.Present) {
		c.PISN(numberField, &p.Value)
	}
}

func codeSupport(c *coder.Coder, name string, p *bool) {
	c.Flag(&coder.Flag{Name: name, False: "not supported", True: "supported"}, p)
}

var recovery = coder.Flag{Name: "recovery", False: "no recovery", True: "recovery"}
