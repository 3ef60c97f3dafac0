package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(17, "ISIMM-PROFILE UPDATE", (*ProfileUpdate).layout)
	pdus.Add(18, "ISIMM-PROFILE UPDATE RESPONSE", (*ProfileUpdateResponse).layout)
	pdus.Add(19, "ISIMM-PROFILE REJECT", (*ProfileReject).layout)
}

// ProfileUpdate announces a profile. No layout is known for the profile itself.
type ProfileUpdate struct {
	standardPDU
	Header
	Networks models.Optional[Networks]
	Group    bool // the profile is a group's
	Services ServiceUpdate
	Recovery bool
	Extras
}

// Summary implements [anf.Summary].
func (p ProfileUpdate) Summary() []string { return pdus.Say(p.SSI).When(p.Group, "group") }

func (p *ProfileUpdate) layout(c *coder.Coder) {
	p.codeHeader(c)
	codeFlaggedNetworks(c, &p.Networks)
	c.Flag(&profileType, &p.Group)
	coder.Uint(c, "SS-profile update indicator", 2, &p.Services)
	c.Flag(&recovery, &p.Recovery)
	p.end(c)
}

// ProfileUpdateResponse accepts a profile.
type ProfileUpdateResponse struct {
	standardPDU
	Header
	Group       bool // the profile is a group's
	InfoPresent bool
	Recovery    bool
	Extras
}

func (p *ProfileUpdateResponse) layout(c *coder.Coder) {
	p.codeHeader(c)
	c.Flag(&profileType, &p.Group)
	c.Flag(&coder.Flag{Name: "profile info present", False: "absent", True: "present"}, &p.InfoPresent)
	c.Flag(&recovery, &p.Recovery)
	p.end(c)
}

// ProfileReject refuses a profile.
type ProfileReject struct {
	standardPDU
	Header
	Cause    ProfileCause
	Recovery bool
	Extras
}

// Summary implements [anf.Summary].
func (p ProfileReject) Summary() []string { return pdus.Say(p.Cause) }

func (p *ProfileReject) layout(c *coder.Coder) {
	p.codeHeader(c)
	coder.Uint(c, "profile rejection cause", 4, &p.Cause)
	c.Flag(&recovery, &p.Recovery)
	p.end(c)
}

var profileType = coder.Flag{Name: "profile type", False: "individual subscriber", True: "group"}

// ServiceUpdate says when the profiles of supplementary services follow.
type ServiceUpdate uint8

// The values of ServiceUpdate.
const (
	NoServiceUpdate ServiceUpdate = iota
	ServicesBeforeApproval
	ServicesAfterApproval
)

var serviceUpdateWords = models.Words[ServiceUpdate]{"not applicable", "before approval", "after approval"}

func (s ServiceUpdate) String() string { return serviceUpdateWords.Name(s) }

// ProfileCause says why a profile is refused.
type ProfileCause uint8

// The values of ProfileCause.
const (
	ProfileUnknownError ProfileCause = iota
	ProfileUnknownSubscriber
	ProfileUnknownSwMI
	ProfileTemporaryError
	ProfileUnsupported
	ProfileReceptionFailed
	ProfileServicesNotApplicable
)

var profileCauseWords = models.Words[ProfileCause]{
	"unknown error", "unknown subscriber", "unknown SwMI", "temporary error", "unsupported", "reception failed",
	"services not applicable",
}

func (p ProfileCause) String() string { return profileCauseWords.Name(p) }
