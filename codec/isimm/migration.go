package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(13, "ISIMM-MIGRATION", (*Migration).layout)
	pdus.Add(14, "ISIMM-MIGRATION RESPONSE", (*MigrationResponse).layout)
	pdus.Add(15, "ISIMM-MIGRATION REJECT", (*MigrationReject).layout)
	pdus.Add(16, "ISIMM-MIGRATION REJECT RESPONSE", (*MigrationRejectResponse).layout)
}

// Migration asks a subscriber's home to let it into the visited SwMI.
type Migration struct {
	standardPDU
	Header
	Networks
	Type                 MigrationType
	RestrictedSupported  bool
	Sets                 ProfileSets
	ProfileExchange      bool
	GroupInformation     bool
	Authenticated        bool
	Recovery             bool
	RestorationSupported bool
	Age                  models.Optional[AgeStamp]
	Number               models.Optional[models.PISN] // of the visited SwMI
	Extras
}

// Summary implements [anf.Summary].
func (p Migration) Summary() []string { return pdus.Say(p.ID()).When(p.Recovery, "recovery") }

func (p *Migration) layout(c *coder.Coder) {
	p.codeHeader(c)
	p.codeNetworks(c)
	coder.Uint(c, "migration type", 2, &p.Type)
	codeSupport(c, "restricted migration support", &p.RestrictedSupported)
	coder.Uint(c, "profile sets", 16, &p.Sets)
	codeSupport(c, "profile exchange support", &p.ProfileExchange)
	codeSupport(c, "group information support", &p.GroupInformation)
	c.Flag(&coder.Flag{Name: "authentication invocation", False: "not invoked", True: "invoked"}, &p.Authenticated)
	c.Flag(&recovery, &p.Recovery)
	codeSupport(c, "call restoration support", &p.RestorationSupported)
	codeOptionalAge(c, &p.Age)
	codeOptionalNumber(c, &p.Number)
	p.end(c)
}

// ID returns the subscriber.
func (p Migration) ID() models.ITSI { return models.ITSI{MNI: p.Home, SSI: p.SSI} }

// MigrationResponse grants a migration.
type MigrationResponse struct {
	standardPDU
	Header
	Type           MigrationType
	Previous       models.MNI // sent with call restoration only
	Set            ProfileSets
	Recovery       bool
	PreviousNumber models.PISN // likewise
	Extras
}

// Summary implements [anf.Summary].
func (p MigrationResponse) Summary() []string {
	return pdus.Say().When(p.Type != PlainMigration, p.Type.String()).When(p.Recovery, "recovery")
}

func (p *MigrationResponse) layout(c *coder.Coder) {
	p.codeHeader(c)
	coder.Uint(c, "migration type", 2, &p.Type)
	if p.Type.restores() {
		c.MNI("previous SwMI", &p.Previous)
	}
	coder.Uint(c, "profile sets", 16, &p.Set)
	c.Flag(&recovery, &p.Recovery)
	if p.Type.restores() {
		c.PISN(numberField, &p.PreviousNumber)
	}
	p.end(c)
}

// MigrationReject refuses a migration.
type MigrationReject struct {
	standardPDU
	Header
	Cause    MigrationCause
	Recovery bool
	Home     models.Optional[models.MNI]
	Extras
}

// Summary implements [anf.Summary].
func (p MigrationReject) Summary() []string { return pdus.Say(p.Cause) }

func (p *MigrationReject) layout(c *coder.Coder) {
	p.codeHeader(c)
	coder.Uint(c, "migration rejection cause", 4, &p.Cause)
	c.Flag(&recovery, &p.Recovery)
	if c.Present("home SwMI MCC", &p.Home.Present) {
		c.MNI("home SwMI", &p.Home.Value)
	}
	p.end(c)
}

// MigrationRejectResponse acknowledges a refusal.
type MigrationRejectResponse struct {
	standardPDU
	Header
	Recovery bool
	Extras
}

func (p *MigrationRejectResponse) layout(c *coder.Coder) {
	p.codeHeader(c)
	c.Flag(&recovery, &p.Recovery)
	p.end(c)
}

// MigrationType says whether service is restricted, and whether a call is restored.
type MigrationType uint8

// The values of MigrationType.
const (
	PlainMigration MigrationType = iota
	MigrationWithRestoration
	RestrictedMigration
	RestrictedWithRestoration
)

var migrationTypeWords = models.Words[MigrationType]{"migration", "with call restoration", "restricted", "restricted with call restoration"}

func (m MigrationType) String() string { return migrationTypeWords.Name(m) }

// restores reports whether a call follows the subscriber.
func (m MigrationType) restores() bool {
	return m == MigrationWithRestoration || m == RestrictedWithRestoration
}

// MigrationCause says why a migration is refused.
type MigrationCause uint8

// The values of MigrationCause.
const (
	MigrationUnknownError MigrationCause = iota
	MigrationUnknownSubscriber
	MigrationUnknownSwMI
	MigrationTemporaryError
	MigrationUnsupported
	MigrationTooOld
	MigrationNotAllowed
	MigrationProfileRejected
	MigrationUnknownProfile
	MigrationAuthenticationFailed
)

var migrationCauseWords = models.Words[MigrationCause]{
	"unknown error", "unknown subscriber", "unknown SwMI", "temporary error", "unsupported", "too old", "not allowed",
	"profile rejected", "unknown profile", "authentication failed",
}

func (m MigrationCause) String() string { return migrationCauseWords.Name(m) }
