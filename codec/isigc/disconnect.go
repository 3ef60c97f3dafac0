package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// Disconnect asks to leave a call or, from its owner, to end it (table 6.18).
type Disconnect struct {
	groupCallPDU
	Owner bool // the call owner asks
	Cause models.Cause
	Extras
}

// Type returns TypeDisconnect.
func (Disconnect) Type() Type { return TypeDisconnect }

func (p Disconnect) layout(c *coder.Coder) PDU {
	c.Flag(&callOwnerRequest, &p.Owner)
	coder.Uint(c, "disconnect cause", 6, &p.Cause)
	p.end(c)
	return p
}
