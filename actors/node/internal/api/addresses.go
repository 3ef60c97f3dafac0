package api

import (
	"slices"

	"github.com/openisi/isi/models"
)

// Mapping is a TETRAPOL address, and the identity by which the ISI knows it.
type Mapping struct {
	Identity models.ITSI
	Address  models.LongAddress
}

type (
	ofAddress struct {
		Address models.LongAddress `form:"required"`
	}
	ofIdentity struct {
		Identity models.ITSI `form:"required"`
	}
)

func init() {
	routes = append(routes,
		query("identity_of", "POST /v1/identities", "The identity of a TETRAPOL address, by the node's address plans", (*Server).identityOf),
		query("address_of", "GET /v1/identities/{identity}", "The TETRAPOL address of an identity; a universal one, if no plan has it", (*Server).addressOf))
}

func (s *Server) identityOf(in ofAddress) (Mapping, error) {
	// A federal group has no system, and a universal address is the same in any plan.
	i := slices.IndexFunc(s.Plans, func(p models.AddressPlan) bool {
		return p.System == in.Address.System || in.Address.System == models.System{} && p.MNI == s.Engine.MNI()
	})
	if i < 0 {
		return Mapping{}, notFound.Errorf("the node has no address plan for %s", in.Address)
	}
	id, err := s.Plans[i].Identity(in.Address)
	return Mapping{id, in.Address}, asInvalid(err)
}

func (s *Server) addressOf(in ofIdentity) (Mapping, error) {
	if i := slices.IndexFunc(s.Plans, func(p models.AddressPlan) bool { return p.MNI == in.Identity.MNI }); i >= 0 {
		return Mapping{in.Identity, s.Plans[i].Address(in.Identity)}, nil
	}
	return Mapping{in.Identity, models.UniversalOf(in.Identity)}, nil
}
