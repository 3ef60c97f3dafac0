package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// TxInterrupt stops the talker in favour of Party (table 6.16).
type TxInterrupt struct {
	groupCallPDU
	Grant          models.Grant
	RequestAllowed bool // users may ask to talk
	Encrypted      bool
	Party          models.Party
	Extras
}

// Type returns TypeTxInterrupt.
func (TxInterrupt) Type() Type { return TypeTxInterrupt }

func (p TxInterrupt) layout(c *coder.Coder) PDU {
	(*TxGranted)(&p).code(c)
	return p
}
