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

// observedRequest is a request with what its call and its trunk have seen of it.
type observedRequest struct {
	fsm.Instance[RequestVariables, struct{}]
	opens, losses       uint8
	open                bool // the trunk has a session for it
	answered, preempted bool
	freed, released     bool
	wrong               bool // it opened a session that it should not have, or told its call of a loss after the call's own close
}

func (r *observedRequest) Fire(in fsm.Message[struct{}], out fsm.Sink[struct{}]) {
	r.answered = r.answered || in.Signal == Confirm
	r.preempted = r.preempted || in.Signal == Preempted
	r.freed = r.freed || in.Signal == Free
	r.released = r.released || in.Signal == Released
	r.open = in.Signal == Claim || r.open && in.Signal != Lost && in.Signal != Released
	r.Instance.Fire(in, observe.Outputs(out, func(out fsm.Message[struct{}]) {
		switch out.Signal {
		case Open:
			r.wrong = r.wrong || r.open || r.answered || r.preempted
			r.open = true
			r.opens++
		case Close:
			r.open = false
		case Lost:
			r.wrong = r.wrong || r.freed
			r.losses++
		}
	}))
}

// atRest reports whether the request has not begun, has ended, or has a session that may last.
func (r *observedRequest) atRest() bool {
	return r.State() == Idle || r.State() == fsm.Stopped || (r.State() == Holding || r.State() == surplus) && !r.Running(tWait)
}

func anyLinks() *check.Model {
	m := check.New("timeslot-request")
	m.Covers(Request.Description())
	m.Timers(tWait, tLeave).Spend(m.Budget("expiries while the links owe an answer", 0))
	var requests []*check.Process[observedRequest, struct{}]
	for _, forSS := range []bool{false, true} {
		name := map[bool]string{false: "a call's request", true: "a supplementary service's request"}[forSS]
		p := check.NewProcess(m, name, &observedRequest{Instance: Request.New(RequestVariables{ForSS: forSS})})
		requests = append(requests, p)
		p.Inputs(offerInputs)
		p.Route(observe.Alone)
		m.Always(name+" has one session at a time, tries twice at most, and never again once answered or pre-empted",
			func(s *check.State) bool { return !p.In(s).wrong && p.In(s).opens <= 2 })
		m.Always(name+" ends with no session, and its call knows of the end exactly once", func(s *check.State) bool {
			r := p.In(s)
			if r.State() != fsm.Stopped {
				return r.losses == 0
			}
			return !r.open && r.losses <= 1 && (r.losses == 1) != (r.freed || r.released)
		})
		m.Always(name+" waits for a bounded time", func(s *check.State) bool {
			r := p.In(s)
			return (r.State() != Waiting || r.Running(tWait)) && (r.State() != leaving || r.Running(tLeave))
		})
		m.Sometimes(name+" gets a timeslot at its second try", func(s *check.State) bool { return p.In(s).opens == 2 && p.In(s).answered })
	}
	m.End(func(s *check.State) bool { return requests[0].In(s).atRest() && requests[1].In(s).atRest() })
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
		may(Seize, Claim)
	case placing:
		for _, answer := range []*fsm.Signal{Granted, Promised, Overbooked, Refused} {
			app.Must(answer, struct{}{})
		}
	case Waiting:
		may(Granted, Displaced, Preempted, Free)
	case Holding:
		may(Preempted)
		fallthrough
	case surplus, leaving:
		may(Confirm, Free, Released, Lost)
	}
}
