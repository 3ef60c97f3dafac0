package isigc

import "github.com/openisi/isi/models"

// Connect takes a SwMI from the set-up into the call (table 6.8).
type Connect struct {
	Partial        bool // some SwMIs are not connected yet
	Grant          models.Grant
	RequestAllowed bool // users may ask to talk
	Diverted       bool // to a dispatcher
	Security       models.SecurityLevel
	Service        models.BasicService
	Priority       models.CallPriority
	Owner          bool                          // the calling party owns the call
	Calling        models.Optional[models.Party] // absent: as in ISI-SETUP INITIATE
	Extras
}

// Type returns TypeConnect.
func (Connect) Type() Type { return TypeConnect }
