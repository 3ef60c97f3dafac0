package shortdata

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/models"
)

const (
	maxEndpoints = 100_000
	// maxAhead is the packets that one may find before it at a busy terminal.
	maxAhead = 8
	// busyWait is less than any SwMI waits for an answer.
	busyWait = 8 * time.Second
)

// endpoints holds what the product has said of its terminals and servers, and
// the packets that wait for those that are busy.
type endpoints struct {
	tell func(models.Event) bool

	mu    sync.Mutex
	known map[models.ITSI]*endpoint
}

type endpoint struct {
	models.PacketEndpoint
	waiting []*delivery // the highest priority first, and then the oldest
}

// delivery is a packet on its way from a transaction to the application.
type delivery struct {
	models.PacketReceived
	owner  *transaction.Transaction
	answer func(models.Outcome) // runs once, in the owner
	timer  *shell.Timer
	placed bool // in a queue; guarded by the endpoints
}

// SetEndpoint records the state of a terminal or server, and delivers what waited for it.
func (p *Packets) SetEndpoint(id models.ITSI, state models.PacketEndpoint) error {
	switch own := p.service.SwMI; {
	case id.MNI == 0:
		return errs.Invalid("an endpoint needs an MNI")
	case state.Server && id.MNI != own:
		return errs.Invalid("a server here has an identity of %s, and not %s", own, id)
	}
	es := &p.endpoints
	es.mu.Lock()
	defer es.mu.Unlock()
	old, now := es.known[id], &endpoint{PacketEndpoint: state}
	switch {
	case state == models.PacketEndpoint{}:
		delete(es.known, id)
	case old == nil && len(es.known) >= maxEndpoints:
		return fmt.Errorf("%w: %d endpoints are set", errs.ErrBusy, maxEndpoints)
	default:
		es.known[id] = now
	}
	if old != nil {
		for _, d := range old.waiting {
			if outcome, waits := es.try(now, d); !waits {
				d.owner.Post(func() {
					d.timer.Stop()
					d.answer(outcome)
				})
			}
		}
	}
	return nil
}

// Endpoint returns what was last set.
func (p *Packets) Endpoint(id models.ITSI) models.PacketEndpoint {
	p.endpoints.mu.Lock()
	defer p.endpoints.mu.Unlock()
	return p.endpoints.of(id).PacketEndpoint
}

func (es *endpoints) of(id models.ITSI) *endpoint {
	if e := es.known[id]; e != nil {
		return e
	}
	return new(endpoint)
}

// offer runs in the delivery's owner, which must withdraw it if it ends first.
func (es *endpoints) offer(d *delivery) {
	es.mu.Lock()
	outcome, waits := es.try(es.of(d.To.Value), d) // a group has no endpoint: its members are the product's to reach
	es.mu.Unlock()
	if !waits {
		d.answer(outcome)
		return
	}
	d.timer = d.owner.Actor().After(busyWait, func() {
		if es.withdraw(d) {
			d.answer(models.OutcomeUnreachable)
		}
	})
}

// try follows PAS 0001-1-2 clauses 6.4.1.1.3.3 and 6.4.1.1.7.
func (es *endpoints) try(e *endpoint, d *delivery) (outcome models.Outcome, waits bool) {
	switch {
	case e.Unencrypted && d.MustEncrypt:
		return models.OutcomeNotAllowed, false
	case !e.Busy || d.Delivery == models.DeliveryMultiChannel:
		if es.tell(d.PacketReceived) {
			return models.OutcomeAccepted, false
		}
		return models.OutcomeCongestion, false
	case d.Delivery == models.DeliveryUnannounced:
		return models.OutcomeUnreachable, false
	}
	place := slices.IndexFunc(e.waiting, func(other *delivery) bool { return other.Priority < d.Priority })
	if place < 0 {
		place = len(e.waiting)
	}
	if place >= maxAhead && !d.placed { // one that has a place keeps it
		return models.OutcomeCongestion, false
	}
	e.waiting, d.placed = slices.Insert(e.waiting, place, d), true
	return 0, true
}

// withdraw reports whether a delivery, which may be nil, was still waiting.
func (es *endpoints) withdraw(d *delivery) bool {
	if d == nil {
		return false
	}
	es.mu.Lock()
	defer es.mu.Unlock()
	e := es.of(d.To.Value)
	before := len(e.waiting)
	e.waiting = slices.DeleteFunc(e.waiting, func(other *delivery) bool { return other == d })
	return len(e.waiting) < before
}
