package terminal

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	awaitingRegistration fsm.State = "AWAITING REGISTRATION"
	awaitingAnswer       fsm.State = "AWAITING ANSWER"
	awaitingOutcome      fsm.State = "AWAITING OUTCOME"
	signalling           fsm.State = "SIGNALLING"
	alerted              fsm.State = "ALERTED"
)

// Distressed reports whether the terminal sends on the direct mode signalling channel (1-2 5.4.1.4).
func (t *Terminal) Distressed() bool { return t.in(ofEmergency, signalling) }

var (
	isOff      = while("switched off", func(t *Terminal) bool { return t.in(ofMode, off) })
	watching   = while("in dual watch", func(t *Terminal) bool { return t.in(ofMode, inWatch...) })
	onNetwork  = while("in network mode, with a link", func(t *Terminal) bool { return t.in(ofMode, network) && t.linked() })
	mayDirect  = while("personalised for the direct mode emergency call", func(t *Terminal) bool { return t.self.DirectEmergency })
	alerts     = while("it signals emergencies", func(t *Terminal) bool { return t.self.Alerts && !t.in(ofMode, off) })
	mayCallOut = while("registered, or known in an isolated cell", func(t *Terminal) bool {
		return t.online() && t.known && t.in(ofRegistration, registered, fallback) && t.asked.Network == t.cell.Network
	})
	distress = while("it hears a new emergency signal, and does not transmit", func(t *Terminal) bool {
		return t.air.Distress.Present && t.air.Distress != t.signaller && !t.sending()
	})
	distressOver = while("the signal that it has noted is over", func(t *Terminal) bool {
		return t.signaller.Present && !t.air.Distress.Present
	})
	news = when("the emergency is new to it", func(t *Terminal, in Data) bool {
		return in.User != t.self.ID && (!in.Repeated || in.Voice != t.notice)
	})
	byNetwork = while("the alert is to an open channel", func(t *Terminal) bool { return t.alert.Channel == 0 })

	noteSignal = task("note who signals", func(t *Terminal, _ Data) {
		t.signaller, t.alert = t.air.Distress, Data{Voice: Voice{Path{Channel: EmergencyChannel}, t.air.Distress.Value}}
	})
	forgetSignal = task("forget who signalled", func(t *Terminal, _ Data) { t.signaller = models.Optional[models.ITSI]{} })
	noteNotice   = task("note the open channel", func(t *Terminal, in Data) { t.alert, t.notice = in, in.Voice })
	notePromise  = task("note how long the network may take", func(t *Terminal, in Data) { t.within = in.Within })
	renew        = task("note that no network has heard of it", func(t *Terminal, _ Data) { t.urgent = false })
	dismiss      = task("forget the alert", func(t *Terminal, _ Data) { t.alert = Data{} })

	asItsOwn = fsm.One("for its own emergency", func(_ **Terminal, in Data) Data {
		return Data{Voice: in.Voice, Kind: in.Kind, Urgent: true}
	})
	itsAlert           = carrying("the emergency", func(t *Terminal) Data { return t.alert })
	onEmergencyChannel = carrying("the emergency channel", func(*Terminal) Data { return onPath(Path{Channel: EmergencyChannel}) })
)

func signal(r rule) rule {
	return r.Send(showDistress, DirectKey).With(onEmergencyChannel).Start(tSignal).To(signalling)
}

func settle(r rule) rule { return r.Cancel(tAlert).Do(dismiss).To(idle) }

var emergencyTable = fsm.MustDefine(spec{
	Name:      "rt-emergency",
	Title:     "A terminal's emergency call, and its response to another's (PAS 0001-1-2 clauses 4.3, 5.4 and 5.5)",
	Durations: map[*fsm.Signal]func(**Terminal) time.Duration{tOutcome: func(t **Terminal) time.Duration { return (*t).within }},
	Sheets: []sheet{
		fsm.InEach([]fsm.State{idle, alerted},
			signal(on(emergencyKey).If(mayDirect, not(onNetwork)).Cancel(tAlert).Do(dismiss)).Per("1-2 5.4.1.2"),
			on(emergencyKey).Cancel(tAlert).Do(dismiss, renew).Start(tAnswer).To(awaitingRegistration).Per("1-2 4.3.1.1.3"),
			on(Acknowledged).If(onNetwork).Cancel(tAlert).Do(dismiss, notePromise).Send(showAcknowledged).Start(tOutcome).To(awaitingOutcome).
				Added("the network renews a call whose answer was lost"),
			once(alerts, distress).Do(noteSignal).Send(showAlert).With(itsAlert).Start(tAlert).To(alerted).Per("1-2 5.5.1.2, 5.5.1.4"),
			once(distressOver).Do(forgetSignal).Added("a terminal's next emergency is signalled again"),
			on(Notified).If(alerts, reachable, news).Do(noteNotice).Send(showAlert).Start(tAlert).To(alerted).Per("1-2 4.3.3.1.6.2"),
		),
		fsm.In(awaitingRegistration,
			once(mayCallOut).Send(EmergencyReq).With(itsCell).To(awaitingAnswer).Per("1-2 4.3.1.1.2, 4.3.1.1.3"),
		),
		fsm.In(awaitingAnswer,
			on(Acknowledged).Cancel(tAnswer).Do(notePromise).Send(showAcknowledged).Start(tOutcome).To(awaitingOutcome).Per("1-2 4.3.1.1.3"),
		),
		fsm.In(awaitingOutcome,
			on(Directed).Cancel(tOutcome).Send(showSettled, Select).With(asItsOwn).To(idle).Per("1-2 4.3.1.1.3"),
			on(Settled).Cancel(tOutcome).Send(showSettled).To(idle).Per("1-2 4.3.1.1.3"),
			on(Rejected).Cancel(tOutcome).Send(showRejected).To(idle).Per("1-2 4.3.1.1.3"),
			signal(on(tOutcome).If(mayDirect)).Per("1-2 5.4.1.2"),
			on(tOutcome).Send(showUnanswered).To(idle).Per("1-2 4.3.1.1.3"),
		),
		fsm.InEach([]fsm.State{awaitingAnswer, awaitingOutcome},
			signal(on(Failed).If(mayDirect).Cancel(tAnswer, tOutcome)).Per("1-2 5.4.1.2"),
			on(Failed).Cancel(tAnswer, tOutcome).Send(showUnanswered).To(idle).Per("1-2 4.3.1.1.3"),
		),
		fsm.InEach([]fsm.State{awaitingRegistration, awaitingAnswer},
			signal(on(tAnswer).If(mayDirect)).Per("1-2 4.3.1.1.3, 5.4.1.2"),
			on(tAnswer).Send(showUnanswered).To(idle).Per("1-2 4.3.1.1.3"),
		),
		fsm.In(signalling, on(tSignal).To(idle).Per("1-2 5.4.1.4")),
		fsm.In(alerted,
			settle(on(accept).If(byNetwork).Send(Select).With(itsAlert)).Per("1-2 4.3.3.1.6.2"),
			settle(on(accept).If(watching).Send(WatchKey).With(onEmergencyChannel)).Per("1-2 5.5.1.4"),
			settle(on(accept).Send(DirectKey).With(onEmergencyChannel)).Per("1-2 5.5.1.4"),
			settle(on(decline)).Per("1-2 4.3.3.1.6.2"),
			settle(on(tAlert)).Added("an alert that nobody answers must end"),
		),
		fsm.InEach([]fsm.State{awaitingRegistration, awaitingAnswer, awaitingOutcome, signalling, alerted},
			settle(once(isOff).Cancel(tAnswer, tOutcome, tSignal)).Added("a terminal that is off does nothing"),
		),
		fsm.InEach([]fsm.State{idle, awaitingRegistration, awaitingAnswer, awaitingOutcome, signalling, alerted},
			atRest(),
			otherwise(emergencyKey).Ignore("the call is under way"),
			otherwise(Acknowledged, Directed, Settled, Rejected, Failed).Ignore("no call waits for it"),
			otherwise(accept, decline, Notified).Ignore("the user is not alerted"),
		),
	},
})
