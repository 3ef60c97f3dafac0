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

// maxWishes bounds the users of one SwMI who talk or wait to.
const maxWishes = 64

// demands keeps each user's wish to talk until they cease or lose the floor, and
// puts it to whichever master the SwMI is connected to.
var demands = fsm.MustDefine(fsm.Spec[keys, Params]{
	Name:   "demands",
	Title:  "The demands to talk of a TETRAPOL SwMI's users",
	Sheets: demandSheets(),
})

func demandSheets() []fsm.Sheet[keys, Params] {
	type rule = fsm.Rule[keys, Params]
	on, otherwise, not := fsm.On[keys, Params], fsm.Otherwise[keys, Params], fsm.Not[keys, Params]
	both := []fsm.State{unconnected, connected}
	demand, originate := on(groupcall.TxDemandReq), on(groupcall.OrigSetupReq)
	refuse := func(r rule) rule { return r.Send(groupcall.TxDemandConf).With(notGranted) }
	refuseWaiting := func(r rule) rule { return r.Send(groupcall.TxDemandConf).With(toEachWaiting).Do(dropAll) }
	put := func(r rule) rule { return r.Send(groupcall.TxDemandReq).With(eachKept).Do(notePut) }
	callAndKeep := originate.If(hasCoverage, callerTalks, not(misfit), not(full)).Do(keep).Send(groupcall.OrigSetupReq).With(listening)
	joinToTalk := originate.If(callerTalks, not(misfit), not(replacesCall))

	return []fsm.Sheet[keys, Params]{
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
			put(on(groupcall.ConnectInd).Do(noteFloor)).To(connected).Per("6.2.2.4"),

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
			put(callAndKeep).Per("6.2.5.3"),
			put(demand.Do(keep)).Per("6.2.2.3"),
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
				groupcall.TxGrantedInd, groupcall.TxInterruptInd, groupcall.TxCeasedInd).Ignore("it concerns no wish"),
			otherwise(disconnected, callOver).Unexpected("it does not arise in this state"),
		),
	}
}

// keys is the variables of the demands: whose keys are pressed.
type keys struct {
	view
	wishes     models.List[wish] // oldest first
	activation Params            // for the latest demand
}

type wish struct {
	isigc.TxDemand
	dispatcher, ambience bool

	kept      bool // the present master has not had it
	answered  bool // a master has queued or granted it
	granted   bool
	activated bool // the talkgroup has been activated for it, which is done once
}

// wishOf returns the wish that a request makes, or that an answer is about.
func wishOf(in Params) wish {
	w := wish{dispatcher: in.Dispatcher, ambience: in.Ambience, kept: true}
	switch p := in.PDU.(type) {
	case isigc.TxDemand:
		w.TxDemand = p
	case isigc.TxCeased:
		w.Party = p.Party
	case isigc.TxGranted:
		w.Party = p.Party
	case isigc.OriginatingSetup:
		if w.Party, w.Priority = p.Calling, callersRank(p.Priority); groupcall.IsCrisis(p) {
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

func (w wish) sameUser(other wish) bool {
	return w.Party.ID == other.Party.ID && w.Party.Number == other.Party.Number
}

func isGranted(w wish) bool { return w.granted }

func (v *keys) has(match func(wish) bool) bool {
	_, found := v.wishes.Find(match)
	return found
}

func (v *keys) change(each func(*wish)) {
	wishes := v.wishes.Slice()
	for i := range wishes {
		each(&wishes[i])
	}
	v.wishes = models.ListOf(wishes...)
}

// rank is a wish's priority in the present call. In a crisis or emergency open
// channel a dispatcher interrupts any other user (PAS 0001-1-2 clauses 4.3.2 and 4.3.3).
func (v *keys) rank(w wish) models.DemandPriority {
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
	hasCoverage = fsm.When("group with a coverage", func(v *keys, _ Params) bool { return v.Covered })
	isTalkgroup = fsm.When("talkgroup", func(v *keys, _ Params) bool { return v.Kind == models.Talkgroup })
	noCall      = fsm.When("no call", func(v *keys, _ Params) bool { return v.vacant })
	callerTalks = fsm.When("caller wants to talk", func(_ *keys, in Params) bool { return pdu[isigc.OriginatingSetup](in.Params).WantsToTransmit })
	ownCall     = fsm.When("a broadcast or a merger", func(_ *keys, in Params) bool { return NeedsOwnCall(pdu[isigc.OriginatingSetup](in.Params)) })
	queued      = fsm.When("queued", func(_ *keys, in Params) bool { return pdu[isigc.TxGranted](in.Params).Grant == models.Queued })

	misfit = fsm.When("caller's service does not fit the call", func(v *keys, in Params) bool {
		return v.member.Refuses(pdu[isigc.OriginatingSetup](in.Params))
	})
	replacesCall = fsm.When("a crisis or an emergency above the call", func(v *keys, in Params) bool {
		call, _ := v.member.Invitation()
		return groupcall.Replaces(pdu[isigc.OriginatingSetup](in.Params), call.Priority)
	})
	full = fsm.When("too many users wait", func(v *keys, in Params) bool {
		return v.wishes.Len() >= v.limit && !v.has(wishOf(in).sameUser)
	})
	crossed = fsm.When("a demand is unanswered", func(v *keys, _ Params) bool {
		return v.activation.PDU != nil && v.has(func(w wish) bool { return !w.answered && !w.activated })
	})
	inBroadcast = fsm.When("another user's broadcast", func(v *keys, in Params) bool {
		call, _ := v.member.Invitation()
		return call.Service.Communication == models.Broadcast && call.Calling.ID != wishOf(in).Party.ID
	})
	masterElsewhere = fsm.When("master elsewhere", func(v *keys, _ Params) bool {
		call, _ := v.member.Invitation()
		return call.Controlling != v.Self
	})
	// One who waits at the master already must hear from the master.
	cannotBeatTalker = fsm.When("cannot beat the talker here", func(v *keys, in Params) bool {
		talker, talks := v.wishes.Find(isGranted)
		return talks && v.rank(wishOf(in)) <= v.rank(talker) && !v.has(wishOf(in).sameUser)
	})
)

// Tasks.
var (
	keep = fsm.NewTask("keep the wish", func(v *keys, in Params) {
		fresh := wishOf(in)
		if in.Activation != nil {
			v.activation = Params{Params: groupcall.Params{PDU: in.Activation, Session: in.Session}, CutOff: in.CutOff}
		}
		if !v.has(fresh.sameUser) {
			v.wishes = v.wishes.Append(fresh)
		}
		v.change(func(w *wish) {
			if w.sameUser(fresh) {
				if fresh.granted = w.granted; w.granted {
					fresh.Priority = max(fresh.Priority, w.Priority) // as the master has it
				}
				*w = fresh
			}
		})
	})
	drop    = fsm.NewTask("drop the wish", func(v *keys, in Params) { v.wishes = v.wishes.Without(wishOf(in).sameUser) })
	dropAll = fsm.NewTask("forget all", func(v *keys, _ Params) { *v = keys{view: v.view} })

	notePut        = fsm.NewTask("note them as put", func(v *keys, _ Params) { v.change(func(w *wish) { w.kept = false }) })
	takeBack       = fsm.NewTask("keep them for the next master", func(v *keys, _ Params) { v.change(func(w *wish) { w.kept = true }) })
	noteActivation = fsm.NewTask("note the activation", func(v *keys, _ Params) { v.change(func(w *wish) { w.activated = true }) })
	noteQueued     = fsm.NewTask("note it as queued", func(v *keys, in Params) {
		v.change(func(w *wish) { w.answered = w.answered || w.sameUser(wishOf(in)) })
	})

	// A talker whom the call has had from its set-up has made no demand.
	noteFloor = fsm.NewTask("note who talks", func(v *keys, in Params) {
		talker, here := talkerOf(in)
		isTalker := func(w wish) bool { return here && w.sameUser(talker) }
		v.wishes = v.wishes.Without(func(w wish) bool { return w.granted && w.answered && !w.kept && !isTalker(w) })
		if here && !v.Covered && !v.has(isTalker) {
			v.wishes = v.wishes.Append(talker)
		}
		v.change(func(w *wish) { w.granted, w.answered = isTalker(*w), w.answered || isTalker(*w) })
	})
)

// talkerOf returns the user of this SwMI to whom an indication gives the floor.
func talkerOf(in Params) (w wish, here bool) {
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
	// Which caller's set-up wins then makes no difference to who talks.
	listening = fsm.One("listening first", func(_ *keys, in Params) Params {
		request := pdu[isigc.OriginatingSetup](in.Params)
		request.WantsToTransmit = false
		in.PDU = request
		return in
	})
	activation = fsm.One("the activation", func(v *keys, _ Params) Params { return v.activation })
	eachKept   = fsm.Each("each wish that the master has not had", func(v *keys, _ Params, send func(Params)) {
		call, _ := v.member.Invitation()
		for w := range v.wishes.All() {
			if w.kept {
				send(carrying(isigc.TxDemand{Priority: v.rank(w), Encrypted: call.Service.Encrypted, Party: w.Party}))
			}
		}
	})
	notGranted    = fsm.One("not granted", func(_ *keys, in Params) Params { return refusalOf(wishOf(in)) })
	toEachWaiting = fsm.Each("not granted, to each user who waits", func(v *keys, _ Params, send func(Params)) {
		for w := range v.wishes.All() {
			if !w.granted || !w.answered {
				send(refusalOf(w))
			}
		}
	})
)

func refusalOf(w wish) Params {
	return carrying(isigc.TxGranted{Grant: models.NotGranted, Party: w.Party})
}
