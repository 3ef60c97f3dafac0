package isigc

import (
	"slices"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/rose"
)

// Protocol is a family of PDUs that share a ROSE operation and an entity. The
// octets of a PDU do not say which it is of: the invoke around them does.
type Protocol struct {
	entity     rose.Entity
	private    bool
	firstField string
	// run codes a whole PDU, which is nil unless the coder is encoding.
	run func(*coder.Coder, PDU) (PDU, error)
}

// The protocols of a group call's session.
var (
	GroupCall             = &Protocol{rose.GroupCall, false, typeField, runGroupCall}
	SupplementaryServices = &Protocol{rose.SupplementaryServices, false, routeing.Name, runOnly(Supplementary{})}
	PrivateServices       = &Protocol{rose.SupplementaryServices, true, privateTypeField, runOnly(Authorisation{})}

	protocols = []*Protocol{GroupCall, SupplementaryServices, PrivateServices}
)

// ProtocolOf returns the protocol of a PDU: GroupCall, unless the PDU names another.
func ProtocolOf(pdu PDU) *Protocol {
	if other, ok := pdu.(interface{ protocol() *Protocol }); ok {
		return other.protocol()
	}
	return GroupCall
}

// ProtocolFor returns the protocol of an entity, under the private operation or
// under tetraIsiMessage. It reports false if there is none.
func ProtocolFor(entity rose.Entity, private bool) (*Protocol, bool) {
	return findProtocol(func(p *Protocol) bool { return p.entity == entity && p.private == private })
}

func findProtocol(match func(*Protocol) bool) (*Protocol, bool) {
	if i := slices.IndexFunc(protocols, match); i >= 0 {
		return protocols[i], true
	}
	return nil, false
}

// Entity returns the source and destination of the protocol's PDUs.
func (p *Protocol) Entity() rose.Entity { return p.entity }

// Private reports whether the layouts are this project's own, so that the PDUs
// travel under the private operation and not under tetraIsiMessage.
func (p *Protocol) Private() bool { return p.private }

// Decode reads a PDU. An error wraps a *codec.FieldError.
func (p *Protocol) Decode(octets []byte) (PDU, error) {
	return p.run(coder.NewDecoder(octets, 8*len(octets)), nil)
}

// Explain is Decode that also lists the fields. On an error it returns those
// that come before the fault.
func (p *Protocol) Explain(octets []byte) (PDU, []codec.Field, error) {
	c := coder.NewExplainer(octets)
	pdu, err := p.run(c, nil)
	return pdu, c.Fields(), err
}

// Describe returns the layouts of the PDUs as data, for package dissector.
func (p *Protocol) Describe() (coder.Description, error) {
	return coder.Describe(func(c *coder.Coder) { _, _ = p.run(c, nil) })
}

// runOnly returns the run of a protocol that has one PDU.
func runOnly(blank PDU) func(*coder.Coder, PDU) (PDU, error) {
	return func(c *coder.Coder, pdu PDU) (PDU, error) {
		if pdu == nil {
			pdu = blank
		}
		return finish(c, blank.Type(), pdu.layout(c))
	}
}
