package isigc

import "github.com/openisi/isi/models"

// SetupInitiate invites a SwMI into a call (table 6.2).
type SetupInitiate struct {
	Area               models.Area
	Controlling        models.MNI
	LinkingGroup       models.Optional[models.GTSI]
	Originating        models.MNI
	CallTimeout        models.CallTimeout
	Service            models.BasicService
	Codec              models.SpeechCodec // sent for speech only
	Security           models.SecurityLevel
	Priority           models.CallPriority
	Owner              bool                               // the calling party owns the call
	GroupRestricted    bool                               // SS-COLR
	Group              models.GTSI                        // the connected party
	ExternalMembers    models.List[models.ExternalNumber] // at most 15
	Calling            models.Party
	DispatcherAccepted bool
	Amalgamated        bool
	CriticalUsers      models.List[models.ITSI] // at most 15
	ResponseTimeout    models.ResponseTimeout   // zero is reserved: see models.ResponseTimeoutOf
	Extras
}

// Type returns TypeSetupInitiate.
func (SetupInitiate) Type() Type { return TypeSetupInitiate }
