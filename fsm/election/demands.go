package election

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The states of the demands.
const (
	unconnected fsm.State = "UNCONNECTED"
	connected   fsm.State = "CONNECTED"
)

// maxDemands limits how many users of one SwMI talk or wait to talk.
const maxDemands = 64

// demands keeps each user's demand to talk until the user ceases or loses the floor. It sends the
// demand to each master that the SwMI connects to.
var demands = fsm.MustDefine(fsm.Spec[demandVars, Params]{
	Name:   "demands",
	Title:  "The demands to talk of a TETRAPOL SwMI's users",
	Sheets: demandSheets(),
})

func demandSheets() []fsm.Sheet[demandVars, Params] {
	type rule = fsm.Rule[demandVars, Params]
	on, otherwise, not := fsm.On[demandVars, Params], fsm.Otherwise[demandVars, Params], fsm.Not[demandVars, Params]
	both := []fsm.State{unconnected, connected}
	demand, originate := on(groupcall.TxDemandReq), on(groupcall.OrigSetupReq)
	refuse := func(r rule) rule { return r.Send(groupcall.TxDemandConf).With(notGranted) }
	refuseWaiting := func(r rule) rule { return r.Send(groupcall.TxDemandConf).With(toEachWaiting).Do(dropAll) }
	sendKept := func(r rule) rule { return r.Send(groupcall.TxDemandReq).With(eachKept).Do(noteSent) }
	callAndKeep := originate.If(hasCoverage, callerTalks, not(incompatible), not(full)).Do(keep).Send(groupcall.OrigSetupReq).With(listening)
	joinToTalk := originate.If(callerTalks, not(incompatible), not(replacesCall))

	return []fsm.Sheet[demandVars, Params]{
		fsm.InEach(both,
			originate.If(hasCoverage, ownCall, not(noCall)).Send(groupcall.OrigSetupReq).Per("PAS 0001-1-2 clause 4.1.3"),
			refuse(demand.If(full)).Added("the text sets no limit"),
			on(groupcall.TxCeasedReq).Do(drop).Send(groupcall.TxCeasedReq).Per("6.2.2.3"),
		),

		fsm.In(unconnected,
			callAndKeep.Per("6.2.2.4"),
			demand.If(noCall, isTalkgroup).Do(keep, noteActivation).Send(groupcall.OrigSetupReq).With(activation).Per("6.2.2.5"),
			demand.If(hasCoverage, not(noCall)).Do(keep).Per("6.2.2.5"),
			refuse(demand).Per("6.2.5.3"),
			sendKept(on(groupcall.ConnectInd).Do(noteFloor)).To(connected).Per("6.2.2.4"),

			// A request to transmit has precedence over a deactivation that it crosses.
			on(callOver).If(isTalkgroup, crossed).Do(noteActivation).Send(groupcall.OrigSetupReq).With(activation).Per("6.2.2.5"),
			refuseWaiting(on(callOver)).Per("6.2.2.5"),
			refuseWaiting(on(groupcall.RejectInd, groupcall.DisconnectReq)).Per("6.2.3.5"),
		),

		fsm.In(connected,
			refuse(demand.If(inBroadcast)).Per("6.2.4.5"),
			refuse(joinToTalk.If(inBroadcast)).Per("6.2.4.5"),
			refuse(demand.If(masterElsewhere, cannotBeatTalker)).Per("5.6"),
			refuse(joinToTalk.If(masterElsewhere, cannotBeatTalker)).Per("5.6"),
			sendKept(callAndKeep).Per("6.2.5.3"),
			sendKept(demand.Do(keep)).Per("6.2.2.3"),
			on(groupcall.TxDemandConf).If(queued).Do(noteQueued).Per("6.3.2.4"),
			on(groupcall.TxDemandConf).Do(drop).Per("6.3.2.4"),
			on(groupcall.TxGrantedInd, groupcall.TxInterruptInd, groupcall.TxCeasedInd).Do(noteFloor).Per("6.2.2.3"),
			on(disconnected).If(hasCoverage).Do(takeBack).To(unconnected).Per("6.2.2.6"),
			on(disconnected).Do(dropAll).To(unconnected).Per("6.2.5.5"),
			refuseWaiting(on(groupcall.DisconnectReq).If(hasCoverage)).Per("6.2.3.5"),
		),

		fsm.InEach(both,
			originate.Send(groupcall.OrigSetupReq).Per("6.3.5.3"),
			otherwise(groupcall.ConnectInd, groupcall.RejectInd, groupcall.DisconnectReq, groupcall.TxDemandConf,
				groupcall.TxGrantedInd, groupcall.TxInterruptInd, groupcall.TxCeasedInd).Ignore("it concerns no demand"),
			otherwise(disconnected, callOver).Unexpected("it does not arise in this state"),
		),
	}
}

// demandVars is the variables of the table demands.
type demandVars struct {
	view
	txDemands  models.List[txDemand] // oldest first
	activation Params                // the call request that activates the talkgroup for the latest demand
}

type txDemand struct {
	isigc.TxDemand
	dispatcher, ambience bool

	kept      bool // the demand has not been sent to the present master
	answered  bool // a master has queued or granted it
	granted   bool
	activated bool // the talkgroup has been activated for it; this happens only once
}

// demandOf returns the demand that a request makes, or that an answer is about.
func demandOf(in Params) txDemand {
	w := txDemand{dispatcher: in.Dispatcher, ambience: in.Ambience, kept: true}
	switch p := in.PDU.(type) {
	case isigc.TxDemand:
		w.TxDemand = p
	case isigc.TxCeased:
		w.Party = p.Party
	case isigc.TxGranted:
		w.Party = p.Party
	case isigc.OriginatingSetup:
		w.Party, w.Priority = p.Calling, callersRank(p.Priority)
		if groupcall.IsCrisis(p) {
			w.Priority = max(w.Priority, models.DemandPreEmptive)
		}
	}
	return w
}

func callersRank(p models.CallPriority) models.DemandPriority {
	if p == models.Emergency {
		return models.DemandEmergency
	}
	return models.DemandLow
}

func (w txDemand) sameUser(other txDemand) bool {
	return w.Party.ID == other.Party.ID && w.Party.Number == other.Party.Number
}

func isGranted(w txDemand) bool { return w.granted }

func (v *demandVars) has(match func(txDemand) bool) bool {
	_, found := v.txDemands.Find(match)
	return found
}

func (v *demandVars) change(each func(*txDemand)) {
	txDemands := v.txDemands.Slice()
	for i := range txDemands {
		each(&txDemands[i])
	}
	v.txDemands = models.ListOf(txDemands...)
}

// rank returns a demand's priority in the present call. In a crisis or emergency open
// channel a dispatcher interrupts any other user (PAS 0001-1-2 clauses 4.3.2 and 4.3.3).
func (v *demandVars) rank(w txDemand) models.DemandPriority {
	call, _ := v.member.Invitation()
	switch external, _ := call.Priority.External(); {
	case v.Kind != models.OpenChannel || external < models.ExternalCrisis:
		return w.Priority
	case w.dispatcher:
		return models.DemandEmergency
	}
	return min(w.Priority, models.DemandPreEmptive)
}

// Conditions.
var (
	hasCoverage = fsm.When("group with a coverage", func(v *demandVars, _ Params) bool { return v.Covered })
	isTalkgroup = fsm.When("talkgroup", func(v *demandVars, _ Params) bool { return v.Kind == models.Talkgroup })
	noCall      = fsm.When("no call", func(v *demandVars, _ Params) bool { return v.vacant })
	callerTalks = fsm.When("caller wants to talk", func(_ *demandVars, in Params) bool {
		return pdu[isigc.OriginatingSetup](in.Params).WantsToTransmit
	})
	ownCall = fsm.When("a broadcast or a merger", func(_ *demandVars, in Params) bool {
		return NeedsOwnCall(pdu[isigc.OriginatingSetup](in.Params))
	})
	queued = fsm.When("queued", func(_ *demandVars, in Params) bool { return pdu[isigc.TxGranted](in.Params).Grant == models.Queued })

	incompatible = fsm.When("caller's service does not fit the call", func(v *demandVars, in Params) bool {
		return v.member.Refuses(pdu[isigc.OriginatingSetup](in.Params))
	})
	replacesCall = fsm.When("a crisis or an emergency above the call", func(v *demandVars, in Params) bool {
		call, _ := v.member.Invitation()
		return groupcall.Replaces(pdu[isigc.OriginatingSetup](in.Params), call.Priority)
	})
	full = fsm.When("too many users wait", func(v *demandVars, in Params) bool {
		return v.txDemands.Len() >= v.limit && !v.has(demandOf(in).sameUser)
	})
	crossed = fsm.When("a demand is unanswered", func(v *demandVars, _ Params) bool {
		return v.activation.PDU != nil && v.has(func(w txDemand) bool { return !w.answered && !w.activated })
	})
	inBroadcast = fsm.When("another user's broadcast", func(v *demandVars, in Params) bool {
		call, _ := v.member.Invitation()
		return call.Service.Communication == models.Broadcast && call.Calling.ID != demandOf(in).Party.ID
	})
	masterElsewhere = fsm.When("master elsewhere", func(v *demandVars, _ Params) bool {
		call, _ := v.member.Invitation()
		return call.Controlling != v.Self
	})
	// A user who already waits at the master must get the answer from the master.
	cannotBeatTalker = fsm.When("cannot beat the talker here", func(v *demandVars, in Params) bool {
		talker, talks := v.txDemands.Find(isGranted)
		return talks && v.rank(demandOf(in)) <= v.rank(talker) && !v.has(demandOf(in).sameUser)
	})
)

// Tasks.
var (
	keep = fsm.NewTask("keep the demand", func(v *demandVars, in Params) {
		fresh := demandOf(in)
		if in.Activation != nil {
			v.activation = Params{Params: groupcall.Params{PDU: in.Activation, Session: in.Session}, CutOff: in.CutOff}
		}
		if !v.has(fresh.sameUser) {
			v.txDemands = v.txDemands.Append(fresh)
		}
		v.change(func(w *txDemand) {
			if !w.sameUser(fresh) {
				return
			}
			fresh.granted = w.granted
			if w.granted {
				fresh.Priority = max(fresh.Priority, w.Priority) // the master does the same
			}
			*w = fresh
		})
	})
	drop    = fsm.NewTask("drop the demand", func(v *demandVars, in Params) { v.txDemands = v.txDemands.Without(demandOf(in).sameUser) })
	dropAll = fsm.NewTask("forget all", func(v *demandVars, _ Params) { *v = demandVars{view: v.view} })

	noteSent = fsm.NewTask("note them as sent", func(v *demandVars, _ Params) { v.change(func(w *txDemand) { w.kept = false }) })
	takeBack = fsm.NewTask("keep them for the next master", func(v *demandVars, _ Params) {
		v.change(func(w *txDemand) { w.kept = true })
	})
	noteActivation = fsm.NewTask("note the activation", func(v *demandVars, _ Params) { v.change(func(w *txDemand) { w.activated = true }) })
	noteQueued     = fsm.NewTask("note it as queued", func(v *demandVars, in Params) {
		v.change(func(w *txDemand) { w.answered = w.answered || w.sameUser(demandOf(in)) })
	})

	// A user who got the floor with the set-up has made no demand.
	noteFloor = fsm.NewTask("note who talks", func(v *demandVars, in Params) {
		talker, here := talkerOf(in)
		isTalker := func(w txDemand) bool { return here && w.sameUser(talker) }
		v.txDemands = v.txDemands.Without(func(w txDemand) bool { return w.granted && w.answered && !w.kept && !isTalker(w) })
		if here && !v.Covered && !v.has(isTalker) {
			v.txDemands = v.txDemands.Append(talker)
		}
		v.change(func(w *txDemand) { w.granted, w.answered = isTalker(*w), w.answered || isTalker(*w) })
	})
)

// talkerOf returns the user of this SwMI to whom an indication gives the floor.
func talkerOf(in Params) (w txDemand, here bool) {
	var grant models.Grant
	switch p := in.PDU.(type) {
	case isigc.Connect:
		grant, w.Party, w.Priority = p.Grant, p.Calling.Value, callersRank(p.Priority)
	case isigc.TxGranted:
		grant, w.Party = p.Grant, p.Party
	case isigc.TxInterrupt:
		grant, w.Party = p.Grant, p.Party
	default:
		return w, false
	}
	return w, grant == models.Granted
}

// Outputs.
var (
	// The caller starts as a listener, so the floor does not depend on which caller's set-up wins.
	listening = fsm.One("listening first", func(_ *demandVars, in Params) Params {
		request := pdu[isigc.OriginatingSetup](in.Params)
		request.WantsToTransmit = false
		in.PDU = request
		return in
	})
	activation = fsm.One("the activation", func(v *demandVars, _ Params) Params { return v.activation })
	eachKept   = fsm.Each("each demand not yet sent to the master", func(v *demandVars, _ Params, send func(Params)) {
		call, _ := v.member.Invitation()
		for w := range v.txDemands.All() {
			if w.kept {
				send(carrying(isigc.TxDemand{Priority: v.rank(w), Encrypted: call.Service.Encrypted, Party: w.Party}))
			}
		}
	})
	notGranted    = fsm.One("not granted", func(_ *demandVars, in Params) Params { return refusalOf(demandOf(in)) })
	toEachWaiting = fsm.Each("not granted, to each user who waits", func(v *demandVars, _ Params, send func(Params)) {
		for w := range v.txDemands.All() {
			if !w.granted || !w.answered {
				send(refusalOf(w))
			}
		}
	})
)

func refusalOf(w txDemand) Params {
	return carrying(isigc.TxGranted{Grant: models.NotGranted, Party: w.Party})
}
