package emergency

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	idle             fsm.State = "IDLE"
	informing        fsm.State = "INFORMING"
	awaiting         fsm.State = "AWAITING DISPATCHER"
	callingUser      fsm.State = "CALLING USER"
	inPrivateCall    fsm.State = "IN PRIVATE CALL"
	openingCrisis    fsm.State = "OPENING CRISIS CHANNEL"
	openingEmergency fsm.State = "OPENING EMERGENCY CHANNEL"
	notifying        fsm.State = "NOTIFYING"
)

type rule = fsm.Rule[Variables, Data]

// Table is one emergency call. Every failure leads to the emergency open channel, and each state before the outcome has a timer.
var Table = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:   "emergency",
	Title:  "The emergency call (PAS 0001-1-2 clause 4.3)",
	Sheets: sheets(),
	Durations: map[*fsm.Signal]func(*Variables) time.Duration{
		tDispatcher: func(v *Variables) time.Duration { return v.dispatcherTime },
		tSetup:      func(v *Variables) time.Duration { return v.setupTime },
		tNotify:     func(v *Variables) time.Duration { return v.interval },
	},
})

func sheets() []fsm.Sheet[Variables, Data] {
	on, otherwise := fsm.On[Variables, Data], fsm.Otherwise[Variables, Data]
	const (
		outcomes = "4.3.1.1.3"
		crossed  = "the set-up may have crossed the channel's release"
		unheard  = "the text leaves the caller without a communication"
	)
	toEmergencyChannel := func(r rule, why models.EmergencyReason) rule {
		return r.Do(note(why)).Start(tSetup).Send(OpenEmergency).To(openingEmergency)
	}
	toCrisisChannel := func(r rule) rule { return r.Start(tSetup).Send(OpenCrisis).To(openingCrisis) }
	tell := func(r rule, result models.EmergencyResult) rule { return r.Send(OutcomeInd).With(outcome(result)) }
	notify := func(r rule) rule { return r.Do(count).Send(NotifyInd).With(itsNumber).Start(tNotify).To(notifying) }
	decided := func(result models.EmergencyResult) rule {
		return on(DecideReq).If(chooses(result)).Cancel(tDispatcher)
	}
	byDispatcher := note(models.ByDispatcher)
	connected := on(Connected).Do(noteJoining)

	return []fsm.Sheet[Variables, Data]{
		fsm.In(idle,
			toEmergencyChannel(on(ButtonReq).If(isolated).Do(notePress).Send(AcknowledgeInd, ReportInd), models.InIsolatedCell).Per(outcomes),
			on(ButtonReq).Do(notePress).Send(AcknowledgeInd, Inform).To(informing).Per("4.3.3.1.4"),
			toEmergencyChannel(on(OpenReq).Send(ReportInd), models.ByDispatcher).Per(outcomes),
		),
		fsm.In(informing,
			on(Informed).If(asks, dispatcherThere).Send(ReportInd).With(awaited).Start(tDispatcher).To(awaiting).Per(outcomes),
			toEmergencyChannel(on(Informed).If(asks).Send(ReportInd), models.NoDispatcher).Per(outcomes).Added(unheard),
			toCrisisChannel(on(Informed).If(hasCrisis).Send(ReportInd)).Per(outcomes),
			toEmergencyChannel(on(Informed).Send(ReportInd), models.AsPlanned).Per("4.3.3.1.5.3"),
		),
		fsm.In(awaiting,
			toCrisisChannel(decided(models.InCrisisChannel).Do(byDispatcher)).Per(outcomes),
			decided(models.InPrivateCall).Do(byDispatcher).Start(tSetup).Send(CallUser).To(callingUser).Per(outcomes),
			tell(decided(models.EmergencyRejected).Do(byDispatcher), models.EmergencyRejected).Stop().Per(outcomes),
			toEmergencyChannel(on(DecideReq).Cancel(tDispatcher), models.ByDispatcher).Per(outcomes),
			toEmergencyChannel(on(tDispatcher), models.DispatchersSilent).Per(outcomes).Added(unheard),
			toEmergencyChannel(on(Reach).If(isolated).Cancel(tDispatcher), models.InIsolatedCell).Per(outcomes),
			toEmergencyChannel(on(Reach).If(fsm.Not(dispatcherThere)).Cancel(tDispatcher), models.NoDispatcher).Per(outcomes).Added(unheard),
		),
		fsm.In(callingUser,
			tell(on(Connected).Cancel(tSetup), models.InPrivateCall).To(inPrivateCall).Per(outcomes),
			toEmergencyChannel(on(Failed, Broken, tSetup).Send(Abandon), models.PrivateCallFailed).Per(outcomes).Added(unheard),
		),
		fsm.In(inPrivateCall,
			on(Broken).Send(Renew).Stop().Added(unheard),
			on(Failed).Stop().Per("4.2.1.1.5.1"),
			otherwise(Connected).Ignore("another party has answered"),
		),
		fsm.In(openingCrisis,
			notify(tell(connected.Cancel(tSetup, tRetry), models.InCrisisChannel)).
				Per(outcomes).Added("the text notifies an emergency open channel only"),
			on(Failed).If(onRequest).Start(tRetry).Added(crossed),
			on(tRetry).Send(OpenCrisis).Added(crossed),
			toEmergencyChannel(on(Failed).Cancel(tRetry), models.CrisisChannelFailed).Per(outcomes),
			toEmergencyChannel(on(tSetup).Cancel(tRetry).Send(Abandon), models.CrisisChannelFailed).Per(outcomes),
			toEmergencyChannel(on(Reach).If(isolated).Cancel(tRetry).Send(Abandon), models.InIsolatedCell).Per(outcomes),
		),
		fsm.In(openingEmergency,
			notify(tell(connected.Cancel(tSetup, tRetry), models.InEmergencyChannel)).Per("4.3.3.1.5.3"),
			on(Failed).Start(tRetry).Added(crossed),
			on(tRetry).Send(OpenEmergency).Added("there is nothing else to fall back on"),
			tell(on(tSetup), models.EmergencyFailed).Stop().Per(outcomes).Added("the terminal must know when to turn to direct mode"),
		),
		fsm.In(notifying,
			on(tNotify).If(allNotified).Stop().Per("4.3.3.1.5.3"),
			notify(on(tNotify)).Per("4.3.3.1.6.1"),
			on(Failed).If(justJoined).Send(Renew).Stop().Added("the release was meant for an earlier emergency"),
			on(Failed).Stop().Per("4.3.3.1.9.5"),
			otherwise(Connected).Ignore("the channel has another master"),
		),
		fsm.InEach([]fsm.State{callingUser, inPrivateCall, openingCrisis, openingEmergency, notifying},
			otherwise(DecideReq).Ignore("it has crossed the timer, or a cut"),
		),
		fsm.InEach([]fsm.State{idle, informing, awaiting, callingUser, inPrivateCall, openingCrisis, openingEmergency, notifying},
			otherwise(Reach).Ignore("it changes nothing"),
			otherwise(ButtonReq, OpenReq, Informed, DecideReq, Connected, Failed, Broken).Unexpected("it does not arise in this state"),
		),
	}
}

var (
	isolated        = fsm.When("the cell is isolated", func(_ *Variables, in Data) bool { return in.Isolated })
	asks            = fsm.When("the rule asks a dispatcher", func(_ *Variables, in Data) bool { return in.Asks })
	hasCrisis       = fsm.When("the rule has a crisis channel", func(_ *Variables, in Data) bool { return in.Crisis })
	dispatcherThere = fsm.When("an informed dispatcher is in reach", func(_ *Variables, in Data) bool { return in.Dispatchers })
	onRequest       = fsm.When("released on request", func(_ *Variables, in Data) bool { return in.OnRequest })
	allNotified     = fsm.When("notified often enough", func(v *Variables, _ Data) bool { return v.notified >= v.notifications })
	justJoined      = fsm.When("the caller has only just joined an existing channel", func(v *Variables, _ Data) bool {
		return v.pressed && v.joined && v.notified == 1
	})

	choice = fsm.Ask("the dispatcher's choice", func(_ *Variables, in Data) string { return in.Result.String() },
		models.InCrisisChannel.String(), models.InPrivateCall.String(), models.EmergencyRejected.String(), models.InEmergencyChannel.String())

	count       = fsm.NewTask("count the notification", func(v *Variables, _ Data) { v.notified++ })
	notePress   = fsm.NewTask("note the press", func(v *Variables, _ Data) { v.pressed = true })
	noteJoining = fsm.NewTask("note whether the channel already existed", func(v *Variables, in Data) { v.joined = in.Stood })

	awaited   = fsm.One("awaited", func(*Variables, Data) Data { return Data{Awaited: true} })
	itsNumber = fsm.One("the caller's address", func(v *Variables, _ Data) Data { return Data{Number: v.notified} })
)

func chooses(r models.EmergencyResult) fsm.Condition[Variables, Data] { return choice(r.String()) }

func note(why models.EmergencyReason) fsm.Task[Variables, Data] {
	return fsm.NewTask("note: "+why.String(), func(v *Variables, _ Data) { v.reason = why })
}

func outcome(r models.EmergencyResult) fsm.Content[Variables, Data] {
	return fsm.One(r.String(), func(v *Variables, _ Data) Data { return Data{Result: r, Reason: v.reason} })
}
