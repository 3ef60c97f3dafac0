package groupcall

import (
	"slices"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// maxOutdated bounds the demands that a controller remembers as out of date.
const maxOutdated = 64

// floorGuard is a controller that also ends the demands of other SwMIs' users who have lost the right to them.
// Their SwMI may not have heard of that, or may do nothing about it.
type floorGuard struct {
	*controller
	watched []*peerDemand
	// outdated has the demands that the controller has dropped without their user's cease. Their SwMI may send them again when
	// its link returns, and must not then take the floor from the same user in another SwMI.
	outdated []peerDemand
}

// peerDemand is a user who talks or waits through another SwMI, or whose set-up will ask for the floor.
type peerDemand struct {
	session groupcall.Session
	party   models.Party
	holding *rules.Holding

	emergency, lost bool
}

func (d peerDemand) is(session groupcall.Session, party models.Party) bool {
	return d.session == session && sameUser(d.party, party)
}

// rightLost tells a floorGuard that the user of a demand has lost the right to it.
type rightLost struct{ demand *peerDemand }

func (rightLost) CallMessage() {}

func (s *Service) newGuardedController(key call.Key) call.Behaviour {
	return &floorGuard{controller: s.newController(key).(*controller)}
}

func (g *floorGuard) Receive(message call.Message) {
	switch m := message.(type) {
	case rightLost:
		m.demand.lost = true
	case call.Opened:
		g.controller.Receive(m)
		g.noteCaller(idOf(m.Session), m.PDU)
	case call.Received:
		if g.admits(m) {
			g.controller.Receive(m)
			g.noteCaller(idOf(m.Session), m.PDU)
		}
	default:
		g.controller.Receive(message)
	}
	g.review()
}

// admits reports whether a PDU goes on to the controller. It refuses a demand that the user's profile here forbids.
// A terminal is in one place, so a demand replaces the one that the same user has through another SwMI. Where this SwMI is
// the user's home and knows that they are not in the new one, only an emergency does.
func (g *floorGuard) admits(m call.Received) bool {
	demand, isDemand := m.PDU.(isigc.TxDemand)
	from := idOf(m.Session)
	if !isDemand || m.Last || !g.isConnected(from) {
		return true
	}
	emergency := demand.Priority == models.DemandEmergency
	for session, earlier := range g.master.Demands() {
		if sameUser(earlier.User, demand.Party) && session == from {
			emergency = emergency || earlier.Priority == models.DemandEmergency
		}
	}
	if from.Peer != g.SwMI && g.Rules.MaySend(demand.Party.ID, models.ServiceGroupCall, models.ITSI(g.group), g.urgent(emergency)) != nil {
		g.refuse(from, demand.Party)
		return false
	}
	home, _ := g.Register.Home(demand.Party.ID)
	servedElsewhere := home.Serving.Or(from.Peer) != from.Peer
	if g.takeOutdated(from.Peer, demand.Party) || servedElsewhere && !emergency {
		return true
	}
	for session, earlier := range g.master.Demands() {
		if sameUser(earlier.User, demand.Party) && session != from {
			g.drop(session, earlier.User)
			break
		}
	}
	return true
}

// urgent reports whether a demand passes barring: it is an emergency, or is made in a call that is one.
func (g *floorGuard) urgent(emergency bool) bool {
	present, _ := g.master.Call()
	return emergency || rules.IsUrgent(g.terms.Kind, present.Priority)
}

// noteCaller watches a caller from their set-up on, because they get the floor when it is connected.
func (g *floorGuard) noteCaller(from groupcall.Session, pdu anf.PDU) {
	setup, isSetup := pdu.(isigc.OriginatingSetup)
	if isSetup && setup.WantsToTransmit && !g.isConnected(from) {
		g.forget(func(d *peerDemand) bool { return d.session == from })
		g.watch(from, setup.Calling, setup.Priority == models.Emergency)
	}
}

// watch starts to watch a demand, or brings its priority up to date. The member watches the users of this SwMI.
func (g *floorGuard) watch(session groupcall.Session, party models.Party, emergency bool) {
	if session.Peer == g.SwMI {
		return
	}
	emergency = g.urgent(emergency)
	holder := rules.Holder{User: party.ID, SwMI: session.Peer}
	i := slices.IndexFunc(g.watched, func(d *peerDemand) bool { return d.is(session, party) })
	if i >= 0 {
		if d := g.watched[i]; d.emergency != emergency {
			d.emergency = emergency
			d.holding.SetRight(g.Rules.RightToTalk(holder, g.group, emergency))
		}
		return
	}
	d := &peerDemand{session: session, party: party, emergency: emergency}
	d.holding = g.Rules.Hold(g.Rules.RightToTalk(holder, g.group, emergency), holder)
	g.watched = append(g.watched, d)
	ref := g.self.Ref
	d.holding.Watch(func(error) { ref.Send(rightLost{d}) })
}

// review makes the watched demands those that the floor has now, and drops each one that is lost.
func (g *floorGuard) review() {
	for session, demand := range g.master.Demands() {
		g.watch(session, demand.User, demand.Priority == models.DemandEmergency)
	}
	for _, d := range g.watched {
		if d.lost && g.isOnFloor(d) {
			g.drop(d.session, d.party)
		}
	}
	g.forget(func(d *peerDemand) bool {
		if g.session(d.session) == nil {
			g.noteOutdated(d.session, d.party)
			return true
		}
		return g.isConnected(d.session) && !g.isOnFloor(d)
	})
}

func (g *floorGuard) forget(match func(*peerDemand) bool) {
	g.watched = slices.DeleteFunc(g.watched, func(d *peerDemand) bool {
		forgotten := match(d)
		if forgotten {
			d.holding.Release()
		}
		return forgotten
	})
}

func (g *floorGuard) isOnFloor(d *peerDemand) bool {
	for session, demand := range g.master.Demands() {
		if d.is(session, demand.User) {
			return g.isConnected(session)
		}
	}
	return false
}

func (g *floorGuard) isConnected(session groupcall.Session) bool {
	for connected := range g.master.Connected() {
		if connected == session {
			return true
		}
	}
	return false
}

// drop ceases in a user's name. The floor tells every SwMI when a talker ceases, but not when a user leaves the queue.
func (g *floorGuard) drop(session groupcall.Session, party models.Party) {
	if !g.isConnected(session) {
		return
	}
	talker, through, talks := g.master.Talker()
	if !talks || through != session || !sameUser(talker, party) {
		g.refuse(session, party)
	}
	pdu := ceased(party)
	g.take(groupcall.Message{Signal: groupcall.SignalOf(pdu), Data: groupcall.Params{PDU: pdu, Session: session}})
	g.noteOutdated(session, party)
}

// refuse has the floor answer "not granted", which is its answer to a barred demand that is no emergency.
func (g *floorGuard) refuse(session groupcall.Session, party models.Party) {
	pdu := isigc.TxDemand{Party: party}
	g.runner.Fire(groupcall.SignalOf(pdu), groupcall.Params{PDU: pdu, Session: session, Barred: true})
}

func (g *floorGuard) noteOutdated(session groupcall.Session, party models.Party) {
	g.takeOutdated(session.Peer, party)
	g.outdated = append(g.outdated[max(len(g.outdated)+1-maxOutdated, 0):], peerDemand{session: session, party: party})
}

// takeOutdated reports whether a SwMI's demand was out of date, and forgets that.
func (g *floorGuard) takeOutdated(swmi models.MNI, party models.Party) bool {
	before := len(g.outdated)
	g.outdated = slices.DeleteFunc(g.outdated, func(d peerDemand) bool { return d.session.Peer == swmi && sameUser(d.party, party) })
	return len(g.outdated) < before
}

func (g *floorGuard) End() {
	g.forget(func(*peerDemand) bool { return true })
	g.controller.End()
}
