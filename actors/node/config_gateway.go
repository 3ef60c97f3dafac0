package node

import (
	"slices"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// peerTechnology makes a TETRAPOL node the gateway to a TETRA peer. To a TETRA node, every peer speaks TETRA.
func (r *reader) peerTechnology(peer *models.MNI) y.Reader {
	var technology models.Technology
	return y.Word(&technology).Then(func(y.Value) error {
		if technology == models.TETRA && r.engine.Technology == models.TETRAPOL {
			r.engine.TETRAPeers[*peer] = models.PriorityTable{}
		}
		return nil
	})
}

func (r *reader) peerPriorities(v y.Value, peer models.MNI) error {
	table, isGateway := r.engine.TETRAPeers[peer]
	if !isGateway {
		return v.Errorf(`priorities are converted only between a node with "technology: TETRAPOL" and a peer with "technology: TETRA"`)
	}
	err := y.PriorityTable(&table)(v)
	r.engine.TETRAPeers[peer] = table
	return err
}

func (r *reader) addressPlan(v y.Value) error {
	var p models.AddressPlan
	if err := y.AddressPlan(&p, y.Must("mni", swmi(&p.MNI)))(v); err != nil {
		return err
	}
	if slices.ContainsFunc(r.plans, func(other models.AddressPlan) bool { return other.MNI == p.MNI || other.System == p.System }) {
		return v.Errorf("%s or the system %s has a plan already", p.MNI, p.System)
	}
	r.plans = append(r.plans, p)
	return nil
}
