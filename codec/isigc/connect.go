package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// Connect takes a SwMI from the set-up into the call (table 6.8).
type Connect struct {
	groupCallPDU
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

func (p Connect) layout(c *coder.Coder) PDU {
	c.Flag(&setupType, &p.Partial) // one bit as here, not the two of table 6.53
	coder.Uint(c, "transmission grant", 2, &p.Grant)
	c.Flag(&requestPermission, &p.RequestAllowed)
	c.Flag(&divertedToDispatcher, &p.Diverted)
	coder.Uint(c, "security level", 2, &p.Security)
	c.BasicService(&p.Service)
	coder.Uint(c, "call priority", 4, &p.Priority)
	c.Flag(&callOwnership, &p.Owner)
	if coder.Flagged(c, "calling party information present", &p.Calling) {
		c.Party("calling party", &p.Calling.Value)
		c.Flag(&clir, &p.Calling.Value.Restricted)
	}
	p.end(c)
	return p
}
