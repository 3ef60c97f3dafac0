package trunk

import (
	"fmt"
	"time"

	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
)

// Nothing overtakes a message that the data link has. So its actor keeps
// each message in the send queue until the window and the line are free for it.

// lifted tells the data link's actor that a session's priority has risen.
var lifted = fsm.Primitive("priority lifted")

// enqueue takes a message from layer 3.
func (a *linkActor) enqueue(m outgoing) {
	switch {
	case datalink.Discards(a.Machine.State()):
		a.request(m.octets)
	case a.queue.push(m):
		a.feed()
	default:
		a.handBack(m)
	}
}

// feed gives the data link the messages that it can send now.
func (a *linkActor) feed() {
	if a.feeding {
		return // each request settles the table, which calls this again
	}
	a.feeding = true
	defer func() { a.feeding = false }()
	if n := len(a.line.unacked) - a.Machine.Vars.Queued(); n > 0 {
		a.line.acknowledged(n, a.system.Clock.Now())
	}
	a.pause.Stop()
	for len(a.queue.waiting) > 0 {
		turn := a.queue.turn()
		if !a.hasRoom(turn) {
			return
		}
		if wait := a.wait(turn); wait > 0 {
			a.pause = a.self.After(wait, a.feed)
			return
		}
		m := a.queue.pop(turn)
		a.request(m.octets)
		a.noteSent(m)
	}
}

// noteSent records what later messages must wait for.
func (a *linkActor) noteSent(m outgoing) {
	a.long.sent(m.octets, a.line.free)
	a.leader = pss1.CallRef{}
	if m.slot != 0 && (m.kind == pss1.TypeCallProceeding || m.kind == pss1.TypeConnectAcknowledge) {
		a.leader = m.ref
	}
	if m.takesTimeslot() {
		a.long.setup(a.line.free)
	}
	if m.kind == pss1.TypeCallProceeding && m.priority == emergency {
		a.setupsWait = time.Time{}
	}
}

// wait returns how long the next message should wait. It need not if the result is not positive.
func (a *linkActor) wait(turn priority) time.Duration {
	now := a.system.Clock.Now()
	next := &a.queue.waiting[a.queue.next(turn)]
	wait := a.line.wait(now)
	if next.slot != 0 && next.ref == a.leader {
		wait -= 2 * transmitLead // so a set-up on an idle link needs no timer, which could be late
	}
	if wait > 0 {
		allShort := timeOfMessage(next.octets) <= gap && now.After(a.long.ownEnd)
		if !allShort || !a.line.tries(now) {
			return wait
		}
	}
	if turn == emergency || a.queue.passesHigher(turn) {
		return 0
	}
	if next.givesWay() && now.Before(a.setupsWait) {
		return a.setupsWait.Sub(now)
	}
	if a.line.fast || a.Bearers() == 0 { // without a call, nobody can demand the floor
		return 0
	}
	free := later(a.line.free, now)
	if start := a.long.start(next, free); start.After(free) {
		return start.Sub(now)
	}
	return 0
}

// hasRoom keeps the window's last place for an emergency, unless that is half the window or more.
func (a *linkActor) hasRoom(p priority) bool {
	room, k := a.Machine.Vars.Room(a.Machine.State())
	if p < emergency && k > 2 {
		room--
	}
	return room > 0
}

// request splits a long message here, where no other can come between its segments.
func (a *linkActor) request(message string) {
	if len(message) <= lapd.MaxInfo {
		a.requestFrame(message)
		return
	}
	segments, err := pss1.Split(message, lapd.MaxInfo)
	if err != nil {
		panic(fmt.Errorf("a message was let through that cannot be segmented: %w", err))
	}
	for _, octets := range segments {
		a.requestFrame(octets)
	}
}

func (a *linkActor) requestFrame(octets string) {
	a.Fire(datalink.DataReq, datalink.Data{Message: octets})
	if a.Machine.Vars.Queued() > len(a.line.unacked) {
		a.line.queued(a.system.Clock.Now())
	}
}

// flush gives the data link every waiting message, so that the last clearing messages go before DISC.
func (a *linkActor) flush() {
	for _, m := range a.queue.takeAll() {
		a.request(m.octets)
	}
}

// discardWaiting hands every waiting message back, when the data link has given up its own.
func (a *linkActor) discardWaiting() {
	a.line.unacked = a.line.unacked[:0]
	for _, m := range a.queue.takeAll() {
		a.handBack(m)
	}
}

func (a *linkActor) handBack(m outgoing) {
	a.passUp(fsm.Message[datalink.Data]{Signal: datalink.DiscardInd, Data: datalink.Data{Message: m.octets}})
}
