package interconnect

import (
	"slices"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Variables is the variables of a call through the gateway.
type Variables struct {
	Gateway  *Gateway
	security models.SecurityLevel // the level that the radio user asked for
}

const (
	idle      fsm.State = "IDLE"
	outgoing  fsm.State = "OUTGOING"  // SETUP has gone to the PABX
	answering fsm.State = "ANSWERING" // the PABX has answered, and the call master has yet to confirm
	incoming  fsm.State = "INCOMING"
	ringing   fsm.State = "RINGING"  // INCOMING, and ALERTING has been sent
	clearing  fsm.State = "CLEARING" // only the individual call is left

	// In these states the call is up. They say what the PABX's user does.
	silent   fsm.State = "SILENT"
	unheard  fsm.State = "UNHEARD" // the user speaks, without the floor
	heard    fsm.State = "HEARD"
	timedOut fsm.State = "TIMED OUT" // the user has spoken for a whole turn, and must pause to get another
)

var (
	speaking  = []fsm.State{unheard, heard, timedOut}
	active    = append([]fsm.State{silent}, speaking...)
	settingUp = []fsm.State{outgoing, answering, incoming, ringing}
)

type (
	rule  = fsm.Rule[Variables, Params]
	sheet = fsm.Sheet[Variables, Params]
)

var (
	on        = fsm.On[Variables, Params]
	otherwise = fsm.Otherwise[Variables, Params]
	when      = fsm.When[Variables, Params]
	one       = fsm.One[Variables, Params]
)

// Table is one call through a gateway. Its first input is OfferInd or Setup. It
// has no timer, because one of the two calls limits each wait.
var Table = fsm.MustDefine(fsm.Spec[Variables, Params]{
	Name:   "interconnect",
	Title:  "Interconnect call, at the PABX gateway (PAS 0001-1-2, 4.2.3)",
	Sheets: slices.Concat(toThePABX(), fromThePABX(), voiceActivity(), release(), defaultRows()),
})

var (
	noTranscoder = when("no transcoder", func(v *Variables, _ Params) bool { return !v.Gateway.Transcodes })
	notSpeech    = when("circuit mode data", func(_ *Variables, in Params) bool { return !in.Call.Service.IsSpeech() })
	encrypted    = when("encrypted end to end", func(_ *Variables, in Params) bool { return in.Call.Service.Encrypted })
	numbered     = when("the caller gives a number", func(_ *Variables, in Params) bool { return in.Call.Number != "" })
	hasNumber    = when("there is a default number", func(v *Variables, _ Params) bool { return v.Gateway.DefaultNumber != "" })

	noDigits      = when("no digits", func(_ *Variables, in Params) bool { return in.Called.Digits == "" })
	hasSubscriber = when("there is a default subscriber", func(v *Variables, _ Params) bool { return v.Gateway.DefaultSubscriber.Present })
	addressed     = when("the digits are an address", func(v *Variables, in Params) bool {
		_, found := v.Gateway.addressee(in.Called.Digits)
		return found
	})

	linkFailed = when("the link has failed", func(_ *Variables, in Params) bool { return in.Reason == 0 })
	timeIsUp   = when("the set-up time is over", func(_ *Variables, in Params) bool { return in.Cause == models.CauseAirTimerExpiry })
	floor      = fsm.Ask("floor", func(_ *Variables, in Params) string { return in.Floor.String() },
		models.FloorFree.String(), models.FloorHere.String(), models.FloorThere.String())
	floorFree  = floor(models.FloorFree.String())
	floorHere  = floor(models.FloorHere.String())
	floorThere = floor(models.FloorThere.String())

	keepSecurity = fsm.NewTask("note the security level", func(v *Variables, in Params) { v.security = in.Call.Security })
)

// Neither the caller's address (4.2.3.2.5) nor the priority (4.2.3.1.10) is sent to the PABX.
var (
	givenNumber   = one("the number given", func(_ *Variables, in Params) Params { return dialling(in.Call.Number) })
	defaultNumber = one("the default number", func(v *Variables, _ Params) Params { return dialling(v.Gateway.DefaultNumber) })
	halfDuplex    = one("half duplex", func(v *Variables, _ Params) Params {
		return Params{Call: models.IndividualCall{Security: v.security}}
	})

	addressee = one("the addressee", func(v *Variables, in Params) Params {
		user, _ := v.Gateway.addressee(in.Called.Digits)
		return Params{Call: v.Gateway.callTo(user, in.Calling)}
	})
	defaultSubscriber = one("the default subscriber", func(v *Variables, in Params) Params {
		return Params{Call: v.Gateway.callTo(v.Gateway.DefaultSubscriber.Value, in.Calling)}
	})

	mappedReason = one("the cause, mapped", func(_ *Variables, in Params) Params { return Params{Reason: reasonOf(in.Cause)} })
	mappedCause  = one("the cause, mapped", func(_ *Variables, in Params) Params { return Params{Cause: causeOf(in.Reason)} })
)

// dialling leaves the plan and the type of number unknown, so that the PABX reads the digits as a telephone's.
func dialling(digits string) Params { return Params{Called: pss1.Number{Digits: models.PISN(digits)}} }

func clearWith(r rule, c models.Cause) rule {
	return r.Send(clearReq).With(one(c.String(), func(*Variables, Params) Params { return Params{Cause: c} })).To(clearing)
}

func disconnectWith(r rule, reason pss1.CauseValue) rule {
	return r.Send(Disconnect).With(one(reason.String(), func(*Variables, Params) Params { return Params{Reason: reason} })).Stop()
}

const vocoders = "the PABX has G.711, and the engine no vocoder"

func toThePABX() []sheet {
	const clause = "4.2.3.1.4"
	return []sheet{
		fsm.In(idle,
			clearWith(on(OfferInd).If(notSpeech), models.CauseTrafficIncompatible).Per("4.2"),
			clearWith(on(OfferInd).If(noTranscoder), models.CauseTrafficIncompatible).Added(vocoders),
			clearWith(on(OfferInd).If(encrypted), models.CauseCalledLacksEncryption).Added("the gateway has no keys"),
			on(OfferInd).If(numbered).Do(keepSecurity).Send(Setup).With(givenNumber).To(outgoing).Per(clause),
			on(OfferInd).If(hasNumber).Do(keepSecurity).Send(Setup).With(defaultNumber).To(outgoing).Per(clause),
			clearWith(on(OfferInd), models.CauseUnknownExternalIdentity).Added("the operator may set no default"),
		),
		fsm.In(outgoing,
			on(Alerting).Send(alertReq).Per(clause),
			on(Connect).Send(answerReq).With(halfDuplex).To(answering).Per(clause+", 4.2.3.1.6"),
		),
		fsm.In(answering, on(answerInd).Send(ThroughConnect).To(silent).Per("4.2.3.1.6")),
	}
}

func fromThePABX() []sheet {
	const clause = "4.2.3.1.5"
	return []sheet{
		fsm.In(idle,
			disconnectWith(on(Setup).If(noTranscoder), pss1.BearerNotImplemented).Added(vocoders),
			on(Setup).If(addressed).Send(DialReq).With(addressee).To(incoming).Per(clause),
			on(Setup).If(noDigits, hasSubscriber).Send(DialReq).With(defaultSubscriber).To(incoming).Per(clause),
			disconnectWith(on(Setup), pss1.UnallocatedNumber).Per("4.2.3.3"),
		),
		fsm.In(incoming, on(alertInd).Send(Alerting).To(ringing).Per(clause)),
		fsm.InEach([]fsm.State{incoming, ringing}, on(answerInd).Send(ThroughConnect, Connect).To(silent).Per(clause)),
		fsm.In(ringing, disconnectWith(on(ClearInd).If(timeIsUp), pss1.NoAnswer).Per("4.2.3.3")),
	}
}

// voiceActivity turns voice and silence into demands and ceases, because a telephone has no talk key.
func voiceActivity() []sheet {
	const clause = "4.2.3.1.6"
	return []sheet{
		fsm.In(silent,
			on(Voice).Send(talkReq).To(unheard).Per(clause),
			on(floorInd).If(floorHere).Send(ceaseReq).Added("a first turn, or a late grant, must not keep the radio user from talking"),
		),
		fsm.InEach(speaking,
			on(Silence).Send(ceaseReq).To(silent).Per(clause),
			on(floorInd).If(floorHere).To(heard).Per(clause),
		),
		fsm.In(unheard, on(floorInd).If(floorFree).Send(talkReq).Added("without a queue, the demand was refused")),
		fsm.In(heard, on(floorInd).If(floorFree).To(timedOut).Per("4.2.1.1.10")),
		fsm.InEach([]fsm.State{heard, timedOut},
			on(floorInd).If(floorThere).Send(talkReq).To(unheard).Added("a telephone's user cannot know that they have lost the floor"),
		),
	}
}

func release() []sheet {
	return []sheet{
		fsm.In(outgoing, clearWith(on(Disconnect).If(linkFailed), models.CauseNoRoute).Per("4.2.3.3")),
		fsm.InEach(slices.Concat([]fsm.State{answering, incoming, ringing}, active),
			clearWith(on(Disconnect).If(linkFailed), models.CauseSwMIRequested).Per("4.2.3.3"),
		),
		fsm.InEach(slices.Concat(settingUp, active),
			on(Disconnect).Send(clearReq).With(mappedCause).To(clearing).Per("4.2.3.1.7, 4.2.3.1.8"),
			on(ClearInd).Send(Disconnect).With(mappedReason).Stop().Per("4.2.3.1.7, 4.2.3.1.8"),
		),
		fsm.In(clearing,
			on(ClearInd).Stop().Per("4.2.3.1.8"),
			otherwise(alertInd, answerInd).Ignore("it crossed the clearing"),
		),
	}
}

func defaultRows() []sheet {
	return []sheet{
		fsm.InEach(append([]fsm.State{ringing}, active...),
			otherwise(alertInd).Ignore("the call is forwarded or transferred, which the PABX is not told (4.2.3.2.2, 4.2.3.2.3)"),
		),
		fsm.InEach(active, otherwise(answerInd).Ignore("the call has been transferred (4.2.3.2.3)")),
		fsm.InEach(slices.Concat([]fsm.State{idle, clearing}, settingUp, active),
			otherwise(Voice, Silence, floorInd).Ignore("it changes nothing"),
			otherwise(Setup, Alerting, Connect, Disconnect, OfferInd, alertInd, answerInd, ClearInd).Unexpected("it is out of sequence"),
		),
	}
}
