package groupcall

import "github.com/openisi/isi/fsm"

// Barring sends the PDUs that a SwMI's rules decide alone, whatever the state of the call. An instance takes one input:
// a [RejectReq] for an invitation that the rules refuse, or a [SupplementaryReq]. Each names its session.
var Barring = fsm.MustDefine(fsm.Spec[struct{}, Params]{
	Name:   "group-barring",
	Title:  "The PDUs of a group call that a SwMI's rules decide",
	Sheets: barringSheets(),
})

func barringSheets() []fsm.Sheet[struct{}, Params] {
	on := fsm.On[struct{}, Params]
	isBarred := fsm.When("barred with the peer", func(_ *struct{}, in Params) bool { return in.Barred })
	lastPDU := fsm.One("with the rules' cause", func(_ *struct{}, in Params) Params {
		return Params{PDU: in.PDU, Session: in.Session, Closes: true}
	})
	return []fsm.Sheet[struct{}, Params]{fsm.In(idle,
		on(RejectReq).Send(reject).With(lastPDU).Stop().Per("6.5.2.7"),
		on(SupplementaryReq).If(isBarred).Stop().Added("an operator can bar supplementary services with a peer"),
		on(SupplementaryReq).Send(ssInformation).Stop().Per("6.6.8"),
	)}
}
