package election

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

const deferred fsm.State = "DEFERRED"

// clearance keeps a SwMI's request to release a standing call until the master has released the call.
var clearance = fsm.MustDefine(fsm.Spec[clearanceVars, Params]{
	Name:   "clearance",
	Title:  "The release of an open channel or a merger by a SwMI that is not its master",
	Sheets: clearanceSheets(),
})

func clearanceSheets() []fsm.Sheet[clearanceVars, Params] {
	type rule = fsm.Rule[clearanceVars, Params]
	on, otherwise, not := fsm.On[clearanceVars, Params], fsm.Otherwise[clearanceVars, Params], fsm.Not[clearanceVars, Params]
	const clause = "PAS 0001-1-2 clause 4.1.1.1.7.3"
	ask := func(r rule) rule { return r.Send(groupcall.DisconnectReq).With(asOwner) }
	finish := func(r rule) rule { return r.Cancel(tDefer).Do(forgetRelease).To(idle) }

	return []fsm.Sheet[clearanceVars, Params]{
		fsm.In(idle,
			ask(on(ReleaseReq).If(isConnected).Do(noteRelease)).Start(tDefer).To(deferred).Per("6.2.3.4"),
			on(ReleaseReq).If(hasCall).Do(noteRelease).Start(tDefer).To(deferred).Per(clause),
		),
		fsm.In(deferred,
			ask(on(groupcall.ConnectInd).If(sameCall)).Per(clause),
			finish(on(groupcall.ConnectInd).If(not(alone))).Added("a release must not end a crisis that has begun since"),
			finish(on(groupcall.ReleaseInd).If(endedByMaster)).Per("6.2.3.4"),
			finish(on(groupcall.OrigSetupReq)).Added("a user here wants the call again"),
			finish(on(groupcall.DisconnectReq).If(givesUp)).Per("6.2.3.5"),

			on(tDefer).Send(ProbeInd).With(ofItsMaster).Per(clause),
			finish(on(ProbeResp).If(masterHasNone)).Per(clause),
			on(ProbeResp).Do(noteReach).Start(tDefer).Per(clause),
		),
		fsm.InEach([]fsm.State{idle, deferred},
			otherwise(ReleaseReq).Ignore("the call is being released"),
			otherwise(groupcall.ConnectInd, groupcall.ReleaseInd, groupcall.OrigSetupReq, groupcall.DisconnectReq, ProbeResp).
				Ignore("it changes nothing for a release"),
		),
	}
}

// clearanceVars is the variables of the table clearance.
type clearanceVars struct {
	election *fsm.Instance[electionVars, Params] // set only during a transition

	master   models.MNI
	priority models.CallPriority // the priority of the call to release
	inReach  bool                // the master was in reach at the last probe
}

func (v *clearanceVars) member() *groupcall.Member { return v.election.Vars.member }

func (v *clearanceVars) isAlone() bool {
	state := v.election.State()
	return state == local || state == resuming || state == returning
}

// Conditions.
var (
	isConnected = fsm.When("connected", func(v *clearanceVars, _ Params) bool {
		_, is := v.member().Connected()
		return is
	})
	hasCall = fsm.When("calling or invited", func(v *clearanceVars, _ Params) bool {
		_, invited := v.member().Invitation()
		return invited || v.member().Calling() || v.election.Vars.lost
	})
	alone    = fsm.When("a local call", func(v *clearanceVars, _ Params) bool { return v.isAlone() })
	givesUp  = fsm.When("the SwMI leaves", func(_ *clearanceVars, in Params) bool { return isLeaving(in) })
	sameCall = fsm.When("the call that is to end", func(v *clearanceVars, _ Params) bool {
		call, _ := v.member().Invitation()
		return termsOf(call.Extras).Standing() && !groupcall.Replaces(v.election.Vars.requestFor(call), v.priority)
	})
	endedByMaster = fsm.When("the master has ended the call", func(v *clearanceVars, in Params) bool {
		return pdu[isigc.Release](in.Params).Kind == isigc.FullDisconnection && !in.Lost && in.PDU != Abdication && !v.isAlone()
	})
	// A master that has a call sends an invitation between two probes.
	masterHasNone = fsm.When("master in reach, and does not invite", func(v *clearanceVars, in Params) bool {
		return v.inReach && !in.CutOff && v.member().Idle()
	})
)

// Tasks and outputs.
var (
	noteRelease = fsm.NewTask("note the call and its master", func(v *clearanceVars, _ Params) {
		v.master, v.priority = v.election.Vars.master, v.election.Vars.wanted().Priority
	})
	noteReach     = fsm.NewTask("note whether it is in reach", func(v *clearanceVars, in Params) { v.inReach = !in.CutOff })
	forgetRelease = fsm.NewTask("forget the release", func(v *clearanceVars, _ Params) { *v = clearanceVars{election: v.election} })

	asOwner = fsm.One("as its owner", func(*clearanceVars, Params) Params {
		return Params{Params: groupcall.Params{PDU: isigc.Disconnect{Owner: true, Cause: models.CauseUserRequested}, OfCall: true}}
	})
	ofItsMaster = fsm.One("of the master", func(v *clearanceVars, _ Params) Params { return callTo(v.master, nil) })
)
