package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// OriginatingSetup forwards a call to the group's home SwMI (table 6.1).
type OriginatingSetup struct {
	groupCallPDU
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

func (p OriginatingSetup) layout(c *coder.Coder) PDU {
	coder.Uint(c, "selected area number", 8, &p.Area)
	c.MNI("originating SwMI", &p.Originating)
	if coder.Flagged(c, "calling group identifier", &p.CallingGroup) {
		// This is the only identity with its MNI first.
		c.MNI("calling group", &p.CallingGroup.Value.MNI)
		c.SSI("calling group", &p.CallingGroup.Value.SSI)
	}
	c.BasicService(&p.Service)
	if p.Service.IsSpeech() {
		coder.Uint(c, "speech service requested", 3, &p.Codec)
	}
	coder.Uint(c, "security level", 2, &p.Security)
	c.Flag(&requestToTransmit, &p.WantsToTransmit)
	coder.Uint(c, "call priority", 4, &p.Priority)
	c.GTSI("called party", &p.Group)
	c.Flag(&clir, &p.Calling.Restricted)
	c.Flag(&groupAttachment, &p.Attached)
	c.Party("calling party", &p.Calling)
	coder.Type2(c, "speech services supported", 5, &p.Codecs)
	p.end(c)
	return p
}
