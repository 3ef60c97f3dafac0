package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// TxGranted answers a demand, or announces the talker (table 6.15).
type TxGranted struct {
	groupCallPDU
	Grant          models.Grant
	RequestAllowed bool // users may ask to talk
	Encrypted      bool
	Party          models.Party
	Extras
}

// Type returns TypeTxGranted.
func (TxGranted) Type() Type { return TypeTxGranted }

func (p TxGranted) layout(c *coder.Coder) PDU {
	p.code(c)
	return p
}

func (p *TxGranted) code(c *coder.Coder) {
	coder.Uint(c, "transmission grant", 2, &p.Grant)
	c.Flag(&requestPermission, &p.RequestAllowed)
	c.Flag(&encryptionControl, &p.Encrypted)
	c.Flag(&clir, &p.Party.Restricted)
	c.Party("party", &p.Party)
	p.end(c)
}
