// Package catalogue lists the protocols of every ANF, for those who have an invoke or a list of fields and do not yet know what it holds.
//
// It imports the ANFs' codecs, and does no I/O.
package catalogue

import (
	"slices"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/rose"
)

var protocols = []*anf.Protocol{
	isigc.GroupCall, isigc.SupplementaryServices, isigc.PrivateServices,
	isiic.Standard, isiic.Private,
	isimm.Standard, isimm.Private,
	isisds.Standard, isisds.Private,
}

// Protocols returns every protocol that has a PDU, the group call's first.
func Protocols() []*anf.Protocol {
	return slices.DeleteFunc(slices.Clone(protocols), func(p *anf.Protocol) bool { return len(p.Names()) == 0 })
}

// For returns the protocol of an entity, under the private operation or under tetraIsiMessage. It reports false if there is none.
func For(entity rose.Entity, private bool) (*anf.Protocol, bool) {
	return find(func(p *anf.Protocol) bool { return p.Entity() == entity && p.Private() == private })
}

// Assemble is [anf.Protocol.Assemble] for the protocol that the first field's name belongs to, or else for the group call.
func Assemble(fields []codec.Field) (anf.PDU, error) {
	p, ok := find(func(p *anf.Protocol) bool { return p.Owns(fields) })
	if !ok {
		p = isigc.GroupCall
	}
	return p.Assemble(fields)
}

// Names returns the name of every PDU, once.
func Names() (names []string) {
	for _, p := range protocols {
		for _, name := range p.Names() {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

func find(match func(*anf.Protocol) bool) (*anf.Protocol, bool) {
	if i := slices.IndexFunc(protocols, match); i >= 0 {
		return protocols[i], true
	}
	return nil, false
}
