package actors

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// admit answers the question on a caller from the register if it can, and
// otherwise puts it to the application.
func (c *controllerActor) admit(session groupcall.Session, request isigc.OriginatingSetup) {
	e := c.engine
	c.closeAdmissions(func(a *admission) bool { return a.session == session })
	open := &admission{ticket: &ticket{c.address}, session: session}
	open.timer = c.self.After(e.config.Policy.SetupTime, func() { c.refuse(open, models.CauseAirTimerExpiry) })
	c.admissions = append(c.admissions, open)

	group, known := e.group(c.group())
	terms := c.termsFor(session.Peer, request)
	asked := e.termsFrom(session.Peer, request.Extras)
	switch cause, objects := e.objection(session.Peer, group, asked); {
	case known && objects:
		c.refuse(open, cause)
	case !known || !c.mayControl(group, terms):
		c.refuse(open, models.CauseUnknownGroup)
	case asked.Local && !terms.Local && e.inForce.wasReleased(group.ID): // while the SwMI went on alone
		c.refuse(open, models.CauseSwMIRequested)
	case group.Kind != models.CalledGroup && session.Peer != e.config.MNI && fitsKind(group, request.Service, request.Priority) != nil,
		request.WantsToTransmit && request.Priority != models.Emergency && c.speaksForOther(session.Peer, request.Calling), e.mayCarry(session.Peer, request) != nil,
		e.mayCallGroup(request.Calling, request.Group, isUrgent(group.Kind, request.Priority)) != nil:
		c.refuse(open, models.CauseTrafficNotAllowed)
	case group.ForwardTo.Present || group.LinkedTo.Present:
		c.answer(open, message(groupcall.AdmitResp, groupcall.Params{PDU: isigc.Reroute{Group: group.ForwardTo.Or(group.LinkedTo.Value)}}))
	default:
		q := &Admission{SwMI: session.Peer, Terms: terms, request: request, groupReply: open.ticket.reply(), CallRequest: models.CallRequest{
			Group: request.Group, Caller: request.Calling, Service: request.Service, Priority: request.Priority,
			Security: request.Security, Area: request.Area, ListenFirst: !request.WantsToTransmit, NonMember: !request.Attached,
		}}
		ask(e, c.group(), e.config.Application.Admit, q, q.Admit, func() { q.Reject(models.CauseSwMIRequested) })
	}
}

// mayControl reports whether a call to a group is this SwMI's to control.
func (c *controllerActor) mayControl(g register.Group, terms models.GroupTerms) bool {
	self := c.engine.config.MNI
	return terms.Local || c.engine.masterFor(g, self) == self || g.Master.Or(g.ID.MNI) == self
}

// termsFor returns the terms of the call that a request would begin: the operator's, but for what a caller's SwMI may choose.
func (c *controllerActor) termsFor(swmi models.MNI, request isigc.OriginatingSetup) models.GroupTerms {
	e := c.engine
	g, asked := e.groupNamed(c.group()), e.termsFrom(swmi, request.Extras)
	terms := g.Terms()
	terms.Elected, terms.Merged, terms.Local = e.elects(g), asked.Merged, asked.Local && swmi == e.config.MNI
	if g.Kind == models.OpenChannel && asked.Participation.Len() > 0 {
		terms.Participation = asked.Participation
	}
	return terms
}

// speaksForOther reports whether a SwMI names a user of a TETRAPOL group whom it does not serve.
func (c *controllerActor) speaksForOther(swmi models.MNI, user models.Party) bool {
	e := c.engine
	return e.config.Technology == models.TETRAPOL && e.servedElsewhere(user.ID, swmi) && hasCoverage(e.groupNamed(c.group()))
}

// isTaken reports whether another call stands in the way of a request: a merger
// that has the group, or any call if the request is for a merger or a broadcast.
func (c *controllerActor) isTaken(request isigc.OriginatingSetup, terms models.GroupTerms) bool {
	inForce := &c.engine.inForce
	isMerged := func(g models.GTSI) bool {
		return inForce.carrier(Controlling, g) != g || g != c.group() && inForce.call(Controlling, g).Standing()
	}
	_, hasCall := c.controller.Call()
	return terms.Kind != models.CalledGroup &&
		(hasCall && election.NeedsOwnCall(request) || slices.ContainsFunc(terms.Merged.Append(c.group()).Slice(), isMerged))
}

func (c *controllerActor) refuse(open *admission, cause models.Cause) {
	c.answer(open, message(groupcall.AdmitResp, groupcall.Params{PDU: isigc.Reject{Cause: cause}}))
}

func (c *controllerActor) answer(open *admission, in groupcall.Message) {
	in.Data.Session = open.session
	if in.Signal == groupcall.AdmitResp {
		c.closeAdmissions(func(a *admission) bool { return a == open })
		group, _ := c.engine.config.Register.Group(c.group())
		if request, admitted := in.Data.PDU.(isigc.OriginatingSetup); admitted {
			if in.Data.Terms = c.termsFor(open.session.Peer, request); c.isTaken(request, in.Data.Terms) {
				in.Data.PDU = isigc.Reject{Cause: models.CauseCalledBusy}
			}
		}
		in.Data.Members, in.Data.Critical = c.membersOn(in.Data.Terms), models.ListOf(group.Critical...)
		for _, user := range group.Critical {
			if swmi := c.engine.servingSwMI(user); swmi != user.MNI {
				in.Data.Away = in.Data.Away.Append(groupcall.Whereabouts{User: user, SwMI: swmi})
			}
		}
		// An emergency call waits for no dispatcher.
		if request, admitted := in.Data.PDU.(isigc.OriginatingSetup); admitted && group.Dispatcher.Present && request.Priority != models.Emergency {
			in.Signal, in.Data.Dispatcher = groupcall.AuthoriseReq, group.Dispatcher.Value
			if d := &in.Data.Dispatcher; d.SwMI == 0 {
				d.SwMI = c.engine.servingSwMI(d.User)
			}
		}
	}
	c.runner.Fire(in.Signal, in.Data)
}

func (c *controllerActor) closeAdmissions(match func(*admission) bool) {
	c.admissions = slices.DeleteFunc(c.admissions, func(a *admission) bool {
		closed := match(a)
		if closed {
			a.timer.Stop()
		}
		return closed
	})
}
