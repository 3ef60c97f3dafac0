package isigc

import (
	"fmt"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// SetupInitiate invites a SwMI into a call (table 6.2).
type SetupInitiate struct {
	groupCallPDU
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

func (p SetupInitiate) layout(c *coder.Coder) PDU {
	coder.Uint(c, "selected area number", 8, &p.Area)
	c.MNI("controlling SwMI", &p.Controlling)
	if coder.Flagged(c, "linking group type identifier", &p.LinkingGroup) {
		c.GTSI("linking group", &p.LinkingGroup.Value)
	}
	c.MNI("originating SwMI", &p.Originating)
	coder.Uint(c, "call time-out", 4, &p.CallTimeout)
	c.BasicService(&p.Service)
	if p.Service.IsSpeech() {
		coder.Uint(c, "speech service chosen", 3, &p.Codec)
	}
	coder.Uint(c, "security level", 2, &p.Security)
	coder.Uint(c, "call priority", 4, &p.Priority)
	c.Flag(&callOwnership, &p.Owner)
	c.Flag(&colr, &p.GroupRestricted)
	c.GTSI("connected party", &p.Group)
	coder.List(c, "number of external group members", 4, &p.ExternalMembers, c.ExternalNumber)
	c.Flag(&clir, &p.Calling.Restricted)
	c.Party("calling party", &p.Calling)
	var profiles bool
	c.Flag(&profilesPresent, &profiles)
	if profiles {
		c.Fail(profilesPresent.Name, errProfiles)
	}
	c.Flag(&dispatcherAcceptance, &p.DispatcherAccepted)
	c.Flag(&callAmalgamation, &p.Amalgamated)
	coder.List(c, "number of critical users", 4, &p.CriticalUsers, func(user *models.ITSI) {
		c.ITSI("critical user", user)
	})
	coder.Uint(c, "setup response time-out", 4, &p.ResponseTimeout)
	p.end(c)
	return p
}

// The profiles are defined in EN 300 392-3-15. They have no length, so nothing after them can be found.
var errProfiles = fmt.Errorf("%w: embedded group profiles cannot be read or skipped", anf.ErrUnsupported)
