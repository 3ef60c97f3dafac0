package isigc

import "github.com/openisi/isi/models"

// Reject refuses a call that has not been acknowledged (table 6.17).
type Reject struct {
	Cause models.Cause
	Extras
}

// Type returns TypeReject.
func (Reject) Type() Type { return TypeReject }
