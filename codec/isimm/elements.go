package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// InvokeID ties the PDUs of one transaction together.
type InvokeID uint16

// AgeStamp is how long ago a request was made, in seconds.
type AgeStamp uint16

// ProfileSets names profiles that the operators have agreed on, a bit for each.
type ProfileSets uint16

// Header starts every PDU about one subscriber or group.
type Header struct {
	Invoke InvokeID
	SSI    models.SSI
}

const (
	invokeField = "invoke id"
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

var recovery = coder.Flag{Name: "recovery", False: "no recovery", True: "recovery"}
