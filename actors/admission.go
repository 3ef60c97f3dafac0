package actors

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// admit answers the question on a caller from the register if it can, and
// otherwise puts it to the application.
func (c *controllerActor) admit(session groupcall.Session, request isigc.OriginatingSetup) {
	e := c.engine
	c.closeAdmissions(func(a *admission) bool { return a.session == session })
	open := &admission{ticket: &ticket{c.address}, session: session}
	open.timer = c.self.After(e.config.Policy.SetupTime, func() { c.refuse(open, models.CauseAirTimerExpiry) })
	c.admissions = append(c.admissions, open)

	switch group, known := e.config.Register.Group(c.group()); {
	case !known || group.ID.MNI != e.config.MNI:
		c.refuse(open, models.CauseUnknownGroup)
	case e.bars(session.Peer, request), e.mayCallGroup(request.Calling, request.Group, request.Priority == models.Emergency) != nil:
		c.refuse(open, models.CauseTrafficNotAllowed)
	case group.ForwardTo.Present || group.LinkedTo.Present:
		c.answer(open, message(groupcall.AdmitResp, groupcall.Params{PDU: isigc.Reroute{Group: group.ForwardTo.Or(group.LinkedTo.Value)}}))
	default:
		q := &Admission{SwMI: session.Peer, request: request, reply: reply{ticket: open.ticket}, CallRequest: models.CallRequest{
			Group: request.Group, Caller: request.Calling, Service: request.Service, Priority: request.Priority,
			Security: request.Security, Area: request.Area, ListenFirst: !request.WantsToTransmit, NonMember: !request.Attached,
		}}
		ask(e, c.group(), e.config.Application.Admit, q, q.Admit, func() { q.Reject(models.CauseSwMIRequested) })
	}
}

func (c *controllerActor) refuse(open *admission, cause models.Cause) {
	c.answer(open, message(groupcall.AdmitResp, groupcall.Params{PDU: isigc.Reject{Cause: cause}}))
}

func (c *controllerActor) answer(open *admission, in groupcall.Message) {
	in.Data.Session = open.session
	if in.Signal == groupcall.AdmitResp {
		c.closeAdmissions(func(a *admission) bool { return a == open })
		group, _ := c.engine.config.Register.Group(c.group())
		in.Data.Members, in.Data.Critical = c.members(), models.ListOf(group.Critical...)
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
