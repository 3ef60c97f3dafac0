package timeslot

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
)

// Models returns the model of [Request]. Those of package session cover [Table].
func Models() []check.Entry {
	return []check.Entry{{
		Name: "timeslot-request", Description: "one request, with links and a peer that make every choice",
		Depth: check.Quick, Build: anyLinks,
	}}
}

// These say what a model's request is for, if not for a group call.
var asIndividualCall, asSS = fsm.Primitive("it is for an individual call"), fsm.Primitive("it is for a supplementary service")

// observedRequest is a request with what its call, its link and its session have seen of it.
type observedRequest struct {
	fsm.Instance[RequestVariables, struct{}]
	opens, losses       uint8 // opens counts those on the present link
	moved               bool  // to the second link
	open                bool  // the trunk has a session for it
	asking, overbooked  bool
	answered, preempted bool
	freed, released     bool
	wrong               bool // it has sent something that it must not
}

func (r *observedRequest) Fire(in fsm.Message[struct{}], out fsm.Sink[struct{}]) {
	mustRetry := in.Signal == Unanswered || in.Signal == Refused && r.open || in.Signal == Lost && r.opens == 1 && r.Running(tWait)
	r.asking = false
	switch in.Signal {
	case asIndividualCall, asSS:
		r.Vars = RequestVariables{Individual: in.Signal == asIndividualCall, ForSS: in.Signal == asSS}
		return
	case Claim:
		r.open, r.answered = true, true
	case Refused:
		if r.State() == Idle { // the peer has opened it, and it has no call to tell
			r.open, r.freed = true, true
		} else {
			r.open, r.overbooked = false, false
		}
	case Overbooked:
		r.overbooked = true
	case Confirm:
		r.answered, r.overbooked = true, false
	case Preempted:
		r.preempted = true
	case Free:
		r.freed = true
	case Released, Lost, Unanswered:
		r.open, r.overbooked = false, false
		r.released = in.Signal == Released
	}
	r.Instance.Fire(in, observe.Outputs(out, r.see))
	r.wrong = r.wrong || mustRetry && !r.asking && !r.Running(tNext)
}

func (r *observedRequest) see(out fsm.Message[struct{}]) {
	allowed := true
	switch out.Signal {
	case Place:
		r.asking = true
	case Avoid:
		r.moved, r.opens = true, 0
	case Open:
		allowed = !r.open && !r.answered && !r.preempted
		r.open = true
		r.opens++
	case Close:
		r.open = false
	case RejectGroupCall, RejectIndividualCall:
		allowed = !r.Vars.ForSS && r.Vars.Individual == (out.Signal == RejectIndividualCall)
		r.open = false
	case Preempted:
		allowed = !r.Vars.ForSS
	case Lost:
		allowed = !r.freed
		r.losses++
	}
	r.wrong = r.wrong || !allowed
}

// atRest reports whether the request has not begun, has ended, or has a session that may last.
func (r *observedRequest) atRest() bool {
	return r.State() == Idle || r.State() == fsm.Stopped || (r.State() == Holding || r.State() == surplus) && !r.Running(tWait)
}

func anyLinks() *check.Model {
	m := check.New("timeslot-request")
	m.Covers(Request.Description())
	m.Timers(tWait, tLeave).Spend(m.Budget("expiries while the links owe an answer", 0))
	p := check.NewProcess(m, "request", &observedRequest{Instance: Request.New(RequestVariables{})})
	p.Inputs(offerInputs)
	p.Route(observe.Alone)
	holds := observe.Claims(p)
	m.End(holds((*observedRequest).atRest))
	m.Always("it has one session at a time, a second on a link only if the first fails after a wait, and sends only what fits its kind",
		holds(func(r *observedRequest) bool { return !r.wrong && r.opens <= 2 }))
	m.Always("it ends with no session, and its call knows of the end exactly once", holds(func(r *observedRequest) bool {
		if r.State() != fsm.Stopped {
			return r.losses == 0
		}
		return !r.open && r.losses <= 1 && (r.losses == 1) != (r.freed || r.released)
	}))
	m.Always("its state tells the links truly whether it asks, and whether it is overbooked", holds(func(r *observedRequest) bool {
		return r.State() == fsm.Stopped || (r.State() == placing) == r.asking && (r.State() == surplus) == r.overbooked
	}))
	m.Always("it waits for a bounded time", holds(func(r *observedRequest) bool {
		return (r.State() != Waiting || r.Running(tWait)) && (r.State() != leaving || r.Running(tLeave)) &&
			(r.State() == pausing) == r.Running(tNext)
	}))
	m.Sometimes("it gets a timeslot at its second try", holds(func(r *observedRequest) bool { return r.opens == 2 && r.answered }))
	m.Sometimes("it gets a timeslot on the second link", holds(func(r *observedRequest) bool { return r.moved && r.answered }))
	return m
}

func offerInputs(r *observedRequest, app *check.Application[struct{}]) {
	may := func(signals ...*fsm.Signal) {
		for _, signal := range signals {
			app.May(signal, struct{}{})
		}
	}
	switch r.State() {
	case Idle:
		may(asIndividualCall, asSS, Seize, Claim, Refused)
	case placing:
		for _, answer := range []*fsm.Signal{Granted, Promised, Overbooked, Refused} {
			app.Must(answer, struct{}{})
		}
	case Waiting:
		may(Granted, Displaced, Preempted, Free)
	case pausing:
		may(Free)
	case Holding:
		may(Preempted)
		fallthrough
	case surplus, leaving:
		may(Confirm, Free, Released, Lost)
		if !r.answered && !r.preempted && !r.moved {
			may(Unanswered, Refused)
		}
	}
}
