package isigc

import "github.com/openisi/isi/models"

// SetupAcknowledge says that a SwMI is ready to be connected (table 6.6).
type SetupAcknowledge struct {
	Service         models.BasicService
	Allocation      models.ResourceAllocation
	ResourceTimeout models.ResourceTimeout // zero is reserved: see models.ResourceTimeoutOf
	Security        models.SecurityLevel
	Caller          models.Optional[Caller] // present from an originating SwMI only
	Codecs          models.Optional[models.SpeechCodecs]
	Extras
}

// Type returns TypeSetupAcknowledge.
func (SetupAcknowledge) Type() Type { return TypeSetupAcknowledge }

// Caller is the calling party that an originating SwMI puts forward.
type Caller struct {
	Party           models.Party
	Codec           models.SpeechCodec // sent for speech only
	WantsToTransmit bool
	Priority        models.CallPriority
	Attached        bool // the party is attached to the group
}
