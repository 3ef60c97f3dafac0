package terminal

import "github.com/openisi/isi/fsm"

const (
	ringing    fsm.State = "RINGING"
	connecting fsm.State = "CONNECTING"
	connected  fsm.State = "CONNECTED"
)

func (t *Terminal) inCall() bool { return !t.in(ofPrivate, idle) }

// Reachable reports whether the network can page the terminal (1-2 5.1.1.7, 5.2.1.6).
func (t *Terminal) Reachable() bool { return t.attentive() && t.served() }

var (
	inCall     = while("in a private call", (*Terminal).inCall)
	reachable  = while("served by a cell that it listens to", (*Terminal).Reachable)
	byHand     = when("to be answered by hand", func(_ *Terminal, in Data) bool { return in.Hook })
	urgentRing = when("at emergency priority", func(_ *Terminal, in Data) bool { return in.Urgent })
	urgentCall = while("the call has emergency priority", func(t *Terminal) bool { return t.rescue })
	inDistress = while("its emergency has no outcome yet", func(t *Terminal) bool {
		return t.in(ofEmergency, awaitingRegistration, awaitingAnswer, awaitingOutcome)
	})
	outOfCall = while("it has lost the call's network", func(t *Terminal) bool { return !t.Reachable() || t.cell.Network != t.call.Network })

	noteCall = task("note the call", func(t *Terminal, in Data) {
		t.call, t.rescue = Voice{Path{Way: InPrivate, Network: t.cell.Network}, in.User}, in.Urgent
	})
	endCall = task("forget the call", func(t *Terminal, _ Data) { t.call, t.rescue = Voice{}, false })
	itsCall = carrying("the call", func(t *Terminal) Data { return Data{Voice: t.call} })
)

func ended(r rule) rule { return r.Send(showCallEnded).With(itsCall).Do(endCall).To(idle) }

func hangUp(r rule) rule { return ended(r.Send(HangUpReq).With(itsCall)) }

const keptFree = "the answer to an emergency must find the terminal free"

var privateTable = fsm.MustDefine(spec{
	Name:  "rt-private",
	Title: "A terminal in a private call (PAS 0001-1-2 clause 4.2.1)",
	Sheets: []sheet{
		fsm.In(idle,
			on(Dial).If(reachable).Do(noteCall).Send(DialReq).With(itsCall).To(connecting).Per("1-2 4.2.1.1.4"),
			on(Ring).If(inDistress, not(urgentRing)).Send(BusyReq).Added(keptFree),
			on(Ring).If(reachable, byHand).Do(noteCall).Send(showRinging, AlertReq).To(ringing).Per("1-2 4.2.1.1.4.2"),
			on(Ring).If(reachable).Do(noteCall).Send(AnswerReq).To(connecting).Per("1-2 4.2.1.1.4.2"),
		),
		fsm.In(ringing, on(offHook).Send(AnswerReq).To(connecting).Per("1-2 4.2.1.1.4.2")),
		fsm.In(connecting, on(Answered).Send(showInCall).With(itsCall).To(connected).Per("1-2 4.2.1.1.4.2")),
		fsm.InEach([]fsm.State{ringing, connecting, connected},
			hangUp(on(onHook)).Per("1-2 4.2.1.1.5.1"),
			hangUp(on(emergencyKey).If(not(urgentCall))).Added(keptFree),
			hangUp(on(Directed)).Added(keptFree),
			hangUp(once(outOfCall)).Per("1-2 4.2.1.1.5.2"),
			ended(on(Cleared)).Per("1-2 4.2.1.1.5.3"),
		),
		fsm.InEach([]fsm.State{idle, ringing, connecting, connected},
			on(Dial).Send(showRefused).Per("1-2 4.2.1.1.4.1"),
			on(Ring).Send(BusyReq).Per("1-2 4.2.1.1.4.2"),
			atRest(),
			otherwise(offHook, onHook, emergencyKey, Directed, Answered, Cleared).Ignore("there is no call for it to act on"),
		),
	},
})
