package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(20, "ISIMM-REMOVE SUBS", (*Remove).layout)
	pdus.Add(21, "ISIMM-REMOVE SUBS RESPONSE", (*RemoveResponse).layout)
	pdus.Add(22, "ISIMM-REMOVE REJECT", (*RemoveReject).layout)
}

// Remove tells the SwMI that a subscriber has left to delete its record of them.
type Remove struct {
	standardPDU
	Header
	Networks
	Type        MigrationType
	Restoration models.Optional[models.PISN] // the number of the new SwMI, if it restores calls
	Recovery    bool
	Forced      models.Optional[bool] // whatever its age
	Age         models.Optional[AgeStamp]
	Extras
}

// Summary implements [anf.Summary].
func (p Remove) Summary() []string {
	return pdus.Say(p.ID()).When(p.Forced.Or(false), "forced").When(p.Recovery, "recovery")
}

func (p *Remove) layout(c *coder.Coder) {
	p.codeHeader(c)
	p.codeNetworks(c)
	coder.Uint(c, "migration type", 2, &p.Type)
	if coder.Flagged(c, "call restoration number", &p.Restoration) {
		c.PISN(numberField, &p.Restoration.Value)
	}
	c.Flag(&recovery, &p.Recovery)
	if c.Present(forced.Name, &p.Forced.Present) {
		c.Flag(&forced, &p.Forced.Value)
	}
	codeOptionalAge(c, &p.Age)
	p.end(c)
}

var forced = coder.Flag{Name: "forced removal", False: "not forced", True: "forced"}

// ID returns the subscriber.
func (p Remove) ID() models.ITSI { return models.ITSI{MNI: p.Home, SSI: p.SSI} }

// RemoveResponse confirms a removal.
type RemoveResponse struct {
	standardPDU
	Header
	Home     models.MNI
	Recovery bool
	Extras
}

func (p *RemoveResponse) layout(c *coder.Coder) {
	p.codeHeader(c)
	c.MNI("home SwMI", &p.Home)
	c.Flag(&recovery, &p.Recovery)
	p.end(c)
}

// RemoveReject refuses a removal.
type RemoveReject struct {
	standardPDU
	Header
	Home     models.MNI
	Cause    RemovalCause
	Recovery bool
	Extras
}

// Summary implements [anf.Summary].
func (p RemoveReject) Summary() []string { return pdus.Say(p.Cause) }

func (p *RemoveReject) layout(c *coder.Coder) {
	p.codeHeader(c)
	c.MNI("home SwMI", &p.Home)
	coder.Uint(c, "removal rejection cause", 3, &p.Cause)
	c.Flag(&recovery, &p.Recovery)
	p.end(c)
}

// RemovalCause says why a removal is refused.
type RemovalCause uint8

// The values of RemovalCause.
const (
	RemovalUnknownError RemovalCause = iota
	RemovalUnknownSwMI
	RemovalTemporaryError
	RemovalTooOld
)

var removalCauseWords = models.Words[RemovalCause]{"unknown error", "unknown SwMI", "temporary error", "too old"}

func (r RemovalCause) String() string { return removalCauseWords.Name(r) }
