package groupcall

import (
	"slices"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The controller ends the demands of other SwMIs' users who have lost the right to them.
// Their SwMI may not have heard of that, or may do nothing about it.

// peerDemand is a user who talks or waits through another SwMI, or whose set-up will ask for the floor.
type peerDemand struct {
	session groupcall.Session
	party   models.Party
	holding *rules.Holding

	emergency bool
	lost      bool
}

func (d *peerDemand) is(session groupcall.Session, party models.Party) bool {
	return d.session == session && sameUser(d.party, party)
}

// rightLost tells the controller that the user of a demand has lost the right to it.
type rightLost struct{ demand *peerDemand }

func (rightLost) CallMessage() {}

// screenDemand reports whether a connected SwMI's demand goes on to the tables. It refuses one that the user's profile here forbids.
// A terminal is in one place, so a demand replaces the one that the same user has through another SwMI. Where this SwMI is
// the user's home and knows that they are not in the new one, only an emergency does.
func (c *controller) screenDemand(from groupcall.Session, demand isigc.TxDemand) bool {
	user := demand.Party
	through, earlier, repeats := c.findDemand(user)
	emergency := demand.Priority == models.DemandEmergency || through == from && earlier.Priority == models.DemandEmergency
	if from.Peer != c.SwMI && c.Rules.MaySend(user.ID, models.ServiceGroupCall, models.ITSI(c.group), c.urgent(emergency)) != nil {
		c.refuseDemand(from, user)
		return false
	}
	home, _ := c.Register.Home(user.ID)
	servedThere := home.Serving.Or(from.Peer) == from.Peer
	outdated := c.outdated.take(from.Peer, user)
	if repeats && through != from && !outdated && (servedThere || emergency) {
		c.dropDemand(through, earlier.User)
	}
	return true
}

// findDemand returns a user's demand, and the session that it came in. The floor has at most one for each user.
func (c *controller) findDemand(user models.Party) (groupcall.Session, models.Demand, bool) {
	for session, demand := range c.master.Demands() {
		if sameUser(demand.User, user) {
			return session, demand, true
		}
	}
	return groupcall.Session{}, models.Demand{}, false
}

// urgent reports whether a demand passes barring: it is an emergency, or is made in a call that is one.
func (c *controller) urgent(emergency bool) bool {
	present, _ := c.master.Call()
	return emergency || rules.IsUrgent(c.terms.Kind, present.Priority)
}

// watchCaller watches a caller from their set-up on, because they get the floor when it is connected.
func (c *controller) watchCaller(from groupcall.Session, setup isigc.OriginatingSetup) {
	if setup.WantsToTransmit && !c.isConnected(from) {
		c.unwatch(func(d *peerDemand) bool { return d.session == from })
		c.watchDemand(from, setup.Calling, setup.Priority == models.Emergency)
	}
}

// watchDemand starts to watch a demand, or brings its priority up to date. The member watches the users of this SwMI.
func (c *controller) watchDemand(session groupcall.Session, party models.Party, emergency bool) {
	if session.Peer == c.SwMI {
		return
	}
	emergency = c.urgent(emergency)
	holder := rules.Holder{User: party.ID, SwMI: session.Peer}
	i := slices.IndexFunc(c.watched, func(d *peerDemand) bool { return d.is(session, party) })
	if i >= 0 {
		if d := c.watched[i]; d.emergency != emergency {
			d.emergency = emergency
			d.holding.SetRight(c.Rules.RightToTalk(holder, c.group, emergency))
		}
		return
	}
	d := &peerDemand{session: session, party: party, emergency: emergency}
	d.holding = c.Rules.Hold(c.Rules.RightToTalk(holder, c.group, emergency), holder)
	c.watched = append(c.watched, d)
	ref := c.self.Ref
	d.holding.Watch(func(error) { ref.Send(rightLost{d}) })
}

// reviewDemands makes the watched demands those that the floor has now, and drops each one that is lost.
func (c *controller) reviewDemands() {
	for session, demand := range c.master.Demands() {
		c.watchDemand(session, demand.User, demand.Priority == models.DemandEmergency)
	}
	for _, d := range c.watched {
		if d.lost && c.isOnFloor(d) {
			c.dropDemand(d.session, d.party)
		}
	}
	c.unwatch(func(d *peerDemand) bool {
		if c.session(d.session) == nil {
			c.outdated.add(d.session.Peer, d.party)
			return true
		}
		return c.isConnected(d.session) && !c.isOnFloor(d)
	})
}

func (c *controller) unwatch(match func(*peerDemand) bool) {
	c.watched = slices.DeleteFunc(c.watched, func(d *peerDemand) bool {
		forgotten := match(d)
		if forgotten {
			d.holding.Release()
		}
		return forgotten
	})
}

func (c *controller) isOnFloor(d *peerDemand) bool {
	session, _, found := c.findDemand(d.party)
	return found && session == d.session && c.isConnected(session)
}

func (c *controller) isConnected(session groupcall.Session) bool {
	for connected := range c.master.Connected() {
		if connected == session {
			return true
		}
	}
	return false
}

// dropDemand ceases in a user's name. The floor tells every SwMI when a talker ceases, but not when a user leaves the queue.
func (c *controller) dropDemand(session groupcall.Session, party models.Party) {
	if !c.isConnected(session) {
		return
	}
	talker, through, talks := c.master.Talker()
	if !talks || through != session || !sameUser(talker, party) {
		c.refuseDemand(session, party)
	}
	pdu := ceased(party)
	c.take(groupcall.Message{Signal: groupcall.SignalOf(pdu), Data: groupcall.Params{PDU: pdu, Session: session}})
	c.outdated.add(session.Peer, party)
}

// refuseDemand has the floor answer "not granted", which is its answer to a barred demand that is no emergency.
func (c *controller) refuseDemand(session groupcall.Session, party models.Party) {
	pdu := isigc.TxDemand{Party: party}
	c.runner.Fire(groupcall.SignalOf(pdu), groupcall.Params{PDU: pdu, Session: session, Barred: true})
}

// maxOutdated bounds the demands that a controller remembers as out of date.
const maxOutdated = 64

// outdatedDemands has the demands that the controller has dropped without their user's cease. Their SwMI may send them
// again when its link returns, and must not then take the floor from the same user in another SwMI.
type outdatedDemands []outdatedDemand

type outdatedDemand struct {
	swmi  models.MNI
	party models.Party
}

func (o *outdatedDemands) add(swmi models.MNI, party models.Party) {
	o.take(swmi, party)
	if len(*o) == maxOutdated {
		*o = (*o)[1:]
	}
	*o = append(*o, outdatedDemand{swmi, party})
}

// take reports whether a SwMI's demand was out of date, and forgets that.
func (o *outdatedDemands) take(swmi models.MNI, party models.Party) bool {
	before := len(*o)
	*o = slices.DeleteFunc(*o, func(d outdatedDemand) bool { return d.swmi == swmi && sameUser(d.party, party) })
	return len(*o) < before
}
