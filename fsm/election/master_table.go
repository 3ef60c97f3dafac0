package election

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

const isMaster fsm.State = "IN OFFICE"

// masterTable runs while a master has a talkgroup, an open channel or an elected call.
var masterTable = fsm.MustDefine(fsm.Spec[masterVars, groupcall.Params]{
	Name:   "tenure",
	Title:  "A master's hold on a TETRAPOL group communication",
	Sheets: masterSheets(),
})

func masterSheets() []fsm.Sheet[masterVars, groupcall.Params] {
	on, otherwise := fsm.On[masterVars, groupcall.Params], fsm.Otherwise[masterVars, groupcall.Params]
	const oneCall = "the text has no rule for two SwMIs that elect themselves at once"
	return []fsm.Sheet[masterVars, groupcall.Params]{
		fsm.In(idle, on(callBegun).Start(tExtend).To(isMaster).Per("5.2.4")),
		fsm.In(isMaster,
			on(RivalReq).If(rivalOutranks).Send(groupcall.EndReq).With(yielding).Per("5.2.4").Added(oneCall),
			on(RivalReq).Send(groupcall.AttachReq).With(theRivalSwMI).Send(ExtendInd).Per("5.2.4").Added(oneCall),
			on(ResignReq).If(localCall).Send(groupcall.EndReq).With(resigning).Per("6.2.2.6"),

			on(reject).If(worthAskingAgain).Do(noteRefusal).Per("6.3.3.6"),
			on(tExtend).Send(groupcall.AttachReq).With(thoseWhoRefused).Do(forgetRefusals).Send(ExtendInd).Start(tExtend).
				Per("PAS 0001-1-2 clause 4.1.1.1.4.4"),
			on(callOver).Cancel(tExtend).Do(forgetRefusals).To(idle).Per("6.2.2.4"),
		),
		fsm.InEach([]fsm.State{idle, isMaster},
			otherwise(RivalReq, ResignReq).Ignore("this SwMI has no call to give up"),
			otherwise(reject).Ignore("the SwMI stays out"),
			otherwise(callBegun, callOver).Unexpected("it does not arise in this state"),
		),
	}
}

// masterVars is the variables of the table tenure.
type masterVars struct {
	call    isigc.SetupInitiate // set only during a transition
	refused models.List[models.MNI]
}

var (
	rivalOutranks = fsm.When("the rival outranks this call", func(v *masterVars, in groupcall.Params) bool {
		return outranks(pdu[isigc.SetupInitiate](in), v.call)
	})
	localCall        = fsm.When("local call", func(v *masterVars, _ groupcall.Params) bool { return isLocal(v.call) })
	worthAskingAgain = fsm.When("standing call, or in a rival's", func(v *masterVars, in groupcall.Params) bool {
		return termsOf(v.call.Extras).Standing() || pdu[isigc.Reject](in).Cause == models.CauseConcurrentSetup
	})

	noteRefusal = fsm.NewTask("note the SwMI", func(v *masterVars, in groupcall.Params) {
		if !v.refused.Contains(in.Session.Peer) {
			v.refused = v.refused.Append(in.Session.Peer)
		}
	})
	forgetRefusals = fsm.NewTask("forget the refusals", func(v *masterVars, _ groupcall.Params) { v.refused = models.List[models.MNI]{} })

	yielding     = ending(models.CauseConcurrentSetup)
	resigning    = ending(models.CauseSwMIRequested)
	theRivalSwMI = fsm.One("the rival's SwMI", func(_ *masterVars, in groupcall.Params) groupcall.Params {
		return callTo(pdu[isigc.SetupInitiate](in).Controlling, nil).Params
	})
	thoseWhoRefused = fsm.Each("each SwMI that refused", func(v *masterVars, _ groupcall.Params, send func(groupcall.Params)) {
		for swmi := range v.refused.All() {
			send(callTo(swmi, nil).Params)
		}
	})
)

func ending(cause models.Cause) fsm.Content[masterVars, groupcall.Params] {
	return fsm.One(cause.String(), func(*masterVars, groupcall.Params) groupcall.Params {
		return groupcall.Params{PDU: isigc.Release{Cause: cause}}
	})
}
