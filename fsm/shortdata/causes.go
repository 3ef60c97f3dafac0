package shortdata

import (
	"slices"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// causes has the cause of the release that reports each outcome.
var causes = [...]pss1.CauseValue{
	models.OutcomeAccepted:    pss1.NormalClearing,
	models.OutcomePartial:     pss1.Interworking,
	models.OutcomeUnconfirmed: pss1.RecoveryOnTimerExpiry,
	models.OutcomeFailed:      pss1.TemporaryFailure,
	models.OutcomeUnknown:     pss1.UnallocatedNumber,
	models.OutcomeUnreachable: pss1.NoUserResponding,
	models.OutcomeNotAllowed:  pss1.CallRejected,
	models.OutcomeBarred:      pss1.ServiceNotAvailable,
	models.OutcomeNoRoute:     pss1.NoRoute,
	models.OutcomeCongestion:  pss1.Congestion,
	models.OutcomeTooManyHops: pss1.RoutingError,
	models.OutcomeUnsupported: pss1.FacilityNotImplemented,
	models.OutcomeTooLong:     pss1.FacilityRejected,
}

// CauseOf returns the cause that reports an outcome.
func CauseOf(o models.Outcome) pss1.CauseValue { return causes[o] }

// OutcomeOf returns the outcome of a message from the cause that ended its connection.
func OutcomeOf(cause pss1.CauseValue, segmented bool) models.Outcome {
	switch {
	case cause == pss1.NormalUnspecified:
		return models.OutcomeAccepted
	case cause == pss1.FacilityRejected && !segmented: // the peer rejects the operation tetraIsiMessage itself
		return models.OutcomeUnsupported
	}
	if i := slices.Index(causes[:], cause); i >= 0 {
		return models.Outcome(i)
	}
	return models.OutcomeFailed
}
