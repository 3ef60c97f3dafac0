package isigc

import (
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
)

// Resource asks a SwMI with temporary resources to reserve them for a transmission (table 6.12).
type Resource struct{ Extras }

// Type returns TypeResource.
func (Resource) Type() Type { return TypeResource }

// Protocol returns GroupCall.
func (Resource) Protocol() *anf.Protocol { return GroupCall }

func (p Resource) layout(c *coder.Coder) PDU {
	p.end(c)
	return p
}
