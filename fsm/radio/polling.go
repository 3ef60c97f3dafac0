package radio

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The signals of [Polling]. A cell starts a round in each period, and gives a turn to each terminal that enlists for it.
var (
	ProfileReq = fsm.Primitive("Profile_req")
	Round      = fsm.Primitive("Round")
	Turn       = fsm.Primitive("Turn")
	Answer     = fsm.Primitive("Answer")

	Enlist      = fsm.Primitive("Enlist")
	ProfileInd  = fsm.Primitive("Profile_ind")
	DataPollInd = fsm.Primitive("DataPoll_ind")
	DataInd     = fsm.Primitive("Data_ind")
)

// Reach is whether a terminal can be polled.
type Reach uint8

// The answers.
const (
	Reachable   Reach = iota
	Unreachable       // it is detached or disabled, or its cell is isolated
	Gone              // it has left the cells that have a plan
)

// Poll is what the signals of [Polling] carry.
type Poll struct {
	Rate  models.PollingRate
	Reach Reach
}

// Polled holds the variables of [Polling].
type Polled struct {
	Rate models.PollingRate
	// Phase counts rounds, modulo 4. Different starting phases spread the terminals over the rounds.
	Phase int
}

const cycle = 4 // the rounds in which a slow terminal is polled once

// Weight returns the polls that a rate makes in four rounds.
func Weight(rate models.PollingRate) int { return 1 << rate >> 1 }

// Pace returns a cell's polling period for terminals of the given total weight. It is the plan's period,
// made longer if the terminals do not fit or the cell is saturated (7.6.3.2, 7.6.7.2).
func Pace(plan models.CellPlan, weight int, saturated bool) time.Duration {
	period := max(plan.PollPeriod, time.Duration((weight+cycle-1)/cycle)*plan.PollInterval)
	if saturated {
		return 2 * period
	}
	return period
}

const (
	off       fsm.State = "OFF"
	resting   fsm.State = "RESTING"
	due       fsm.State = "DUE"
	polled    fsm.State = "POLLED"
	suspended fsm.State = "SUSPENDED"
)

var (
	onPoll = fsm.On[Polled, Poll]

	ends        = fsm.When("the rate is off", func(_ *Polled, in Poll) bool { return in.Rate == models.PollingOff })
	gone        = fsm.When("it has left the cells", func(_ *Polled, in Poll) bool { return in.Reach == Gone })
	unreachable = fsm.When("it is out of reach", func(_ *Polled, in Poll) bool { return in.Reach == Unreachable })
	itsRound    = fsm.When("the round is one of its rate's", func(v *Polled, _ Poll) bool { return v.Phase*Weight(v.Rate)%cycle == 0 })

	keepRate   = fsm.NewTask("keep the rate", func(v *Polled, in Poll) { v.Rate = in.Rate })
	countRound = fsm.NewTask("count the round", func(v *Polled, _ Poll) { v.Phase = (v.Phase + 1) % cycle })

	inForce = fsm.One("in force", func(v *Polled, _ Poll) Poll { return Poll{Rate: v.Rate} })
	onHold  = fsm.One("suspended", func(v *Polled, _ Poll) Poll { return Poll{Rate: v.Rate, Reach: Unreachable} })
	ended   = fsm.One("off", func(*Polled, Poll) Poll { return Poll{} })
)

// Polling is a terminal that is polled for data.
var Polling = fsm.MustDefine(fsm.Spec[Polled, Poll]{
	Name:  "polling",
	Title: "Data polling of a terminal (PAS 0001-1-3 clause 7.6)",
	Sheets: []fsm.Sheet[Polled, Poll]{
		fsm.InEach([]fsm.State{off, resting, due, polled, suspended},
			onPoll(ProfileReq).If(ends).Send(ProfileInd).With(ended).Stop().Per("7.6.2.1"),
			onPoll(ProfileReq).If(gone).Send(ProfileInd).With(ended).Stop().Per("7.6.2.2"),
			onPoll(ProfileReq).If(unreachable).Do(keepRate).Send(ProfileInd).With(onHold).To(suspended).Per("6.3.4.5, 7.6.7.1"),
		),
		fsm.InEach([]fsm.State{off, suspended},
			onPoll(ProfileReq).Do(keepRate).Send(ProfileInd).With(inForce).To(resting).Per("7.6.2.1"),
		),
		fsm.InEach([]fsm.State{resting, due, polled, suspended},
			onPoll(Round).If(gone).Send(ProfileInd).With(ended).Stop().Per("7.6.2.2"),
		),
		fsm.InEach([]fsm.State{resting, due, polled},
			onPoll(ProfileReq).Do(keepRate).Send(ProfileInd).With(inForce).Per("7.6.5.1"),
			onPoll(Round).If(unreachable).Send(ProfileInd).With(onHold).To(suspended).Per("6.3.4.5, 7.6.7.1"),
		),
		fsm.InEach([]fsm.State{resting, polled},
			onPoll(Round).If(itsRound).Do(countRound).Send(Enlist).To(due).Per("7.6.3.2, 7.6.5.2.1"),
			onPoll(Round).Do(countRound).To(resting).Per("7.6.5.2.1"),
		),
		fsm.In(due,
			onPoll(Turn).If(gone).Send(ProfileInd).With(ended).Stop().Per("7.6.2.2"),
			onPoll(Turn).If(unreachable).Send(ProfileInd).With(onHold).To(suspended).Per("6.3.4.5, 7.6.7.1"),
			onPoll(Turn).Send(DataPollInd).To(polled).Per("7.6.2.2"),
			onPoll(Round).Send(Enlist).Added("a terminal that changes cell takes its turn along"),
		),
		fsm.In(polled,
			onPoll(Answer).Send(DataInd).To(resting).Per("7.6.2.2"),
		),
		fsm.In(suspended,
			onPoll(Round).If(unreachable).Ignore("it stays suspended"),
			onPoll(Round).Send(ProfileInd).With(inForce).Send(Enlist).To(due).Per("6.3.4.5, 7.6.7.1"),
		),
		fsm.In(off,
			fsm.Otherwise[Polled, Poll](Round, Turn, Answer).Unexpected("a profile comes first"),
		),
		fsm.InEach([]fsm.State{resting, due, polled, suspended},
			fsm.Otherwise[Polled, Poll](Turn, Answer).Ignore("it is too late"),
		),
	},
})
