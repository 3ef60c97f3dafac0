package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// ResourceResponse answers Resource (table 6.13).
type ResourceResponse struct {
	groupCallPDU
	Indicator models.ResourceIndicator
	Extras
}

// Type returns TypeResourceResponse.
func (ResourceResponse) Type() Type { return TypeResourceResponse }

func (p ResourceResponse) layout(c *coder.Coder) PDU {
	coder.Uint(c, "resource indicator", 2, &p.Indicator)
	p.end(c)
	return p
}
