package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// TxWait is reserved and has no layout (clause 6.3.1.17). It is decoded so that it can be received and ignored.
type TxWait struct {
	groupCallPDU
	Rest models.Bits // all that follows the PDU type
}

// Type returns TypeTxWait.
func (TxWait) Type() Type { return TypeTxWait }

func (p TxWait) layout(c *coder.Coder) PDU {
	c.Remainder("remaining bits", &p.Rest)
	return p
}
