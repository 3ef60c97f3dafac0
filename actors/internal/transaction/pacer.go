package transaction

import (
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/packet"
	"github.com/openisi/isi/models"
)

// maxAhead is the paced PDUs that a new connection may find before it: those of 32 full packets.
const maxAhead = 320

// pacer runs [packet.Pacing] for the legs to one peer. The table counts the PDUs, and the pacer knows their legs.
type pacer struct {
	mu       sync.Mutex
	machine  fsm.Instance[packet.Window, packet.PacedPDU]
	runner   shell.Shared[packet.PacedPDU]
	waiting  [models.DataFlash + 1][]*Leg // by rank, and oldest first; both lists have an entry for each PDU
	inFlight []*Leg

	caller    *Leg // whose PDU has just arrived
	congested bool // the answer to the latest offer
}

func (h *Host) pacerTo(peer models.MNI) *pacer {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.pacers[peer] == nil {
		p := &pacer{machine: packet.Pacing.New(packet.Window{MaxAhead: maxAhead})}
		p.runner = shell.Shared[packet.PacedPDU]{System: h.config.System, Lock: &p.mu, Machine: &p.machine, Deliver: p.deliver}
		h.pacers[peer] = p
	}
	return h.pacers[peer]
}

func (p *pacer) deliver(out fsm.Message[packet.PacedPDU]) {
	waiting := &p.waiting[out.Data.Rank]
	switch out.Signal {
	case packet.Turn:
		next := (*waiting)[0]
		*waiting = slices.Delete(*waiting, 0, 1)
		p.inFlight = append(p.inFlight, next)
		next.owner.Post(next.takeTurn)
	case packet.Congested:
		*waiting = slices.Delete(*waiting, len(*waiting)-1, len(*waiting))
		p.congested = true
	case packet.Receipt:
		p.caller.wire.Send(isisds.Receipt{})
	}
}

// offer asks for n turns, each of which runs [Leg.takeTurn]. It reports false if the link is too congested.
func (p *pacer) offer(l *Leg, rank models.DataPriority, n int) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.congested = false
	for i := 0; i < n && !p.congested; i++ {
		p.waiting[rank] = append(p.waiting[rank], l)
		p.runner.Fire(packet.Offer, packet.PacedPDU{Rank: rank, Opens: i == 0 && l.wire == nil})
	}
	return !p.congested
}

// arrived tells the table of a paced PDU from the peer.
func (p *pacer) arrived(l *Leg) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.caller = l
	p.runner.Fire(packet.Paced, packet.PacedPDU{})
}

// receipt ends one of a leg's turns, if it has one.
func (p *pacer) receipt(l *Leg) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if remove(&p.inFlight, l) {
		p.runner.Fire(packet.Receipt, packet.PacedPDU{})
	}
}

// leave withdraws a leg's waiting PDUs, and then ends its turns.
func (p *pacer) leave(l *Leg) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for rank := range models.DataFlash + 1 {
		for remove(&p.waiting[rank], l) {
			p.runner.Fire(packet.Withdraw, packet.PacedPDU{Rank: rank})
		}
	}
	for remove(&p.inFlight, l) {
		p.runner.Fire(packet.Abandon, packet.PacedPDU{})
	}
}

// remove takes a leg's first entry off a list, and reports whether it had one.
func remove(legs *[]*Leg, l *Leg) bool {
	i := slices.Index(*legs, l)
	if i >= 0 {
		*legs = slices.Delete(*legs, i, i+1)
	}
	return i >= 0
}
