package isigc

import "github.com/openisi/isi/models"

// ResourceResponse answers Resource (table 6.13).
type ResourceResponse struct {
	Indicator models.ResourceIndicator
	Extras
}

// Type returns TypeResourceResponse.
func (ResourceResponse) Type() Type { return TypeResourceResponse }
