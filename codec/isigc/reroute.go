package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// Reroute sends the originating SwMI on to another group (table 6.20).
type Reroute struct {
	groupCallPDU
	Group models.GTSI
	Extras
}

// Type returns TypeReroute.
func (Reroute) Type() Type { return TypeReroute }

func (p Reroute) layout(c *coder.Coder) PDU {
	c.GTSI("forwarded-to group", &p.Group)
	p.end(c)
	return p
}
