package isigc

import (
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/rose"
)

// The protocols of a group call's session.
var (
	GroupCall = anf.NewProtocol(
		anf.Spec{Title: "ANF-ISIGC", Layer: "isigc", Entity: rose.GroupCall, FirstField: typeField}, layouts{})
	SupplementaryServices = anf.NewProtocol(
		anf.Spec{Title: "ANF-ISISS", Layer: "isiss", Entity: rose.SupplementaryServices, FirstField: routeing.Name}, layouts{Supplementary{}})
	PrivateServices = anf.NewProtocol(
		anf.Spec{Title: "Private", Layer: "private", Entity: rose.SupplementaryServices, Private: true, FirstField: privateTypeField},
		layouts{Authorisation{}})
)

// groupCallPDU is embedded in each PDU of GroupCall.
type groupCallPDU struct{}

// Protocol returns GroupCall.
func (groupCallPDU) Protocol() *anf.Protocol { return GroupCall }

// layouts implements [anf.Layouts]. Package pdus cannot serve here, because three structs share
// the type of ISI-INFO, and ANF-ISISS has no type at all.
type layouts struct {
	only PDU // of a protocol that has one PDU
}

func (l layouts) Run(c *coder.Coder, given anf.PDU) (anf.PDU, error) {
	pdu, ok := given.(PDU)
	if l.only == nil {
		return runGroupCall(c, pdu)
	}
	if !ok {
		pdu = l.only
	}
	return finish(c, pdu.Type(), pdu.layout(c))
}

func (layouts) Name(pdu anf.PDU) string { return pdu.(PDU).Type().String() }

func (layouts) Summary(pdu anf.PDU) []string { return Summary(pdu.(PDU)) }

func (l layouts) Names() (names []string) {
	if l.only != nil {
		return []string{l.Name(l.only)}
	}
	for _, t := range Types() {
		if t != TypeSSInformation {
			names = append(names, t.String())
		}
	}
	return names
}
