package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(23, "ISIMM-DE-REGISTRATION", (*Deregistration).layout)
	pdus.Add(24, "ISIMM-DE-REGISTRATION RESPONSE", (*DeregistrationResponse).layout)
	pdus.Add(25, "ISIMM-DE-REGISTRATION REJECT", (*DeregistrationReject).layout)
}

// Deregistration ends a subscriber's stay in the visited SwMI.
type Deregistration struct {
	standardPDU
	Header
	Networks
	Type DeregistrationType
	Age  AgeStamp
	Extras
}

// Summary implements [anf.Summary].
func (p Deregistration) Summary() []string { return pdus.Say(p.ID(), p.Type) }

func (p *Deregistration) layout(c *coder.Coder) {
	p.codeHeader(c)
	p.codeNetworks(c)
	coder.Uint(c, "de-registration type", 2, &p.Type)
	p.Age.code(c)
	p.end(c)
}

// ID returns the subscriber.
func (p Deregistration) ID() models.ITSI { return models.ITSI{MNI: p.Home, SSI: p.SSI} }

// DeregistrationResponse confirms a de-registration.
type DeregistrationResponse struct {
	standardPDU
	Header
	Extras
}

func (p *DeregistrationResponse) layout(c *coder.Coder) {
	p.codeHeader(c)
	p.end(c)
}

// DeregistrationReject refuses a de-registration.
type DeregistrationReject struct {
	standardPDU
	Header
	Cause DeregistrationCause
	Extras
}

// Summary implements [anf.Summary].
func (p DeregistrationReject) Summary() []string { return pdus.Say(p.Cause) }

func (p *DeregistrationReject) layout(c *coder.Coder) {
	p.codeHeader(c)
	coder.Uint(c, "de-registration rejection cause", 3, &p.Cause)
	p.end(c)
}

// DeregistrationType says who began a de-registration.
type DeregistrationType uint8

// The values of DeregistrationType.
const (
	BySubscriber DeregistrationType = iota
	ByVisitedSwMI
	ByHomeSwMI
)

var deregistrationTypeWords = models.Words[DeregistrationType]{"by subscriber", "by visited SwMI", "by home SwMI"}

func (d DeregistrationType) String() string { return deregistrationTypeWords.Name(d) }

// DeregistrationCause says why a de-registration is refused.
type DeregistrationCause uint8

// The values of DeregistrationCause.
const (
	DeregistrationUnknownError DeregistrationCause = iota
	DeregistrationUnknownSubscriber
	DeregistrationUnknownSwMI
	DeregistrationTemporaryError
	DeregistrationUnsupported
	DeregistrationTooOld
)

var deregistrationCauseWords = models.Words[DeregistrationCause]{
	"unknown error", "unknown subscriber", "unknown SwMI", "temporary error", "unsupported", "too old",
}

func (d DeregistrationCause) String() string { return deregistrationCauseWords.Name(d) }
