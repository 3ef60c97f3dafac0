package packet

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// watchedPacing is [Pacing] in a model, with the host's own count of the PDUs.
type watchedPacing struct {
	fsm.Instance[Window, PacedPDU]
	seen       Window
	unanswered int // the peer's PDUs
	refused    bool
	unfair     bool // a PDU has overtaken a higher rank, or the limit on new connections was misapplied
}

func (w *watchedPacing) Fire(in fsm.Message[PacedPDU], out fsm.Sink[PacedPDU]) {
	mustRefuse := in.Data.Opens && w.seen.ahead(in.Data.Rank) >= w.Vars.MaxAhead
	w.refused = false
	switch in.Signal {
	case Offer:
		w.seen.waiting[in.Data.Rank]++
	case Withdraw:
		w.seen.waiting[in.Data.Rank]--
	case Receipt, Abandon:
		w.seen.inFlight--
	case Paced:
		w.unanswered++
	}
	w.Instance.Fire(in, observe.Outputs(out, func(out fsm.Message[PacedPDU]) {
		rank := out.Data.Rank
		switch out.Signal {
		case Turn:
			w.unfair = w.unfair || w.seen.waiting[rank] == 0 || w.seen.ahead(rank+1) > 0
			w.seen.waiting[rank]--
			w.seen.inFlight++
		case Congested:
			w.seen.waiting[rank]--
			w.refused = true
		case Receipt:
			w.unanswered--
		}
	}))
	w.unfair = w.unfair || w.refused != mustRefuse
}

func anySenders() *check.Model {
	m := check.New("packet-pacing")
	m.Covers(Pacing.Description())
	p := check.NewProcess(m, "pacer", &watchedPacing{Instance: Pacing.New(Window{MaxAhead: 2})})
	p.Route(observe.Alone)
	pdus := m.Budget("PDUs", 7)
	p.Inputs(func(w *watchedPacing, app *check.Application[PacedPDU]) {
		app.May(Paced, PacedPDU{}, pdus)
		for rank := range models.DataFlash + 1 {
			app.May(Offer, PacedPDU{Rank: rank}, pdus)
			app.May(Offer, PacedPDU{Rank: rank, Opens: true}, pdus)
			if w.seen.waiting[rank] > 0 {
				app.May(Withdraw, PacedPDU{Rank: rank})
			}
		}
		if w.seen.inFlight > 0 {
			app.Must(Receipt, PacedPDU{})
			app.May(Abandon, PacedPDU{})
		}
	})
	claim := observe.Claims(p)
	m.Always("three PDUs at most lack a receipt, and a PDU waits only then", claim(func(w *watchedPacing) bool {
		return w.seen.inFlight == maxInFlight || w.seen.inFlight < maxInFlight && w.seen.ahead(0) == 0
	}))
	m.Always("the highest rank goes first, and only a new connection behind too many is refused",
		claim(func(w *watchedPacing) bool { return !w.unfair }))
	m.Always("each paced PDU of the peer gets one receipt", claim(func(w *watchedPacing) bool { return w.unanswered == 0 }))
	m.Sometimes("a connection is refused", claim(func(w *watchedPacing) bool { return w.refused }))
	m.Sometimes("PDUs of every rank wait", claim(func(w *watchedPacing) bool { return !slices.Contains(w.seen.waiting[:], 0) }))
	m.End(claim(func(w *watchedPacing) bool { return w.seen == Window{} }))
	return m
}

// watchedDelivery is [Delivery] in a model, with its latest input and its outputs.
type watchedDelivery struct {
	fsm.Instance[struct{}, Recipient]
	latest            fsm.Message[Recipient]
	outcomes          int
	waited, delivered bool
	mayNotWait        bool
}

func (w *watchedDelivery) Fire(in fsm.Message[Recipient], out fsm.Sink[Recipient]) {
	w.latest = in
	w.Instance.Fire(in, observe.Outputs(out, func(out fsm.Message[Recipient]) {
		if out.Signal == QueueInd {
			w.waited = true
			w.mayNotWait = in.Data.Mode == models.DeliveryUnannounced || in.Data.Ahead >= maxQueued
			return
		}
		w.outcomes++
		w.delivered = out.Signal == DeliverInd
	}))
}

func anyRecipient() *check.Model {
	m := check.New("packet-delivery")
	m.Covers(Delivery.Description())
	p := check.NewProcess(m, "delivery", &watchedDelivery{Instance: Delivery.New(struct{}{})})
	p.Route(observe.Alone)
	p.Inputs(func(w *watchedDelivery, app *check.Application[Recipient]) {
		if w.State() == fsm.Stopped {
			return
		}
		for _, endpoint := range []models.PacketEndpoint{{}, {Busy: true}, {Unencrypted: true}} {
			for _, r := range []Recipient{
				{}, {MustEncrypt: true}, {Ahead: maxQueued}, {Mode: models.DeliveryMultiChannel}, {Mode: models.DeliveryUnannounced},
			} {
				r.Endpoint = endpoint
				app.May(Attempt, r)
			}
		}
		if w.waited {
			app.May(Withdraw, Recipient{})
		}
	})
	claim := observe.Claims(p)
	m.Always("a packet has one outcome, at its end, unless it is withdrawn", claim(func(w *watchedDelivery) bool {
		return w.outcomes <= 1 && (w.State() == fsm.Stopped) == (w.outcomes == 1 || w.latest.Signal == Withdraw)
	}))
	m.Always("a packet is delivered exactly when its terminal listens, and can decrypt it", claim(func(w *watchedDelivery) bool {
		r := w.latest.Data
		listens := !r.Endpoint.Busy || r.Mode == models.DeliveryMultiChannel
		return w.delivered == (w.latest.Signal == Attempt && listens && (!r.MustEncrypt || !r.Endpoint.Unencrypted))
	}))
	m.Always("only an announced packet waits, behind few others and for a bounded time", claim(func(w *watchedDelivery) bool {
		return w.State() != queued || w.Running(tBusy) && !w.mayNotWait
	}))
	m.Sometimes("a packet is delivered after it has waited", claim(func(w *watchedDelivery) bool { return w.waited && w.delivered }))
	m.End(claim(func(w *watchedDelivery) bool { return w.State() != queued }))
	return m
}
