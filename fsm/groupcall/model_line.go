package groupcall

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// These signals simulate faults of the links in a model.
var (
	linkLost     = fsm.Primitive("link lost")     // ends each session with Session.Peer
	sessionFails = fsm.Primitive("session fails") // at one end, unknown to the other
	overtaken    = fsm.Primitive("a release overtakes the invitation")
	peerNotices  = fsm.Primitive("the peer notices")
)

// line is a SwMI's sessions as the lower layers see them: each holds a timeslot until it is closed. It
// follows only the PDUs and does not read the tables, so the properties can compare the two.
type line struct {
	open   [6]lineSession // in order, the unused ones last
	failed Session        // a session that has failed here, before the peer knows
	broken string         // the rule that the tables have broken
}

type lineSession struct {
	Session
	acknowledged bool // the peer's last answer was ISI-SETUP ACKNOWLEDGE
	mayTalk      bool // the peer was last told that its user has the floor

	// The session as an originating or participating SwMI sees it.
	phase            phase
	everAcknowledged bool
}

// phase is the progress of a session, derived only from its PDUs.
type phase uint8

const (
	phaseNone phase = iota
	phaseCalling
	phaseInvited
	phaseDelaying
	phaseAcknowledged
	phaseHeld
	phaseConnected
	phaseLeaving
)

func (l *line) has(p phase) bool {
	return slices.ContainsFunc(l.open[:], func(o lineSession) bool { return o.phase == p })
}

func (o *lineSession) received(in Message) {
	switch {
	case o.phase == phaseLeaving:
	case in.Signal == setupInitiate && o.phase != phaseAcknowledged:
		o.phase = phaseInvited
	case in.Signal == release && o.phase == phaseAcknowledged:
		o.phase = phaseHeld
	case in.Signal == connect:
		o.phase = phaseConnected
	}
}

func (o *lineSession) sent(out Message) {
	switch out.Signal {
	case originatingSetup:
		o.phase = max(o.phase, phaseCalling)
	case delay:
		o.phase = phaseDelaying
	case setupAcknowledge:
		o.phase, o.everAcknowledged = phaseAcknowledged, true
	case disconnect:
		// A caller's hang-up during the set-up leaves the SwMI in the call (6.5.2.4).
		if o.phase == phaseConnected || !IsAirCause(pdu[isigc.Disconnect](out.Data).Cause) {
			o.phase = phaseLeaving
		}
	}
}

// The rules that a line checks.
const (
	ruleConnect = "ISI-CONNECT goes only to a SwMI that last acknowledged"
	ruleSession = "a PDU is sent only on a session that is open"
)

func (l *line) find(s Session) *lineSession {
	if i := slices.IndexFunc(l.open[:], func(o lineSession) bool { return o.Session == s }); i >= 0 {
		return &l.open[i]
	}
	return nil
}

func (l *line) sessions() (open []Session) {
	for _, o := range l.open {
		if o.Session != (Session{}) {
			open = append(open, o.Session)
		}
	}
	return open
}

func (l *line) isFree() bool { return l.open[0].Session == Session{} && l.failed == Session{} }

func (l *line) talkers() (n int) {
	for _, o := range l.open {
		if o.mayTalk {
			n++
		}
	}
	return n
}

// track follows a message's session, and reports whether it is open.
func (l *line) track(m Message, note func(*lineSession)) bool {
	if m.Data.Opens {
		l.find(Session{}).Session = m.Data.Session
	}
	o := l.find(m.Data.Session)
	if o == nil {
		return false
	}
	note(o)
	if m.Data.Closes || m.Signal.Kind() != fsm.KindPDU {
		*o = lineSession{}
	}
	slices.SortFunc(l.open[:], func(a, b lineSession) int {
		return cmp.Or(cmp.Compare(b.Peer, a.Peer), cmp.Compare(b.Serial, a.Serial), cmp.Compare(rank(b.Ours), rank(a.Ours)))
	})
	return true
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

// fail reports whether the input is a fault. If so, it turns the fault into the loss of sessions.
func (l *line) fail(in Message, out fsm.Sink[Params], handle func(Message)) bool {
	lose := func(s Session) { handle(Message{Signal: SessionLost, Data: Params{Session: s}}) }
	tellPeer := func(s Session) { out.Send(Message{Signal: SessionClear, Data: Params{Session: s}}) }
	switch in.Signal {
	case linkLost:
		for _, s := range l.sessions() {
			if s.Peer == in.Data.Session.Peer && l.find(s) != nil {
				tellPeer(s) // the peer may have opened it after the peer saw the loss
				lose(s)
			}
		}
	case sessionFails:
		l.failed = in.Data.Session
		lose(l.failed)
	case overtaken:
		tellPeer(in.Data.Session)
		handle(Message{Signal: release, Data: Params{PDU: isigc.Release{}, Session: in.Data.Session, Closes: true}})
	case peerNotices:
		tellPeer(l.failed)
		l.failed = Session{}
	default:
		return false
	}
	return true
}

// admit notes an input, and reports whether it reaches the tables. An input on a closed session does not.
func (l *line) admit(in Message) bool {
	if in.Signal != SessionLost && in.Signal.Kind() != fsm.KindPDU {
		return true
	}
	return l.track(in, func(o *lineSession) {
		o.acknowledged = in.Signal == setupAcknowledge || o.acknowledged && in.Signal != delay
		o.received(in)
	})
}

// send notes an output for the links, and reports whether it goes out.
func (l *line) send(out Message) bool {
	sent := l.track(out, func(o *lineSession) {
		o.sent(out)
		grant := models.Queued
		switch p := out.Data.PDU.(type) {
		case isigc.Connect:
			grant = p.Grant
			if !o.acknowledged {
				l.broken = ruleConnect
			}
		case isigc.Release:
			o.acknowledged = false
		case isigc.TxGranted:
			if p.Grant != models.NotGranted {
				grant = p.Grant
			}
		case isigc.TxInterrupt:
			grant = p.Grant
		case isigc.TxCeased:
			grant = models.NotGranted
		}
		if grant != models.Queued {
			o.mayTalk = grant == models.Granted
		}
	})
	if !sent && !out.Data.Closes && out.Signal != SessionClear {
		l.broken = ruleSession
	}
	return sent
}

// tap is a sink that records each output, and forwards those for which passes returns true.
type tap struct {
	fsm.Sink[Params]
	passes  func(Message) bool
	outputs []Message
}

func (t *tap) Send(out Message) {
	t.outputs = append(t.outputs, out)
	if t.passes(out) {
		t.Sink.Send(out)
	}
}

func isForLinks(out Message) bool {
	return out.Signal.Kind() == fsm.KindPDU || out.Signal == SessionClear
}
