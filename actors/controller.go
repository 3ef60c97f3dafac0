package actors

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// controllerActor runs the FE2 of a group that this SwMI controls, with its
// call control. It supplies them with what the register and the application know.
type controllerActor struct {
	host
	controller election.Master
	runner     *shell.Runner[groupcall.Params]

	admissions []*admission
	included   []groupcall.Attachment // in the present call, though not members (6.6.6)
	retries    map[models.MNI]int     // of SwMIs whose sessions failed in the present call
	talker     *port
	connected  bool
	standing   bool                                // the call that is connected is a whole one, and stands
	element    models.Optional[models.Proprietary] // that the terms in force were read from
	published  bool                                // since the tables last moved
}

// admission is a question to the application that is still open.
type admission struct {
	ticket  *ticket
	session groupcall.Session
	timer   *shell.Timer
}

func newController(e *Engine, s *seat) *controllerActor {
	policy := e.config.Policy
	if e.groupNamed(s.key.group).Kind != models.CalledGroup {
		// Its set-up is partial rather than late (PAS 0001-10-1 clause 6.3.3.6), and one SwMI is enough.
		policy.ConnectWhen, policy.WaitForAllResponses, policy.MinSwMIs = models.ConnectWhenOriginator, false, 1
	}
	return &controllerActor{host: host{engine: e, seat: s}, controller: election.NewMaster(groupcall.Standard().NewController(e.config.MNI, policy))}
}

var replacedByMerger = message(groupcall.EndReq, groupcall.Params{PDU: isigc.Release{Cause: models.CauseSupplementaryService}})

// Fire implements [fsm.Machine].
func (c *controllerActor) Fire(in groupcall.Message, out fsm.Sink[groupcall.Params]) {
	c.controller.Fire(in, out)
	c.published = false
}

// Status implements [fsm.Machine].
func (c *controllerActor) Status() []fsm.Status { return c.controller.Status() }

func (c *controllerActor) group() models.GTSI { return c.seat.key.group }

func (c *controllerActor) Start(self *shell.Actor, address shell.Address[envelope]) {
	c.self, c.address, c.runner = self, address, shell.Run(self, c, c)
}

func (c *controllerActor) Receive(e envelope) {
	e, left := c.supplementary(e, c.group(), c.receivers)
	switch {
	case !left:
	case e.evicted != nil:
		c.evict(e.evicted)
	case e.closing:
		for len(c.admissions) > 0 {
			c.refuse(c.admissions[0], models.CauseSwMIRequested)
		}
		end := isigc.Release{Cause: models.CauseSwMIRequested}
		if c.standing {
			end = election.Abdication
		}
		c.runner.Fire(groupcall.EndReq, groupcall.Params{PDU: end})
	case e.reachable != 0:
		c.invite(e.reachable)
	case e.answers != nil:
		if i := slices.IndexFunc(c.admissions, func(a *admission) bool { return a.ticket == e.answers }); i >= 0 {
			c.answer(c.admissions[i], e.Message)
		}
	default:
		if in, ok := c.input(e); ok {
			c.take(in)
		}
	}
}

// take gives the tables an input from a session or from the application.
func (c *controllerActor) take(in groupcall.Message) {
	switch pdu := in.Data.PDU.(type) {
	case isigc.TxDemand:
		if p := c.port(in.Data.Session); p != nil && pdu.Priority != models.DemandEmergency && c.speaksForOther(p.peer, pdu.Party) {
			p.wire.Send(isigc.TxGranted{Grant: models.NotGranted, RequestAllowed: true, Party: pdu.Party})
			return
		}
		in.Data.Members = c.members()
	case isigc.TxCeased:
		in.Data.Members = c.members()
	case isigc.OriginatingSetup:
		// A caller who was forwarded here joins this group; one of a linked group stays in their own.
		if from, _ := c.engine.config.Register.Group(pdu.CallingGroup.Value); from.LinkedTo != models.Some(c.group()) {
			pdu.CallingGroup = models.Optional[models.GTSI]{}
		}
		in.Data.PDU = pdu
	}
	swmi := in.Data.Session.Peer
	switch in.Signal {
	case groupcall.AttachReq:
		c.included = append(c.included, in.Data.Members.Slice()...)
		c.runner.Fire(in.Signal, in.Data)
		if !c.engine.config.Policy.LateEntryOnDemand || in.Data.Members.Len() > 0 {
			c.invite(swmi)
		}
	case groupcall.DropReq:
		if _, stays := c.members().Find(func(a groupcall.Attachment) bool { return a.SwMI == swmi }); !stays {
			c.runner.Fire(in.Signal, in.Data)
		}
	case groupcall.SessionLost:
		c.inviteLater(swmi)
		c.runner.Fire(in.Signal, in.Data)
	default:
		c.runner.Fire(in.Signal, in.Data)
	}
}

// inviteLater brings back a SwMI whose session has failed. A link's return does
// so too, but a session can fail on a link that is back already, or was never down.
func (c *controllerActor) inviteLater(swmi models.MNI) {
	if c.retries == nil {
		c.retries = map[models.MNI]int{}
	}
	const first, doublings = time.Second, 4
	c.self.After(first<<min(c.retries[swmi], doublings), func() { c.invite(swmi) })
	c.retries[swmi]++
}

func (c *controllerActor) invite(swmi models.MNI) {
	c.runner.Fire(groupcall.JoinReq, groupcall.Params{Members: c.members().Without(func(a groupcall.Attachment) bool { return a.SwMI != swmi })})
}

// members returns the SwMIs that belong in the call and can be reached, each once.
func (c *controllerActor) members() models.List[groupcall.Attachment] {
	return c.membersOn(c.terms.GroupTerms)
}

func (c *controllerActor) membersOn(terms models.GroupTerms) models.List[groupcall.Attachment] {
	e, own := c.engine, c.engine.groupNamed(c.group())
	if terms.Local {
		return models.ListOf(groupcall.Attachment{SwMI: e.config.MNI, Group: own.ID})
	}
	var members []groupcall.Attachment
	add := func(a groupcall.Attachment) {
		if !slices.ContainsFunc(members, func(m groupcall.Attachment) bool { return m.SwMI == a.SwMI }) &&
			e.reaches(a.SwMI) && e.mayShareGroup(a.SwMI, own, terms) == nil {
			members = append(members, a)
		}
	}
	if hasCoverage(own) {
		own.Attached = own.Coverage
	}
	for _, g := range append([]register.Group{own}, c.engine.config.Register.LinkedTo(c.group())...) {
		for _, swmi := range g.Attached {
			add(groupcall.Attachment{SwMI: swmi, Group: g.ID})
		}
	}
	for _, a := range c.included {
		add(a)
	}
	return models.ListOf(members...)
}

// Deliver implements [shell.Host].
func (c *controllerActor) Deliver(out groupcall.Message) {
	// A grant must not reach its user before the path for their speech is open.
	c.publish()
	if invitation, ok := out.Data.PDU.(isigc.SetupInitiate); ok && invitation.Proprietary.Present && !c.engine.sharesTETRAPOL(out.Data.Session.Peer) {
		invitation.Extras = isigc.Extras{}
		out.Data.PDU = invitation
	}
	if c.transmit(out) {
		return
	}
	switch group := c.group(); out.Signal {
	case election.ExtendInd:
		c.runner.Fire(groupcall.JoinReq, groupcall.Params{Members: c.members()})
	case groupcall.AdmitInd:
		c.admit(out.Data.Session, out.Data.PDU.(isigc.OriginatingSetup))
	case groupcall.ConnectedInd:
		if c.standing = c.terms.Standing() && !c.terms.Local; c.standing {
			c.engine.inForce.noteRelease(group, false)
		}
		if c.connected = true; !out.Data.PDU.(isigc.Connect).Diverted {
			c.engine.tell(group, models.Established{Group: group})
		}
	case groupcall.EndedInd:
		c.seat.retention.Store(nil)
		end := out.Data.PDU.(isigc.Release)
		if c.standing {
			c.engine.inForce.noteRelease(group, election.Releases(end))
		}
		c.connected, c.standing, c.included, c.retries = false, false, nil, nil
		c.engine.tell(group, models.Ended{Group: group, Cause: end.Cause})
	case groupcall.PollConf:
		response := out.Data.PDU.(isigc.PollResponse)
		result := pollResultOf(response.Result)
		result.Users = response.Addresses.Slice()
		c.engine.tell(group, models.Polled{Group: group, SwMI: out.Data.Session.Peer, Result: result})
	}
}

// Settled implements [shell.Host].
func (c *controllerActor) Settled() {
	c.publish()
	c.closeAdmissions(func(a *admission) bool { return !c.controller.Admitting(a.session) })
	talker, _, talks := c.controller.Talker()
	c.show(c.group(), c.controller.Status(), models.Optional[models.Party]{Value: talker, Present: talks})
	if c.controller.Idle() {
		c.retire()
	}
}

// publish routes the talker's traffic to every other connected SwMI, and nobody else's anywhere.
func (c *controllerActor) publish() {
	if c.published {
		return
	}
	c.published = true
	if call, has := c.controller.Call(); !has || call.Proprietary != c.element {
		c.element = models.Optional[models.Proprietary]{}
		if has {
			c.element = call.Proprietary
		}
		c.enforce(callTerms{GroupTerms: tetrapol.TermsIn(c.element)})
	}
	_, session, _ := c.controller.Talker()
	talker := c.port(session)
	if c.talker != nil && c.talker != talker {
		c.talker.route.Store(nil)
	}
	if c.talker = talker; talker == nil {
		return
	}
	var listeners []*port
	for s := range c.controller.Connected() {
		if p := c.port(s); p != nil && p != talker {
			listeners = append(listeners, p)
		}
	}
	if r := talker.route.Load(); r == nil || !slices.Equal(r.listeners, listeners) {
		talker.route.Store(&route{listeners: listeners})
	}
}

func (c *controllerActor) End(error) {
	if c.connected {
		c.engine.tell(c.group(), models.Ended{Group: c.group(), Cause: models.CauseSwMIRequested})
	}
	c.end()
}
