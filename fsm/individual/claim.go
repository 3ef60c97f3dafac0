package individual

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	noClaim          fsm.State = "NO CLAIM"
	claimSettingUp   fsm.State = "SETTING UP"
	claimQueued      fsm.State = "QUEUED"
	claimEstablished fsm.State = "ESTABLISHED"
	claimSuspended   fsm.State = "SUSPENDED"
)

// Between the claims of one [Line].
var (
	takeTerminal = fsm.Primitive("Take terminal") // goes to each other claim
	passTerminal = fsm.Primitive("Pass terminal") // goes to the waiting claim of highest rank, and among equals to the oldest
)

// claim is the variables of a claim. They come from its first [Bid].
type claim struct {
	end    models.CallID
	caller models.ITSI
	rank   rank
}

type claimRule = fsm.Rule[claim, Bid]

// claimTable is one call's claim on its user's terminal. A pre-empted end keeps its claim until it has cleared.
var claimTable = fsm.MustDefine(fsm.Spec[claim, Bid]{
	Name:   "individual-claim",
	Title:  "A private call's claim on a terminal (PAS 0001-1-3, 7.3)",
	Sheets: claimSheets(),
})

func claimSheets() []fsm.Sheet[claim, Bid] {
	const (
		perAllocation = "PAS 0001-1-3, 7.3.1"
		perSilence    = "a silent call must never block another call of its user"
		perBound      = "the calls that wait for one terminal are limited"
		perFreeChoice = "without call waiting, the application chooses among a user's calls"
	)
	on, otherwise := fsm.On[claim, Bid], fsm.Otherwise[claim, Bid]
	clearAs := func(r claimRule, cause models.Cause) claimRule {
		return r.Send(ClearReq).With(fsm.One(cause.String(), func(v *claim, _ Bid) Bid { return Bid{End: v.end, Cause: cause} }))
	}
	own := fsm.One("", func(v *claim, _ Bid) Bid { return Bid{End: v.end} })
	busy := func(conditions ...fsm.Condition[claim, Bid]) claimRule {
		return clearAs(on(LocateInd).If(byNetwork, outranked).If(conditions...), models.CauseCalledBusy).Stop()
	}
	preEmpted := func(conditions ...fsm.Condition[claim, Bid]) claimRule {
		return clearAs(on(takeTerminal).If(conditions...), models.CausePreEmpted)
	}
	holding, waiting := []fsm.State{claimSettingUp, claimEstablished}, []fsm.State{claimQueued, claimSuspended}

	return []fsm.Sheet[claim, Bid]{
		fsm.In(noClaim,
			on(RouteInd).If(forCallBack, hasRivals).Send(BusyResp).Stop().Added("a call back takes only an idle terminal"),
			on(RouteInd).If(byNetwork, outrankedInSetup).Send(BusyResp).Stop().Per(perSuspension),
			on(RouteInd).If(byNetwork).Send(takeTerminal).To(claimSettingUp).Per(perSuspension),

			busy(fsm.Not(mayWait)).Per("4.2.3.2.4; table 13"),
			busy(isSilent).Added(perSilence),
			busy(callerQueued).Added("a caller has one place in the queue, so that none can fill it"),
			busy(fsm.Not(roomToWait)).Added(perBound),
			on(LocateInd).If(byNetwork, outranked).Send(BusyResp).To(claimQueued).Per(perQueuing),

			on(RouteInd, LocateInd).To(claimSettingUp).Per(perAllocation),
			on(ClearInd).Stop().Added("a call that was refused the terminal has nothing to give up"),
		),
		fsm.InEach(append(holding, noClaim), // an intruder has neither dialled nor been rung
			on(AnswerInd).If(byNetwork).Send(takeTerminal).To(claimEstablished).Per(perSuspension),
			on(AnswerInd).To(claimEstablished).Added(perFreeChoice),
		),
		fsm.InEach(holding,
			on(ClearInd).If(heldByRival).Stop().Per(perQueuing),
			on(ClearInd).If(hasRivals).Send(passTerminal).Stop().Per(perQueuing),
		),
		fsm.In(claimSettingUp,
			preEmpted(takerOutranks).Per(perSuspension),
			on(ClearInd).Stop().Added("a refused attempt must not set off the next call back"),
			otherwise(takeTerminal).Ignore("a call that is not outranked goes on ringing"),
		),
		fsm.In(claimEstablished,
			preEmpted(isSilent).Added(perSilence),
			preEmpted(fsm.Not(roomToWait)).Added(perBound),
			on(takeTerminal).Send(SuspendReq).With(own).To(claimSuspended).Per(perSuspension),
			on(ClearInd).Send(IdleInd).Stop().Per(perCallBack),
		),
		fsm.In(claimQueued,
			on(passTerminal).Send(FreeReq).With(own).To(claimSettingUp).Per(perQueuing),
			otherwise(AnswerInd).Unexpected("the user has not been rung"),
		),
		fsm.In(claimSuspended,
			on(passTerminal).Send(ResumeReq).With(own).To(claimEstablished).Per(perQueuing),
			otherwise(AnswerInd).Ignore("the call has been transferred, and still waits"),
		),
		fsm.InEach(waiting,
			on(ClearInd).Stop().Per(perQueuing),
			otherwise(takeTerminal).Ignore("it waits already"),
		),
		fsm.InEach(append(holding, waiting...),
			otherwise(RouteInd, LocateInd).Ignore("a further leg or attempt uses the claim that the call has")),
		fsm.InEach(append(holding, noClaim), otherwise(takeTerminal, passTerminal).Unexpected(outOfSequence)),
	}
}

var (
	byNetwork   = fsm.When("the user has call waiting", func(_ *claim, in Bid) bool { return in.ByNetwork })
	mayWait     = fsm.When("the call may wait", func(_ *claim, in Bid) bool { return in.MayWait })
	forCallBack = fsm.When("it is a call back", func(_ *claim, in Bid) bool { return in.CallBack })
	isSilent    = fsm.When("it is a silent call", func(v *claim, _ Bid) bool { return v.rank == silentRank })

	hasRivals   = fsm.When("the terminal has other calls", func(_ *claim, in Bid) bool { return in.rivals.count > 0 })
	roomToWait  = fsm.When("there is room to wait", func(_ *claim, in Bid) bool { return in.rivals.count <= in.room })
	heldByRival = fsm.When("another call holds the terminal", func(_ *claim, in Bid) bool { return in.rivals.holding > noRank })
	outranked   = fsm.When("a call of equal or higher priority holds it", func(v *claim, in Bid) bool {
		return in.rivals.holding >= v.rank
	})
	outrankedInSetup = fsm.When("a call of equal or higher priority is being set up", func(v *claim, in Bid) bool {
		return in.rivals.settingUp >= v.rank
	})
	callerQueued  = fsm.When("the caller has a call in the queue", func(_ *claim, in Bid) bool { return in.rivals.sameCaller })
	takerOutranks = fsm.When("the other call has a higher priority", func(v *claim, in Bid) bool { return in.rank > v.rank })
)
