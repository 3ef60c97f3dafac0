// Package isigc encodes, decodes and explains the PDUs of the group call,
// ANF-ISIGC. Tables and clauses are those of EN 300 392-3-13 V1.2.1.
//
// Each PDU has a file, with its struct and its layout. A conditional field is sent only when its condition holds, and is zero
// after decoding otherwise. Reserved values are kept.
//
// The PDUs of supplementary services that share the call's session are here too. Each belongs to a protocol of its own, which decodes it.
//
// It imports models and codec, and does no I/O.
package isigc

import (
	"fmt"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
)

// PDU is one of the message structs of this package, held by value. Every PDU can be compared with == and used as a map key.
type PDU interface {
	anf.PDU
	Type() Type
	// layout codes all that follows the PDU's header, and returns the PDU with the values that the coder gave it.
	layout(c *coder.Coder) PDU
}

// Decode reads a PDU of [GroupCall]. An error wraps a *codec.FieldError.
func Decode(octets []byte) (PDU, error) {
	return runGroupCall(coder.NewDecoder(octets, 8*len(octets)), nil)
}

// Encode is [anf.Encode].
func Encode(pdu PDU) ([]byte, error) { return anf.Encode(pdu) }

const typeField = "PDU type"

func runGroupCall(c *coder.Coder, pdu PDU) (PDU, error) {
	var t Type
	if pdu != nil {
		t = pdu.Type()
	}
	coder.Uint(c, typeField, 6, &t)
	switch {
	case t == TypeInfo:
		pdu = infoHeader(c, pdu)
	case blanks[t] == nil:
		c.Fail(typeField, fmt.Errorf("%w: %d is no group call PDU", anf.ErrUnsupported, uint8(t)))
		return nil, c.Finish()
	case pdu == nil:
		pdu = blanks[t]
	}
	if pdu != nil {
		pdu = pdu.layout(c)
	}
	return finish(c, t, pdu)
}

func finish(c *coder.Coder, t Type, pdu PDU) (PDU, error) {
	if err := c.Finish(); err != nil {
		return nil, fmt.Errorf("%v: %w", t, err)
	}
	return pdu, nil
}

// blanks holds the zero value of each type but ISI-INFO, which has three.
var blanks = func() (byType [64]PDU) {
	for _, pdu := range []PDU{
		OriginatingSetup{}, SetupInitiate{}, SetupAcknowledge{}, Connect{}, Reroute{}, Delay{}, PollUser{}, PollResponse{},
		Reject{}, Disconnect{}, Release{},
		TxDemand{}, TxGranted{}, TxInterrupt{}, TxCeased{}, Resource{}, ResourceResponse{}, TxWait{}, TxContinue{},
	} {
		byType[pdu.Type()] = pdu
	}
	return byType
}()
