package interconnect

import (
	"cmp"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// No available standard maps the causes, so both maps are this project's.

var toPABX = map[models.Cause]pss1.CauseValue{
	models.CauseUserRequested:            pss1.NormalClearing,
	models.CauseCalledBusy:               pss1.UserBusy,
	models.CauseCalledUnreachable:        pss1.NoUserResponding,
	models.CauseUnknownIdentity:          pss1.UnallocatedNumber,
	models.CauseNoRoute:                  pss1.NoRoute,
	models.CauseRejectedByCalled:         pss1.CallRejected,
	models.CauseRejectedByTerminating:    pss1.CallRejected,
	models.CauseRejectedByOriginating:    pss1.CallRejected,
	models.CauseTrafficNotAllowed:        pss1.CallRejected,
	models.CauseCongestion:               pss1.Congestion,
	models.CauseNoIdleEntity:             pss1.Congestion,
	models.CausePreEmpted:                pss1.ResourceUnavailable,
	models.CauseNoResources:              pss1.ResourceUnavailable,
	models.CauseServiceUnavailable:       pss1.ServiceNotAvailable,
	models.CauseTrafficIncompatible:      pss1.IncompatibleDestination,
	models.CauseSecurityLevel:            pss1.IncompatibleDestination,
	models.CauseCalledRequiresEncryption: pss1.IncompatibleDestination,
	models.CauseAirTimerExpiry:           pss1.RecoveryOnTimerExpiry,
	models.CauseSwMIRequested:            pss1.TemporaryFailure,
}

var fromPABX = map[pss1.CauseValue]models.Cause{
	pss1.NormalClearing:          models.CauseUserRequested,
	pss1.NormalUnspecified:       models.CauseUserRequested,
	pss1.UserBusy:                models.CauseCalledBusy,
	pss1.UnallocatedNumber:       models.CauseUnknownExternalIdentity,
	pss1.NumberChanged:           models.CauseUnknownExternalIdentity,
	pss1.InvalidNumberFormat:     models.CauseUnknownExternalIdentity,
	pss1.NoUserResponding:        models.CauseCalledUnreachable,
	pss1.DestinationOutOfOrder:   models.CauseCalledUnreachable,
	pss1.NoAnswer:                models.CauseAirTimerExpiry,
	pss1.RecoveryOnTimerExpiry:   models.CauseAirTimerExpiry,
	pss1.CallRejected:            models.CauseRejectedByCalled,
	pss1.NoRoute:                 models.CauseNoRoute,
	pss1.NetworkOutOfOrder:       models.CauseNoRoute,
	pss1.NoChannelAvailable:      models.CauseCongestion,
	pss1.TemporaryFailure:        models.CauseCongestion,
	pss1.Congestion:              models.CauseCongestion,
	pss1.ChannelNotAvailable:     models.CauseCongestion,
	pss1.ResourceUnavailable:     models.CauseCongestion,
	pss1.BearerNotAuthorized:     models.CauseTrafficNotAllowed,
	pss1.BearerNotAvailable:      models.CauseTrafficIncompatible,
	pss1.BearerNotImplemented:    models.CauseTrafficIncompatible,
	pss1.IncompatibleDestination: models.CauseTrafficIncompatible,
	pss1.ServiceNotAvailable:     models.CauseServiceUnavailable,
}

func reasonOf(c models.Cause) pss1.CauseValue { return cmp.Or(toPABX[c], pss1.NormalUnspecified) }

func causeOf(reason pss1.CauseValue) models.Cause {
	return cmp.Or(fromPABX[reason], models.CauseUnknown)
}
