package actors

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// The allocation of terminals to private calls (PAS 0001-1-3 clause 7.3).

const (
	maxWaiting   = 8 // calls that wait for one terminal, suspended ones among them
	maxCallBacks = 8 // that one user has asked for; and as many of which they are the subject
)

// lines knows the private calls of each terminal. Its orders to the ends are
// sent under its lock, so that each end gets them in the order of the decisions.
type lines struct {
	mu        sync.Mutex
	ends      map[models.CallID]*claim
	byUser    map[models.ITSI][]*claim // oldest first
	callBacks map[models.ITSI][]*claim // under both of their users
}

// claim is an end's interest in its user's terminal.
type claim struct {
	end  shell.Address[envelope]
	view atomic.Pointer[endView]

	// Guarded by lines.
	user        models.ITSI // zero while it makes no claim
	caller      models.ITSI // of a call back, or of a call that has been queued
	rank        int
	waits       bool // it is queued or, if it is established, suspended
	established bool
}

// silentRank is that of a silent call, which must never keep its user from another.
const silentRank = -1

func rankOf(c models.IndividualCall, user models.ITSI) int {
	if c.Silent && user == c.Called {
		return silentRank
	}
	return int(max(c.Priority, models.ExternalRoutine.With(0))) // an undefined priority is routine
}

func (c *claim) order(signal *fsm.Signal) { c.end.Send(asking(signal, individual.Params{})) }

func attended(c *claim) bool { return !c.waits }

func (ls *lines) lock() func() {
	ls.mu.Lock()
	if ls.ends == nil {
		ls.ends, ls.byUser, ls.callBacks = map[models.CallID]*claim{}, map[models.ITSI][]*claim{}, map[models.ITSI][]*claim{}
	}
	return ls.mu.Unlock
}

func (ls *lines) open(id models.CallID, c *claim) {
	defer ls.lock()()
	ls.ends[id] = c
}

// find returns how an end stands, or nil.
func (ls *lines) find(id models.CallID) *endView {
	defer ls.lock()()
	if c := ls.ends[id]; c != nil {
		return c.view.Load()
	}
	return nil
}

func (ls *lines) add(c *claim, user models.ITSI, rank int) {
	c.user, c.rank, ls.byUser[user] = user, rank, append(ls.byUser[user], c)
}

// allocation is the answer to a claim.
type allocation uint8

const (
	allocated allocation = iota
	queued
	engaged
)

// ring claims a called user's terminal. One that the network allocates is offered only a call that outranks
// those it has. A caller has one place in its queue, so that none can fill it.
func (ls *lines) ring(c *claim, call models.IndividualCall, byNetwork, mayWait bool) allocation {
	defer ls.lock()()
	user, rank := call.Called, rankOf(call, call.Called)
	if c.user == user { // its turn has come
		return allocated
	}
	others := ls.byUser[user]
	if byNetwork && slices.ContainsFunc(others, func(o *claim) bool { return attended(o) && o.rank >= rank }) {
		again := slices.ContainsFunc(others, func(o *claim) bool { return o.waits && !o.established && o.caller == call.Caller.ID })
		if !mayWait || rank == silentRank || again || len(others) > maxWaiting {
			return engaged
		}
		c.waits, c.caller = true, call.Caller.ID
		ls.add(c, user, rank)
		return queued
	}
	ls.add(c, user, rank)
	return allocated
}

// dial claims a caller's terminal, and reports whether it could. A call back takes only an idle one.
func (ls *lines) dial(c *claim, user models.ITSI, rank int, byNetwork, callBack bool) bool {
	defer ls.lock()()
	if c.user == user {
		return true
	}
	others := ls.byUser[user]
	settingUp := func(o *claim) bool { return attended(o) && !o.established && o.rank >= rank }
	if callBack && len(others) > 0 || byNetwork && slices.ContainsFunc(others, settingUp) {
		return false
	}
	if ls.add(c, user, rank); byNetwork {
		ls.displace(c)
	}
	return true
}

// establish notes that the user is in the call.
func (ls *lines) establish(c *claim, user models.ITSI, rank int, byNetwork bool) {
	defer ls.lock()()
	if c.user != user { // an intruder has neither dialled nor been rung
		ls.add(c, user, rank)
	}
	if c.established = true; byNetwork && attended(c) {
		ls.displace(c)
	}
}

// displace takes the terminal from the other calls that have it (7.3.2). An established
// one is suspended if it can be. One of higher priority that still rings goes on ringing.
func (ls *lines) displace(by *claim) {
	others := ls.byUser[by.user]
	for _, o := range others {
		switch {
		case o == by, o.waits:
		case o.established && o.rank != silentRank && len(others) <= maxWaiting+1:
			o.waits = true
			o.order(individual.SuspendReq)
		case o.established, o.rank < by.rank:
			o.end.Send(envelope{request: clearing(models.CausePreEmpted)})
		}
	}
}

// release gives the terminal to the waiting call of highest priority (7.3.3) or, without one, to the call backs.
func (ls *lines) release(c *claim) {
	defer ls.lock()()
	user, established := c.user, c.established
	c.user, c.waits, c.established = models.ITSI{}, false, false
	switch rest := without(ls.byUser, user, c); {
	case slices.ContainsFunc(rest, attended):
	case len(rest) > 0:
		next := slices.MaxFunc(rest, func(a, b *claim) int { return cmp.Compare(a.rank, b.rank) })
		if next.waits = false; next.established {
			next.order(individual.ResumeReq)
		} else {
			next.order(individual.FreeReq)
		}
	case established: // a refused attempt must not set off the next
		for _, waiting := range ls.callBacks[user] {
			waiting.order(individual.FreeReq)
		}
	}
}

// watch has a call back told when either of its users comes free, and reports
// whether there is room for it. A caller has one to each user, so that none can take them all.
func (ls *lines) watch(c *claim, call models.IndividualCall) bool {
	defer ls.lock()()
	count := func(of models.ITSI, counts func(caller models.ITSI) bool) int {
		return len(slices.DeleteFunc(slices.Clone(ls.callBacks[of]), func(o *claim) bool { return !counts(o.caller) }))
	}
	own := func(caller models.ITSI) bool { return caller == call.Caller.ID }
	inward := func(caller models.ITSI) bool { return caller != call.Called }
	if count(call.Called, own) > 0 || count(call.Caller.ID, own) >= maxCallBacks || count(call.Called, inward) >= maxCallBacks {
		return false
	}
	c.caller = call.Caller.ID
	for _, user := range []models.ITSI{call.Caller.ID, call.Called} {
		ls.callBacks[user] = append(ls.callBacks[user], c)
	}
	return true
}

func (ls *lines) unwatch(c *claim, call models.IndividualCall) {
	defer ls.lock()()
	without(ls.callBacks, call.Caller.ID, c)
	without(ls.callBacks, call.Called, c)
}

func (ls *lines) close(id models.CallID, c *claim) {
	ls.release(c)
	defer ls.lock()()
	delete(ls.ends, id)
}

// without takes a claim from a user's, and returns the rest.
func without(claims map[models.ITSI][]*claim, user models.ITSI, c *claim) []*claim {
	rest := slices.DeleteFunc(claims[user], func(o *claim) bool { return o == c })
	if claims[user] = rest; len(rest) == 0 {
		delete(claims, user)
	}
	return rest
}
