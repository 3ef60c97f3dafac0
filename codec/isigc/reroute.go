package isigc

import (
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// Reroute sends the originating SwMI on to another group (table 6.20).
type Reroute struct {
	Group models.GTSI
	Extras
}

// Type returns TypeReroute.
func (Reroute) Type() Type { return TypeReroute }

// Protocol returns GroupCall.
func (Reroute) Protocol() *anf.Protocol { return GroupCall }

func (p Reroute) layout(c *coder.Coder) PDU {
	c.GTSI("forwarded-to group", &p.Group)
	p.end(c)
	return p
}
