package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// TxCeased ends a transmission, or takes a demand out of the queue (table 6.14).
type TxCeased struct {
	groupCallPDU
	Kind           CeaseKind
	RequestAllowed bool         // meaningful from the controlling SwMI only
	Party          models.Party // Restricted is not sent
	Extras
}

// Type returns TypeTxCeased.
func (TxCeased) Type() Type { return TypeTxCeased }

func (p TxCeased) layout(c *coder.Coder) PDU {
	coder.Uint(c, "transmission ceased", 1, &p.Kind)
	c.Flag(&requestPermission, &p.RequestAllowed)
	c.Party("party", &p.Party)
	p.end(c)
	return p
}

// CeaseKind is the reason for a TxCeased (table 6.58).
type CeaseKind uint8

// The values of the element "transmission ceased".
const (
	CeaseTransmission CeaseKind = iota
	DelayRequest
)

func (k CeaseKind) String() string {
	return models.Words[CeaseKind]{"cease transmission", "delay request"}.Name(k)
}
