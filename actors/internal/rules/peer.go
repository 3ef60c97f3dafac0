package rules

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/models"
)

// What may pass between this SwMI and another.

// Peer is what the operator allows another SwMI. Package actors documents the fields.
type Peer struct {
	MNI            models.MNI
	Barred         bool
	BarredServices []models.Feature
	MaxSessions    int
	SetupRate      int
}

// SetPeer replaces the settings for a peer.
func (r *Rules) SetPeer(peer Peer) error {
	switch {
	case peer.MNI == 0 || peer.MNI == r.SwMI:
		return errs.Invalid("a peer is a SwMI other than this one")
	case peer.MaxSessions < 0 || peer.SetupRate < 0:
		return errs.Invalid("the limits of peer %s must not be negative", peer.MNI)
	}
	peer.BarredServices = slices.Clone(peer.BarredServices)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.peers[peer.MNI] = peer
	return nil
}

// Peer returns the settings for a peer. The caller must not change their slice.
func (r *Rules) Peer(swmi models.MNI) Peer {
	r.mu.RLock()
	defer r.mu.RUnlock()
	peer := r.peers[swmi]
	peer.MNI = swmi
	return peer
}

// bars reports whether the operator has barred the peer, or any of the services with it.
func (p Peer) bars(features ...models.Feature) bool {
	return p.Barred || slices.ContainsFunc(features, func(f models.Feature) bool { return slices.Contains(p.BarredServices, f) })
}

// withinOneNetwork are the services that PAS 0001-10-1 tables 13 and A.1 both mark N/A or X.
// They include those that neither table lists, because they act on another network's terminals (clause 5.1).
var withinOneNetwork = []models.Feature{
	models.FeatureEmergencyCall, models.FeatureCallWaiting, models.FeatureIntrusion, models.FeatureAmbienceListening,
	models.FeatureSilentCall, models.FeatureRemoteClearing,
}

// withinTETRAPOL are the services that table 13 has and table A.1 has not.
var withinTETRAPOL = []models.Feature{
	models.FeatureTalkgroup, models.FeatureOpenChannel, models.FeatureMultiparty, models.FeatureRegrouping,
	models.FeaturePacketData, models.FeatureMessaging,
}

// IsGatewayTo reports whether this is a TETRAPOL SwMI and the other a TETRA one.
func (r *Rules) IsGatewayTo(swmi models.MNI) bool {
	_, listed := r.TETRAPeers[swmi]
	return listed
}

// SharesTETRAPOL reports whether a SwMI may be sent TETRAPOL's own elements and PDUs:
// it is this SwMI, or both are TETRAPOL networks.
func (r *Rules) SharesTETRAPOL(swmi models.MNI) bool {
	return swmi == r.SwMI || r.Technology == models.TETRAPOL && !r.IsGatewayTo(swmi)
}

// MayShare checks that a service may be used with a SwMI, in either direction.
func (r *Rules) MayShare(swmi models.MNI, feature models.Feature) error {
	tetrapol := r.SharesTETRAPOL(swmi)
	switch {
	case swmi == r.SwMI:
		return nil
	case tetrapol && slices.Contains(withinOneNetwork, feature):
		return fmt.Errorf("%s is %w over the ISI, so not with %s (PAS 0001-10-1 table 13)", feature, errs.ErrUnavailable, swmi)
	case !tetrapol && (slices.Contains(withinOneNetwork, feature) || slices.Contains(withinTETRAPOL, feature)):
		return fmt.Errorf("%s is %w over a TETRA ISI, so not with %s (PAS 0001-10-1 table A.1)", feature, errs.ErrUnavailable, swmi)
	case r.Peer(swmi).bars(feature):
		return fmt.Errorf("%s is %w %s", feature, errs.ErrBarred, swmi)
	}
	return nil
}

// MayOffer refuses a TETRAPOL service in a TETRA network.
func (r *Rules) MayOffer(feature models.Feature) error {
	if r.Technology != models.TETRAPOL {
		return fmt.Errorf("%s is %w in a TETRA network (PAS 0001-10-1 table A.1)", feature, errs.ErrUnavailable)
	}
	return nil
}

// MayCarry checks that a set-up, or the PDU of a supplementary service, may pass between this SwMI and another.
func (r *Rules) MayCarry(swmi models.MNI, pdu anf.PDU) error {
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
	case speech && r.IsGatewayTo(swmi) && !r.Transcodes:
		return fmt.Errorf("%w: the call is to %s", errs.ErrNoTranscoder, swmi)
	case r.Peer(swmi).bars(features...):
		return fmt.Errorf("the call is %w %s", errs.ErrBarred, swmi)
	}
	return nil
}

// PosesAs returns the SwMI that a PDU speaks for, if that is not the peer that sent it. The link proves who the peer is.
func (r *Rules) PosesAs(peer models.MNI, pdu anf.PDU) (models.MNI, bool) {
	var named []models.MNI
	switch p := pdu.(type) {
	case isigc.OriginatingSetup:
		named = []models.MNI{p.Originating}
	case isigc.SetupInitiate:
		named = []models.MNI{p.Controlling, r.rightfulMaster(peer, p)}
	case isigc.Authorisation:
		named = []models.MNI{p.Group.MNI}
	case isiic.Setup:
		named = []models.MNI{p.Originating}
	}
	for _, swmi := range named {
		if swmi != peer {
			return swmi, true
		}
	}
	return 0, false
}
