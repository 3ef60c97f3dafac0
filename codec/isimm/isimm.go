// Package isimm encodes, decodes and explains the PDUs of mobility management,
// ANF-ISIMM. The layouts of [Standard] are second-hand: see docs/reference/wire.md.
//
// A conditional field is sent only when its condition holds, and is zero after decoding otherwise. Reserved values are kept.
//
// It imports models and codec, and does no I/O.
package isimm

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
		Title: "ANF-ISIMM", Layer: "isimm", Entity: rose.MobilityManagement, FirstField: "ISIMM PDU type", LastMBitOptional: true,
	}, 6)
	Private = pdus.NewProtocol(anf.Spec{
		Title: "ANF-ISIMM private", Layer: "isimm-private", Entity: rose.MobilityManagement, FirstField: "private ISIMM PDU type", Private: true,
	}, 6)
)

// standardPDU is embedded in each PDU of Standard.
type standardPDU struct{}

// Protocol returns Standard.
func (standardPDU) Protocol() *anf.Protocol { return Standard }

// privatePDU is embedded in each PDU of Private.
type privatePDU struct{}

// Protocol returns Private.
func (privatePDU) Protocol() *anf.Protocol { return Private }

// Extras holds the type 3 elements that end a PDU.
type Extras struct {
	Proprietary models.Optional[models.Proprietary]
	// Unknown holds the type 3 elements that the PDU does not define, and repeats of those that it does, in the order of their identifiers.
	Unknown models.List[codec.Type3]
}

// end codes the type 3 elements, after any type 2 elements.
func (e *Extras) end(c *coder.Coder) { c.Type3s(&e.Unknown, c.Proprietary(&e.Proprietary)) }
