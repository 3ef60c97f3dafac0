package groupcall

import (
	"iter"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Controller is the controlling SwMI's part in the calls to one group: FE2 and
// its call control. The two work off each input together before the next comes,
// so no decision is ever taken on old news.
type Controller struct {
	tables  *Tables
	fe2     fsm.Instance[call, Params]
	control fsm.Instance[decisions, Params]
}

// NewController returns a controller with no call.
func (t *Tables) NewController(self models.MNI, policy models.Policy) Controller {
	return Controller{tables: t, fe2: t.fe2.New(call{self: self, policy: policy.WithDefaults()})}
}

// Fire implements [fsm.Machine].
func (c *Controller) Fire(in Message, out fsm.Sink[Params]) {
	v := &c.fe2.Vars
	holds := func(s Session) bool { return v.of(s) != noLeg }
	if fromSession(in) && !holds(in.Data.Session) {
		return
	}
	x := &controlExchange{exchange: exchange{Sink: out}, tables: c.tables}
	for l := range v.used().all() {
		x.open = append(x.open, v.legs[l].session)
	}
	x.accept(in)
	for {
		for len(x.queue) > 0 {
			m, _ := x.next(holds)
			c.deliver(m, x)
		}
		if c.moveFloor(x) {
			continue
		}
		m, ok := x.next(holds)
		if !ok {
			return
		}
		c.deliver(m, x)
	}
}

// moveFloor gives FE2 its continuous signal, and reports whether that changed anything.
func (c *Controller) moveFloor(x *controlExchange) bool {
	v := &c.fe2.Vars
	if c.fe2.State() != active || v.floorStep() == stepNone {
		return false
	}
	before := *v
	c.deliver(Message{Signal: floorDue}, x)
	return *v != before
}

func (c *Controller) deliver(m Message, x *controlExchange) {
	// ISI-Interact_req is the one signal that goes both ways.
	x.atControl = c.tables.control.Takes(m.Signal) && (m.Signal != interactReq || m.Data.Again)
	if x.atControl {
		if c.control.State() == fsm.Stopped && m.Signal == origSetupInd {
			c.control = c.tables.control.New(decisions{})
		}
		c.control.Vars.call = &c.fe2.Vars
		c.control.Fire(m, x)
		c.control.Vars.call = nil
		if c.control.State() == fsm.Stopped {
			c.control = fsm.Instance[decisions, Params]{}
		}
		return
	}
	c.fe2.Fire(m, x)
	if v := &c.fe2.Vars; c.fe2.State() == fsm.Stopped {
		// The next FE2 inherits the callers who still wait for admission, and no more.
		v.remove(v.inCall())
		v.declined = models.List[models.MNI]{}
		c.fe2 = c.tables.fe2.New(call{self: v.self, policy: v.policy, roster: v.roster})
	}
}

// controlExchange is the sink of FE2 and its call control.
type controlExchange struct {
	exchange
	tables    *Tables
	atControl bool
}

func (x *controlExchange) Send(out Message) {
	inner := out.Signal.Kind() == fsm.KindPrimitive && (x.tables.control.Takes(out.Signal) || x.tables.fe2.Takes(out.Signal))
	if !inner {
		x.emit(out)
		return
	}
	if out.Signal == interactReq {
		out.Data.Again = !x.atControl
	}
	x.queue = append(x.queue, out)
}

// Status implements [fsm.Machine].
func (c *Controller) Status() []fsm.Status { return append(c.fe2.Status(), c.control.Status()...) }

// Idle reports whether there is neither a call nor a caller.
func (c *Controller) Idle() bool {
	return c.control.State() == fsm.Stopped && c.fe2.State() == idle && c.fe2.Vars.used() == 0
}

// Admitting reports whether the caller on a session still waits for [AdmitResp].
func (c *Controller) Admitting(s Session) bool { return c.fe2.Vars.screening.has(c.fe2.Vars.of(s)) }

// Talker returns who has the floor, and the session of their SwMI.
func (c *Controller) Talker() (models.Party, Session, bool) {
	talker, ok := c.fe2.Vars.talker.Get()
	if !ok {
		return models.Party{}, Session{}, false
	}
	return talker.party, c.fe2.Vars.legs[talker.leg].session, true
}

// Connected yields the sessions of the SwMIs that are connected to the call.
func (c *Controller) Connected() iter.Seq[Session] {
	return func(yield func(Session) bool) {
		for l := range c.fe2.Vars.in(legConnected).all() {
			if !yield(c.fe2.Vars.legs[l].session) {
				return
			}
		}
	}
}
