package groupcall

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// admission is an open question to the application about a caller. Each answer goes through its table.
type admission struct {
	*shell.Runner[groupcall.Params]
	question questionID
	session  groupcall.Session
}

// admit answers the question about a caller from the rules if they decide it, and otherwise asks the application.
func (c *controller) admit(id groupcall.Session, setup isigc.OriginatingSetup) {
	c.closeAdmissions(func(a *admission) bool { return a.session == id })
	c.question++
	open := &admission{question: c.question, session: id}
	open.Runner = runBeside(&c.actor, groupcall.Admission.New(c.policy.SetupTime), func(out groupcall.Message) { c.answer(open, out) })
	open.Fire(groupcall.AdmitInd, groupcall.Params{})
	c.admissions = append(c.admissions, open)

	_, released := c.released.Load(c.group)
	if cause, refused := c.Rules.RefusesCaller(id.Peer, setup, c.group, released); refused {
		open.refuse(cause)
	} else if g := c.Rules.Group(c.group); g.ForwardTo.Present || g.LinkedTo.Present {
		open.Fire(groupcall.AdmitResp, groupcall.Params{PDU: isigc.Reroute{Group: g.ForwardTo.Or(g.LinkedTo.Value)}})
	} else {
		c.app.Admit(c.group, id.Peer, setup, c.Rules.TermsFor(id.Peer, c.group, setup), c.answerTo())
	}
}

func (a *admission) refuse(cause models.Cause) {
	a.Fire(groupcall.AdmitResp, groupcall.Params{PDU: isigc.Reject{Cause: cause}})
}

// answer gives the tables an interim or a final answer about a caller.
func (c *controller) answer(open *admission, in groupcall.Message) {
	in.Data.Session = open.session
	if in.Signal == groupcall.AdmitResp {
		c.closeAdmissions(func(a *admission) bool { return a == open })
		in = c.complete(in)
	}
	c.runner.Fire(in.Signal, in.Data)
}

// complete adds to a final answer what the register says of the group now.
func (c *controller) complete(in groupcall.Message) groupcall.Message {
	setup, admitted := in.Data.PDU.(isigc.OriginatingSetup)
	if admitted {
		in.Data.Terms = c.Rules.TermsFor(in.Data.Session.Peer, c.group, setup)
	}
	if admitted && c.isBusy(setup, in.Data.Terms) {
		admitted = false
		in.Data.PDU = isigc.Reject{Cause: models.CauseCalledBusy}
	}
	group, _ := c.Register.Group(c.group)
	in.Data.Members = c.membersOn(in.Data.Terms)
	in.Data.Critical = models.ListOf(group.Critical...)
	for _, user := range group.Critical {
		if swmi := c.Rules.ServingSwMI(user); swmi != user.MNI {
			in.Data.Away = in.Data.Away.Append(groupcall.Whereabouts{User: user, SwMI: swmi})
		}
	}
	// An emergency call waits for no dispatcher.
	if dispatcher, restricted := group.Dispatcher.Get(); admitted && restricted && setup.Priority != models.Emergency {
		dispatcher.SwMI = cmp.Or(dispatcher.SwMI, c.Rules.ServingSwMI(dispatcher.User))
		in.Signal = groupcall.AuthoriseReq
		in.Data.Dispatcher = dispatcher
	}
	return in
}

// isBusy reports whether another call blocks a set-up. A merger that has the
// group blocks any set-up, and any call blocks the set-up of a merger or a broadcast.
func (c *controller) isBusy(setup isigc.OriginatingSetup, terms models.GroupTerms) bool {
	isMerged := func(g models.GTSI) bool {
		return c.controlled.Carrier(g) != g || g != c.group && c.controlled.Terms(g).Standing()
	}
	_, hasCall := c.master.Call()
	return terms.Kind != models.CalledGroup &&
		(hasCall && election.NeedsOwnCall(setup) || slices.ContainsFunc(terms.Merged.Append(c.group).Slice(), isMerged))
}

func (c *controller) closeAdmissions(match func(*admission) bool) {
	c.admissions = slices.DeleteFunc(c.admissions, func(a *admission) bool {
		closed := match(a)
		if closed {
			a.Fire(groupcall.CallerLost, groupcall.Params{}) // a table that has answered has stopped, and drops it
		}
		return closed
	})
}
