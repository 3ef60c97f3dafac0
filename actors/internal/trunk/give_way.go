package trunk

import (
	"math/bits"
	"time"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// Side A wins glare whatever the priorities are. So its routine SETUPs would keep an emergency of side B from every timeslot.
// A SETUP that has not been sent therefore gives way. Its session is refused as the peer would refuse it, and tries another timeslot.

var (
	emergencyClaim = fsm.Primitive("emergency claim") // a session wants the timeslot that its SETUP names
	glareLost      = fsm.Primitive("glare lost")      // side A has taken a session's timeslot, and would refuse its SETUP
	setupComing    = fsm.Primitive("SETUP coming")    // the peer has pre-empted a session, or an emergency was refused its timeslot
)

// comingTime is how long side A keeps its routine SETUPs back for a SETUP that is coming, so that the two do not cross.
const comingTime = 100 * time.Millisecond

// expectSetup tells the data link's actor that the peer is about to send an urgent SETUP.
func (t *Trunk) expectSetup() {
	if t.sideA() {
		t.link.Load().Send(linkInput{signal: setupComing})
	}
}

// claim frees the timeslot of an incoming emergency from a waiting SETUP, and then passes the claim on.
func (a *linkActor) claim(in linkInput) {
	a.giveWay(in.slot)
	a.parent.Send(trunkInput{signal: session.ClaimReq, call: in.from, slot: in.slot})
}

// givesWay reports whether a message is the SETUP of a call that is no emergency.
func (m *outgoing) givesWay() bool {
	return m.kind == pss1.TypeSetup && m.slot != 0 && m.priority < emergency
}

// giveWay refuses the SETUP that waits for a timeslot. It frees the timeslot before the session does, so that a claim finds it idle.
func (a *linkActor) giveWay(slot models.Timeslot) {
	setup, found := a.queue.takeSetup(slot)
	if !found {
		return
	}
	m := messagePool.Get().(*received)
	m.CallRef = setup.ref.Reply()
	m.Type = pss1.TypeReleaseComplete
	m.Cause = models.Some(pss1.LocalCause(pss1.ChannelNotAvailable))
	m.signal, _ = session.SignalOf(m.Type)
	a.toTimeslot(setup.slot, timeslot.Free, setup.from)
	setup.from.actor.Send(input{message: m})
}

// ruledOut returns the timeslots that the session's next attempt may not seize. A routine call makes no
// second attempt while the link has more calls than timeslots, because an emergency may wait for their end.
func (a *sessionActor) ruledOut(tried pss1.Timeslots) pss1.Timeslots {
	if tried != 0 && a.priority() < emergency && a.call.trunk.Bearers() > bits.OnesCount32(uint32(timeslot.Bearers)) {
		return timeslot.Bearers
	}
	return tried
}
