package isigc

import "github.com/openisi/isi/models"

// SetupInfo is the ISI-INFO that tells the originating SwMI how the set-up is
// getting on (table 6.3).
type SetupInfo struct {
	SetupTimeout models.Optional[models.SetupTimeout]
	Status       models.Optional[models.CallStatus]
	Extras
}

// Type returns TypeInfo.
func (SetupInfo) Type() Type { return TypeInfo }

// CallInfo is the ISI-INFO by which the controlling SwMI updates a call
// (table 6.4).
type CallInfo struct {
	ResetCallTimeout bool // restart T310
	CallTimeout      models.Optional[models.CallTimeout]
	Service          models.Optional[models.BasicService]
	Status           models.Optional[models.CallStatus]
	Owner            models.Optional[bool]
	Poll             models.Optional[PollResult]
	GroupInfo        models.Optional[GroupInfo]
	DTMF             models.Optional[models.DTMF]
	Extras
}

// Type returns TypeInfo.
func (CallInfo) Type() Type { return TypeInfo }

// ParticipantInfo is the ISI-INFO that a participating SwMI sends (table 6.5).
type ParticipantInfo struct {
	DTMF models.Optional[models.DTMF]
	Extras
}

// Type returns TypeInfo.
func (ParticipantInfo) Type() Type { return TypeInfo }

// GroupInfo is news about the members of the group (table 6.41).
type GroupInfo struct {
	Kind GroupInfoKind
	User models.ITSI // sent with CriticalUserMissing only
}

// GroupInfoKind is the subject of a GroupInfo.
type GroupInfoKind uint8

// CriticalUserMissing says that the call does not reach a critical user. The
// other values are reserved.
const CriticalUserMissing GroupInfoKind = 1

func (k GroupInfoKind) String() string {
	return models.Words[GroupInfoKind]{CriticalUserMissing: "critical user not reached"}.Name(k)
}
