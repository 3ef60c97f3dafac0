package isigc

import "github.com/openisi/isi/codec/internal/coder"

// Delay says that an invited SwMI is not ready yet (table 6.7).
type Delay struct {
	groupCallPDU
	Extras
}

// Type returns TypeDelay.
func (Delay) Type() Type { return TypeDelay }

func (p Delay) layout(c *coder.Coder) PDU {
	p.end(c)
	return p
}
