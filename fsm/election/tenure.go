package election

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

const inOffice fsm.State = "IN OFFICE"

// tenure lasts as long as a master has a talkgroup, an open channel or an elected call.
var tenure = fsm.MustDefine(fsm.Spec[office, groupcall.Params]{
	Name:   "tenure",
	Title:  "A master's hold on a TETRAPOL group communication",
	Sheets: tenureSheets(),
})

func tenureSheets() []fsm.Sheet[office, groupcall.Params] {
	on, otherwise := fsm.On[office, groupcall.Params], fsm.Otherwise[office, groupcall.Params]
	const oneCall = "the text has no rule for two SwMIs that elect themselves at once"
	return []fsm.Sheet[office, groupcall.Params]{
		fsm.In(idle, on(callBegun).Start(tExtend).To(inOffice).Per("5.2.4")),
		fsm.In(inOffice,
			on(RivalReq).If(rivalOutranks).Send(groupcall.EndReq).With(yielding).Per("5.2.4").Added(oneCall),
			on(RivalReq).Send(groupcall.AttachReq).With(theRivalSwMI).Send(ExtendInd).Per("5.2.4").Added(oneCall),
			on(ResignReq).If(localCall).Send(groupcall.EndReq).With(resigning).Per("6.2.2.6"),

			on(reject).If(worthAskingAgain).Do(noteRefusal).Per("6.3.3.6"),
			on(tExtend).Send(groupcall.AttachReq).With(thoseWhoRefused).Do(forgetRefusals).Send(ExtendInd).Start(tExtend).
				Per("PAS 0001-1-2 clause 4.1.1.1.4.4"),
			on(callOver).Cancel(tExtend).Do(forgetRefusals).To(idle).Per("6.2.2.4"),
		),
		fsm.InEach([]fsm.State{idle, inOffice},
			otherwise(RivalReq, ResignReq).Ignore("this SwMI has no call to give up"),
			otherwise(reject).Ignore("the SwMI stays out"),
			otherwise(callBegun, callOver).Unexpected("it does not arise in this state"),
		),
	}
}

// office is the variables of a tenure.
type office struct {
	call    isigc.SetupInitiate // set only during a transition
	refused models.List[models.MNI]
}

var (
	rivalOutranks = fsm.When("the rival outranks this call", func(v *office, in groupcall.Params) bool {
		return outranks(pdu[isigc.SetupInitiate](in), v.call)
	})
	localCall        = fsm.When("local call", func(v *office, _ groupcall.Params) bool { return isLocal(v.call) })
	worthAskingAgain = fsm.When("standing call, or in a rival's", func(v *office, in groupcall.Params) bool {
		return termsOf(v.call.Extras).Standing() || pdu[isigc.Reject](in).Cause == models.CauseConcurrentSetup
	})

	noteRefusal = fsm.NewTask("note the SwMI", func(v *office, in groupcall.Params) {
		if !v.refused.Contains(in.Session.Peer) {
			v.refused = v.refused.Append(in.Session.Peer)
		}
	})
	forgetRefusals = fsm.NewTask("forget the refusals", func(v *office, _ groupcall.Params) { v.refused = models.List[models.MNI]{} })

	yielding     = ending(models.CauseConcurrentSetup)
	resigning    = ending(models.CauseSwMIRequested)
	theRivalSwMI = fsm.One("the rival's SwMI", func(_ *office, in groupcall.Params) groupcall.Params {
		return callTo(pdu[isigc.SetupInitiate](in).Controlling, nil).Params
	})
	thoseWhoRefused = fsm.Each("each SwMI that refused", func(v *office, _ groupcall.Params, send func(groupcall.Params)) {
		for swmi := range v.refused.All() {
			send(callTo(swmi, nil).Params)
		}
	})
)

func ending(cause models.Cause) fsm.Content[office, groupcall.Params] {
	return fsm.One(cause.String(), func(*office, groupcall.Params) groupcall.Params {
		return groupcall.Params{PDU: isigc.Release{Cause: cause}}
	})
}
