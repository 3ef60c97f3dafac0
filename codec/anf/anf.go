// Package anf is what the codecs of the additional network features share: the PDU, and the Protocol that encodes, decodes and
// explains it. The trunk, the trace and the tools work on these two alone. Package catalogue lists the protocols.
//
// It imports models, codec and rose, and does no I/O.
package anf

import (
	"errors"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/rose"
)

// PDU is a message struct of any ANF, held by value. Every PDU can be compared
// with == and used as a map key, and has a [Name] and a [Summary].
type PDU interface {
	Protocol() *Protocol
}

// ErrUnsupported marks a PDU that may be well formed but cannot be read here, as when its type is reserved.
var ErrUnsupported = errors.New("not supported")

// Name returns the name of a PDU, such as "ISI-TX DEMAND" or "ISIMM-MIGRATION".
func Name(pdu PDU) string { return pdu.Protocol().layouts.Name(pdu) }

// Summary returns what a message sequence chart writes in brackets at the PDU's arrow, an item each. Ordinary values are left out.
func Summary(pdu PDU) []string { return pdu.Protocol().layouts.Summary(pdu) }

// Redact returns the PDU with its key material set to zeros, and whether it has any. Whatever traces or shows a PDU calls it first.
func Redact(pdu PDU) (PDU, bool) {
	if secret, ok := pdu.(interface{ Redacted() PDU }); ok {
		return secret.Redacted(), true
	}
	return pdu, false
}

// Encode returns the octets of a PDU. A value that does not fit its field is an error, which wraps a *codec.FieldError.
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
	if _, err := pdu.Protocol().layouts.Run(c, pdu); err != nil {
		return dst, err
	}
	return c.Bytes(), nil
}

// Protocol is a family of PDUs that share a ROSE operation and an entity. The
// octets of a PDU do not say which it is of: the invoke around them does.
type Protocol struct {
	spec    Spec
	layouts Layouts
}

// Spec is what sets a protocol apart. It is for the codecs, as is [Layouts].
type Spec struct {
	Title, Layer string
	Entity       rose.Entity
	Private      bool
	FirstField   string // no two protocols have the same
	// LastMBitOptional accepts a PDU that ends where its last M-bit belongs.
	LastMBitOptional bool
}

// Layouts is the PDUs of a protocol.
type Layouts interface {
	// Run codes a whole PDU, which is nil unless the coder is encoding.
	Run(c *coder.Coder, pdu PDU) (PDU, error)
	Name(pdu PDU) string
	Summary(pdu PDU) []string
	Names() []string
}

// NewProtocol returns a protocol, which package catalogue must list.
func NewProtocol(spec Spec, layouts Layouts) *Protocol { return &Protocol{spec, layouts} }

// String returns the protocol's title, such as "ANF-ISIGC".
func (p *Protocol) String() string { return p.spec.Title }

// Layer returns its name on the command line, such as "isigc".
func (p *Protocol) Layer() string { return p.spec.Layer }

// Entity returns the source and destination of the protocol's PDUs.
func (p *Protocol) Entity() rose.Entity { return p.spec.Entity }

// Private reports whether the layouts are this project's own, so that the PDUs
// travel under the private operation and not under tetraIsiMessage.
func (p *Protocol) Private() bool { return p.spec.Private }

// CallIndependent reports whether the PDUs travel on connections without a timeslot.
func (p *Protocol) CallIndependent() bool {
	return p.Entity() == rose.MobilityManagement || p.Entity() == rose.ShortData
}

// Names returns the names of its PDUs.
func (p *Protocol) Names() []string { return p.layouts.Names() }

// Decode reads a PDU. An error wraps a *codec.FieldError.
func (p *Protocol) Decode(octets []byte) (PDU, error) {
	return p.run(coder.NewDecoder(octets, 8*len(octets)))
}

// Explain is Decode that also lists the fields. On an error it returns those that come before the fault.
func (p *Protocol) Explain(octets []byte) (PDU, []codec.Field, error) {
	c := coder.NewExplainer(octets)
	pdu, err := p.run(c)
	return pdu, c.Fields(), err
}

// Owns reports whether fields like those of Explain are of this protocol.
func (p *Protocol) Owns(fields []codec.Field) bool {
	return len(fields) > 0 && fields[0].Name == p.spec.FirstField
}

// Assemble builds a PDU from fields like those of Explain. Their names and order say which optional elements are present. Offsets
// and meanings are ignored, and only opaque data needs its width.
func (p *Protocol) Assemble(fields []codec.Field) (PDU, error) {
	return p.run(coder.NewAssembler(fields))
}

// Describe returns the layouts of the PDUs as data, for package dissector.
func (p *Protocol) Describe() (coder.Description, error) {
	d, err := coder.Describe(func(c *coder.Coder) { _, _ = p.run(c) })
	d.LastMBitOptional = p.spec.LastMBitOptional
	return d, err
}

func (p *Protocol) run(c *coder.Coder) (PDU, error) {
	c.LastMBitOptional = p.spec.LastMBitOptional
	return p.layouts.Run(c, nil)
}
