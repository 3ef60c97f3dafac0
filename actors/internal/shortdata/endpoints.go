package shortdata

import (
	"fmt"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/packet"
	"github.com/openisi/isi/models"
)

const maxEndpoints = 100_000

// endpoints holds what the application has said of its terminals and servers, and the packets that wait for busy terminals.
type endpoints struct {
	mu      sync.Mutex
	states  map[models.ITSI]models.PacketEndpoint
	waiting map[models.ITSI][]*delivery // the highest priority first, and then the oldest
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
	switch _, known := es.states[id]; {
	case state == models.PacketEndpoint{}:
		delete(es.states, id)
	case !known && len(es.states) >= maxEndpoints:
		return fmt.Errorf("%w: %d endpoints are set", errs.ErrBusy, maxEndpoints)
	default:
		es.states[id] = state
	}
	for _, d := range slices.Clone(es.waiting[id]) {
		d.attempt()
	}
	return nil
}

// Endpoint returns what was last set.
func (p *Packets) Endpoint(id models.ITSI) models.PacketEndpoint {
	p.endpoints.mu.Lock()
	defer p.endpoints.mu.Unlock()
	return p.endpoints.states[id]
}

// delivery runs [packet.Delivery] for a packet on its way from a transaction to the application.
// It runs under the endpoints' lock, so that the packets of several transactions keep their order.
type delivery struct {
	models.PacketReceived
	packets *Packets
	owner   *transaction.Transaction
	answer  func(models.Outcome) // runs once, in the owner

	machine fsm.Instance[struct{}, packet.Recipient]
	runner  shell.Shared[packet.Recipient]
	queued  bool
	outcome models.Outcome
}

// start runs in the delivery's owner, which must withdraw the delivery if it ends first.
func (d *delivery) start() {
	mu := &d.packets.endpoints.mu
	d.machine = packet.Delivery.New(struct{}{})
	d.runner = shell.Shared[packet.Recipient]{System: d.packets.service.System, Lock: mu, Machine: &d.machine, Deliver: d.deliver}
	mu.Lock()
	d.attempt()
	queued := d.queued
	mu.Unlock()
	if !queued {
		d.answer(d.outcome)
	}
}

// attempt finds no endpoint for a group: the application has to reach the members.
func (d *delivery) attempt() {
	d.runner.Fire(packet.Attempt, packet.Recipient{
		Endpoint: d.packets.endpoints.states[d.To.Value], Mode: d.Delivery, MustEncrypt: d.MustEncrypt, Ahead: d.ahead(),
	})
}

func (d *delivery) ahead() int {
	waiting := d.packets.endpoints.waiting[d.To.Value]
	if i := slices.IndexFunc(waiting, func(other *delivery) bool { return other.Priority < d.Priority }); i >= 0 {
		return i
	}
	return len(waiting)
}

func (d *delivery) deliver(out fsm.Message[packet.Recipient]) {
	switch out.Signal {
	case packet.QueueInd:
		waiting := d.packets.endpoints.waiting
		waiting[d.To.Value] = slices.Insert(waiting[d.To.Value], d.ahead(), d)
		d.queued = true
		return
	case packet.DeliverInd:
		d.outcome = d.packets.service.handOver(d.PacketReceived)
	case packet.RefusedInd:
		d.outcome = out.Data.Refusal
	}
	if d.queued {
		d.leaveQueue()
		d.owner.Post(func() { d.answer(d.outcome) })
	}
}

// withdraw ends the wait of a delivery, which may be nil.
func (d *delivery) withdraw() {
	if d != nil {
		d.packets.endpoints.mu.Lock()
		defer d.packets.endpoints.mu.Unlock()
		d.runner.Fire(packet.Withdraw, packet.Recipient{})
		d.leaveQueue()
	}
}

func (d *delivery) leaveQueue() {
	waiting, to := d.packets.endpoints.waiting, d.To.Value
	waiting[to] = slices.DeleteFunc(waiting[to], func(other *delivery) bool { return other == d })
	if len(waiting[to]) == 0 {
		delete(waiting, to)
	}
}
