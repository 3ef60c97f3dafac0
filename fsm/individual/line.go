package individual

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// maxWaiting limits the calls that wait for one terminal, including suspended calls.
const maxWaiting = 8

// rank orders the calls of a terminal. A silent call is lowest, and the others follow by priority.
type rank uint8

const (
	noRank rank = iota
	silentRank
)

// Bid is the data of a [Line]'s signals: one call's request for a terminal, or the answer to it.
type Bid struct {
	End       models.CallID // the end that the signal comes from or goes to
	ByNetwork bool          // the network, and not the application, chooses among the user's calls
	MayWait   bool          // with LocateInd
	CallBack  bool          // with RouteInd
	Cause     models.Cause  // with ClearReq

	caller models.ITSI
	rank   rank
	room   int
	rivals rivals
}

// BidOf returns the request of a call's end for its user's terminal.
func BidOf(end models.CallID, c models.IndividualCall, user models.ITSI) Bid {
	b := Bid{End: end, caller: c.Caller.ID, rank: silentRank, room: maxWaiting}
	if !c.Silent || user != c.Called {
		b.rank += rank(max(c.Priority, models.ExternalRoutine.With(0))) // an undefined priority is routine
	}
	return b
}

// rivals is what a claim knows about the other claims on its line.
type rivals struct {
	count              int
	holding, settingUp rank // the highest rank among claims that do not wait, and among claims being set up
	sameCaller         bool // the same caller has a call in the queue
}

type claimInstance = fsm.Instance[claim, Bid]

// Line decides which private call has one terminal. It holds the calls' claims, oldest first. The zero Line has none.
//
// An end sends RouteInd or LocateInd when it needs the terminal. It may go on unless the answer is BusyResp or
// ClearReq. It sends AnswerInd when its call is answered, and ClearInd when it no longer needs the terminal. Other ends
// may then get SuspendReq, ResumeReq, FreeReq or ClearReq, and call backs may get IdleInd.
type Line []claimInstance

// Fire gives an input to its end's claim, and then delivers that claim's signal to the other claims.
func (l *Line) Fire(in fsm.Message[Bid], out fsm.Sink[Bid]) {
	bid := in.Data
	own := slices.IndexFunc(*l, func(c claimInstance) bool { return c.Vars.end == bid.End })
	if own < 0 {
		own, *l = len(*l), append(*l, claimTable.New(claim{end: bid.End, caller: bid.caller, rank: bid.rank}))
	}
	in.Data.rank, in.Data.rivals = (*l)[own].Vars.rank, l.rivalsOf(own)
	sink := &lineSink{Sink: out}
	(*l)[own].Fire(in, sink)
	if (*l)[own].State() == fsm.Stopped {
		*l = slices.Delete(*l, own, own+1)
	}
	in.Signal = sink.toRivals
	switch in.Signal {
	case takeTerminal:
		for i := range *l {
			if i != own {
				(*l)[i].Fire(in, out)
			}
		}
	case passTerminal:
		next := slices.MaxFunc(*l, func(a, b claimInstance) int { return cmp.Compare(a.Vars.rank, b.Vars.rank) })
		(*l)[slices.Index(*l, next)].Fire(in, out)
	}
}

func (l Line) rivalsOf(own int) rivals {
	r := rivals{count: len(l) - 1}
	for i := range l {
		switch c := &l[i]; {
		case i == own:
		case c.State() == claimQueued:
			r.sameCaller = r.sameCaller || c.Vars.caller == l[own].Vars.caller
		case c.State() == claimSettingUp:
			r.holding, r.settingUp = max(r.holding, c.Vars.rank), max(r.settingUp, c.Vars.rank)
		case c.State() == claimEstablished:
			r.holding = max(r.holding, c.Vars.rank)
		}
	}
	return r
}

// lineSink keeps the signal for the other claims, and forwards the rest.
type lineSink struct {
	fsm.Sink[Bid]
	toRivals *fsm.Signal
}

func (s *lineSink) Send(out fsm.Message[Bid]) {
	if out.Signal == takeTerminal || out.Signal == passTerminal {
		s.toRivals = out.Signal
	} else {
		s.Sink.Send(out)
	}
}
