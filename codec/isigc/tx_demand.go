package isigc

import "github.com/openisi/isi/models"

// TxDemand asks the controlling SwMI for permission to talk (table 6.11).
type TxDemand struct {
	Priority  models.DemandPriority
	Encrypted bool
	Party     models.Party
	Extras
}

// Type returns TypeTxDemand.
func (TxDemand) Type() Type { return TypeTxDemand }
