package models

// Cause says why a call is disconnected or rejected. The two elements share their values (EN 300 392-3-13 tables 6.23 and 6.47).
type Cause uint8

// The causes of the air interface.
const (
	CauseUnknown Cause = iota
	CauseUserRequested
	CauseCalledBusy
	CauseCalledUnreachable
	CauseCalledLacksEncryption
	CauseCongestion
	CauseTrafficNotAllowed
	CauseTrafficIncompatible
	CauseServiceUnavailable
	CausePreEmpted
	CauseInvalidCallID
	CauseRejectedByCalled
	CauseNoIdleEntity
	CauseAirTimerExpiry
	CauseSwMIRequested
	CauseAcknowledgementIncomplete
	CauseUnknownIdentity
	CauseSupplementaryService
	CauseUnknownExternalIdentity
	CauseRestorationFailed
	CauseCalledRequiresEncryption
	CauseConcurrentSetup
	CauseSameGateway
	CauseNonOwnerRequested
)

// The causes of the individual call (ANF-ISIIC).
const (
	CauseRejectedByTerminating Cause = iota + 32
	CauseSecurityLevel
	CauseRerouted
	CauseNoRoute
	CauseRestored
	CauseRestorationUnsupported
	CauseRejectedByOriginating
)

// The causes of the group call. Values 48, 49 and 53 are defined for disconnection only, and 56 and 59 for rejection only.
const (
	CauseCriticalUserMissing Cause = 48
	CauseOwnerNotRestored    Cause = 49
	CauseNoResources         Cause = 50
	CauseNoParticipants      Cause = 51
	CauseUnknownGroup        Cause = 52
	CauseTimerExpiry         Cause = 53
	CauseCallingPartyLost    Cause = 56
	CauseRejectedBySwMI      Cause = 59
)

// CauseNoTranscoder refuses speech between two vocoders. It is this project's own, and never crosses the ISI.
const CauseNoTranscoder Cause = 64

var causeWords = Words[Cause]{
	CauseUnknown:                   "unknown",
	CauseUserRequested:             "user requested",
	CauseCalledBusy:                "called party busy",
	CauseCalledUnreachable:         "called party unreachable",
	CauseCalledLacksEncryption:     "called party lacks encryption",
	CauseCongestion:                "congestion",
	CauseTrafficNotAllowed:         "traffic case not allowed",
	CauseTrafficIncompatible:       "traffic case incompatible",
	CauseServiceUnavailable:        "service unavailable",
	CausePreEmpted:                 "pre-empted",
	CauseInvalidCallID:             "invalid call identifier",
	CauseRejectedByCalled:          "rejected by called party",
	CauseNoIdleEntity:              "no idle CC entity",
	CauseAirTimerExpiry:            "air interface timer expiry",
	CauseSwMIRequested:             "SwMI requested",
	CauseAcknowledgementIncomplete: "acknowledged service incomplete",
	CauseUnknownIdentity:           "unknown TETRA identity",
	CauseSupplementaryService:      "supplementary service",
	CauseUnknownExternalIdentity:   "unknown external identity",
	CauseRestorationFailed:         "restoration of other user failed",
	CauseCalledRequiresEncryption:  "called party requires encryption",
	CauseConcurrentSetup:           "concurrent set-up unsupported",
	CauseSameGateway:               "called party under same DM gateway",
	CauseNonOwnerRequested:         "non-owner requested",
	CauseRejectedByTerminating:     "rejected by terminating SwMI",
	CauseSecurityLevel:             "security level",
	CauseRerouted:                  "re-routed",
	CauseNoRoute:                   "no route",
	CauseRestored:                  "restored",
	CauseRestorationUnsupported:    "restoration unsupported",
	CauseRejectedByOriginating:     "rejected by originating SwMI",
	CauseCriticalUserMissing:       "critical user not reached",
	CauseOwnerNotRestored:          "not restored to call owner",
	CauseNoResources:               "no resources",
	CauseNoParticipants:            "no participants",
	CauseUnknownGroup:              "unknown group",
	CauseTimerExpiry:               "timer expiry",
	CauseCallingPartyLost:          "calling party gone or without resources",
	CauseRejectedBySwMI:            "rejected by SwMI",
	CauseNoTranscoder:              "no transcoder",
}

func (c Cause) String() string { return causeWords.Name(c) }

// UnmarshalText reads the words of String.
func (c *Cause) UnmarshalText(text []byte) error { return causeWords.Unmarshal("cause", text, c) }
