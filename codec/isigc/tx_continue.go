package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// TxContinue is reserved and has no layout (clause 6.3.1.16). It is decoded so that it can be received and ignored.
type TxContinue struct {
	groupCallPDU
	Rest models.Bits // all that follows the PDU type
}

// Type returns TypeTxContinue.
func (TxContinue) Type() Type { return TypeTxContinue }

func (p TxContinue) layout(c *coder.Coder) PDU {
	c.Remainder("remaining bits", &p.Rest)
	return p
}
