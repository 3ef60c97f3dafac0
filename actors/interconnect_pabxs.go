package actors

import (
	"fmt"
	"sync"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/fsm/interconnect"
	"github.com/openisi/isi/models"
)

type pabxGateway struct {
	interconnect.Gateway
	trunk *trunk.Trunk
}

// pabxs is the engine's gateways, and the calls through them.
type pabxs struct {
	calls busy.Count

	mu       sync.RWMutex
	gateways map[models.ITSI]*pabxGateway
	byCall   map[models.CallID]*junction
	byStream map[models.StreamID]*junction
}

func (ps *pabxs) add(g *pabxGateway, start func() error) error {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	if ps.gateways[g.ID] != nil {
		return fmt.Errorf("%w: %s is the gateway of another PABX", ErrInvalid, g.ID)
	}
	if err := start(); err != nil {
		return err
	}
	if ps.gateways == nil {
		ps.gateways, ps.byCall, ps.byStream = map[models.ITSI]*pabxGateway{}, map[models.CallID]*junction{}, map[models.StreamID]*junction{}
	}
	ps.gateways[g.ID] = g
	return nil
}

// gateway returns the gateway that has an identity, or nil.
func (ps *pabxs) gateway(id models.ITSI) *pabxGateway {
	ps.mu.RLock()
	defer ps.mu.RUnlock()
	return ps.gateways[id]
}

// userOf returns the junction that is the user at an end of an individual call, or nil if the application is.
func (ps *pabxs) userOf(about topic) *junction {
	call, ofCall := about.(models.CallID)
	if !ofCall {
		return nil
	}
	ps.mu.RLock()
	defer ps.mu.RUnlock()
	return ps.byCall[call]
}

func (ps *pabxs) update(change func()) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	change()
}

// forget drops a call's junction, if it has one that has ended.
func (ps *pabxs) forget(call models.CallID) {
	ps.mu.Lock()
	j := ps.byCall[call]
	over := j != nil && j.over
	if over {
		delete(ps.byCall, call)
	}
	ps.mu.Unlock()
	if over {
		ps.calls.End()
	}
}
