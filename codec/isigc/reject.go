package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// Reject refuses a call that has not been acknowledged (table 6.17).
type Reject struct {
	groupCallPDU
	Cause models.Cause
	Extras
}

// Type returns TypeReject.
func (Reject) Type() Type { return TypeReject }

func (p Reject) layout(c *coder.Coder) PDU {
	coder.Uint(c, "reject cause", 6, &p.Cause)
	p.end(c)
	return p
}
