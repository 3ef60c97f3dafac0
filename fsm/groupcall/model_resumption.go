package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// This file has what the models need for a SwMI that stops, or comes back on a second link.

// keptRecord is what the users of a SwMI have asked for. Unlike the rest of a [memberSite], it outlasts a session.
type keptRecord struct {
	wants  [2]bool // the user has asked for the floor, and has neither ceased nor been refused or interrupted
	talks  [2]bool
	missed [2]bool // the user wanted the floor when the session was lost, and the demand has not been repeated
	call   callIdentity
}

// resumptionSink returns the sink of the resumption. It holds back the requests for the member.
func (s *memberSite) resumptionSink(out fsm.Sink[Params]) *tap {
	return &tap{Sink: out, passes: func(m Message) bool {
		if m.Signal != TxDemandConf {
			return false
		}
		s.kept.note(m)
		return s.note(m)
	}}
}

// screen shows the resumption an input, and reports whether the member is to take it.
func (s *memberSite) screen(in *Message, sink *tap) bool {
	if in.Signal == SetupResp {
		invitation, _ := s.Invitation()
		in.Data.Resumes = s.resumption.Keeps(invitation.Calling)
	}
	kept := in.Signal == TxDemandReq && s.resumption.Waits()
	s.kept.note(*in)
	s.resumption.Fire(*in, sink)
	return !kept
}

// resume shows the resumption the outputs of a move, and gives the member its requests.
func (s *memberSite) resume(outputs []Message, sink *tap) {
	for _, m := range outputs {
		s.kept.note(m)
		s.resumption.Fire(m, sink)
	}
	for _, request := range sink.outputs {
		if request.Signal != TxDemandConf {
			s.handle(request, sink.Sink)
		}
	}
}

// note follows the requests and the indications, and reads no table.
func (k *keptRecord) note(m Message) {
	user, grant := floorOf(m.Data)
	u := userOf(user)
	switch m.Signal {
	case TxDemandReq:
		u = userOf(pdu[isigc.TxDemand](m.Data).Party)
		k.wants[u] = true
	case txDemand:
		u = userOf(pdu[isigc.TxDemand](m.Data).Party)
		k.wants[u], k.missed[u] = true, false
	case TxCeasedReq:
		k.forget(u)
	case TxDemandConf:
		if grant == models.NotGranted {
			k.forget(u)
		}
	case ConnectInd, TxGrantedInd, TxInterruptInd, TxCeasedInd:
		for other, talks := range k.talks {
			stays := grant == models.Granted && other == u || m.Signal == ConnectInd && grant == models.NotGranted
			if talks && !stays {
				k.forget(other)
			}
		}
		k.talks = [2]bool{}
		if grant == models.Granted {
			k.wants[u] = k.wants[u] || m.Signal == ConnectInd
			k.talks[u] = k.wants[u]
		}
	case ReleaseInd, ReleaseConf:
		if m.Data.Lost {
			k.missed = k.wants
		} else {
			k.forgetAll()
		}
	case SetupInd:
		if call := identityOf(pdu[isigc.SetupInitiate](m.Data)); call != k.call {
			*k = keptRecord{call: call}
		}
	case tDemands, disconnect, DisconnectReq, RejectReq:
		k.forgetAll()
	}
}

func (k *keptRecord) forget(user int) {
	k.wants[user], k.talks[user], k.missed[user] = false, false, false
}

func (k *keptRecord) forgetAll() { *k = keptRecord{call: k.call} }

// The rules that [memberSite.checkResumption] checks.
const (
	ruleRepeated = "a SwMI that is connected again repeats each demand that still stands"
	ruleCeased   = "only a demand that still stands is repeated"
	ruleFollows  = "the table resume is connected exactly while the member is"
	ruleBrief    = "demands wait for a new session only while a timer runs"
)

// checkResumption returns the rule that is broken, or "".
func (s *memberSite) checkResumption() string {
	for u, missed := range s.kept.missed {
		if missed && s.connected {
			return ruleRepeated
		}
		if _, keeps := s.resumption.table.Vars.demands.Find(func(d keptDemand) bool { return userOf(d.Party) == u }); keeps && !s.kept.wants[u] {
			return ruleCeased
		}
	}
	if _, isConnected := s.Connected(); isConnected != (s.resumption.table.State() == connected) {
		return ruleFollows
	}
	if s.resumption.Waits() != s.resumption.table.Running(tDemands) {
		return ruleBrief
	}
	return ""
}

// keepsFloor is the requirement on the controlling SwMI for a session that is lost while its SwMI is in reach.
func keepsFloor(m *controllerMove) bool {
	before, after := m.before.vars(), m.after.vars()
	l := before.subject(m.in.Data)
	same := before.talker == after.talker
	switch {
	case (after.talkerLost || after.in(legLost) != 0) && !m.after.fe2.Running(tReturn):
		return false
	case m.in.Signal == SessionLost && m.before.secondLink && before.is(m.in.Data.Session, legConnected):
		return after.legs[l].state == legLost && implies(before.talker.Present && !before.pending.Present, same)
	case m.in.Signal == SessionLost && before.returning.has(l):
		return after.legs[l].state == legLost
	case m.in.Signal == tReturn:
		return !after.talkerLost && after.in(legLost) == 0
	case m.in.Signal == setupAcknowledge && before.talkerLost && before.talker.Value.leg == l:
		named := pdu[isigc.SetupAcknowledge](m.in.Data).Caller
		silent := m.any(func(out Message) bool {
			return out.Signal == connect && pdu[isigc.Connect](out.Data).Grant == models.NotGranted
		})
		nextWaits := before.queue.Len() > 0 && before.toAsk() == 0
		return same == (named.Present && named.Value.Party == before.talker.Value.party) && implies(!same && nextWaits, !silent)
	}
	return true
}

func returnSpecs() []spec {
	talker := swmiSpec{name: "O", calls: calls(ordinary)}
	return []spec{{
		name: "stop-setup", about: "a SwMI shuts down at any moment of a set-up, and is invited again",
		policy: everyone, swmis: []swmiSpec{originator, participant}, delays: 2, stops: 1, orders: 1, allowed: mayAttach,
	}, {
		name: "floor-kept", about: "either end is the first to lose a session, while users talk, wait, cease and interrupt",
		policy: everyone, secondLink: true, failures: 1, demands: 1,
		swmis: []swmiSpec{talker, {name: "P", demands: ranks(low, urgent)}},
	}, {
		name: "floor-kept-users", about: "two users of one SwMI ask and cease while it loses its session",
		policy: models.Policy{QueueLimit: 1}, secondLink: true, failures: 1, demands: 2,
		swmis: []swmiSpec{{name: "O", calls: calls(ordinary), demands: ranks(low), second: ranks(low, preEmptive)}},
	}, {
		name: "floor-kept-gone", about: "a SwMI that has lost its session is slow, refuses, leaves or shuts down",
		policy: models.Policy{QueueLimit: models.NoQueue}, secondLink: true, failures: 1,
		demands: 1, delays: 1, refusals: 1, departures: 1, stops: 1, expiries: 1,
		swmis: []swmiSpec{{name: "O", calls: calls(ordinary), second: ranks(low)}},
	}, {
		name: "floor-kept-replaced", about: "an emergency call replaces the call while a SwMI has lost its session",
		policy: everyone, secondLink: true, failures: 1, calls: 2, swmis: []swmiSpec{talker, {name: "P", calls: calls(emergency)}},
	}, {
		name: "emergency-recall", about: "a SwMI refuses an emergency call, and a second emergency caller follows",
		calls: 2, delays: 1, refusals: 1,
		swmis: []swmiSpec{{name: "O", calls: calls(emergency)}, participant, {name: "N", outsider: true, calls: calls(emergency)}},
	}, {
		name: "emergency-recall-held", about: "a second emergency caller, while the first caller's SwMI delays",
		calls: 2, delays: 2, swmis: []swmiSpec{{name: "O", calls: calls(emergency)}, {name: "P", calls: calls(emergency)}},
	}, {
		name: "emergency-recall-demand", about: "a SwMI refuses or leaves, and an emergency demand follows",
		refusals: 1, departures: 1, demands: 1, swmis: []swmiSpec{{name: "O", calls: calls(ordinary), second: ranks(urgent)}, participant},
	}, {
		name: "floor-kept-twice", about: "the new session of a lost SwMI fails too",
		secondLink: true, failures: 2, swmis: []swmiSpec{talker},
	}}
}
