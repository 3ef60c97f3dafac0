package timeslot

import (
	"time"

	"github.com/openisi/isi/fsm"
)

// The signals of [Request]. It also takes [Seize] from a call that opens a session, [Claim] for a session that the peer
// has opened, [Confirm] for each PDU from the peer, [Free] when the call closes the session, and [Preempted].
var (
	// Place asks the links for a timeslot. They answer at once: [Granted], [Promised], [Overbooked] or [Refused].
	Place      = fsm.Primitive("place")
	Promised   = fsm.Primitive("timeslot promised")   // one is being cleared. Granted or Displaced may follow
	Overbooked = fsm.Primitive("link overbooked")     // none is free, but one may be when the trunk looks
	Displaced  = fsm.Primitive("timeslot taken away") // another call has taken the one that was promised
	Rebook     = fsm.Primitive("rebook")              // this request has taken a timeslot that may be promised to another

	Open     = fsm.Primitive("open the session")
	Close    = fsm.Primitive("close the session")
	Released = fsm.Primitive("session released") // with a last PDU from the peer
	Lost     = fsm.Primitive("session lost")     // from the trunk, and to the call

	// A session can end before the peer's first PDU, while a link that the request has not tried works.
	// That is Unanswered if its own link has failed, and [Refused] if not.
	Unanswered = fsm.Primitive("session lost unanswered")
	Avoid      = fsm.Primitive("avoid the link") // in each later Place

	// A peer's session that is [Refused] before it has a call is cleared with one of these.
	RejectGroupCall      = fsm.PDU("ISI-REJECT")
	RejectIndividualCall = fsm.PDU("ISIIC-DISCONNECT")
)

// The states of [Request] in which it counts against the timeslots of its link.
const (
	Waiting fsm.State = "WAITING"
	Holding fsm.State = "HOLDING"
)

const (
	placing fsm.State = "PLACING"
	surplus fsm.State = "SURPLUS" // opened on a full link, where it will most likely fail
	pausing fsm.State = "PAUSING" // before the next link is tried
	leaving fsm.State = "LEAVING" // pre-empted, and being cleared
)

var (
	tWait  = fsm.Timer("T-wait", 5*time.Second)  // from the first promise
	tLeave = fsm.Timer("T-leave", 5*time.Second) // after it, a pre-empted session's timeslot counts as busy again
	// The ends of a link give it up within one probe interval of each other.
	tNext = fsm.Timer("T-next", 400*time.Millisecond)
)

// RequestVariables is the state of a request, beside the state of its table.
type RequestVariables struct {
	ForSS      bool // the session serves a supplementary service, so no call's tables clear it
	Individual bool // the session is for an individual call
	waited     bool
	mayRetry   bool
	closed     bool // by its call, while it waited
}

// Request is one session's need for a timeslot on any link to its peer (EN 300 392-3-13 clauses 6.6.5 and 6.6.7).
var Request = defineRequest()

func defineRequest() *fsm.Table[RequestVariables, struct{}] {
	type vars = RequestVariables
	on, otherwise := fsm.On[vars, struct{}], fsm.Otherwise[vars, struct{}]
	var (
		forSS      = fsm.When("for a supplementary service", func(v *vars, _ struct{}) bool { return v.ForSS })
		individual = fsm.When("for an individual call", func(v *vars, _ struct{}) bool { return v.Individual })
		waited     = fsm.When("has waited before", func(v *vars, _ struct{}) bool { return v.waited })
		mayRetry   = fsm.When("may try again", func(v *vars, _ struct{}) bool { return v.mayRetry })
		closed     = fsm.When("closed by its call", func(v *vars, _ struct{}) bool { return v.closed })

		noteWait    = fsm.NewTask("allow one more try", func(v *vars, _ struct{}) { v.waited, v.mayRetry = true, true })
		forbidRetry = fsm.NewTask("allow no more tries", func(v *vars, _ struct{}) { v.mayRetry = false })
		forgetWait  = fsm.NewTask("forget the wait", func(v *vars, _ struct{}) { v.waited = false })
		noteClosed  = fsm.NewTask("note the closing", func(v *vars, _ struct{}) { v.closed = true })
	)
	const (
		late     = "the peer must still hear of the call that was withdrawn"
		screened = "a peer that is barred or past its limits must cost no actor"
		failed   = "the link has failed, and the peer must first drop any session that it has there"
		bounded  = "the standard sets no time for the clearing"
	)
	return fsm.MustDefine(fsm.Spec[vars, struct{}]{
		Name:  "timeslot-request",
		Title: "Pre-emption of a timeslot (EN 300 392-3-13)",
		Sheets: []fsm.Sheet[vars, struct{}]{
			fsm.In(Idle,
				on(Seize).Send(Place).To(placing).Per("6.6.5"),
				on(Claim).Send(Rebook).To(Holding).Per("6.6.5"),
				on(Refused).If(forSS).Send(Close).Stop().Added(screened),
				on(Refused).If(individual).Send(RejectIndividualCall).Stop().Added(screened),
				on(Refused).Send(RejectGroupCall).Stop().Added(screened),
			),
			fsm.InEach([]fsm.State{placing, Waiting},
				on(Granted).If(closed).Cancel(tWait).Send(Open, Close).Stop().Added(late),
				on(Granted).Send(Open).To(Holding).Per("6.6.5"),
			),
			fsm.In(placing,
				on(Promised).If(waited).To(Waiting).Per("6.6.5"),
				on(Promised).Do(noteWait).Start(tWait).To(Waiting).Per("6.6.5").Amended(bounded),
				on(Overbooked).If(closed).Cancel(tWait).Send(Open, Close).Stop().Added(late),
				on(Overbooked).Send(Open).To(surplus).Added("a timeslot may be free by the time that the trunk looks"),
				on(Refused).If(closed).Cancel(tWait).Stop().Per("6.6.5"),
				on(Refused).Cancel(tWait).Send(Lost).Stop().Per("6.6.5"),
			),
			fsm.In(Waiting,
				on(Free).Do(noteClosed).Added(late),
				on(Displaced).Send(Place).To(placing).Added("the peer can take the timeslot first"),
				on(Preempted, tWait).If(closed).Cancel(tWait).Stop().Per("6.6.7"),
				on(Preempted, tWait).Cancel(tWait).Send(Lost).Stop().Per("6.6.7"),
			),
			fsm.In(Holding,
				on(Preempted).If(forSS).Cancel(tWait).Send(Close, Lost).Stop().Per("6.6.7"),
				on(Preempted).Cancel(tWait).Do(forbidRetry).Send(Preempted).Start(tLeave).To(leaving).Per("6.6.7").Amended(bounded),
				on(Confirm).Cancel(tWait).Do(forbidRetry).Per("6.6.5"),
			),
			fsm.In(surplus,
				on(Confirm).Cancel(tWait).Do(forbidRetry).Send(Rebook).To(Holding).Added("a timeslot was free after all"),
			),
			fsm.In(pausing,
				on(tNext).Send(Place).To(placing).Added(failed),
				on(Free).Cancel(tNext).Stop().Added(failed),
			),
			fsm.In(leaving,
				on(Confirm).Ignore("the call's tables are clearing the session"),
				on(tLeave).To(Holding).Added(bounded),
			),
			fsm.InEach([]fsm.State{Holding, surplus},
				on(Lost, Refused).If(mayRetry).Do(forbidRetry).Send(Place).To(placing).
					Added("the peer may refuse a timeslot that was just cleared: it frees it later, or wants it itself"),
				on(Refused).Cancel(tWait).Do(forgetWait).Send(Avoid, Place).To(placing).Added("the peer may take the call on another link"),
				on(Unanswered).Cancel(tWait).Do(forgetWait, forbidRetry).Send(Avoid).Start(tNext).To(pausing).Added(failed),
				on(tWait).Do(forbidRetry).Added(bounded),
			),
			fsm.InEach([]fsm.State{Holding, surplus, leaving},
				on(Free).Cancel(tWait, tLeave).Send(Close).Stop().Per("6.6.5"),
				on(Released).Cancel(tWait, tLeave).Stop().Per("6.6.5"),
				on(Lost).Cancel(tWait, tLeave).Send(Lost).Stop().Per("6.6.5"),
			),
			fsm.InEach([]fsm.State{Idle, placing, Waiting, Holding, surplus, pausing, leaving},
				otherwise(Seize, Claim, Confirm, Free, Preempted, Granted, Promised, Overbooked, Refused, Displaced, Released, Lost, Unanswered).
					Unexpected("the links and the session send it only in other states"),
			),
			fsm.In(placing, on(tWait).Unexpected("the links answer at once")),
		},
	})
}
