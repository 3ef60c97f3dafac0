package groupcall

import (
	"iter"
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Controller is the controlling SwMI's part in the calls to one group: FE2, its call control and, for a restricted group, its
// authorisation. These tables finish one input together before they take the next, so they never decide on old data.
type Controller struct {
	tables    *Tables
	fe2       fsm.Instance[call, Params]
	control   fsm.Instance[decisions, Params]
	authorise fsm.Instance[authorisation, Params]
}

// NewController returns a controller with no call.
func (t *Tables) NewController(self models.MNI, policy models.Policy) Controller {
	policy = policy.WithDefaults()
	return Controller{tables: t, fe2: t.fe2.New(call{self: self, policy: policy, roster: roster{limit: policy.MaxSwMIs}})}
}

// Fire implements [fsm.Machine].
func (c *Controller) Fire(in Message, out fsm.Sink[Params]) {
	if fromSession(in) && !c.holds(in.Data.Session) {
		return
	}
	x := &controlExchange{exchange: exchange{Sink: out}, tables: c.tables}
	for l := range (^c.fe2.Vars.in(legFree, legLost)).all() {
		x.open = append(x.open, c.fe2.Vars.legs[l].session)
	}
	if c.authorise.State() != fsm.Stopped {
		x.open = append(x.open, c.authorise.Vars.session)
	}
	x.accept(in)
	urgent := c.isEmergency(in)
	for {
		if len(x.queue) == 0 && x.answered {
			x.queue = append(x.queue, c.continuous()...)
		}
		if len(x.queue) == 0 && urgent {
			urgent = false
			x.queue = append(x.queue, Message{Signal: emergencyInd, Data: Params{Members: in.Data.Members}})
		}
		m, ok := x.next(c.holds)
		if !ok {
			return
		}
		c.deliver(m, x)
	}
}

// isEmergency reports whether an input brings a new emergency into a call that is under way.
func (c *Controller) isEmergency(in Message) bool {
	v := &c.fe2.Vars
	switch in.Signal {
	case txDemand:
		d := v.demandOf(in.Data)
		repeated := v.talkerLost && v.talker.Value.sameUser(d) && v.talker.Value.priority == d.priority
		return d.priority == models.DemandEmergency && v.is(in.Data.Session, legConnected) && !repeated
	case AdmitResp:
		return pdu[isigc.OriginatingSetup](in.Data).Priority == models.Emergency && c.Admitting(in.Data.Session) && v.inCall() != 0
	}
	return false
}

func (c *Controller) holds(s Session) bool {
	return c.fe2.Vars.of(s) != noLeg && !c.fe2.Vars.is(s, legLost) || c.authorise.Vars.session == s
}

// continuous returns the continuous signal that is due, if one is.
func (c *Controller) continuous() []Message {
	switch v := &c.fe2.Vars; {
	case c.authorise.State() != fsm.Stopped && !(v.screening | v.originating).has(v.of(c.authorise.Vars.admission.Session)):
		return []Message{{Signal: CallerLost}}
	case c.fe2.State() == active && v.floorStep() != stepNone:
		return []Message{{Signal: floorDue}}
	}
	return nil
}

func (c *Controller) deliver(m Message, x *controlExchange) {
	v := &c.fe2.Vars
	// ISI-Interact_req is the only signal that both FE2 and call control take.
	x.atControl = c.tables.control.Takes(m.Signal) && (m.Signal != interactReq || m.Data.merged)
	switch {
	case fromSession(m) && m.Data.Session == c.authorise.Vars.session, !fromSession(m) && c.tables.authorise.Takes(m.Signal):
		if c.authorise.State() == fsm.Stopped && c.Admitting(m.Data.Session) {
			v.serial = v.serial.Next() // reserves a serial for the dispatcher's session
			c.authorise = c.tables.authorise.New(authorisation{})
		}
		fireViewing(&c.authorise, &c.authorise.Vars.call, v, m, x)

	case x.atControl:
		if c.control.State() == fsm.Stopped && m.Signal == origSetupInd {
			c.control = c.tables.control.New(decisions{})
		}
		fireViewing(&c.control, &c.control.Vars.call, v, m, x)

	default:
		c.fe2.Fire(m, x)
		if c.fe2.State() == fsm.Stopped {
			// The next FE2 keeps only the callers who still wait for admission.
			v.remove(v.inCall())
			v.declined = models.List[models.MNI]{}
			c.fe2 = c.tables.fe2.New(call{self: v.self, policy: v.policy, roster: v.roster})
		}
	}
}

// fireViewing fires a table that reads FE2's variables, and clears the table if it stops.
func fireViewing[V comparable](m *fsm.Instance[V, Params], view **call, v *call, in Message, out fsm.Sink[Params]) {
	*view = v
	m.Fire(in, out)
	*view = nil
	if m.State() == fsm.Stopped {
		*m = fsm.Instance[V, Params]{}
	}
}

// controlExchange is the sink of a controller's tables.
type controlExchange struct {
	exchange
	tables    *Tables
	atControl bool
	answered  bool // the last signal found a row; a continuous signal without a row would repeat for ever
}

func (x *controlExchange) Fired(t fsm.Transition) {
	x.answered = !t.IsError()
	x.Sink.Fired(t)
}

func (x *controlExchange) Send(out Message) {
	inner := out.Signal.Kind() == fsm.KindPrimitive && (x.tables.control.Takes(out.Signal) || x.tables.fe2.Takes(out.Signal))
	if !inner {
		x.emit(out)
		return
	}
	if out.Signal == interactReq {
		out.Data.merged = !x.atControl
	}
	x.queue = append(x.queue, out)
}

// Status implements [fsm.Machine].
func (c *Controller) Status() []fsm.Status {
	return slices.Concat(c.fe2.Status(), c.control.Status(), c.authorise.Status())
}

// Idle reports whether there is neither a call nor a caller.
func (c *Controller) Idle() bool {
	return c.control.State() == fsm.Stopped && c.authorise.State() == fsm.Stopped && c.fe2.State() == idle && c.fe2.Vars.used() == 0
}

// Admitting reports whether the caller on a session still waits for [AdmitResp].
func (c *Controller) Admitting(s Session) bool { return c.fe2.Vars.screening.has(c.fe2.Vars.of(s)) }

// Call returns the invitation to the present call. The invitation names the first caller.
func (c *Controller) Call() (isigc.SetupInitiate, bool) {
	return c.fe2.Vars.terms, c.fe2.State() != idle
}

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
