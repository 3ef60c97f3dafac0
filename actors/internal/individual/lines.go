package individual

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// maxCallBacks bounds the call backs that one user has asked for, and also those that wait for one user.
const maxCallBacks = 8

// lines finds the ends of calls, and runs the [individual.Line] of each terminal that is in one.
// A line's outputs are sent under the lock, so that each end gets them in the order of the decisions.
type lines struct {
	system *shell.System

	mu        sync.Mutex
	ends      map[models.CallID]*claim
	byUser    map[models.ITSI]individual.Line
	callBacks map[models.ITSI][]*claim // under both of their users
}

// claim is an end's claim on its user's terminal.
type claim struct {
	end  *call.Ref
	view atomic.Pointer[view]

	// Guarded by lines.
	user   models.ITSI // whose terminal it has asked for, until it releases that
	caller models.ITSI // of a call back
}

func newLines(system *shell.System) lines {
	return lines{
		system: system,
		ends:   map[models.CallID]*claim{}, byUser: map[models.ITSI]individual.Line{}, callBacks: map[models.ITSI][]*claim{},
	}
}

func (ls *lines) lock() (unlock func()) {
	ls.mu.Lock()
	return ls.mu.Unlock
}

func (ls *lines) open(c *claim) {
	defer ls.lock()()
	ls.ends[c.end.Call] = c
}

func (ls *lines) close(c *claim) {
	ls.release(c)
	defer ls.lock()()
	delete(ls.ends, c.end.Call)
}

// view returns how an end stands, or nil.
func (ls *lines) view(id models.CallID) *view {
	defer ls.lock()()
	if c := ls.ends[id]; c != nil {
		return c.view.Load()
	}
	return nil
}

// views returns how each end stands, oldest first.
func (ls *lines) views() (all []*view) {
	defer ls.lock()()
	for _, id := range slices.Sorted(maps.Keys(ls.ends)) {
		if v := ls.ends[id].view.Load(); v != nil {
			all = append(all, v)
		}
	}
	return all
}

// ask gives a user's line an end's input. If the line refuses, it returns the line's answer.
func (ls *lines) ask(c *claim, user models.ITSI, signal *fsm.Signal, bid individual.Bid) (answer individual.Message, refused bool) {
	defer ls.lock()()
	c.user = user
	answer = ls.fire(c, signal, bid)
	return answer, answer.Signal != nil
}

// release gives up an end's claim, if it has one.
func (ls *lines) release(c *claim) {
	defer ls.lock()()
	if c.user != (models.ITSI{}) {
		ls.fire(c, individual.ClearInd, individual.Bid{End: c.end.Call})
		c.user = models.ITSI{}
	}
}

// fire returns the output for the end that fires, and sends the other ends theirs.
func (ls *lines) fire(c *claim, signal *fsm.Signal, bid individual.Bid) (answer individual.Message) {
	line := ls.byUser[c.user]
	deliver := func(out fsm.Message[individual.Bid]) {
		order := input(out.Signal, individual.Params{Cause: out.Data.Cause})
		switch {
		case out.Signal == individual.IdleInd:
			for _, waiting := range ls.callBacks[c.user] {
				waiting.end.Send(request{Signal: individual.FreeReq})
			}
		case out.Data.End == c.end.Call:
			answer = order
		default:
			ls.ends[out.Data.End].end.Send(request(order))
		}
	}
	runner := shell.Shared[individual.Bid]{System: ls.system, Lock: &ls.mu, Machine: &line, Deliver: deliver}
	runner.Fire(signal, bid)
	ls.byUser[c.user] = line
	if len(line) == 0 {
		delete(ls.byUser, c.user)
	}
	return answer
}

// watch registers a call back, which is then told when either of its users becomes free. It reports whether there is
// room for it. A caller may have only one call back to each user, so that one caller cannot use up that user's limit.
func (ls *lines) watch(c *claim, wanted models.IndividualCall) bool {
	defer ls.lock()()
	caller, called := wanted.Caller.ID, wanted.Called
	count := func(under, by models.ITSI) (n int) {
		for _, other := range ls.callBacks[under] {
			if other.caller == by {
				n++
			}
		}
		return n
	}
	toCalled := len(ls.callBacks[called]) - count(called, called)
	if count(called, caller) > 0 || count(caller, caller) >= maxCallBacks || toCalled >= maxCallBacks {
		return false
	}
	c.caller = caller
	ls.callBacks[caller] = append(ls.callBacks[caller], c)
	ls.callBacks[called] = append(ls.callBacks[called], c)
	return true
}

func (ls *lines) unwatch(c *claim, wanted models.IndividualCall) {
	defer ls.lock()()
	for _, user := range []models.ITSI{wanted.Caller.ID, wanted.Called} {
		ls.callBacks[user] = slices.DeleteFunc(ls.callBacks[user], func(other *claim) bool { return other == c })
		if len(ls.callBacks[user]) == 0 {
			delete(ls.callBacks, user)
		}
	}
}
