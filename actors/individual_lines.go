package actors

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// maxCallBacks bounds the call backs that one user has asked for, and those of which they are the subject.
const maxCallBacks = 8

// lines finds the ends of private calls, and keeps the [individual.Line] of each terminal that has one.
// A line's orders are sent under the lock, so that each end gets them in the order of the decisions.
type lines struct {
	mu        sync.Mutex
	ends      map[models.CallID]*claimant
	byUser    map[models.ITSI]individual.Line
	callBacks map[models.ITSI][]*claimant // under both of their users
}

// claimant is an end, as the lines know it.
type claimant struct {
	id   models.CallID
	self *shell.Actor // for the end's own use
	end  shell.Address[envelope]
	view atomic.Pointer[endView]

	// Guarded by lines.
	user   models.ITSI // whose terminal it has asked for, until it releases that
	caller models.ITSI // of a call back
}

func (ls *lines) lock() func() {
	ls.mu.Lock()
	if ls.ends == nil {
		ls.ends, ls.byUser, ls.callBacks = map[models.CallID]*claimant{}, map[models.ITSI]individual.Line{}, map[models.ITSI][]*claimant{}
	}
	return ls.mu.Unlock
}

func (ls *lines) open(c *claimant) {
	defer ls.lock()()
	ls.ends[c.id] = c
}

func (ls *lines) close(c *claimant) {
	ls.release(c)
	defer ls.lock()()
	delete(ls.ends, c.id)
}

// find returns how an end stands, or nil.
func (ls *lines) find(id models.CallID) *endView {
	defer ls.lock()()
	if c := ls.ends[id]; c != nil {
		return c.view.Load()
	}
	return nil
}

// views returns how each end stands, in no order.
func (ls *lines) views() (all []*endView) {
	defer ls.lock()()
	for _, c := range ls.ends {
		if v := c.view.Load(); v != nil {
			all = append(all, v)
		}
	}
	return all
}

// bid gives a user's line an end's input. It returns the line's answer, if that does not let the end go on.
func (ls *lines) bid(c *claimant, user models.ITSI, signal *fsm.Signal, bid individual.Bid) (answer individual.Message, refused bool) {
	defer ls.lock()()
	c.user = user
	return ls.fire(c, signal, bid)
}

// release gives up an end's claim, if it has one.
func (ls *lines) release(c *claimant) {
	defer ls.lock()()
	if c.user != (models.ITSI{}) {
		ls.fire(c, individual.ClearInd, individual.Bid{End: c.id})
		c.user = models.ITSI{}
	}
}

func (ls *lines) fire(c *claimant, signal *fsm.Signal, bid individual.Bid) (answer individual.Message, refused bool) {
	line, sink := ls.byUser[c.user], &lineSink{lines: ls, bidder: c}
	line.Fire(fsm.Message[individual.Bid]{Signal: signal, Data: bid}, sink)
	if ls.byUser[c.user] = line; len(line) == 0 {
		delete(ls.byUser, c.user)
	}
	return sink.answer, sink.answer.Signal != nil
}

// lineSink takes a line's outputs to the ends.
type lineSink struct {
	lines  *lines
	bidder *claimant
	answer individual.Message
}

func (*lineSink) StartTimer(*fsm.Signal, time.Duration) {}
func (*lineSink) CancelTimer(*fsm.Signal)               {}

func (s *lineSink) Fired(t fsm.Transition) {
	if t.IsError() {
		s.bidder.self.ProtocolError(errors.New(t.String()))
	}
}

func (s *lineSink) Send(out fsm.Message[individual.Bid]) {
	order := resp(out.Signal, individual.Params{Cause: out.Data.Cause})
	switch {
	case out.Signal == individual.IdleInd:
		for _, waiting := range s.lines.callBacks[s.bidder.user] {
			waiting.end.Send(asking(individual.FreeReq, individual.Params{}))
		}
	case out.Data.End == s.bidder.id:
		s.answer = order
	default:
		s.lines.ends[out.Data.End].end.Send(envelope{request: order})
	}
}

// watch has a call back told when either of its users comes free, and reports
// whether there is room for it. A caller has one to each user, so that none can take them all.
func (ls *lines) watch(c *claimant, call models.IndividualCall) bool {
	defer ls.lock()()
	count := func(of models.ITSI, counts func(caller models.ITSI) bool) int {
		return len(slices.DeleteFunc(slices.Clone(ls.callBacks[of]), func(o *claimant) bool { return !counts(o.caller) }))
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

func (ls *lines) unwatch(c *claimant, call models.IndividualCall) {
	defer ls.lock()()
	for _, user := range []models.ITSI{call.Caller.ID, call.Called} {
		if ls.callBacks[user] = slices.DeleteFunc(ls.callBacks[user], func(o *claimant) bool { return o == c }); len(ls.callBacks[user]) == 0 {
			delete(ls.callBacks, user)
		}
	}
}
