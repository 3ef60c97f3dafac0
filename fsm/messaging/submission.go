package messaging

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	checking fsm.State = "CHECKING"
	securing fsm.State = "SECURING"
	relaying fsm.State = "AWAITING THE HOME"
)

var (
	external  = when("not only terminals take part", func(_ *Variables, in Data) bool { return in.External })
	namesList = when("it names a list", func(_ *Variables, in Data) bool { return in.List })
	forHome   = when("a visitor's, and not local", func(v *Variables, in Data) bool { return in.Visitor && v.Profile != Local })
	notLocal  = when("it is not local", func(v *Variables, _ Data) bool { return v.Profile != Local })
)

// Submission takes in a message from the application or from its originator's
// visited SwMI, or an envelope from another MTA. It ends with one OutcomeInd.
var Submission = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "message-submission",
	Title: "Submission of a user message (PAS 0001-1-2 clauses 6.2, 7.2.2 and 7.3.2)",
	Sheets: []sheet{
		fsm.In(idle,
			on(Begin).Send(CheckReq).To(checking).Per("6.2.2.1.5.2"),
		),
		fsm.In(checking,
			report(on(Checked).If(transfer, failed), itsFailure).Stop().Per("6.2.2.1.6"),
			report(on(Checked).If(transfer, isolated), because(models.FailureIsolated)).Stop().Per("7.2.2.1"),
			on(Checked).If(transfer).Send(SecureReq).To(securing).Per("6.2.2.1.6"),

			refuse(on(Checked).If(failed), itsFailure).Per("6.2.2.1.9, 6.2.3.3.1.1, 6.2.4.1.5.2"),
			refuse(on(Checked).If(mainSwitchOut, notLocal), because(models.FailureIsolated)).Per("7.3.1"),
			refuse(on(Checked).If(mainSwitchOut, namesList), because(models.FailureIsolated)).Per("7.3.2.2"),
			refuse(on(Checked).If(isolated, external), because(models.FailureIsolated)).Per("7.2.1, 7.2.2.1, 7.2.2.4, 7.3.2.2"),
			refuse(on(Checked).If(isolated, forHome), because(models.FailureIsolated)).Per("7.2.2.1"),

			on(Checked).If(forHome).Send(UserMessage).Start(tPeer).To(relaying).Per("6.2.2.1.5.2, 6.2.3.1.5.1"),
			on(Checked).If(profile(InterPersonal)).Send(SecureReq).To(securing).Per("6.2.2.1.5.2"),
			report(on(Checked), taken).Send(LaunchInd).Stop().Per("6.2.3.1.5.2, 6.2.4.1.5.2"),
		),
		fsm.In(securing,
			report(on(Stored).If(transfer, failed), itsFailure).Stop().Per("6.2.2.1.6"),
			report(on(Stored).If(transfer), taken).Send(LaunchInd).Stop().Per("6.2.2.1.6"),
			refuse(on(Stored).If(failed), itsFailure).Per("6.2.2.1.5.2, 6.2.2.3.1.1"),
			report(on(Stored), taken).Send(CopyInd).With(taken.content()).Send(LaunchInd).Stop().Per("6.2.2.1.5.2, 6.2.2.1.8"),
		),
		fsm.In(relaying,
			reject(on(Answer).If(failed), itsFailure).Per("6.2.2.3.1.2"),
			report(on(Answer), taken).Stop().Per("6.2.2.1.5.2"),
			reject(on(tPeer), because(models.FailureNoAnswer)).Per("6.2.2.3.1.2, 6.2.2.3.1.4"),
		),
		fsm.InEach([]fsm.State{idle, checking, securing, relaying},
			otherwise(Begin, Checked, Stored, Answer).Unexpected("it is out of turn"),
		),
	},
})

// reject sends the SFN, and sends the message to the garbage collector.
func reject(r rule, why outcome) rule {
	return report(r, why).Send(GarbageInd).With(why.content()).Stop()
}

// refuse is reject for an SFN that this SwMI makes. The log gets a copy of it.
func refuse(r rule, why outcome) rule {
	return reject(r.Send(CopyInd).With(why.content()), why)
}
