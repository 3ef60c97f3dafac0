package isigc

import "github.com/openisi/isi/models"

// OriginatingSetup forwards a call to the group's home SwMI (table 6.1).
type OriginatingSetup struct {
	Area            models.Area
	Originating     models.MNI
	CallingGroup    models.Optional[models.GTSI]
	Service         models.BasicService
	Codec           models.SpeechCodec // sent for speech only
	Security        models.SecurityLevel
	WantsToTransmit bool
	Priority        models.CallPriority
	Group           models.GTSI // the called party
	Attached        bool        // the calling party is attached to the group
	Calling         models.Party
	Codecs          models.Optional[models.SpeechCodecs]
	Extras
}

// Type returns TypeOriginatingSetup.
func (OriginatingSetup) Type() Type { return TypeOriginatingSetup }
