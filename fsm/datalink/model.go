package datalink

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
)

// Models returns the models of the data link, of its supervisor and of its probe.
func Models() []check.Entry {
	entry := func(b bounds, depth check.Depth, description string) check.Entry {
		return check.Entry{Name: b.name, Description: description, Depth: depth, Build: func() *check.Model { return b.model(Table) }}
	}
	return []check.Entry{
		entry(lossyBounds, check.Quick, "two LAPD ends over a line that loses frames"),
		entry(busyBounds, check.Quick, "two LAPD ends, one of whose layer 3 falls behind"),
		entry(slowBounds, check.Quick, "two LAPD ends over a line that is slower than their timers"),
		entry(unorderedBounds, check.Quick, "two LAPD ends over a line that reorders and duplicates frames"),
		entry(unreliableBounds, check.Quick, "the same, with losses and a busy receiver"),
		{Name: "link-probe", Description: "a probe, whose link may answer or not", Depth: check.Quick, Build: linkProbe},
		{Name: "lapd-any-peer", Description: "one LAPD end, whose peer sends any frame", Depth: check.Quick, Build: anyPeer},
		{
			Name: "link-supervisor", Description: "a supervisor and its data link, through alarms, failures, panics and shutdown",
			Depth: check.Quick, Build: linkSupervision,
		},
		{
			Name: "actor-supervisor", Description: "a supervisor and its trunk or timeslot, through panics and shutdown",
			Depth: check.Quick, Build: actorSupervision,
		},
		entry(deepBounds, check.Deep, "two LAPD ends, with losses and early timers together"),
		entry(deepUnordered, check.Deep, "two LAPD ends, with more losses, delays and copies together"),
	}
}

// station is one end in a model, with a record of its messages. A message is
// one octet, its number from 1 up; a set of them has a bit for each.
type station struct {
	fsm.Instance[Variables, Data]

	requested             bool // it has asked for establishment
	watchFaults           bool
	sent, latest          uint8
	delivered, handedBack uint8
	disorder, faulted     bool
}

// newStation has a window of 2 and a short queue, which few messages fill.
func newStation(table *fsm.Table[Variables, Data], n200 uint8) *station {
	return &station{Instance: table.New(Variables{limits: limits{k: 2, n200: n200, queueOctets: 3*lengthOctets + 1}})}
}

func (s *station) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	switch in.Signal {
	case EstablishReq:
		s.requested = true
	case DataReq:
		if in.Data.Message != "" { // an empty message is not tracked
			s.sent++
		}
	}
	s.Instance.Fire(in, observe.Outputs(out, s.see))
}

func (s *station) next() Data { return Data{Message: string(rune(s.sent + 1))} }

// consistent is the invariant of the timers and the window. It holds between any two inputs.
func (s *station) consistent() bool {
	v := &s.Vars
	t200, t203 := s.Running(T200), s.Running(T203)
	switch {
	case v.outstanding() > int(v.k), v.ackPending && !s.Running(ackDelay), v.settling != s.Running(lateFrames):
		return false
	case s.State() == teiAssigned:
		return !t200 && !t203 && v.queue == "" && v.early == ""
	case s.State() == draining:
		return !t200 && !t203 && v.settling
	case s.State() == established && v.queue == "" && !v.peerBusy:
		return !t200 && t203
	}
	return t200 && !t203
}

func (s *station) see(out fsm.Message[Data]) {
	switch m := out.Data.Message; {
	case out.Signal == ErrorInd && s.watchFaults:
		s.faulted = true
	case out.Signal == DataInd && m != "":
		s.disorder = s.disorder || m[0] <= s.latest || s.Vars.ownBusy
		s.latest = m[0]
		s.delivered |= 1 << m[0]
	case out.Signal == DiscardInd && m != "":
		s.handedBack |= 1 << m[0]
	}
}

const (
	consistency = "T200 runs while an answer is awaited, T203 while the link idles, and the window is kept"
	accounted   = "a message that leaves the I queue was delivered or is handed back"
)

// bounds chooses a model of two ends, both of which establish. With no more
// early expiries than N200, no frame outlasts a whole round of retries.
type bounds struct {
	name             string
	n200             uint8
	messages         [2]uint8
	losses, expiries int
	stalls           int // of the user side's layer 3
	disorders        int // frames that are delayed or duplicated
}

var (
	lossyBounds = bounds{name: "lapd-lossy", n200: 1, messages: [2]uint8{4, 2}, losses: 3}
	busyBounds  = bounds{name: "lapd-busy", n200: 2, messages: [2]uint8{3, 0}, losses: 2, stalls: 2}
	slowBounds  = bounds{name: "lapd-slow", n200: 3, messages: [2]uint8{2, 1}, losses: 1, expiries: 3}
	deepBounds  = bounds{name: "lapd-deep", n200: 3, messages: [2]uint8{3, 2}, losses: 3, expiries: 3}

	// These have fewer losses than N200. A model's timers have no order, and a
	// whole round of retries cannot pass within the peer's timer "late frames".
	unorderedBounds  = bounds{name: "lapd-unordered", n200: 3, messages: [2]uint8{3, 1}, disorders: 3}
	unreliableBounds = bounds{name: "lapd-unordered-lossy", n200: 3, messages: [2]uint8{2, 0}, losses: 1, stalls: 1, disorders: 2}
	deepUnordered    = bounds{name: "lapd-unordered-deep", n200: 3, messages: [2]uint8{2, 1}, losses: 2, disorders: 3}
)

func (b bounds) model(table *fsm.Table[Variables, Data]) *check.Model {
	m := check.New(b.name)
	m.Covers(Table.Description())
	start := *newStation(table, b.n200)
	start.Vars.unordered = b.disorders > 0
	start.watchFaults = b.disorders > 0 && b.losses == 0
	ends := [2]*check.Process[station, Data]{check.NewProcess(m, "network", new(start)), check.NewProcess(m, "user", new(start))}
	losses := m.Budget("losses", b.losses)
	stalls := m.Budget("stalls", b.stalls)
	var disorders *check.Budget
	if b.disorders > 0 {
		disorders = m.Budget("delays and copies", b.disorders)
		m.Timers(lateFrames).WhenQuiet()
	}
	for i, end := range ends {
		line := ends[1-i].Channel([]string{"to user", "to network"}[i], 16).Lossy(losses)
		if disorders != nil {
			line.Unordered(disorders)
		}
		end.SendsOn(line)
		end.Inputs(func(self *station, app *check.Application[Data]) {
			if !self.requested {
				app.Must(EstablishReq, Data{})
			} else if self.sent < b.messages[i] {
				app.Must(DataReq, self.next())
			}
			if self.Vars.ownBusy {
				app.Must(ReceiverReady, Data{})
			} else if i == 1 {
				app.May(ReceiverBusy, Data{}, stalls)
			}
		})
	}
	m.Timers(T200, T203).Spend(m.Budget("early expiries", b.expiries))
	m.Timers(T203).MayRunAtEnd()

	both := func(holds func(self, peer *station) bool) check.Predicate {
		return func(s *check.State) bool {
			return holds(ends[0].In(s), ends[1].In(s)) && holds(ends[1].In(s), ends[0].In(s))
		}
	}
	all := func(s *station) uint8 { return (1<<s.sent - 1) << 1 }
	finished := both(func(self, peer *station) bool {
		waits := self.Running(T200) || self.Running(ackDelay) || self.Running(lateFrames)
		return self.requested && !waits && self.State() == peer.State()
	})
	m.End(finished)
	m.Always("messages arrive in order, none twice, and none while the receiver is busy",
		both(func(self, _ *station) bool { return !self.disorder }))
	m.Always(consistency, both(func(self, _ *station) bool { return self.consistent() }))
	m.Always(accounted, both(func(self, peer *station) bool {
		known := peer.delivered | self.handedBack
		self.Vars.Unacknowledged(func(message string) { known |= 1 << message[0] })
		return known == all(self)
	}))
	if start.watchFaults {
		m.Always("no end reports a fault, so the link is never reset", both(func(self, _ *station) bool { return !self.faulted }))
		m.Sometimes("a frame that came early is kept", func(s *check.State) bool { return ends[1].In(s).Vars.early != "" })
	}
	m.Sometimes("every message arrives in spite of all the losses", func(s *check.State) bool {
		sender := ends[0].In(s)
		return losses.Left(s) == 0 && sender.sent == b.messages[0] && ends[1].In(s).delivered == all(sender)
	})
	return m
}
