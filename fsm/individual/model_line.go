package individual

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

const lineCalls = 4

// lineSite is a terminal's line in a model, with a record of what the ends of its calls were told.
type lineSite struct {
	claims [lineCalls]claimInstance
	length int
	ends   [lineCalls]lineEnd // by their identifiers
	unfair bool               // a call has been served before one that should have been first
}

type lineEnd struct{ answered, waits, cleared bool }

func (b *lineSite) line() Line { return b.claims[:b.length] }

func (b *lineSite) Fire(in fsm.Message[Bid], out fsm.Sink[Bid]) {
	if in.Signal == AnswerInd {
		b.ends[in.Data.End].answered = true
	}
	before, line := *b, b.line()
	line.Fire(in, observe.Outputs(out, b.see))
	b.length = len(line)
	if !slices.ContainsFunc(line, func(c claimInstance) bool { return c.Vars.end == in.Data.End }) {
		b.ends[in.Data.End] = lineEnd{}
	}
	for i, served := range before.line() {
		if before.ends[served.Vars.end].waits && !b.ends[served.Vars.end].waits && served.Vars.end != in.Data.End {
			for j, other := range before.line() {
				first := other.Vars.rank > served.Vars.rank || other.Vars.rank == served.Vars.rank && j < i
				b.unfair = b.unfair || first && b.ends[other.Vars.end].waits
			}
		}
	}
}

func (b *lineSite) Status() (all []fsm.Status) {
	for _, c := range b.line() {
		all = append(all, c.Status()...)
	}
	return all
}

// count returns how many calls on the line match.
func (b *lineSite) count(is func(claim, lineEnd) bool) (n int) {
	for _, c := range b.line() {
		if is(c.Vars, b.ends[c.Vars.end]) {
			n++
		}
	}
	return n
}

func (b *lineSite) see(out fsm.Message[Bid]) {
	end := &b.ends[out.Data.End]
	switch out.Signal {
	case BusyResp, SuspendReq:
		end.waits = true
	case FreeReq, ResumeReq:
		end.waits = false
	case ClearReq:
		end.cleared = true
	}
}

// lineModel has room for two calls to wait. An answer may cross the order that pre-empts its call.
func lineModel(name string, networkChooses bool, calls int) *check.Model {
	const room = 2
	m := check.New(name)
	m.Covers(claimTable.Description())
	p := check.NewProcess(m, "line", &lineSite{})
	p.Route(observe.Alone)
	arrivals := m.Budget("calls", calls)
	p.Inputs(func(b *lineSite, app *check.Application[Bid]) {
		bid := func(end models.CallID, c models.IndividualCall) Bid {
			bid := BidOf(end, c, bob)
			bid.ByNetwork, bid.MayWait, bid.room = networkChooses, true, room
			return bid
		}
		for _, c := range b.line() {
			own := bid(c.Vars.end, models.IndividualCall{})
			if b.ends[own.End].waits {
				app.May(ClearInd, own)
			} else {
				app.May(AnswerInd, own)
				app.Must(ClearInd, own)
			}
		}
		var free models.CallID
		for b.count(func(c claim, _ lineEnd) bool { return c.end == free }) > 0 {
			free++
			if free == lineCalls {
				return
			}
		}
		from := func(caller models.ITSI, level models.ExternalPriority, silent bool) Bid {
			return bid(free, models.IndividualCall{Caller: models.Party{ID: caller}, Called: bob, Priority: level.With(0), Silent: silent})
		}
		routine, flash := from(alice, models.ExternalRoutine, false), from(carl, models.ExternalFlash, false)
		impatient, callBack := routine, routine
		impatient.MayWait, callBack.CallBack = false, true
		for _, offer := range []Bid{routine, flash, impatient, from(alice, models.ExternalFlash, true)} {
			app.May(LocateInd, offer, arrivals)
		}
		for _, dialled := range []Bid{routine, flash, callBack} {
			app.May(RouteInd, dialled, arrivals)
		}
		app.May(AnswerInd, routine, arrivals) // an intrusion
		app.May(ClearInd, routine)
	})

	holds := observe.Claims(p)
	waiting := func(b *lineSite) int { return b.count(func(_ claim, e lineEnd) bool { return e.waits }) }
	talking := func(b *lineSite) int {
		return b.count(func(_ claim, e lineEnd) bool { return e.answered && !e.waits && !e.cleared })
	}
	m.End(holds(func(b *lineSite) bool { return b.length == 0 }))
	if !networkChooses {
		m.Always("no call is made to wait or to end", holds(func(b *lineSite) bool {
			return b.count(func(_ claim, e lineEnd) bool { return e.waits || e.cleared }) == 0
		}))
		m.Sometimes("the user is in two calls", holds(func(b *lineSite) bool { return talking(b) == 2 }))
		return m
	}
	m.Always("the user is in one call at most", holds(func(b *lineSite) bool { return talking(b) <= 1 }))
	m.Always("no call waits for a terminal that is free", holds(func(b *lineSite) bool { return waiting(b) < max(b.length, 1) }))
	m.Always("no more calls wait than there is room for", holds(func(b *lineSite) bool { return waiting(b) <= room }))
	m.Always("calls are served by priority, and then by age", holds(func(b *lineSite) bool { return !b.unfair }))
	m.Always("a silent call never waits", holds(func(b *lineSite) bool {
		return b.count(func(c claim, e lineEnd) bool { return c.rank == silentRank && e.waits }) == 0
	}))
	m.Always("a caller has one place in the queue", holds(func(b *lineSite) bool {
		return b.count(func(c claim, e lineEnd) bool { return c.caller == alice && e.waits && !e.answered }) <= 1
	}))
	m.LeadsTo("every waiting call is served", holds(func(b *lineSite) bool { return waiting(b) > 0 }),
		holds(func(b *lineSite) bool { return waiting(b) == 0 }))
	m.Sometimes("the queue is full", holds(func(b *lineSite) bool { return waiting(b) == room }))
	return m
}
