package isigc

import (
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// ResourceResponse answers Resource (table 6.13).
type ResourceResponse struct {
	Indicator models.ResourceIndicator
	Extras
}

// Type returns TypeResourceResponse.
func (ResourceResponse) Type() Type { return TypeResourceResponse }

// Protocol returns GroupCall.
func (ResourceResponse) Protocol() *anf.Protocol { return GroupCall }

func (p ResourceResponse) layout(c *coder.Coder) PDU {
	coder.Uint(c, "resource indicator", 2, &p.Indicator)
	p.end(c)
	return p
}
