package isigc

import "github.com/openisi/isi/codec/internal/coder"

// Resource asks a SwMI with temporary resources to reserve them for a transmission (table 6.12).
type Resource struct {
	groupCallPDU
	Extras
}

// Type returns TypeResource.
func (Resource) Type() Type { return TypeResource }

func (p Resource) layout(c *coder.Coder) PDU {
	p.end(c)
	return p
}
