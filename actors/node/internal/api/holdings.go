package api

import (
	"context"
	"log/slog"
	"maps"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/models"
)

const (
	// reconnectTime is how long an application's holdings outlast its stream.
	reconnectTime = 2 * time.Second
	// floorMemory is how long a floor is remembered after its call. The next call may bring it back, as when an emergency call replaces one.
	floorMemory = time.Minute
)

// owner is an application, through all its reconnections.
type owner struct {
	program
	departure *time.Timer // nil while it is attached
	gone      bool        // its time to reconnect has passed
}

// held is the record of one holding.
type held struct {
	owner *owner
	used  bool // somebody has sent speech or a packet with it since the owner left, or since the last check

	// For a floor. The engine ignores a cease during the set-up, so that is repeated when the call connects.
	answered, ceased bool
	released         time.Time // when its call ended; zero while there is one
}

// holdings records what the application has taken, and frees that when the application has gone.
// What other clients take is not recorded, because nothing tells when they have gone.
type holdings struct {
	engine *actors.Engine // set before a client can attach
	log    *slog.Logger
	freed  prometheus.Counter

	mu       sync.Mutex
	attached *owner
	leaving  map[*owner]struct{} // those whose departure timer runs
	all      map[requests.Holding]*held
}

// attach makes a program the application. It inherits from one that it takes over from, and from its own last stream.
func (hs *holdings) attach(p program, takeOver bool) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	hs.attached = &owner{program: p}
	for _, h := range hs.all {
		if !h.owner.gone && (takeOver || h.owner.program == p) {
			h.owner = hs.attached
		}
	}
}

func (hs *holdings) detach() {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	o := hs.attached
	hs.attached = nil
	for _, h := range hs.all {
		h.used = h.used && h.owner != o
	}
	hs.leaving[o] = struct{}{}
	o.departure = time.AfterFunc(reconnectTime, func() { hs.freeAllOf(o) })
}

// freeAllOf spares what is still in use, and looks at that again later. So it never cuts off a client that is alive.
func (hs *holdings) freeAllOf(o *owner) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	if _, due := hs.leaving[o]; !due {
		return
	}
	o.gone = true
	inUse := false
	for holding, h := range hs.all {
		switch {
		case h.owner != o || h.ceased:
		case h.used:
			h.used = false
			inUse = true
		default:
			hs.free(holding, h)
		}
	}
	if inUse {
		o.departure.Reset(reconnectTime)
	} else {
		delete(hs.leaving, o)
	}
}

// free needs the lock. An error from the engine means that the holding has ended already.
func (hs *holdings) free(holding requests.Holding, h *held) {
	if holding.Free(context.Background(), hs.engine) == nil && !h.ceased {
		hs.freed.Inc()
		hs.log.Info("freed for an application that has gone", "holding", holding.String())
	}
	if _, isFloor := holding.(requests.Floor); isFloor && !h.answered {
		h.ceased = true
	} else {
		delete(hs.all, holding)
	}
}

// do makes a request, and records its effect.
func (hs *holdings) do(ctx context.Context, r *requests.Request, in any, sender program) (any, error) {
	effect, holding := r.Effect(in, nil)
	if effect == requests.Uses {
		hs.use(holding)
	}
	if effect == requests.NoEffect || effect == requests.Uses {
		return r.Do(hs.engine, ctx, in)
	}
	// These requests never block. The lock keeps the event that ends a holding from overtaking its record.
	hs.mu.Lock()
	defer hs.mu.Unlock()
	out, err := r.Do(hs.engine, ctx, in)
	if err != nil {
		return out, err
	}
	_, holding = r.Effect(in, out)
	delete(hs.all, holding)
	if effect == requests.Takes && hs.attached != nil && hs.attached.makes(sender) {
		hs.all[holding] = &held{owner: hs.attached}
	}
	return out, nil
}

func (hs *holdings) use(holding requests.Holding) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	if len(hs.leaving) == 0 {
		return
	}
	used := []requests.Holding{holding}
	switch h := holding.(type) {
	case requests.Call:
		used = append(used, requests.CallFloor(h))
	case requests.Floor:
		used = nil
		for _, call := range hs.engine.Calls() {
			if call.Group == h.Group && call.Talker.Present {
				used = append(used, requests.FloorOf(h.Group, call.Talker.Value))
			}
		}
	}
	for _, holding := range used {
		if h := hs.all[holding]; h != nil {
			h.used = true
		}
	}
}

// take records a holding that comes to the application without a request.
func (hs *holdings) take(holding requests.Holding) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	if hs.attached != nil {
		hs.all[holding] = &held{owner: hs.attached}
	}
}

func (hs *holdings) forget(ended ...requests.Holding) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	for _, holding := range ended {
		delete(hs.all, holding)
	}
}

// follow keeps the records in step with the engine.
func (hs *holdings) follow(event models.Event) {
	switch e := event.(type) {
	case models.Cleared:
		hs.forget(requests.Call(e.Call), requests.CallFloor(e.Call))
	case models.ConnectionOpened:
		if e.Incoming {
			hs.take(requests.Connection(e.Connection))
		}
	case models.ConnectionClosed:
		hs.forget(requests.Connection(e.Connection))
	case models.ClaimEnded:
		hs.forget(requests.Claim(e.Claim), requests.Activation(e.Claim))
	case models.Connected:
		hs.answer(requests.FloorOf(e.Group, e.Caller))
	case models.Talking:
		hs.answer(requests.FloorOf(e.Group, e.User))
	case models.DemandQueued:
		hs.answer(requests.FloorOf(e.Group, e.User))
	case models.DemandRefused:
		hs.answer(requests.FloorOf(e.Group, e.User))
	case models.Forwarded:
		hs.forward(e.Group, e.To)
	case models.Released:
		hs.release(e.Group)
	}
}

// answer notes that a user has got the floor, a place in its queue, or a refusal.
func (hs *holdings) answer(floor requests.Floor) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	h := hs.all[floor]
	if h == nil {
		return
	}
	h.answered = true
	h.released = time.Time{}
	if h.ceased {
		hs.free(floor, h)
	}
}

func (hs *holdings) forward(from, to models.GTSI) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	for holding, h := range maps.Clone(hs.all) {
		if floor, isFloor := holding.(requests.Floor); isFloor && floor.Group == from {
			delete(hs.all, floor)
			hs.all[requests.FloorOf(to, floor.User)] = h
		}
	}
}

// release notes the end of a group's call, and forgets the floors of calls that ended long ago.
func (hs *holdings) release(group models.GTSI) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	now := time.Now()
	for holding, h := range hs.all {
		floor, isFloor := holding.(requests.Floor)
		ends := isFloor && floor.Group == group
		switch {
		case ends && h.ceased, !h.released.IsZero() && now.Sub(h.released) > floorMemory:
			delete(hs.all, holding)
		case ends && h.released.IsZero():
			h.released = now
		}
	}
}

func (hs *holdings) close() {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	for o := range hs.leaving {
		o.departure.Stop()
	}
	clear(hs.leaving)
}
