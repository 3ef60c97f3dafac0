package individual

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// floor is the variables of a floor's table. Only the call master's table uses them.
type floor struct {
	policy  *models.Policy
	present legSet
	talker  turn
	queue   models.List[turn]
}

type (
	floorRule  = fsm.Rule[floor, Params]
	floorSheet = fsm.Sheet[floor, Params]
)

var (
	at     = fsm.On[floor, Params]
	orElse = fsm.Otherwise[floor, Params]
)

const (
	closed      fsm.State = "CLOSED" // before the answer, and throughout a duplex call
	free        fsm.State = "FREE"
	calledTalks fsm.State = "CALLED TALKS"
	listening   fsm.State = "LISTENING"
	// The user has not ceased since their last demand or turn. Losing the floor leads here too, because a
	// demand may have crossed that PDU, and its grant must count.
	keyed fsm.State = "KEYED"
)

var remoteFloor = fsm.MustDefine(fsm.Spec[floor, Params]{
	Name:   "individual-floor-remote",
	Title:  "Floor of an individual call, at the terminating SwMI (PAS 0001-10-1, 6.2.1.4)",
	Sheets: remoteSheets(),
})

var (
	grantIs = fsm.Ask("grant", func(_ *floor, in Params) string { return in.Grant.String() },
		models.Granted.String(), models.NotGranted.String(), models.Queued.String(), models.GrantedToAnother.String())
	unasked = fsm.When("for ambience listening", func(_ *floor, in Params) bool { return in.Ambience })

	expiry = fsm.One("timer expiry", func(*floor, Params) Params { return Params{Leg: All, Cause: models.CauseAirTimerExpiry} })
)

func is(g models.Grant) fsm.Condition[floor, Params] { return grantIs(g.String()) }

func grant(g models.Grant) fsm.Content[floor, Params] {
	return fsm.One(g.String(), func(_ *floor, in Params) Params { return Params{Leg: in.Leg, Grant: g} })
}

func remoteSheets() []floorSheet {
	const relayed = "6.2.1.3, 6.2.1.4"
	nobody := grant(models.NotGranted)
	return []floorSheet{
		fsm.In(closed,
			at(openFloor).If(is(models.Granted)).Send(FloorInd).To(calledTalks).Per(relayed),
			at(openFloor).Send(FloorInd).To(listening).Per(relayed),
			noFloor,
		),
		fsm.In(listening,
			at(TalkReq).Send(txDemand).To(keyed).Per(relayed),
			at(txGranted).If(is(models.GrantedToAnother)).Send(FloorInd).Per(relayed),
			at(txGranted).If(is(models.Granted), unasked).Send(FloorInd).To(calledTalks).Per(perAmbience),
			orElse(txGranted).Ignore("it answers a demand whose withdrawal is on its way"),
		),
		fsm.In(keyed,
			at(txGranted).If(is(models.Granted)).Send(FloorInd).To(calledTalks).Per(relayed),
			at(txGranted).If(is(models.GrantedToAnother)).Send(FloorInd).Per(relayed),
			at(txGranted).Send(deniedInd).Per(relayed),
		),
		fsm.InEach([]fsm.State{listening, keyed},
			at(txInterrupt).Send(FloorInd).Per(relayed),
			at(txCeased).Send(FloorInd).With(nobody).Per(relayed),
		),
		fsm.In(calledTalks,
			at(txGranted).If(is(models.Granted)).Send(FloorInd).Added("a repeated demand is answered"),
			at(txGranted).If(is(models.GrantedToAnother)).Send(FloorInd).To(keyed).Per(relayed),
			at(txInterrupt).Send(FloorInd).To(keyed).Per(relayed),
			at(txCeased).Send(FloorInd).With(nobody).To(keyed).Per("4.2.1.1.10"),
			orElse(txGranted).Ignore("it answers an earlier demand"),
		),
		fsm.InEach([]fsm.State{keyed, calledTalks},
			at(TalkReq).Send(txDemand).Per(relayed),
			at(CeaseReq).Send(txCeased).To(listening).Per(relayed),
		),
		fsm.InEach([]fsm.State{closed, listening, keyed, calledTalks},
			at(closeFloor).Stop().Per("4.2.1.1.5.3"),
			orElse(CeaseReq).Ignore("the user neither talks nor waits"),
			orElse(txDemand, txGranted, txInterrupt, txCeased).Unexpected(wrongState),
			orElse(openFloor).Unexpected(outOfSequence),
		),
	}
}

var noFloor = at(TalkReq).Send(deniedInd).With(grant(models.NotGranted)).Added("every demand is answered")
