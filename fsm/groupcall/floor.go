package groupcall

import (
	"slices"

	"github.com/openisi/isi/models"
)

// floor is who talks in a call, and who wants to (6.5.4.2).
type floor struct {
	talker models.Optional[demand]
	queue  models.List[demand] // highest priority first, and within a priority the oldest
	preparation

	// unsettled is true if FE2 has sent a grant or a resource request since the last ISI-TX CEASED. last
	// is the party of that grant or request.
	unsettled bool
	last      models.Party

	// talkerLost is true from the loss of the talker's session until their SwMI repeats the demand.
	talkerLost bool
	// places is the queue as it was when a session was lost. The demands of that session have no leg.
	places models.List[demand]
}

// preparation is a demand that waits for resources and new SwMIs before it is granted.
type preparation struct {
	pending models.Optional[demand]

	asked    legSet // SwMIs whose ISI-RESOURCE RESPONSE is awaited
	joining  legSet // SwMIs whose answer to an invitation is awaited
	delaying legSet // SwMIs that have asked for time to find resources
	lacking  legSet // SwMIs that have no resources
	freed    legSet // SwMIs that were told to release their resources during the delay

	waitsForSwMIs bool // new SwMIs are connected together with the grant
	delayed       bool // the delay has begun
	final         bool // no more delay is given
}

// demand is a user's request to talk. The leg is part of the user's identity, so that no SwMI can
// cease or withdraw for another SwMI's user.
type demand struct {
	leg       legID
	party     models.Party
	priority  models.DemandPriority
	encrypted bool
}

func (d demand) sameParty(other demand) bool {
	return sameParty(d.party, other.party)
}

func (d demand) sameUser(other demand) bool { return d.leg == other.leg && d.sameParty(other) }

func (d demand) preEmpts(other demand) bool {
	return d.priority.IsPreEmptive() && d.priority > other.priority
}

func isOf(o models.Optional[demand], d demand) bool { return o.Present && o.Value.sameUser(d) }

func (f *floor) isQueued(d demand) bool {
	_, found := f.queue.Find(d.sameUser)
	return found
}

// demands returns the queue, then the pending demand, and then the talker's.
func (f *floor) demands() []demand {
	all := f.queue.Slice()
	for _, o := range []models.Optional[demand]{f.pending, f.talker} {
		if o.Present {
			all = append(all, o.Value)
		}
	}
	return all
}

// isElsewhere reports whether the demand's party talks or waits through another SwMI.
func (f *floor) isElsewhere(d demand) bool {
	elsewhere := func(other demand) bool { return other.leg != d.leg && other.sameParty(d) }
	_, queued := f.queue.Find(elsewhere)
	return queued || f.talker.Present && elsewhere(f.talker.Value) || f.pending.Present && elsewhere(f.pending.Value)
}

// enqueue queues a demand. A repeated demand keeps its place, unless its priority has changed.
func (f *floor) enqueue(d demand) {
	if f.queue.Contains(d) {
		return
	}
	queue := f.queue.Without(d.sameUser).Slice()
	at := slices.IndexFunc(queue, func(other demand) bool {
		return other.priority < d.priority || other.priority == d.priority && f.wasBefore(d, other)
	})
	if at < 0 {
		at = len(queue)
	}
	f.queue = models.ListOf(slices.Insert(queue, at, d)...)
}

// wasBefore reports whether a demand was lost with its session, and was older than another.
func (f *floor) wasBefore(d, other demand) bool {
	first, found := f.places.Find(func(p demand) bool { return p.sameParty(d) || p.sameParty(other) })
	lost := d
	lost.leg = noLeg
	return found && first == lost
}

// suspend takes a leg's waiting demands off the floor and notes their places. Its talker stays.
func (f *floor) suspend(l legID) {
	places := f.places.Slice()
	waiting := f.queue.Slice()
	if f.pending.Present {
		waiting = slices.Insert(waiting, 0, f.pending.Value)
	}
	for _, d := range waiting {
		if !slices.ContainsFunc(places, d.sameParty) {
			places = append(places, d)
		}
	}
	for i := range places {
		if places[i].leg == l {
			places[i].leg = noLeg
		}
	}
	f.places = models.ListOf(places...)
	f.talkerLost = f.talkerLost || f.talker.Present && f.talker.Value.leg == l
	f.stopWaitingFor(l.set())
}

func (f *floor) firstQueued() (demand, bool) { return f.queue.Find(func(demand) bool { return true }) }

func (f *floor) lastQueued() demand { return f.queue.Slice()[f.queue.Len()-1] }

// prepare makes a demand the pending one.
func (f *floor) prepare(d demand) {
	f.queue = f.queue.Without(d.sameUser)
	f.pending = models.Some(d)
	if !f.talker.Present {
		f.unsettled, f.last = true, d.party
	}
}

// give makes a user the talker.
func (f *floor) give(d demand) {
	*f = floor{talker: models.Some(d), queue: f.queue.Without(d.sameUser), unsettled: true, last: d.party, places: f.places}
}

// leave removes the legs and their demands from the floor.
func (f *floor) leave(s legSet) {
	if f.talker.Present && s.has(f.talker.Value.leg) {
		f.dropTalker()
	}
	f.stopWaitingFor(s)
}

func (f *floor) dropTalker() {
	f.talker = models.Optional[demand]{}
	f.talkerLost = false
}

// stopWaitingFor removes the legs' waiting demands, and awaits no answer from the legs.
func (f *floor) stopWaitingFor(s legSet) {
	f.queue = f.queue.Without(func(d demand) bool { return s.has(d.leg) })
	if f.pending.Present && s.has(f.pending.Value.leg) {
		f.preparation = preparation{}
	}
	for _, set := range []*legSet{&f.asked, &f.joining, &f.delaying, &f.lacking, &f.freed} {
		*set &^= s
	}
}

// noteResources records an ISI-RESOURCE RESPONSE.
func (p *preparation) noteResources(l legID, indicator models.ResourceIndicator) {
	p.asked &^= l.set()
	p.delaying = p.delaying.with(l, indicator == models.ResourcesDelayed)
	p.lacking = p.lacking.with(l, indicator != models.ResourcesDelayed && indicator != models.ResourcesReserved)
}

// floorStep is what the floor needs next.
type floorStep string

const (
	stepNone         floorStep = "nothing to do"
	stepNext         floorStep = "next in the queue"
	stepDelay        floorStep = "resources delayed"
	stepReserveAgain floorStep = "delay over"
	stepRefuse       floorStep = "no resources for the user"
	stepGrant        floorStep = "ready to grant"
	stepInterrupt    floorStep = "ready to interrupt"
	stepConnect      floorStep = "connections held back"
	stepFree         floorStep = "silence to announce"
)

// step says what the floor needs next, given whether any SwMI waits to be
// connected, and whether any must be asked for resources.
func (f *floor) step(anyReady, mustAsk bool) floorStep {
	if f.pending.Present {
		return f.prepareStep()
	}
	next, queued := f.firstQueued()
	switch {
	case anyReady:
		return stepConnect
	case f.unsettled && !f.talker.Present && (mustAsk || !queued):
		return stepFree // announce the silence first, because a resource request can take long
	case queued && (!f.talker.Present || next.preEmpts(f.talker.Value)):
		return stepNext
	}
	return stepNone
}

// prepareStep grants as soon as the user's own SwMI has resources and no other SwMI has asked for
// time. An emergency waits only for its own SwMI.
func (f *floor) prepareStep() floorStep {
	own := f.pending.Value.leg.set()
	awaited, blocking := f.asked|f.joining, f.delaying
	urgent := f.pending.Value.priority == models.DemandEmergency
	if urgent {
		awaited &= own
	}
	if urgent || f.final {
		blocking &= own
	}
	switch {
	case awaited != 0:
		return stepNone
	case f.lacking&own != 0, f.final && blocking != 0:
		return stepRefuse
	case blocking != 0 && !f.delayed:
		return stepDelay
	case blocking != 0:
		return stepNone
	case f.freed != 0:
		return stepReserveAgain
	case f.talker.Present:
		return stepInterrupt
	}
	return stepGrant
}
