package sim_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for the group call. Its records also serve the drivers that build on group calls.

// calledGroups have their homes on either side of the gateways.
var calledGroups = []models.GTSI{{MNI: tetrapolNetworks[0], SSI: 9000}, {MNI: tetraNetworks[0], SSI: 9000}}

var (
	talkerAgreed   = newGoal("group call: several SwMIs agree on a talker")
	throughGateway = newGoal("group call: connected through a gateway")
	talkerCutShort = newGoal("group call: a talker is interrupted")
	groupRefusals  = []error{actors.ErrNoCall, actors.ErrNotControlling, actors.ErrNotOwner, register.ErrUnknownGroup}
)

func init() {
	addEventGoals(models.Connected{}, models.Rejected{}, models.DemandQueued{}, models.DemandRefused{}, models.Ended{})
}

type groupRecords struct {
	returns *returns // shared by all SwMIs
	calls   map[models.GTSI]*callView
	hosted  map[models.GTSI]bool
	// begun counts the requests and offers that may each end with a Released.
	begun map[models.GTSI]int
	// demands has the users who wait for an answer. Each talks in one group, so an answer need not name that.
	demands map[models.ITSI]models.GTSI
}

// callView is a call that was placed or offered, and has not ended.
type callView struct {
	master    models.MNI
	connected bool
	talker    models.Optional[models.ITSI]
	here      bool
	ceased    bool // the talker here has; no event follows while the next grant waits for a SwMI
}

type groupCalls struct{ baseDriver }

func (s *groupCalls) provision(a *swmi, tx *register.Tx) {
	for i, id := range calledGroups {
		if id.MNI != a.mni {
			continue
		}
		g := register.Group{ID: id, Attached: slices.DeleteFunc(slices.Clone(networks), func(models.MNI) bool { return s.oneIn(4) })}
		if s.oneIn(5) {
			g.Critical = []models.ITSI{s.at(s.anyMNI()).member(i).ID}
		}
		s.noError(tx.PutGroup(g))
	}
}

func (a *swmi) member(group int) models.Party {
	return a.party(models.SSI(1 + 2*group + a.random.IntN(2)))
}

func (s *groupCalls) configure(a *swmi, config *actors.Config) {
	returns := newReturns()
	for _, b := range s.swmis {
		returns = cmp.Or(b.returns, returns)
	}
	a.groupRecords = groupRecords{
		returns: returns, calls: map[models.GTSI]*callView{}, hosted: map[models.GTSI]bool{},
		begun: map[models.GTSI]int{}, demands: map[models.ITSI]models.GTSI{},
	}
	config.Application.Offer = a.offer
	config.Application.Admit = func(q *actors.Admission) {
		a.mayPanic()
		a.answer(q.Admit, q.Queue, func() { q.Reject(models.CauseCongestion) })
	}
	config.Application.Reserve = func(q *actors.Reservation) {
		a.mayPanic()
		a.answer(q.Confirm, q.Delay, q.Reject)
	}
}

func (s *groupCalls) act(a *swmi) {
	i := s.random.IntN(len(calledGroups))
	ctx, e, group, user, other := s.t.Context(), a.engine, calledGroups[i], a.member(i), s.anyMNI()
	what := pick(s.random, "call", "call", "call", "call", "talk", "talk", "talk", "talk", "cease", "cease", "cease",
		"speak", "withdraw", "leave", "release", "attach", "detach", "ownership", "dtmf", "poll", "close", "close")
	var err error
	switch what {
	case "call":
		r := models.CallRequest{Group: group, Caller: user, ListenFirst: s.oneIn(5)}
		r.Priority = pick(s.random, 0, 0, 0, 0, models.PreEmptive, models.Emergency)
		r.Service.Communication = pick(s.random, 0, 0, 0, 0, models.AcknowledgedMultipoint)
		a.call(r)
		return
	case "close":
		a.closeInCall()
		return
	case "talk":
		err = a.talk(group, user)
	case "cease":
		err = a.cease(group, user)
	case "speak":
		s.speech.speak(speechEnd{swmi: a}, group)
	case "withdraw":
		a.returns.mayLeave(a.mni, group)
		err = e.Withdraw(ctx, group)
	case "leave":
		a.returns.mayLeave(a.mni, group)
		err = e.Leave(ctx, group)
	case "release":
		a.returns.mayLeave(a.mni, group)
		err = e.Release(ctx, group)
	case "attach":
		err = e.Attach(ctx, group, other)
	case "detach":
		a.returns.mayLeave(other, group)
		err = e.Detach(ctx, group, other)
	case "ownership":
		err = e.GiveOwnership(ctx, group, other)
	case "dtmf":
		err = e.SendDTMF(ctx, group, models.DTMF{Digits: "1"})
	case "poll":
		err = e.Poll(ctx, group, false)
	}
	a.accepted([]any{what, group, user.ID, other}, err, groupRefusals...)
}

func (a *swmi) call(r models.CallRequest, refusals ...error) {
	if a.accepted(r, a.engine.Call(a.t.Context(), r), refusals...) {
		a.begun[r.Group]++
		if r.Group != mergedTalkgroup { // whose call may be forwarded to the merging talkgroup
			a.open(r.Group)
		}
	}
}

// talk expects an answer within a call, and in any case from a group with a coverage.
func (a *swmi) talk(group models.GTSI, user models.Party) error {
	err := a.engine.Talk(a.t.Context(), models.Demand{Group: group, User: user, Priority: models.DemandPriority(a.random.IntN(4))})
	if err == nil && (a.inCall(group) || !slices.Contains(calledGroups, group)) {
		a.demands[user.ID] = group
	}
	return err
}

func (a *swmi) cease(group models.GTSI, user models.Party) error {
	delete(a.demands, user.ID)
	if view := a.calls[group]; view != nil && view.here && view.talker.Value == user.ID {
		view.ceased = true
	}
	return a.engine.Cease(a.t.Context(), group, user)
}

func (a *swmi) open(group models.GTSI) *callView {
	if a.calls[group] == nil {
		a.calls[group] = &callView{}
	}
	return a.calls[group]
}

func (a *swmi) inCall(group models.GTSI) bool {
	return a.calls[group] != nil && a.calls[group].connected
}

func (a *swmi) offer(q *actors.Offer) {
	a.note("%s is offered %s by %s", a, q.Group, q.Controlling)
	a.begun[q.Group]++
	a.returns.offered(a, q.Group)
	view := a.open(q.Group)
	view.master = q.Controlling
	// No event follows a refusal. One that comes too late is void, and leaves the records as they are.
	refused := func() {
		a.note("%s rejects %s", a, q.Group)
		if a.calls[q.Group] == view && !view.connected {
			delete(a.calls, q.Group)
		}
	}
	if a.panics() {
		refused()
		panic(injectedPanic)
	}
	a.answer(q.Accept, q.Delay, func() {
		q.Reject(models.CauseNoResources)
		refused()
	})
}

func (s *groupCalls) event(a *swmi, event models.Event) {
	a.returns.event(a, event)
	floor := func(group models.GTSI, talker models.Optional[models.ITSI], here bool) {
		s.must(a.inCall(group), "%s hears %v outside a call", a, event)
		a.calls[group].talker, a.calls[group].here = talker, here
		a.calls[group].ceased = false
		s.speech.noteChange(group)
	}
	switch e := event.(type) {
	case models.Connected:
		s.must(!a.inCall(e.Group), "%s is connected to %s twice", a, e.Group)
		view := a.open(e.Group)
		view.connected = true
		floor(e.Group, models.Optional[models.ITSI]{}, false)
		if e.Grant != models.NotGranted {
			floor(e.Group, models.Some(e.Caller.ID), e.Grant == models.Granted)
		}
		s.reach(throughGateway, technologyOf(view.master) != technologyOf(a.mni))
	case models.Talking:
		floor(e.Group, models.Some(e.User.ID), e.Here)
		delete(a.demands, e.User.ID)
		s.reach(talkerCutShort, e.Interrupt)
	case models.Silence:
		floor(e.Group, models.Optional[models.ITSI]{}, false)
	case models.DemandQueued:
		delete(a.demands, e.User.ID)
	case models.DemandRefused:
		delete(a.demands, e.User.ID)
	case models.Forwarded: // the call goes on under the name of the offer that follows
		s.mustAgree(!slices.Contains(calledGroups, e.Group), "%s hears %v, and no such group is forwarded", a, e)
		delete(a.calls, e.Group)
	case models.Released:
		s.speech.noteChange(e.Group)
		delete(a.calls, e.Group)
		if slices.Contains(calledGroups, e.Group) { // a group with a coverage keeps its demands, and has calls that nobody placed
			a.begun[e.Group]--
			s.must(a.begun[e.Group] >= 0, "%s hears of more ends of calls to %s than began", a, e.Group)
			maps.DeleteFunc(a.demands, func(_ models.ITSI, g models.GTSI) bool { return g == e.Group })
		}
	case models.Established:
		s.must(!a.hosted[e.Group], "%s has a second call to %s before the first has ended", a, e.Group)
		a.hosted[e.Group] = true
	case models.Ended:
		delete(a.hosted, e.Group)
	}
}

// listeners returns the other SwMIs that are connected to the same master's call.
func (a *swmi) listeners(group models.GTSI) (others []speechEnd) {
	for _, b := range a.swmis {
		if b != a && b.inCall(group) && b.calls[group].master == a.calls[group].master {
			others = append(others, speechEnd{swmi: b})
		}
	}
	return others
}

// disagreement requires the SwMIs that are connected to a call to agree on who talks.
func (s *groupCalls) disagreement() string {
	agreed := false
	for _, a := range s.swmis {
		if missed := a.returns.missed(a); missed != "" {
			return missed
		}
		for group, view := range a.calls {
			if !view.connected {
				continue
			}
			if view.here != (view.talker.Value.MNI == a.mni) {
				return fmt.Sprintf("in %s, %s takes %v for here: %v. ", group, a, view.talker, view.here)
			}
			for _, b := range a.listeners(group) {
				if theirs := b.swmi.calls[group].talker; theirs != view.talker {
					return fmt.Sprintf("in %s, the talker is %v at %s and %v at %s. ", group, view.talker, a, theirs, b.swmi)
				}
				agreed = agreed || view.talker.Present
			}
		}
	}
	s.reach(talkerAgreed, agreed)
	return ""
}

func (s *groupCalls) checkRecovered() {
	for _, a := range s.swmis {
		s.mustAgree(len(a.demands) == 0, "%s has no answer to the demands %v", a, a.demands)
	}
}

func (s *groupCalls) unfinished(a *swmi) string {
	return listOpen("calls to", a.calls) + listOpen("calls that it controls, to", a.hosted)
}
