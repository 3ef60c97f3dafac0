// Package isigc encodes, decodes and explains the PDUs of the group call,
// ANF-ISIGC. Tables and clauses are those of EN 300 392-3-13 V1.2.1.
//
// Each PDU has a file, with its struct and its layout. A conditional field is
// sent only when its condition holds, and is zero after decoding otherwise.
// Reserved values are kept.
//
// The PDUs of supplementary services that share the call's session are here too.
// Each belongs to a [Protocol] of its own, which decodes it.
//
// It imports models and codec, and does no I/O.
package isigc

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/coder"
)

// PDU is one of the message structs of this package, held by value. Every PDU
// can be compared with == and used as a map key.
type PDU interface {
	Type() Type
	// layout codes all that follows the PDU's header, and returns the PDU with
	// the values that the coder gave it.
	layout(c *coder.Coder) PDU
}

// ErrUnsupported marks a PDU that may be well formed but cannot be read here:
// its type is reserved, or it embeds group profiles.
var ErrUnsupported = errors.New("not supported")

// Decode reads a PDU of [GroupCall]. An error wraps a *codec.FieldError.
func Decode(octets []byte) (PDU, error) {
	return runGroupCall(coder.NewDecoder(octets, 8*len(octets)), nil)
}

// Encode returns the octets of a PDU. A value that does not fit its field is
// an error, which wraps a *codec.FieldError.
func Encode(pdu PDU) ([]byte, error) {
	octets, err := Append(make([]byte, 0, 32), pdu)
	if err != nil {
		return nil, err
	}
	return octets, nil
}

// Append adds the octets of a PDU to dst. On an error it returns dst as it was.
func Append(dst []byte, pdu PDU) ([]byte, error) {
	if pdu == nil {
		return dst, errors.New("no PDU to encode")
	}
	c := coder.NewEncoder(dst)
	if _, err := ProtocolOf(pdu).run(c, pdu); err != nil {
		return dst, err
	}
	return c.Bytes(), nil
}

// Explain is Decode that also lists the fields. On an error it returns those
// that come before the fault.
func Explain(octets []byte) (PDU, []codec.Field, error) { return GroupCall.Explain(octets) }

// Assemble builds a PDU from fields like those of Explain. Their names and
// order say which optional elements are present. Offsets and meanings are
// ignored, and only opaque data needs its width. The first name says which
// protocol the PDU is of.
func Assemble(fields []codec.Field) (PDU, error) {
	p, ok := findProtocol(func(p *Protocol) bool { return len(fields) > 0 && fields[0].Name == p.firstField })
	if !ok {
		p = GroupCall
	}
	return p.run(coder.NewAssembler(fields), nil)
}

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
		c.Fail(typeField, fmt.Errorf("%w: %d is no group call PDU", ErrUnsupported, uint8(t)))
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
var blanks = [64]PDU{
	TypeOriginatingSetup: OriginatingSetup{},
	TypeSetupInitiate:    SetupInitiate{},
	TypeSetupAcknowledge: SetupAcknowledge{},
	TypeConnect:          Connect{},
	TypeReroute:          Reroute{},
	TypeDelay:            Delay{},
	TypePollUser:         PollUser{},
	TypePollResponse:     PollResponse{},
	TypeReject:           Reject{},
	TypeDisconnect:       Disconnect{},
	TypeRelease:          Release{},
	TypeTxDemand:         TxDemand{},
	TypeTxGranted:        TxGranted{},
	TypeTxInterrupt:      TxInterrupt{},
	TypeTxCeased:         TxCeased{},
	TypeResource:         Resource{},
	TypeResourceResponse: ResourceResponse{},
	TypeTxWait:           TxWait{},
	TypeTxContinue:       TxContinue{},
}
