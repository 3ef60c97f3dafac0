package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(26, "ISIMM-GROUP ATTACHMENT", (*GroupAttachment).layout)
	pdus.Add(27, "ISIMM-GROUP ATTACHMENT RESPONSE", (*GroupAttachmentResponse).layout)
	pdus.Add(28, "ISIMM-GROUP ATTACHMENT REJECT", (*GroupAttachmentReject).layout)
	pdus.Add(29, "ISIMM-GROUP DETACHMENT", (*GroupDetachment).layout)
	pdus.Add(30, "ISIMM-GROUP DETACHMENT RESPONSE", (*GroupDetachmentResponse).layout)
	pdus.Add(31, "ISIMM-GROUP DETACHMENT REJECT", (*GroupDetachmentReject).layout)
}

// GroupAttachment attaches a user of the visited SwMI to a group. The header's SSI is the group's.
type GroupAttachment struct {
	standardPDU
	Header
	Networks              models.Optional[Networks]
	First                 bool // of any user of the visited SwMI
	ByVisited             bool // the visited SwMI began it
	ProfileExchange       bool
	SubscriberInformation bool
	Member                Member
	Preferred             models.Optional[ProfileSets]
	Acceptable            models.Optional[ProfileSets]
	Recovery              bool
	Age                   models.Optional[AgeStamp]
	Number                models.Optional[models.PISN] // of the visited SwMI
	Extras
}

// Summary implements [anf.Summary].
func (p GroupAttachment) Summary() []string {
	return pdus.Say(p.Member).When(true, "group "+p.SSI.String()).When(p.First, "first").When(p.Recovery, "recovery")
}

func (p *GroupAttachment) layout(c *coder.Coder) {
	p.codeHeader(c)
	codeFlaggedNetworks(c, &p.Networks)
	c.Flag(&firstAttachment, &p.First)
	c.Flag(&initiator, &p.ByVisited)
	codeSupport(c, "profile exchange support", &p.ProfileExchange)
	codeSupport(c, "subscriber information support", &p.SubscriberInformation)
	p.Member.code(c)
	codeFlaggedSets(c, "preferred profile set", &p.Preferred)
	codeFlaggedSets(c, "acceptable profile sets", &p.Acceptable)
	c.Flag(&recovery, &p.Recovery)
	codeOptionalAge(c, &p.Age)
	codeOptionalNumber(c, &p.Number)
	p.end(c)
}

// GroupAttachmentResponse grants an attachment.
type GroupAttachmentResponse struct {
	standardPDU
	Header
	First     bool // of any user of the visited SwMI
	ByVisited bool // the visited SwMI began it
	Member    Member
	Set       models.Optional[ProfileSets]
	Recovery  bool
	Age       models.Optional[AgeStamp]
	Extras
}

func (p *GroupAttachmentResponse) layout(c *coder.Coder) {
	p.codeHeader(c)
	c.Flag(&firstAttachment, &p.First)
	c.Flag(&initiator, &p.ByVisited)
	p.Member.code(c)
	codeFlaggedSets(c, "used profile set", &p.Set)
	c.Flag(&recovery, &p.Recovery)
	codeOptionalAge(c, &p.Age)
	p.end(c)
}

// GroupAttachmentReject refuses an attachment.
type GroupAttachmentReject struct {
	standardPDU
	Header
	First    bool // of any user of the visited SwMI
	Member   Member
	Cause    GroupCause
	Recovery bool
	Age      AgeStamp
	Extras
}

// Summary implements [anf.Summary].
func (p GroupAttachmentReject) Summary() []string { return pdus.Say(p.Cause) }

func (p *GroupAttachmentReject) layout(c *coder.Coder) {
	p.codeHeader(c)
	c.Flag(&firstAttachment, &p.First)
	p.Member.code(c)
	coder.Uint(c, "group rejection cause", 4, &p.Cause)
	c.Flag(&recovery, &p.Recovery)
	p.Age.code(c)
	p.end(c)
}

// GroupDetachment detaches a user of the visited SwMI from a group.
type GroupDetachment struct {
	standardPDU
	Header
	Networks
	Last     bool // no user of the visited SwMI stays attached
	Member   Member
	Recovery bool
	Age      models.Optional[AgeStamp]
	Extras
}

// Summary implements [anf.Summary].
func (p GroupDetachment) Summary() []string {
	return pdus.Say(p.Member).When(true, "group "+p.SSI.String()).When(p.Last, "last").When(p.Recovery, "recovery")
}

func (p *GroupDetachment) layout(c *coder.Coder) {
	p.codeHeader(c)
	p.codeNetworks(c)
	c.Flag(&lastDetachment, &p.Last)
	p.Member.code(c)
	c.Flag(&recovery, &p.Recovery)
	codeOptionalAge(c, &p.Age)
	p.end(c)
}

// ID returns the group.
func (p GroupDetachment) ID() models.GTSI { return models.GTSI{MNI: p.Home, SSI: p.SSI} }

// GroupDetachmentResponse confirms a detachment.
type GroupDetachmentResponse struct {
	standardPDU
	Header
	Last     bool // no user of the visited SwMI stays attached
	Member   Member
	Recovery bool
	Age      models.Optional[AgeStamp]
	Extras
}

func (p *GroupDetachmentResponse) layout(c *coder.Coder) {
	p.codeHeader(c)
	c.Flag(&lastDetachment, &p.Last)
	p.Member.code(c)
	c.Flag(&recovery, &p.Recovery)
	codeOptionalAge(c, &p.Age)
	p.end(c)
}

// GroupDetachmentReject refuses a detachment.
type GroupDetachmentReject struct {
	standardPDU
	Header
	Last     bool // no user of the visited SwMI stays attached
	Member   Member
	Cause    GroupCause
	Recovery bool
	Age      models.Optional[AgeStamp]
	Extras
}

// Summary implements [anf.Summary].
func (p GroupDetachmentReject) Summary() []string { return pdus.Say(p.Cause) }

func (p *GroupDetachmentReject) layout(c *coder.Coder) {
	p.codeHeader(c)
	c.Flag(&lastDetachment, &p.Last)
	p.Member.code(c)
	coder.Uint(c, "group rejection cause", 4, &p.Cause)
	c.Flag(&recovery, &p.Recovery)
	codeOptionalAge(c, &p.Age)
	p.end(c)
}

// Member is a user in a group.
type Member struct {
	SSI models.SSI
	MNI models.Optional[models.MNI] // absent if it is the group's
}

func (m Member) String() string {
	if m.MNI.Present {
		return models.ITSI{MNI: m.MNI.Value, SSI: m.SSI}.String()
	}
	return m.SSI.String()
}

func (m *Member) code(c *coder.Coder) {
	c.SSI("member", &m.SSI)
	if coder.Flagged(c, "member MNI present", &m.MNI) {
		c.MNI("member", &m.MNI.Value)
	}
}

var (
	firstAttachment = coder.Flag{Name: "group attachment", False: "subsequent", True: "first"}
	initiator       = coder.Flag{Name: "initiator", False: "home SwMI", True: "visited SwMI"}
	lastDetachment  = coder.Flag{Name: "group detachment", False: "not last", True: "last", Inverted: true}
)

// GroupCause says why an attachment or a detachment is refused.
type GroupCause uint8

// The values of GroupCause.
const (
	GroupUnknownError GroupCause = iota
	GroupUnknownSubscriber
	GroupUnknownGroup
	GroupUnknownSwMI
	GroupNotAuthorized
	GroupSubscriberUnreachable
	GroupTemporaryError
	GroupUnsupported
	GroupNotProvided
	GroupRejectedBySubscriber
	GroupAgeStampMismatch
	GroupProfileRejected
	GroupUnknownProfile
)

var groupCauseWords = models.Words[GroupCause]{
	"unknown error", "unknown subscriber", "unknown group", "unknown SwMI", "not authorized", "subscriber unreachable",
	"temporary error", "unsupported", "not provided", "rejected by subscriber", "age stamp mismatch", "profile rejected",
	"unknown profile",
}

func (g GroupCause) String() string { return groupCauseWords.Name(g) }
