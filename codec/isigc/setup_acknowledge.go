package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// SetupAcknowledge says that a SwMI is ready to be connected (table 6.6).
type SetupAcknowledge struct {
	groupCallPDU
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

func (p SetupAcknowledge) layout(c *coder.Coder) PDU {
	c.BasicService(&p.Service)
	coder.Uint(c, "resource allocation", 1, &p.Allocation)
	coder.Uint(c, "call resource time", 3, &p.ResourceTimeout)
	coder.Uint(c, "security level", 2, &p.Security)
	c.Flag(&fromOriginating, &p.Caller.Present)
	if p.Caller.Present {
		caller := &p.Caller.Value
		if p.Service.IsSpeech() {
			coder.Uint(c, "speech service requested", 3, &caller.Codec)
		}
		c.Flag(&requestToTransmit, &caller.WantsToTransmit)
		coder.Uint(c, "call priority", 4, &caller.Priority)
		c.Flag(&clir, &caller.Party.Restricted)
		c.Flag(&groupAttachment, &caller.Attached)
		c.Party("calling party", &caller.Party)
	}
	coder.Type2(c, "speech services supported", 5, &p.Codecs)
	p.end(c)
	return p
}

// Caller is the calling party that an originating SwMI puts forward.
type Caller struct {
	Party           models.Party
	Codec           models.SpeechCodec // sent for speech only
	WantsToTransmit bool
	Priority        models.CallPriority
	Attached        bool // the party is attached to the group
}
