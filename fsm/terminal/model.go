package terminal

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

// trial is a terminal in a model, with what its networks and its user have seen of it.
type trial struct {
	Terminal
	owed     models.Optional[Place] // an answer to a registration
	floor    Path                   // a demand that has not been ceased
	granted  bool                   // that demand, and the grant has not been withdrawn
	keyDown  bool
	inACall  bool                   // that it has neither hung up nor had cleared
	helpless bool                   // its emergency has had no outcome
	entry    models.Optional[Place] // into the emergency open channel, since the user selected it

	trespassed, slipped, strayed, misranked, deaf bool
	directed                                      bool // to the selected channel, by the answer to its emergency
}

func (t *trial) Fire(in Message, out fsm.Sink[Data]) {
	switch in.Signal {
	case Press, Release:
		t.keyDown = in.Signal == Press
	case Granted, Withdrawn:
		if in.Data.Path == t.floor {
			t.granted = in.Signal == Granted
		}
	case Accepted, Refused:
		t.owed = models.Optional[Place]{}
	case Cleared:
		t.inACall = false
	case emergencyKey:
		t.helpless = !t.in(ofMode, off) && !t.Distressed()
	case powerOff:
		t.helpless = false
	case Select, accept, Directed:
		if stays := t.in(ofCandidature, entered) && t.selected == in.Data.Group; !stays {
			t.entry = models.Optional[Place]{}
		}
		t.directed = in.Signal == Directed && (t.directed || t.in(ofEmergency, awaitingOutcome))
	}
	cell, demanded, wasOn := t.cell, t.demanding(), !t.in(ofMode, off)
	t.Terminal.Fire(in, observe.Outputs(out, t.see))
	t.slipped = t.slipped || demanded && t.demanding() && t.cell != cell
	if states, chooses := modeOf[in.Signal]; chooses && wasOn == (in.Signal != PowerOn) {
		t.deaf = !t.in(ofMode, states...)
	}
}

var modeOf = map[*fsm.Signal][]fsm.State{
	PowerOn: {network}, powerOff: {off}, networkKey: {network}, DirectKey: {direct}, WatchKey: inWatch, RepeaterKey: {repeater},
}

func (t *trial) see(out Message) {
	switch out.Signal {
	case RegisterReq:
		s, heard := t.station()
		t.owed, t.trespassed = models.Some(t.cell), t.trespassed || !heard || s.Isolated || s.Experimental
	case DemandReq:
		mayBeOver := t.directed && out.Data.Group != rescue // a crisis channel may have been gone for a while
		t.floor, t.misranked = out.Data.Path, t.misranked || out.Data.Urgent != t.directed && !mayBeOver
	case CeaseReq:
		if out.Data.Path == t.floor {
			t.floor, t.granted = Path{}, false
		}
	case DialReq, AlertReq, AnswerReq, HangUpReq:
		t.inACall = out.Signal != HangUpReq
	case showSettled, showRejected, showUnanswered, showDistress:
		t.helpless = false
	case showEntered:
		if out.Data.Group == rescue {
			t.strayed, t.entry = t.strayed || t.entry.Or(t.cell) != t.cell, models.Some(t.cell)
		}
	}
}

// study is what sets one model apart.
type study struct {
	name, about string
	self        Personality
	setup       []Message // once it is registered at home
	inputs      []Message // of which any may come, in any order
	depth       int       // how many do
	shows       string
	shown       func(*trial) bool
}

func (s study) build() *check.Model {
	s.self.ID = me
	start := &trial{Terminal: New(s.self, models.ListOf(patrol, traffic))}
	for _, in := range append([]Message{key(PowerOn), sensing(station(home, 10)), {Signal: Accepted, Data: atPlace(home)}}, s.setup...) {
		start.Fire(in, &observe.Collector[Data]{})
	}
	m := check.New(s.name)
	m.Covers(Descriptions()...)
	p := check.NewProcess(m, "terminal", start)
	p.Route(observe.Alone)
	inputs := m.Budget("inputs", s.depth)
	p.Inputs(func(t *trial, app *check.Application[Data]) {
		if place, owed := t.owed.Get(); owed {
			app.Must(Accepted, atPlace(place))
		}
		for _, in := range s.inputs {
			app.May(in.Signal, in.Data, inputs)
		}
	})
	p.Timers(tPending).Spend(inputs)

	is := observe.Claims(p)
	m.End(is(func(t *trial) bool {
		return !t.owed.Present && t.in(ofSelection, off, searching, camped, holding) && !t.in(ofRegistration, pending, resting) &&
			t.in(ofEmergency, idle) && !t.in(ofMode, watchQuiet) && !t.lapsing
	}))
	for _, claim := range invariants {
		m.Always(claim.name, is(claim.holds))
	}
	m.LeadsTo("the emergency key leads to the network's answer, a direct mode call, or word of its failure",
		is(func(t *trial) bool { return t.helpless }), is(func(t *trial) bool { return !t.helpless }))
	m.LeadsTo("a terminal that is on a connected cell gets registered there",
		is((*trial).unlocated), is(func(t *trial) bool { return !t.unlocated() }))
	m.Sometimes(s.shows, is(s.shown))
	return m
}

func (t *trial) unlocated() bool {
	s, _ := t.station()
	return t.online() && !s.Isolated && (!t.in(ofRegistration, registered) || t.asked != t.cell)
}

var invariants = []struct {
	name  string
	holds func(*trial) bool
}{
	{"it registers only in a cell that it hears, and that is neither isolated nor experimental", func(t *trial) bool { return !t.trespassed }},
	{"it changes no cell while the talk key is pressed", func(t *trial) bool { return !t.slipped }},
	{"it re-enters an emergency open channel only in the same cell", func(t *trial) bool { return !t.strayed }},
	{"a demand stands only while the key is pressed, in a network that serves it", func(t *trial) bool {
		return t.floor == Path{} || t.demanding() && t.Reachable() && t.floor.Network == t.cell.Network
	}},
	{"it sends speech only while the key is pressed, and to a network only while that has granted the floor", func(t *trial) bool {
		_, sends := t.Sends()
		return (!sends || t.keyDown) && t.in(ofTalk, talking) == t.granted && t.demanding() == (t.floor != Path{})
	}},
	{"each key for a mode leads to that mode", func(t *trial) bool { return !t.deaf }},
	{"it demands at emergency priority in the channel of its own emergency, and in no other", func(t *trial) bool { return !t.misranked }},
	{"no call stands without the user", func(t *trial) bool { return t.inACall == t.inCall() }},
	{"it transmits by itself only in a mode that is for that", func(t *trial) bool {
		return !t.in(ofTalk, transmitting) || t.in(ofMode, direct, repeater, watchDirect)
	}},
	{"it is in one communication at most", func(t *trial) bool {
		selected, scanned := t.in(ofCandidature, entered), !t.in(ofScanning, scanning)
		return !selected && !scanned || selected != scanned && !t.inCall() && t.in(ofMode, network, watchNetwork)
	}},
	{"it is a candidate only for a group that was selected", func(t *trial) bool { return t.in(ofCandidature, idle) == (t.selected == models.GTSI{}) }},
	{"a candidate waits only for a group that it cannot enter", func(t *trial) bool { return !t.in(ofCandidature, candidate) || !t.canEnter() }},
	{"an active priority group is heard, unless it is skipped", func(t *trial) bool {
		return !t.prioritised || !t.calls(t.scanned.Slice()[0]) || t.current == t.scanned.Slice()[0]
	}},
}
