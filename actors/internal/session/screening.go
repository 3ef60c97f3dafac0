package session

import (
	"cmp"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// Which sessions and connections a peer may open.

// DefaultSetupRate is the set-ups in a second that a peer may make, unless the operator says otherwise.
const DefaultSetupRate = 100

// screen reports whether a peer may open a session. If not, it clears the session, before that costs an actor.
func (ls *Links) screen(peer models.MNI, s trunk.Session, first anf.PDU) bool {
	cause, why := ls.refusal(peer, first)
	if why == "" {
		return true
	}
	ls.CountRefusal("session refused", peer, why, slog.String("pdu", anf.Name(first)))
	_, individual := first.(isiic.Setup)
	request := timeslot.Request.New(timeslot.RequestVariables{ForSS: isForSS(first), Individual: individual})
	runner := shell.Shared[struct{}]{System: ls.System, Machine: &request, Deliver: func(out fsm.Message[struct{}]) {
		switch out.Signal { // without a PDU, the trunk clears the session as rejected
		case timeslot.RejectGroupCall:
			s.Close(isigc.Reject{Cause: cause})
		case timeslot.RejectIndividualCall:
			s.Close(isiic.Disconnect{Cause: cause})
		}
	}}
	runner.Fire(timeslot.Refused, struct{}{})
	return false
}

// refusal returns why a session is refused. The text is empty if it is not refused.
func (ls *Links) refusal(peer models.MNI, first anf.PDU) (cause models.Cause, why string) {
	if other, poses := ls.Rules.PosesAs(peer, first); poses {
		return models.CauseTrafficNotAllowed, "it speaks for " + other.String()
	}
	switch err := ls.Rules.MayCarry(peer, first); {
	case errors.Is(err, errs.ErrNoTranscoder):
		ls.Callbacks.Tell(peer, models.Untranscoded{Peer: peer, Incoming: true})
		return models.CauseTrafficIncompatible, errs.ErrNoTranscoder.Error()
	case ls.Rules.IsGatewayTo(peer) && first.Protocol().Private():
		return models.CauseServiceUnavailable, "a TETRA peer has no private PDUs"
	case ls.usable(peer) == nil:
		return models.CauseServiceUnavailable, models.NetworkDisconnected.String()
	case err != nil:
		return models.CauseTrafficNotAllowed, "barred"
	}
	withReserve := func(limit int) int {
		if p := priorityOf(first); p == models.Emergency || ls.Rules.SharesTETRAPOL(peer) && ls.Rules.IsEmergency(p) {
			limit += max(limit/4, 1)
		}
		return limit
	}
	settings := ls.Rules.Peer(peer)
	rate := cmp.Or(settings.SetupRate, DefaultSetupRate)
	switch {
	case settings.MaxSessions > 0 && ls.sessionsWith(peer) > withReserve(settings.MaxSessions):
		return models.CauseCongestion, "too many sessions"
	case !ls.rates.take(rateKey{peer: peer}, ls.System.Clock.Now(), rate, withReserve(rate)):
		return models.CauseCongestion, "too many set-ups"
	}
	return 0, ""
}

// sessionsWith counts the sessions with a peer, the one that is being screened included.
func (ls *Links) sessionsWith(peer models.MNI) (n int) {
	for _, l := range ls.All() {
		if l.Peer == peer {
			n += l.Bearers()
		}
	}
	return n
}

func priorityOf(first anf.PDU) models.CallPriority {
	switch p := first.(type) {
	case isigc.OriginatingSetup:
		return p.Priority
	case isigc.SetupInitiate:
		return p.Priority
	case isiic.Setup:
		return p.Priority
	}
	return models.PriorityUndefined
}

// AdmitsConnection counts a peer's connection, and reports whether it is within the rate. Connections
// are counted apart from sessions, so that a flood of registrations or messages cannot keep a call out.
func (ls *Links) AdmitsConnection(peer models.MNI) bool {
	rate := cmp.Or(ls.Rules.Peer(peer).SetupRate, DefaultSetupRate)
	return ls.rates.take(rateKey{peer: peer, connections: true}, ls.System.Clock.Now(), rate, rate)
}

// CountRefusal counts a refusal. It logs the first, the second, the fourth and so on, so that a flood does not fill the log.
func (ls *Links) CountRefusal(message string, peer models.MNI, why string, what slog.Attr) {
	if n := ls.Refused.Add(1); n&(n-1) == 0 {
		ls.System.Log.Warn(message, "peer", peer, what, "reason", why, "refused", n)
	}
}

// rates has a leaky bucket for each peer's sessions, and one for its connections.
type rates struct {
	mu      sync.Mutex
	buckets map[rateKey]bucket
}

type rateKey struct {
	peer        models.MNI
	connections bool
}

type bucket struct {
	level float64   // the set-ups that still count against the rate
	at    time.Time // of the last set-up
}

// take counts a set-up, unless its bucket has no room for it.
func (rs *rates) take(key rateKey, now time.Time, rate, size int) bool {
	rs.mu.Lock()
	defer rs.mu.Unlock()
	if rs.buckets == nil {
		rs.buckets = map[rateKey]bucket{}
	}
	b := rs.buckets[key]
	level := max(0, b.level-now.Sub(b.at).Seconds()*float64(rate))
	fits := level+1 <= float64(size)
	if fits {
		level++
	}
	rs.buckets[key] = bucket{level, now}
	return fits
}
