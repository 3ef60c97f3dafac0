package actors

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/models"
)

// Which services cross the ISI (PAS 0001-10-1 tables 13 and A.1).

// withinOneNetwork are the services that both tables mark N/A or X, and those
// that neither lists, as they act on another network's terminals (clause 5.1).
var withinOneNetwork = []models.Feature{
	models.FeatureEmergencyCall, models.FeatureCallWaiting, models.FeatureIntrusion, models.FeatureAmbienceListening,
	models.FeatureSilentCall, models.FeatureRemoteClearing,
}

// withinTETRAPOL are the services that table 13 has and table A.1 has not.
var withinTETRAPOL = []models.Feature{
	models.FeatureTalkgroup, models.FeatureOpenChannel, models.FeatureMultiparty, models.FeatureRegrouping,
	models.FeaturePacketData, models.FeatureMessaging,
}

// sharesTETRAPOL reports whether a SwMI is this one, or both are TETRAPOL networks:
// whether it may be sent TETRAPOL's own elements and PDUs.
func (e *Engine) sharesTETRAPOL(swmi models.MNI) bool {
	return swmi == e.config.MNI || e.config.Technology == models.TETRAPOL && !e.isGatewayTo(swmi)
}

// mayShare returns [ErrUnavailable] or [ErrBarred] unless a service may be used with a SwMI, either way.
func (e *Engine) mayShare(swmi models.MNI, feature models.Feature) error {
	if swmi == e.config.MNI {
		return nil
	}
	switch own := e.sharesTETRAPOL(swmi); {
	case own && slices.Contains(withinOneNetwork, feature):
		return fmt.Errorf("%s is %w over the ISI, so not with %s (PAS 0001-10-1 table 13)", feature, ErrUnavailable, swmi)
	case !own && (slices.Contains(withinOneNetwork, feature) || slices.Contains(withinTETRAPOL, feature)):
		return fmt.Errorf("%s is %w over a TETRA ISI, so not with %s (PAS 0001-10-1 table A.1)", feature, ErrUnavailable, swmi)
	}
	if e.peers.bars(swmi, feature) {
		return fmt.Errorf("%s is %w %s", feature, ErrBarred, swmi)
	}
	return nil
}

// barsFeature reports whether a feature is barred with a SwMI, or not available with it.
func (e *Engine) barsFeature(swmi models.MNI, feature models.Feature) bool {
	return e.mayShare(swmi, feature) != nil
}

// mayOffer returns [ErrUnavailable] for a service that a TETRA network does not have.
func (e *Engine) mayOffer(feature models.Feature) error {
	if e.config.Technology != models.TETRAPOL {
		return fmt.Errorf("%s is %w in a TETRA network (PAS 0001-10-1 table A.1)", feature, ErrUnavailable)
	}
	return nil
}
