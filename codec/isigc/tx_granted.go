package isigc

import "github.com/openisi/isi/models"

// TxGranted answers a demand, or announces the talker (table 6.15).
type TxGranted struct {
	Grant          models.Grant
	RequestAllowed bool // users may ask to talk
	Encrypted      bool
	Party          models.Party
	Extras
}

// Type returns TypeTxGranted.
func (TxGranted) Type() Type { return TypeTxGranted }
