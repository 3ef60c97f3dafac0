package datalink

import (
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
)

// Models returns the models of the data link and of its supervisor.
func Models() []check.Entry {
	entry := func(b bounds, depth check.Depth, description string) check.Entry {
		return check.Entry{Name: b.name, Description: description, Depth: depth, Build: func() *check.Model { return b.model(Table) }}
	}
	return []check.Entry{
		entry(lossyBounds, check.Quick, "two LAPD ends over a line that loses frames"),
		entry(busyBounds, check.Quick, "two LAPD ends, one of whose layer 3 falls behind"),
		entry(slowBounds, check.Quick, "two LAPD ends over a line that is slower than their timers"),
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
	}
}

// station is one end in a model, with a record of its messages. A message is
// one octet, its number from 1 up; a set of them has a bit for each.
type station struct {
	fsm.Instance[Variables, Data]

	requested             bool // it has asked for establishment
	sent, latest          uint8
	delivered, handedBack uint8
	disorder              bool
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
	case v.outstanding() > int(v.k):
		return false
	case s.State() == teiAssigned:
		return !t200 && !t203 && v.queue == ""
	case s.State() == established && v.queue == "" && !v.peerBusy:
		return !t200 && t203
	}
	return t200 && !t203
}

func (s *station) see(out fsm.Message[Data]) {
	switch m := out.Data.Message; {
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
}

var (
	lossyBounds = bounds{name: "lapd-lossy", n200: 1, messages: [2]uint8{4, 2}, losses: 3}
	busyBounds  = bounds{name: "lapd-busy", n200: 2, messages: [2]uint8{3, 0}, losses: 2, stalls: 2}
	slowBounds  = bounds{name: "lapd-slow", n200: 3, messages: [2]uint8{2, 1}, losses: 1, expiries: 3}
	deepBounds  = bounds{name: "lapd-deep", n200: 3, messages: [2]uint8{3, 2}, losses: 3, expiries: 3}
)

func (b bounds) model(table *fsm.Table[Variables, Data]) *check.Model {
	m := check.New(b.name)
	m.Covers(Table.Description())
	ends := [2]*check.Process[station, Data]{
		check.NewProcess(m, "network", newStation(table, b.n200)),
		check.NewProcess(m, "user", newStation(table, b.n200)),
	}
	losses := m.Budget("losses", b.losses)
	stalls := m.Budget("stalls", b.stalls)
	for i, end := range ends {
		end.SendsOn(ends[1-i].Channel([]string{"to user", "to network"}[i], 16).Lossy(losses))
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
	m.Timers().Spend(m.Budget("early expiries", b.expiries))
	m.Timers(T203).MayRunAtEnd()

	both := func(holds func(self, peer *station) bool) check.Predicate {
		return func(s *check.State) bool {
			return holds(ends[0].In(s), ends[1].In(s)) && holds(ends[1].In(s), ends[0].In(s))
		}
	}
	all := func(s *station) uint8 { return (1<<s.sent - 1) << 1 }
	finished := both(func(self, peer *station) bool {
		return self.requested && !self.Running(T200) && self.State() == peer.State()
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
	m.Sometimes("every message arrives in spite of all the losses", func(s *check.State) bool {
		sender := ends[0].In(s)
		return losses.Left(s) == 0 && sender.sent == b.messages[0] && ends[1].In(s).delivered == all(sender)
	})
	return m
}

// anyPeer reaches the rows that only a busy, broken or misconfigured peer fires.
func anyPeer() *check.Model {
	m := check.New("lapd-any-peer")
	m.Covers(Table.Description())
	p := check.NewProcess(m, "data link", newStation(Table, 1))
	p.Route(observe.Alone)
	p.Inputs(func(self *station, app *check.Application[Data]) {
		v := &self.Vars
		for _, pf := range []bool{false, true} {
			for ahead := range lapd.Seq(3) {
				for _, s := range []*fsm.Signal{frameRR, frameRNR, frameREJ} {
					app.May(s, Data{pf: pf, nr: v.va + ahead})
					app.May(s, Data{command: true, pf: pf, nr: v.va + ahead})
				}
				app.May(frameI, Data{command: true, pf: pf, ns: v.vr + 1, nr: v.va + ahead})
				if v.vr == 0 {
					app.May(frameI, Data{command: true, pf: pf, nr: v.va + ahead})
				}
			}
			app.May(frameUA, Data{pf: pf})
			app.May(frameDM, Data{pf: pf})
		}
		for _, s := range []*fsm.Signal{
			frameSABME, frameDISC, frameFRMR, rejectedFrame, wrongSide, ReceiverBusy, ReceiverReady, releaseReq, deactivated,
		} {
			app.May(s, Data{command: true, pf: true})
		}
		if len(self.Saved()) == 0 {
			app.May(EstablishReq, Data{})
		}
		if v.va < 2 {
			app.May(DataReq, Data{})
		}
	})
	m.End(func(s *check.State) bool { return p.In(s).State() == teiAssigned })
	m.Always(consistency, func(s *check.State) bool { return p.In(s).consistent() })
	return m
}
