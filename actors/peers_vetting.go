package actors

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"slices"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/models"
)

// Which sessions may pass between this SwMI and a peer.

// mayCarry returns [ErrNoTranscoder] or [ErrBarred] unless what a set-up, or the
// PDU of a supplementary service, asks for may pass between this SwMI and another.
func (e *Engine) mayCarry(swmi models.MNI, pdu anf.PDU) error {
	var speech bool
	var features []models.Feature
	switch p := pdu.(type) {
	case isigc.OriginatingSetup:
		speech, features = p.Service.IsSpeech(), p.Service.Features()
	case isigc.SetupInitiate:
		speech, features = p.Service.IsSpeech(), p.Service.Features()
	case isiic.Setup:
		speech, features = p.Service.IsSpeech(), p.Service.IndividualFeatures()
	default:
		features = []models.Feature{models.FeatureSupplementary}
	}
	switch {
	case speech && e.isGatewayTo(swmi) && !e.transcodes():
		return fmt.Errorf("%w: the call is to %s", ErrNoTranscoder, swmi)
	case e.peers.bars(swmi, features...):
		return fmt.Errorf("the call is %w %s", ErrBarred, swmi)
	}
	return nil
}

// vet says why a session that another SwMI opens is refused, if it is. A link
// vouches for its peer's identity, and the PDU must fit that.
func (e *Engine) vet(peer models.MNI, first anf.PDU) (cause models.Cause, why string) {
	other, poses := e.posesAs(peer, first)
	switch err := e.mayCarry(peer, first); {
	case poses:
		return models.CauseTrafficNotAllowed, "it speaks for " + other.String()
	case errors.Is(err, ErrNoTranscoder):
		e.tell(peer, models.Untranscoded{Peer: peer, Incoming: true})
		return models.CauseTrafficIncompatible, ErrNoTranscoder.Error()
	case e.isGatewayTo(peer) && first.Protocol().Private():
		return models.CauseServiceUnavailable, "a TETRA peer has no private PDUs"
	case e.wayTo(peer) == nil:
		return models.CauseServiceUnavailable, models.NetworkDisconnected.String()
	case err != nil:
		return models.CauseTrafficNotAllowed, "barred"
	}
	sessions := 0 // this one among them
	for _, l := range e.links.all() {
		if l.peer == peer {
			sessions += l.Bearers()
		}
	}
	limit := func(n int) int {
		if p := priorityOf(first); p == models.Emergency || e.sharesTETRAPOL(peer) && e.isEmergency(p) {
			n += max(n/4, 1)
		}
		return n
	}
	e.peers.with(peer, func(p *peerState) {
		switch rate := cmp.Or(p.SetupRate, DefaultSetupRate); {
		case p.MaxSessions > 0 && sessions > limit(p.MaxSessions):
			cause, why = models.CauseCongestion, "too many sessions"
		case !p.sessions.take(e.config.Clock.Now(), rate, limit(rate)):
			cause, why = models.CauseCongestion, "too many set-ups"
		}
	})
	return cause, why
}

// posesAs returns the SwMI that a PDU speaks for, if that is not the peer that sent it.
func (e *Engine) posesAs(peer models.MNI, pdu anf.PDU) (models.MNI, bool) {
	var claims []models.MNI
	switch p := pdu.(type) {
	case isigc.OriginatingSetup:
		claims = []models.MNI{p.Originating}
	case isigc.SetupInitiate:
		claims = []models.MNI{p.Controlling, e.rightfulMaster(peer, p)}
	case isigc.Authorisation:
		claims = []models.MNI{p.Group.MNI}
	case isiic.Setup:
		claims = []models.MNI{p.Originating}
	}
	if i := slices.IndexFunc(claims, func(claim models.MNI) bool { return claim != peer }); i >= 0 {
		return claims[i], true
	}
	return 0, false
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

// refuse clears a session that has failed [Engine.vet], before it costs an actor.
func (e *Engine) refuse(peer models.MNI, s trunk.Session, first anf.PDU, cause models.Cause, why string) {
	e.countRefusal("session refused", peer, why, slog.String("pdu", anf.Name(first)))
	if _, ok := first.(isiic.Setup); ok {
		s.Close(isiic.Disconnect{Cause: cause})
	} else if !isAside(first) {
		s.Close(isigc.Reject{Cause: cause})
	}
}

// countRefusal logs the first refusal, and then ever fewer, as a flood must not fill the log.
func (e *Engine) countRefusal(message string, peer models.MNI, why string, what slog.Attr) {
	if n := e.refused.Add(1); n&(n-1) == 0 {
		e.config.Log.Warn(message, "peer", peer, what, "reason", why, "refused", n)
	}
}

// admitsConnection counts connections apart from sessions, so that a flood of
// registrations or messages cannot keep a call out.
func (e *Engine) admitsConnection(swmi models.MNI) (admitted bool) {
	e.peers.with(swmi, func(p *peerState) {
		rate := cmp.Or(p.SetupRate, DefaultSetupRate)
		admitted = p.connections.take(e.config.Clock.Now(), rate, rate)
	})
	return admitted
}
