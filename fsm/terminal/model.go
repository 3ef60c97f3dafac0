package terminal

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// site is a terminal in a model, with a record of what its networks and its user have seen.
type site struct {
	Terminal
	awaited   models.Optional[Place] // the cell that must still answer a registration
	floor     Path                   // a demand that has not been ceased
	granted   bool                   // that demand is granted, and the grant has not been withdrawn
	keyDown   bool
	inACall   bool                   // it has a call that it has not hung up, and that was not cleared
	noOutcome bool                   // its emergency has had no outcome
	entry     models.Optional[Place] // where it entered the emergency open channel, since the user selected it

	badCell, movedInDemand, otherCell, badPriority, badMode bool
	directed                                                bool // the answer to its emergency directed it to the selected channel
}

func (t *site) Fire(in Message, out fsm.Sink[Data]) {
	switch in.Signal {
	case Press, Release:
		t.keyDown = in.Signal == Press
	case Granted, Withdrawn:
		if in.Data.Path == t.floor {
			t.granted = in.Signal == Granted
		}
	case Accepted, Refused:
		t.awaited = models.Optional[Place]{}
	case Cleared:
		t.inACall = false
	case emergencyKey:
		t.noOutcome = !t.in(ofMode, off) && !t.Distressed()
	case powerOff:
		t.noOutcome = false
	case Select, accept, Directed:
		if !t.in(ofCandidature, entered) || t.selected != in.Data.Group {
			t.entry = models.Optional[Place]{}
		}
		t.directed = in.Signal == Directed && (t.directed || t.in(ofEmergency, awaitingOutcome))
	}
	cell, demanded, wasOn := t.cell, t.demanding(), !t.in(ofMode, off)
	t.Terminal.Fire(in, observe.Outputs(out, t.see))
	t.movedInDemand = t.movedInDemand || demanded && t.demanding() && t.cell != cell
	if states, chooses := modeOf[in.Signal]; chooses && wasOn == (in.Signal != PowerOn) {
		t.badMode = !t.in(ofMode, states...)
	}
}

var modeOf = map[*fsm.Signal][]fsm.State{
	PowerOn: {network}, powerOff: {off}, networkKey: {network}, DirectKey: {direct}, WatchKey: inWatch, RepeaterKey: {repeater},
}

func (t *site) see(out Message) {
	switch out.Signal {
	case RegisterReq:
		s, heard := t.station().Get()
		t.awaited, t.badCell = models.Some(t.cell), t.badCell || !heard || s.Isolated || s.Experimental
	case DemandReq:
		mayBeOver := t.directed && out.Data.Group != rescue // a crisis channel may have been gone for a while
		t.floor, t.badPriority = out.Data.Path, t.badPriority || out.Data.Urgent != t.directed && !mayBeOver
	case CeaseReq:
		if out.Data.Path == t.floor {
			t.floor, t.granted = Path{}, false
		}
	case DialReq, AlertReq, AnswerReq, HangUpReq:
		t.inACall = out.Signal != HangUpReq
	case showSettled, showRejected, showUnanswered, showDistress:
		t.noOutcome = false
	case showEntered:
		if out.Data.Group == rescue {
			t.otherCell, t.entry = t.otherCell || t.entry.Or(t.cell) != t.cell, models.Some(t.cell)
		}
	}
}

// modelSpec describes one model.
type modelSpec struct {
	name, about string
	self        Personality
	setup       []Message // inputs given after it is registered at home
	inputs      []Message // any of these may come, in any order
	depth       int       // how many inputs come
	shows       string
	shown       func(*site) bool
}

func (s modelSpec) build() *check.Model {
	s.self.ID = me
	start := &site{Terminal: New(s.self, models.ListOf(patrol, traffic))}
	for _, in := range append([]Message{key(PowerOn), sensing(station(home, 10)), {Signal: Accepted, Data: atPlace(home)}}, s.setup...) {
		start.Fire(in, &observe.Collector[Data]{})
	}
	m := check.New(s.name)
	m.Covers(Descriptions()...)
	p := check.NewProcess(m, "terminal", start)
	p.Route(observe.Alone)
	inputs := m.Budget("inputs", s.depth)
	p.Inputs(func(t *site, app *check.Application[Data]) {
		if place, awaited := t.awaited.Get(); awaited {
			app.Must(Accepted, atPlace(place))
		}
		for _, in := range s.inputs {
			app.May(in.Signal, in.Data, inputs)
		}
	})
	p.Timers(tPending).Spend(inputs)

	is := observe.Claims(p)
	m.End(is(func(t *site) bool {
		return !t.awaited.Present && t.in(ofSelection, off, searching, camped, holding) && !t.in(ofRegistration, pending, resting) &&
			t.in(ofEmergency, idle) && !t.in(ofMode, watchQuiet) && !t.lapsing
	}))
	for _, claim := range invariants {
		m.Always(claim.name, is(claim.holds))
	}
	m.LeadsTo("the emergency key leads to the network's answer, a direct mode call, or a report of its failure",
		is(func(t *site) bool { return t.noOutcome }), is(func(t *site) bool { return !t.noOutcome }))
	m.LeadsTo("a terminal that is on a connected cell gets registered there",
		is((*site).unlocated), is(func(t *site) bool { return !t.unlocated() }))
	m.Sometimes(s.shows, is(s.shown))
	return m
}

func (t *site) unlocated() bool {
	return t.online() && !t.station().Value.Isolated && (!t.in(ofRegistration, registered) || t.asked != t.cell)
}

var invariants = []struct {
	name  string
	holds func(*site) bool
}{
	{"it registers only in a cell that it hears, and that is neither isolated nor experimental", func(t *site) bool { return !t.badCell }},
	{"it changes no cell while the talk key is pressed", func(t *site) bool { return !t.movedInDemand }},
	{"it re-enters an emergency open channel only in the same cell", func(t *site) bool { return !t.otherCell }},
	{"a demand stands only while the key is pressed, in a network that serves it", func(t *site) bool {
		return t.floor == Path{} || t.demanding() && t.Reachable() && t.floor.Network == t.cell.Network
	}},
	{"it sends speech only while the key is pressed, and to a network only while that has granted the floor", func(t *site) bool {
		return (!t.sending() || t.keyDown) && t.in(ofTalk, talking) == t.granted && t.demanding() == (t.floor != Path{})
	}},
	{"each key for a mode leads to that mode", func(t *site) bool { return !t.badMode }},
	{"it demands at emergency priority in the channel of its own emergency, and in no other", func(t *site) bool { return !t.badPriority }},
	{"no call stands without the user", func(t *site) bool { return t.inACall == t.inCall() }},
	{"it transmits by itself only in a mode that is for that", func(t *site) bool {
		return !t.in(ofTalk, transmitting) || t.in(ofMode, direct, repeater, watchDirect)
	}},
	{"it is in one communication at most", func(t *site) bool {
		selected, scanned := t.in(ofCandidature, entered), !t.in(ofScanning, scanning)
		return !selected && !scanned || selected != scanned && !t.inCall() && t.in(ofMode, network, watchNetwork)
	}},
	{"it is a candidate only for a group that was selected", func(t *site) bool {
		return t.in(ofCandidature, idle) == (t.selected == models.GTSI{})
	}},
	{"a candidate waits only for a group that it cannot enter", func(t *site) bool {
		return !t.in(ofCandidature, candidate) || !t.canEnter()
	}},
	{"an active priority group is heard, unless it is skipped", func(t *site) bool {
		return !t.prioritised || !t.calls(t.scanned.Slice()[0]) || t.current == t.scanned.Slice()[0]
	}},
}
