package session

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// Models returns the models of the session, connection and timeslot tables.
func Models() []check.Entry {
	entry := func(b bounds, depth check.Depth, description string) check.Entry {
		return check.Entry{Name: b.name, Description: description, Depth: depth, Build: func() *check.Model { return b.model(b.table()) }}
	}
	alone := func(table *fsm.Table[Variables, Data], description string) check.Entry {
		name := table.Description().Name + "-any-peer"
		return check.Entry{Name: name, Description: description, Depth: check.Quick, Build: func() *check.Model { return anyPeer(name, table) }}
	}
	return []check.Entry{
		entry(clearingBounds, check.Quick, "one call, with crossing clears and timers that expire early"),
		entry(faultBounds, check.Quick, "one call, over a data link that is reset, lost or in alarm"),
		entry(twoFaultBounds, check.Quick, "one call that nobody clears, through two faults of its data link"),
		entry(plainBounds, check.Quick, "one plain call, which rings before it is answered, through a fault of its data link"),
		entry(glareBounds, check.Quick, "a call each way, on a link of two timeslots that both ends hunt in one order"),
		entry(rivalBounds, check.Quick, "two calls from one side, which go for the same timeslot"),
		alone(Table, "one session, whose peer and neighbours do anything that has a row"),
		entry(connectionBounds, check.Quick, "one call-independent connection, with crossing clears, early timers and a fault of its data link"),
		alone(Connection, "one connection, whose peer does anything that has a row"),
		entry(deepGlareBounds, check.Deep, "glare, with clears and early timers"),
		entry(deepFaultBounds, check.Deep, "one call, through two faults of its data link"),
	}
}

// bounds chooses a model of two ends of a link.
type bounds struct {
	name                           string
	callers                        string // the side from which each call comes
	slots                          int    // none for call-independent connections
	pdus, clears, expiries, faults int
	alerts                         bool
}

var (
	clearingBounds = bounds{name: "session-clearing", callers: "A", slots: 1, pdus: 2, clears: 2, expiries: 3}
	faultBounds    = bounds{name: "session-link-faults", callers: "A", slots: 1, pdus: 1, clears: 1, expiries: 1, faults: 1}
	twoFaultBounds = bounds{name: "session-two-faults", callers: "A", slots: 1, faults: 2}
	plainBounds    = bounds{name: "session-plain", callers: "A", slots: 1, clears: 1, faults: 1, alerts: true}
	glareBounds    = bounds{name: "session-glare", callers: "AB", slots: 2, clears: 2}
	rivalBounds    = bounds{name: "session-rivals", callers: "BB", slots: 2, clears: 1}

	connectionBounds = bounds{name: "connection", callers: "A", pdus: 1, clears: 2, expiries: 1, faults: 1}

	deepGlareBounds = bounds{name: "session-glare-deep", callers: "AB", slots: 2, clears: 2, expiries: 1}
	deepFaultBounds = bounds{name: "session-link-faults-deep", callers: "A", slots: 1, clears: 1, expiries: 1, faults: 2}
)

const (
	capacity = 12
	ending   = "a user that has not closed gets exactly one ending, and the timeslot is freed"
)

var aPDU = modelData{Data: Data{Load: Load{PDU: isigc.Delay{}}}}

// endpoint is a session's process, with its channels from the peer and from its own side.
type endpoint struct {
	*check.Process[party, modelData]
	line, local *check.Channel[modelData]
}

// slot is a timeslot's process.
type slot struct {
	*check.Process[fsm.Instance[timeslot.Variables, timeslot.Data], timeslot.Data]
	inbox *check.Channel[timeslot.Data]
}

// holder names a session to its timeslots.
type holder struct {
	name  string
	local *check.Channel[modelData]
}

func (h holder) String() string { return h.name }

// link is a model being built. Messages keep their order within a call only,
// which allows all that one D channel does, and more.
type link struct {
	*check.Model
	table        *fsm.Table[Variables, Data]
	slots        [2][]slot // by side, A first, then by number less one
	pdus, clears *check.Budget
	alerts       bool
}

// call is a caller, and a callee for each attempt.
type call struct {
	caller  endpoint
	callees []endpoint
}

func (b bounds) table() *fsm.Table[Variables, Data] {
	if b.slots == 0 {
		return Connection
	}
	return Table
}

func (b bounds) model(table *fsm.Table[Variables, Data]) *check.Model {
	l := &link{Model: check.New(b.name), table: table, alerts: b.alerts}
	l.Covers(b.table().Description(), timeslot.Table.Description())
	l.pdus, l.clears = l.Budget("further PDUs", b.pdus), l.Budget("clears", b.clears)
	l.Timers().Spend(l.Budget("early expiries", b.expiries))
	for side := range l.slots {
		for n := range b.slots {
			l.addSlot(side, models.Timeslot(n+1))
		}
	}
	var calls []call
	for i, side := range b.callers {
		calls = append(calls, l.addCall(i+1, int(side-'A')))
	}
	if b.faults > 0 {
		l.addFaults(calls[0].caller, calls[0].callees[0], l.Budget("link faults", b.faults))
	}

	l.End(func(s *check.State) bool {
		up := 0
		for _, c := range calls {
			if c.count(s, active) == 2 && c.caller.In(s).State() == active {
				up++
			} else if c.count(s, active) > 0 {
				return false
			}
			if c.count(s, active)+c.count(s, fsm.Stopped) != 1+len(c.callees) {
				return false
			}
		}
		return b.slots == 0 || l.inUse(s, 0) == up && l.inUse(s, 1) == up
	})
	l.Always(ending, func(s *check.State) bool {
		broken := func(e endpoint) bool { return e.In(s).broken }
		return !slices.ContainsFunc(calls, func(c call) bool { return broken(c.caller) || slices.ContainsFunc(c.callees, broken) })
	})
	l.Sometimes("every call is active", func(s *check.State) bool {
		return !slices.ContainsFunc(calls, func(c call) bool { return c.count(s, active) != 2 })
	})
	if b.clears > 1 {
		crossed := disconnectRequest
		if b.slots == 0 {
			crossed = releaseRequest
		}
		l.Sometimes("two clears cross", func(s *check.State) bool { return calls[0].count(s, crossed) == 2 })
	}
	if b.callers == "AB" {
		l.Sometimes("side B yields", func(s *check.State) bool { return calls[1].caller.In(s).State() == yielded })
	}
	if len(calls) > 1 {
		a, b := calls[0].caller, calls[1].caller
		l.Always("two active calls do not share a timeslot", func(s *check.State) bool {
			return !s.Quiet() || a.In(s).State() != active || b.In(s).State() != active || a.In(s).holds != b.In(s).holds
		})
	}
	return l.Model
}

func (c call) count(s *check.State, state fsm.State) (n int) {
	if c.caller.In(s).State() == state {
		n++
	}
	for _, e := range c.callees {
		if e.In(s).State() == state {
			n++
		}
	}
	return n
}

func (l *link) inUse(s *check.State, side int) (n int) {
	for _, t := range l.slots[side] {
		if t.In(s).State() != timeslot.Idle {
			n++
		}
	}
	return n
}

func (l *link) addSlot(side int, number models.Timeslot) {
	name := fmt.Sprintf("%c timeslot %s", 'A'+side, number)
	p := check.NewProcess(l.Model, name, new(timeslot.Table.New(timeslot.Variables{SideA: side == 0})))
	p.Route(func(_ *fsm.Instance[timeslot.Variables, timeslot.Data], out fsm.Message[timeslot.Data]) check.Route {
		if out.Signal == timeslot.ThroughConnect || out.Signal == timeslot.Disconnect {
			return check.ToApplication()
		}
		return out.Data.Holder.(holder).local.Send(out.Signal, modelData{Data: Data{Slot: number}})
	})
	l.slots[side] = append(l.slots[side], slot{p, p.Channel("to "+name, capacity)})
}

func (l *link) addCall(number, side int) (c call) {
	c.caller = l.addEndpoint(fmt.Sprintf("%c caller %d", 'A'+side, number), side, party{Instance: l.table.New(Variables{})},
		func(ref models.Timeslot) endpoint { return c.callees[max(ref, 1)-1] })
	for n := range max(len(l.slots[side]), 1) {
		c.callees = append(c.callees, l.addEndpoint(fmt.Sprintf("%c callee %d.%d", 'B'-side, number, n+1), 1-side, party{callee: true},
			func(models.Timeslot) endpoint { return c.caller }))
	}
	return c
}

func (l *link) addEndpoint(name string, side int, initial party, peer func(ref models.Timeslot) endpoint) endpoint {
	initial.table = l.table
	p := check.NewProcess(l.Model, name, &initial)
	e := endpoint{p, p.Channel("line to "+name, capacity), p.Channel("timeslots to "+name, capacity)}
	toSlot := func(number models.Timeslot, signal *fsm.Signal) check.Route {
		return l.slots[side][number-1].inbox.Send(signal, timeslot.Data{Holder: holder{name, e.local}})
	}
	p.Route(func(_ *party, out fsm.Message[modelData]) check.Route {
		d := out.Data
		switch out.Signal {
		case SeizeReq: // both sides hunt upwards, as on a link that is nearly full
			if number, _ := timeslot.Hunt(timeslot.Bearers&^d.Tried, true); int(number) <= len(l.slots[side]) {
				return toSlot(number, timeslot.Seize)
			}
			return e.local.Send(NoTimeslot, modelData{})
		case ClaimReq:
			return toSlot(d.Slot, timeslot.Claim)
		case timeslot.Confirm, timeslot.Free:
			return toSlot(d.Slot, out.Signal)
		case OfferInd, ReceivedInd, LastInd, LostInd:
			return check.ToApplication()
		}
		if out.Data.Cause == pss1.MessageIncompatibleWithState && out.Signal != releaseComplete {
			return check.Forbidden("two correct ends never find each other out of step")
		}
		return peer(out.Data.ref).line.Carry(out)
	})
	p.Inputs(func(self *party, app *check.Application[modelData]) {
		if !self.opened && self.State() == null {
			app.Must(OpenReq, modelData{Data: Data{Load: aPDU.Load, LinkUp: true}})
		}
		if !self.opened || self.closed || self.endings > 0 {
			return
		}
		app.May(CloseReq, aPDU, l.clears)
		switch self.State() {
		case callPresent:
			app.Must(AcceptReq, modelData{})
		case incomingProceeding:
			if l.alerts {
				app.May(AlertReq, modelData{})
			}
			fallthrough
		case callReceived:
			app.Must(SendReq, aPDU)
		default:
			app.May(SendReq, aPDU, l.pdus)
		}
	})
	return e
}

// addFaults lets the data link lose all that is on its way, and tell the
// sessions as the trunk does. The link is back by the time that they act on it.
func (l *link) addFaults(a, b endpoint, budget *check.Budget) {
	tell := func(e endpoint, signal *fsm.Signal) check.Route { return e.line.Send(signal, modelData{}) }
	// The indication of an earlier discard shares a channel with the peer's messages, but no fault can lose it.
	discards := func(s *check.State, from, to endpoint) bool {
		mustArrive := func(m fsm.Message[modelData]) bool { return m.Signal.Kind() == fsm.KindPDU && m.Signal != status }
		return slices.ContainsFunc(to.line.In(s), mustArrive) ||
			slices.ContainsFunc(from.line.In(s), func(m fsm.Message[modelData]) bool { return m.Signal == datalink.DiscardInd })
	}
	for _, fromA := range []bool{false, true} {
		for _, fromB := range []bool{false, true} {
			var handedBack []check.Route
			if fromA {
				handedBack = append(handedBack, tell(a, datalink.DiscardInd))
			}
			if fromB {
				handedBack = append(handedBack, tell(b, datalink.DiscardInd))
			}
			fault := func(name string, indications ...check.Route) {
				l.Fault(name, budget).
					If(func(s *check.State) bool {
						return a.In(s).opened && discards(s, a, b) == fromA && discards(s, b, a) == fromB
					}).
					Empties(a.line, b.line).
					Queues(slices.Concat(handedBack, indications, []check.Route{tell(a, datalink.LinkUp), tell(b, datalink.LinkUp)})...)
			}
			fault("the data link is reset")
			fault("the data link fails", tell(a, datalink.LinkDown), tell(b, datalink.LinkDown))
		}
	}
	l.Fault("a short alarm", budget).If(func(s *check.State) bool { return a.In(s).opened }).
		Queues(tell(a, datalink.LinkAlarm), tell(b, datalink.LinkAlarm), tell(a, datalink.LinkUp), tell(b, datalink.LinkUp))
}
