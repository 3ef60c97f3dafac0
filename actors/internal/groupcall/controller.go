package groupcall

import (
	"slices"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/fsm/retry"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// controller runs the FE2 of a group that this SwMI controls, with its call
// control. It supplies them with what the register and the application know.
type controller struct {
	actor
	master election.Master
	runner *shell.Runner[groupcall.Params]

	admissions []*admission
	included   []groupcall.Attachment // in the present call, though not members (6.6.6)
	callers    []groupcall.Attachment // that joined the present call by calling, and need not be members
	lost       []*lostSwMI            // whose sessions have failed in the present call
	watched    []*peerDemand
	outdated   outdatedDemands
	talker     *session.End
	connected  bool
	standing   bool                                // the connected call stands until it is released, and is not a local one
	element    models.Optional[models.Proprietary] // that the published terms were read from
}

func (s *Service) newController(key call.Key) call.Behaviour {
	policy := s.policy
	if s.Rules.Group(key.Group).Kind != models.CalledGroup {
		// Its set-up is partial rather than late (PAS 0001-10-1 clause 6.3.3.6), and one SwMI is enough.
		policy.ConnectWhen = models.ConnectWhenOriginator
		policy.WaitForAllResponses = false
		policy.MinSwMIs = 1
	}
	master := election.NewMaster(groupcall.Standard().NewController(s.SwMI, policy))
	return &controller{actor: actor{Service: s, group: key.Group}, master: master}
}

// Fire implements [fsm.Machine].
func (c *controller) Fire(in groupcall.Message, out fsm.Sink[groupcall.Params]) {
	c.master.Fire(in, out)
	c.published = false
}

// Status implements [fsm.Machine].
func (c *controller) Status() []fsm.Status { return c.master.Status() }

func (c *controller) Start(self *call.Actor) {
	c.self = self
	c.runner = shell.Run(self.Actor, c, c)
}

func (c *controller) Receive(message call.Message) {
	switch m := message.(type) {
	case call.Preempted:
		c.preempt(m.Session)
	case call.Closing:
		c.close()
	case rightLost:
		m.demand.lost = true
	case answer:
		if i := slices.IndexFunc(c.admissions, func(a *admission) bool { return a.question == m.question }); i >= 0 {
			c.admissions[i].Fire(m.input.Signal, m.input.Data)
		}
	default:
		if in, ok := c.input(message); ok {
			c.take(in)
		}
	}
	c.reviewDemands()
}

func (c *controller) close() {
	for len(c.admissions) > 0 {
		c.admissions[0].refuse(models.CauseSwMIRequested)
	}
	end := isigc.Release{Cause: models.CauseSwMIRequested}
	if c.standing || c.connected && c.terms.Kind == models.Talkgroup && !c.terms.Local {
		end = election.Abdication
	}
	c.runner.Fire(groupcall.EndReq, groupcall.Params{PDU: end})
}

// preempt has the tables clear a session. If they keep it, it is cleared without a PDU.
func (c *controller) preempt(end *session.End) {
	if !c.self.Holds(end) {
		return
	}
	if i := slices.IndexFunc(c.admissions, func(a *admission) bool { return a.session == idOf(end) }); i >= 0 {
		c.admissions[i].refuse(models.CausePreEmpted)
	} else {
		data := about(end.Peer)
		data.PDU = isigc.Release{Cause: models.CausePreEmpted}
		c.runner.Fire(groupcall.DropReq, data)
	}
	if c.self.Holds(end) {
		end.Close(nil)
		c.self.Ref.Received(end, nil, true)
	}
}

// take gives the tables an input from a session or from the application.
func (c *controller) take(in groupcall.Message) {
	switch pdu := in.Data.PDU.(type) {
	case isigc.TxDemand:
		if !in.Data.Closes && c.isConnected(in.Data.Session) && !c.screenDemand(in.Data.Session, pdu) {
			return
		}
		in.Data.Barred = c.Rules.SpeaksForOther(in.Data.Session.Peer, c.group, pdu.Party)
		in.Data.Members = c.members()
	case isigc.TxCeased:
		in.Data.Members = c.members()
	case isigc.OriginatingSetup:
		// A caller who was forwarded here joins this group. A caller of a linked group stays in their own.
		if from, _ := c.Register.Group(pdu.CallingGroup.Value); from.LinkedTo != models.Some(c.group) {
			pdu.CallingGroup = models.Optional[models.GTSI]{}
		}
		in.Data.PDU = pdu
		c.watchCaller(in.Data.Session, pdu)
	case isigc.Reject:
		c.noteRefusal(in.Data.Session.Peer, pdu.Cause)
	}
	swmi := in.Data.Session.Peer
	switch in.Signal {
	case groupcall.SupplementaryReq:
		c.sendSupplementary(in.Data.PDU, c.receivers(swmi))
	case groupcall.JoinReq:
		c.resetBackOff(swmi)
		c.invite(swmi)
	case groupcall.AttachReq:
		c.included = append(c.included, in.Data.Members.Slice()...)
		c.runner.Fire(in.Signal, in.Data)
		if !c.policy.LateEntryOnDemand || in.Data.Members.Len() > 0 {
			c.invite(swmi)
		}
	case lastMemberGone:
		if !c.hasEmergencyAt(swmi) {
			c.take(groupcall.Message{Signal: groupcall.DropReq, Data: in.Data})
		}
	case groupcall.DropReq:
		c.callers = slices.DeleteFunc(c.callers, func(a groupcall.Attachment) bool { return a.SwMI == swmi })
		if _, stays := c.members().Find(func(a groupcall.Attachment) bool { return a.SwMI == swmi }); !stays {
			c.runner.Fire(in.Signal, in.Data)
		}
	case groupcall.SessionLost:
		c.sessionLost(in.Data)
	default:
		c.runner.Fire(in.Signal, in.Data)
	}
}

func (c *controller) invite(swmi models.MNI) {
	only := c.members().Without(func(a groupcall.Attachment) bool { return a.SwMI != swmi })
	c.runner.Fire(groupcall.JoinReq, groupcall.Params{Members: only})
}

// members returns the SwMIs that belong in the present call and can be reached, each once.
func (c *controller) members() models.List[groupcall.Attachment] {
	return c.membersOn(c.terms.GroupTerms)
}

func (c *controller) membersOn(terms models.GroupTerms) models.List[groupcall.Attachment] {
	own := c.Rules.Group(c.group)
	if terms.Local {
		return models.ListOf(groupcall.Attachment{SwMI: c.SwMI, Group: own.ID})
	}
	var members []groupcall.Attachment
	add := func(a groupcall.Attachment) {
		listed := slices.ContainsFunc(members, func(m groupcall.Attachment) bool { return m.SwMI == a.SwMI })
		if !listed && c.Links.Reaches(a.SwMI) && c.Rules.MayShareGroup(a.SwMI, own, terms) == nil {
			members = append(members, a)
		}
	}
	own.Attached = swmisOf(own)
	for _, g := range append([]register.Group{own}, c.Register.LinkedTo(c.group)...) {
		for _, swmi := range g.Attached {
			add(groupcall.Attachment{SwMI: swmi, Group: g.ID})
		}
	}
	for _, a := range c.included {
		add(a)
	}
	for _, a := range c.callers {
		if c.findLost(a.SwMI) != nil {
			add(a)
		}
	}
	return models.ListOf(members...)
}

// Deliver implements [shell.Host].
func (c *controller) Deliver(out groupcall.Message) {
	c.publish() // a grant must not reach its user before the path for their speech is open
	invitation, invites := out.Data.PDU.(isigc.SetupInitiate)
	if invites && invitation.Proprietary.Present && !c.Rules.SharesTETRAPOL(out.Data.Session.Peer) {
		invitation.Extras = isigc.Extras{}
		out.Data.PDU = invitation
	}
	caller := groupcall.Attachment{SwMI: out.Data.Session.Peer, Group: invitation.Group}
	if invites && !out.Data.Session.Ours && !slices.Contains(c.callers, caller) {
		c.callers = append(c.callers, caller)
	}
	c.followReturn(out.Data)
	if c.transmit(out) {
		return
	}
	switch out.Signal {
	case election.ExtendInd:
		c.runner.Fire(groupcall.JoinReq, groupcall.Params{Members: c.members()})
	case groupcall.AdmitInd:
		c.admit(out.Data.Session, out.Data.PDU.(isigc.OriginatingSetup))
	case groupcall.ConnectedInd:
		c.connected = true
		c.standing = c.terms.Standing() && !c.terms.Local
		if c.standing {
			c.released.Delete(c.group)
		}
		if !out.Data.PDU.(isigc.Connect).Diverted {
			c.tell(models.Established{Group: c.group})
		}
	case groupcall.EndedInd:
		c.callEnded(out.Data.PDU.(isigc.Release))
	case groupcall.PollConf:
		response := out.Data.PDU.(isigc.PollResponse)
		result := pollResultOf(response.Result)
		result.Users = response.Addresses.Slice()
		c.tell(models.Polled{Group: c.group, SwMI: out.Data.Session.Peer, Result: result})
	}
}

func (c *controller) callEnded(release isigc.Release) {
	if c.standing && election.Releases(release) {
		c.released.Store(c.group, true)
	}
	c.self.Ref.ResetRetention()
	c.connected, c.standing = false, false
	// This comes before the back-offs run, because End would not tell it after a panic there.
	c.tell(models.Ended{Group: c.group, Cause: release.Cause})
	for _, l := range c.lost {
		l.backOff.Fire(retry.Stop, struct{}{})
	}
	c.included, c.callers, c.lost = nil, nil, nil
}

// Settled implements [shell.Host].
func (c *controller) Settled() {
	c.publish()
	c.closeAdmissions(func(a *admission) bool { return !c.master.Admitting(a.session) })
	status := c.status(c.master.Status())
	status.Talker.Value, _, status.Talker.Present = c.master.Talker()
	c.self.Publish(status)
	if c.master.Idle() {
		c.setTerms(&c.controlled, rules.CallTerms{})
		c.self.StopIfUnused()
	}
}

// publish publishes the call's terms, and routes the talker's traffic to every other connected SwMI.
func (c *controller) publish() {
	if c.published {
		return
	}
	c.published = true
	if invitation, has := c.master.Call(); !has || invitation.Proprietary != c.element {
		c.element = models.Optional[models.Proprietary]{}
		if has {
			c.element = invitation.Proprietary
		}
		c.setTerms(&c.controlled, rules.CallTerms{GroupTerms: tetrapol.TermsIn(c.element)})
	}
	c.routeSpeech()
}

func (c *controller) End() {
	c.unwatch(func(*peerDemand) bool { return true })
	if c.connected {
		c.tell(models.Ended{Group: c.group, Cause: models.CauseSwMIRequested})
	}
	c.setTerms(&c.controlled, rules.CallTerms{})
}
