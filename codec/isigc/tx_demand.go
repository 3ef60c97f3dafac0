package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// TxDemand asks the controlling SwMI for permission to talk (table 6.11).
type TxDemand struct {
	groupCallPDU
	Priority  models.DemandPriority
	Encrypted bool
	Party     models.Party
	Extras
}

// Type returns TypeTxDemand.
func (TxDemand) Type() Type { return TypeTxDemand }

func (p TxDemand) layout(c *coder.Coder) PDU {
	coder.Uint(c, "TX demand priority", 2, &p.Priority)
	c.Flag(&encryptionControl, &p.Encrypted)
	c.Flag(&clir, &p.Party.Restricted)
	c.Party("party", &p.Party)
	p.end(c)
	return p
}
