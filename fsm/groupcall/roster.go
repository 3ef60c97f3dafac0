package groupcall

import (
	"iter"
	"math/bits"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
)

// roster is the SwMIs of a call as FE2 sees them: a leg for each session.
type roster struct {
	legs     [models.MaxSwMIsInCall]leg
	limit    int                     // the most legs that may be in use
	serial   Serial                  // the serial of the last session that FE2 opened
	callers  models.List[caller]     // in the order of their calls
	declined models.List[models.MNI] // SwMIs that are not invited until they attach or call again

	// Each set holds the legs of which its comment is true.
	screening   legSet // has a caller whom call control has not yet admitted
	originating legSet // has an admitted caller
	adopted     legSet // has the caller of a second session, so its SwMI may be a participant on this one
	temporary   legSet // uses temporary resources
	pollable    legSet // supports acknowledged calls
	owner       legSet // serves the call's owner
	kept        legSet // was connected to the dispatcher, and keeps its resources for the group (B.1.1)
	returning   legSet // has lost a session since T-return was started
	opening     legSet // is to be invited in a new session
	merged      legSet // is to be told that its call is amalgamated
	toldOther   legSet // was invited in the name of someone other than the first caller
}

type leg struct {
	session  Session
	group    models.GTSI // the group as the leg's SwMI knows it
	state    legState
	security models.SecurityLevel // the level that the SwMI acknowledged
}

type legState uint8

const (
	legFree      legState = iota
	legApplying           // has called on a session of its own, and is not in the call
	legChosen             // about to be invited
	legInvited            // its answer is awaited
	legDelaying           // has sent ISI-DELAY
	legReady              // has sent ISI-SETUP ACKNOWLEDGE
	legHeld               // has been sent ISI-RELEASE (delay)
	legConnected          // has been sent ISI-CONNECT
	legLeaving            // has sent ISI-DISCONNECT
	legLost               // has lost its session, and waits for a new one
)

type caller struct {
	leg legID
	isigc.Caller
}

// legID is an index of roster.legs.
type legID int8

const noLeg legID = -1

// legSet has a bit for each leg.
type legSet uint32

func (l legID) set() legSet {
	if l == noLeg {
		return 0
	}
	return 1 << l
}

func (s legSet) has(l legID) bool { return s&l.set() != 0 }

// with returns the set with the leg in it or out of it.
func (s legSet) with(l legID, member bool) legSet {
	if member {
		return s | l.set()
	}
	return s &^ l.set()
}

func (s legSet) count() int { return bits.OnesCount32(uint32(s)) }

func (s legSet) all() iter.Seq[legID] {
	return func(yield func(legID) bool) {
		for s != 0 && yield(s.first()) {
			s &= s - 1
		}
	}
}

func (s legSet) first() legID {
	if s == 0 {
		return noLeg
	}
	return legID(bits.TrailingZeros32(uint32(s)))
}

func (r *roster) where(match func(*leg) bool) (s legSet) {
	for i := range r.legs {
		if match(&r.legs[i]) {
			s |= 1 << i
		}
	}
	return s
}

// in returns the legs that are in any of the states.
func (r *roster) in(states ...legState) legSet {
	var wanted uint16
	for _, state := range states {
		wanted |= 1 << state
	}
	return r.where(func(l *leg) bool { return wanted&(1<<l.state) != 0 })
}

func (r *roster) used() legSet { return ^r.in(legFree) }

func (r *roster) room() int { return r.limit - r.used().count() }

// inCall returns the legs that have been invited.
func (r *roster) inCall() legSet { return ^r.in(legFree, legApplying) }

func (r *roster) of(s Session) legID {
	return r.where(func(l *leg) bool { return l.state != legFree && l.session == s }).first()
}

func (r *roster) at(swmi models.MNI) legSet {
	return r.where(func(l *leg) bool { return l.state != legFree && l.session.Peer == swmi })
}

// is reports whether a session's leg is in one of the states.
func (r *roster) is(s Session, states ...legState) bool { return r.in(states...).has(r.of(s)) }

func (r *roster) move(s legSet, to legState) {
	for l := range s.all() {
		r.legs[l].state = to
	}
}

func (r *roster) add(l leg) legID {
	id := r.in(legFree).first()
	if id != noLeg {
		r.legs[id] = l
	}
	return id
}

func (r *roster) remove(s legSet) {
	for l := range s.all() {
		r.legs[l] = leg{}
	}
	r.dismissCallers(s)
	for _, set := range []*legSet{&r.temporary, &r.pollable, &r.owner, &r.kept, &r.merged, &r.toldOther, &r.returning} {
		*set &^= s
	}
}

// dismissCallers removes the legs' callers, so that the legs become participants.
func (r *roster) dismissCallers(s legSet) {
	r.screening &^= s
	r.originating &^= s
	r.adopted &^= s
	r.callers = r.callers.Without(func(c caller) bool { return s.has(c.leg) })
}

func (r *roster) callerAt(l legID) (caller, bool) {
	return r.callers.Find(func(c caller) bool { return c.leg == l })
}

// changeCaller replaces a leg's caller, which keeps its place in the order.
func (r *roster) changeCaller(l legID, to caller) {
	callers := r.callers.Slice()
	for i := range callers {
		if callers[i].leg == l {
			callers[i] = to
		}
	}
	r.callers = models.ListOf(callers...)
}

// twin returns the other leg of a SwMI that is in the call and has called on a second session.
func (r *roster) twin(l legID) legID {
	return (r.at(r.legs[l].session.Peer) & r.inCall() &^ l.set()).first()
}

// absent returns the members that should be invited, up to the number of free legs.
func (r *roster) absent(members models.List[Attachment]) (absent []Attachment) {
	room, lost := r.room(), r.in(legLost)
	for m := range members.All() {
		switch legs := r.at(m.SwMI); {
		case legs&lost != 0:
			absent = append(absent, m)
		case legs == 0 && !r.declined.Contains(m.SwMI) && room > 0:
			absent = append(absent, m)
			room--
		}
	}
	return absent
}

// choose gives each absent member a leg with a new session, and returns the legs.
func (r *roster) choose(members models.List[Attachment]) (chosen legSet) {
	for _, m := range r.absent(members) {
		r.serial = r.serial.Next()
		fresh := leg{session: Session{m.SwMI, r.serial, true}, group: m.Group, state: legChosen}
		l := (r.at(m.SwMI) & r.in(legLost)).first()
		if l == noLeg {
			l = r.add(fresh)
		} else {
			r.dismissCallers(l.set())
			r.legs[l] = fresh
		}
		chosen |= l.set()
	}
	return chosen
}

func (r *roster) decline(l legID) {
	if swmi := r.legs[l].session.Peer; !r.declined.Contains(swmi) {
		r.declined = r.declined.Append(swmi)
	}
}

func (r *roster) clearDeclined(swmi models.MNI) {
	r.declined = r.declined.Without(func(m models.MNI) bool { return m == swmi })
}

// each sends a PDU to each of the legs.
func (r *roster) each(s legSet, send func(Params), build func(legID) isigc.PDU) {
	for l := range s.all() {
		send(Params{PDU: build(l), Session: r.legs[l].session})
	}
}

// tell sends the same PDU to each of the legs.
func (r *roster) tell(s legSet, send func(Params), p isigc.PDU) {
	r.each(s, send, func(legID) isigc.PDU { return p })
}

// dismiss sends each of the legs the last PDU of its session.
func (r *roster) dismiss(s legSet, send func(Params), p isigc.PDU) {
	for l := range s.all() {
		send(Params{PDU: p, Session: r.legs[l].session, Closes: true})
	}
}
