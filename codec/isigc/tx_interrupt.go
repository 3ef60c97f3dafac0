package isigc

import "github.com/openisi/isi/models"

// TxInterrupt stops the talker in favour of Party (table 6.16).
type TxInterrupt struct {
	Grant          models.Grant
	RequestAllowed bool // users may ask to talk
	Encrypted      bool
	Party          models.Party
	Extras
}

// Type returns TypeTxInterrupt.
func (TxInterrupt) Type() Type { return TypeTxInterrupt }
