package election

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

const deferred fsm.State = "DEFERRED"

// clearance keeps a SwMI's release of a standing call until its master has carried it out.
var clearance = fsm.MustDefine(fsm.Spec[order, Params]{
	Name:   "clearance",
	Title:  "The release of an open channel or a merger by a SwMI that is not its master",
	Sheets: clearanceSheets(),
})

func clearanceSheets() []fsm.Sheet[order, Params] {
	type rule = fsm.Rule[order, Params]
	on, otherwise, not := fsm.On[order, Params], fsm.Otherwise[order, Params], fsm.Not[order, Params]
	const clause = "PAS 0001-1-2 clause 4.1.1.1.7.3"
	ask := func(r rule) rule { return r.Send(groupcall.DisconnectReq).With(asOwner) }
	finish := func(r rule) rule { return r.Cancel(tDefer).Do(forgetOrder).To(idle) }

	return []fsm.Sheet[order, Params]{
		fsm.In(idle,
			ask(on(ReleaseReq).If(isConnected).Do(noteOrder)).Start(tDefer).To(deferred).Per("6.2.3.4"),
			on(ReleaseReq).If(hasCall).Do(noteOrder).Start(tDefer).To(deferred).Per(clause),
		),
		fsm.In(deferred,
			ask(on(groupcall.ConnectInd).If(sameCall)).Per(clause),
			finish(on(groupcall.ConnectInd).If(not(alone))).Added("a release must not end a crisis that has begun since"),
			finish(on(groupcall.ReleaseInd).If(endedByMaster)).Per("6.2.3.4"),
			finish(on(groupcall.OrigSetupReq)).Added("a user here wants the call again"),
			finish(on(groupcall.DisconnectReq).If(givesUp)).Per("6.2.3.5"),

			on(tDefer).Send(ProbeInd).With(ofItsMaster).Per(clause),
			on(ProbeResp).If(masterHasNone).Cancel(tDefer).Do(forgetOrder).To(idle).Per(clause),
			on(ProbeResp).Do(noteReach).Start(tDefer).Per(clause),
		),
		fsm.InEach([]fsm.State{idle, deferred},
			otherwise(ReleaseReq).Ignore("the call is being released"),
			otherwise(groupcall.ConnectInd, groupcall.ReleaseInd, groupcall.OrigSetupReq, groupcall.DisconnectReq, ProbeResp).
				Ignore("it changes nothing for a release"),
		),
	}
}

// order is the variables of a clearance.
type order struct {
	election *fsm.Instance[allegiance, Params] // set only during a transition

	master   models.MNI
	priority models.CallPriority // of the call that is to end
	inReach  bool                // the master was, at the last probe
}

func (v *order) member() *groupcall.Member { return v.election.Vars.member }

func (v *order) isAlone() bool {
	state := v.election.State()
	return state == local || state == resuming || state == returning
}

// Conditions.
var (
	isConnected = fsm.When("connected", func(v *order, _ Params) bool {
		_, is := v.member().Connected()
		return is
	})
	hasCall = fsm.When("calling or invited", func(v *order, _ Params) bool {
		_, invited := v.member().Invitation()
		return invited || v.member().Calling()
	})
	alone    = fsm.When("a local call", func(v *order, _ Params) bool { return v.isAlone() })
	givesUp  = fsm.When("the SwMI leaves", func(_ *order, in Params) bool { return isLeaving(in) })
	sameCall = fsm.When("the call that is to end", func(v *order, _ Params) bool {
		call, _ := v.member().Invitation()
		return termsOf(call.Extras).Standing() && !groupcall.Replaces(v.election.Vars.requestFor(call), v.priority)
	})
	endedByMaster = fsm.When("the master has ended the call", func(v *order, in Params) bool {
		return pdu[isigc.Release](in.Params).Kind == isigc.FullDisconnection && !in.Lost && in.PDU != Abdication && !v.isAlone()
	})
	// A master that has a call invites within the time between two probes.
	masterHasNone = fsm.When("master in reach, and does not invite", func(v *order, in Params) bool {
		return v.inReach && !in.CutOff && v.member().Idle()
	})
)

// Tasks and outputs.
var (
	noteOrder = fsm.NewTask("note the call and its master", func(v *order, _ Params) {
		v.master, v.priority = v.election.Vars.master, v.election.Vars.wanted().Priority
	})
	noteReach   = fsm.NewTask("note whether it is in reach", func(v *order, in Params) { v.inReach = !in.CutOff })
	forgetOrder = fsm.NewTask("forget the release", func(v *order, _ Params) { *v = order{election: v.election} })

	asOwner = fsm.One("as its owner", func(*order, Params) Params {
		return Params{Params: groupcall.Params{PDU: isigc.Disconnect{Owner: true, Cause: models.CauseUserRequested}, OfCall: true}}
	})
	ofItsMaster = fsm.One("of the master", func(v *order, _ Params) Params { return callTo(v.master, nil) })
)
