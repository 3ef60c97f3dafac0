// Package isiic encodes, decodes and explains the PDUs of the individual call, ANF-ISIIC, apart from those of call restoration
// and forward switching. The layouts are second-hand: see docs/reference/wire.md.
//
// A conditional field is sent only when its condition holds, and is zero after decoding otherwise. Reserved values are kept.
//
// It imports models and codec, and does no I/O.
package isiic

import (
	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// The protocols of the ANF. The layouts of Private are this project's own. To
// add a PDU to it, write a file like any other here, with a type that is free.
var (
	Standard = pdus.NewProtocol(anf.Spec{
		Title: "ANF-ISIIC", Layer: "isiic", Entity: rose.IndividualCall, FirstField: "ISIIC PDU type",
	}, 6)
	Private = pdus.NewProtocol(anf.Spec{
		Title: "ANF-ISIIC private", Layer: "isiic-private", Entity: rose.IndividualCall, FirstField: "private ISIIC PDU type", Private: true,
	}, 6)
)

// standardPDU is embedded in each PDU of Standard.
type standardPDU struct{}

// Protocol returns Standard.
func (standardPDU) Protocol() *anf.Protocol { return Standard }

// Extras holds the optional elements that end every PDU.
type Extras struct {
	Notification models.Optional[models.Notification]
	Proprietary  models.Optional[models.Proprietary]
	// Unknown holds the type 3 elements that the PDU does not define, and repeats of those that it does, in the order of their identifiers.
	Unknown models.List[codec.Type3]
}

// end codes the last type 2 element and the type 3 elements.
func (e *Extras) end(c *coder.Coder) {
	coder.Type2(c, "notification indicator", 6, &e.Notification)
	c.Type3s(&e.Unknown, c.Proprietary(&e.Proprietary))
}
