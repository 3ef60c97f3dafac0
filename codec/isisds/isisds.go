// Package isisds encodes, decodes and explains the PDUs of the short data service, ANF-ISISDS (EN 300 392-3-4 table 3), and this
// project's own: the segments of a PDU that is too long for one Facility element, and packet data.
//
// It imports models and codec, and does no I/O.
package isisds

import (
	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// The protocols of the ANF. The layouts of Private are this project's own. To add a PDU to it, write a file like any other here,
// with a type that is free: segments and packet data have those below 16.
var (
	Standard = pdus.NewProtocol(anf.Spec{
		Title: "ANF-ISISDS", Layer: "isisds", Entity: rose.ShortData, FirstField: "ISISDS PDU type", LastMBitOptional: true,
	}, 3)
	Private = pdus.NewProtocol(anf.Spec{
		Title: "ANF-ISISDS private", Layer: "isisds-private", Entity: rose.ShortData, FirstField: "private ISISDS PDU type", Private: true,
	}, 6)
)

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
