package isimm

import (
	"fmt"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	for _, step := range SecuritySteps() {
		pdus.AddVariant(uint8(step), "ISIMM-"+step.String(), Security{Step: step}, (*Security).layout)
	}
}

// Security is any PDU of authentication or of over-the-air re-keying. The engine carries what follows the header without reading it.
type Security struct {
	standardPDU
	Step SecurityStep
	Header
	Body Sealed
}

// SecurityStep says which PDU a Security is. It is the PDU type.
type SecurityStep uint8

// The steps.
const (
	AuthenticationDemand   SecurityStep = 0
	AuthenticationResponse SecurityStep = 1
	AuthenticationResult   SecurityStep = 2
	AuthenticationReject   SecurityStep = 3
	ParameterDemand        SecurityStep = 4
	ParameterProvide       SecurityStep = 5
	ParameterResult        SecurityStep = 6
	ParameterReject        SecurityStep = 8
	KeyDemand              SecurityStep = 9
	KeyProvide             SecurityStep = 10
	KeyResult              SecurityStep = 11
	KeyReject              SecurityStep = 12
)

var stepWords = models.Words[SecurityStep]{
	AuthenticationDemand:   "AUTHENTICATION DEMAND",
	AuthenticationResponse: "AUTHENTICATION RESPONSE",
	AuthenticationResult:   "AUTHENTICATION RESULT",
	AuthenticationReject:   "AUTHENTICATION REJECT",
	ParameterDemand:        "OTAR-PARAM DEMAND",
	ParameterProvide:       "OTAR-PARAM PROVIDE",
	ParameterResult:        "OTAR-PARAM RESULT",
	ParameterReject:        "OTAR-PARAM REJECT",
	KeyDemand:              "OTAR-KEY DEMAND",
	KeyProvide:             "OTAR-KEY PROVIDE",
	KeyResult:              "OTAR-KEY RESULT",
	KeyReject:              "OTAR-KEY REJECT",
}

// SecuritySteps returns every step.
func SecuritySteps() (steps []SecurityStep) {
	for step, name := range stepWords {
		if name != "" {
			steps = append(steps, SecurityStep(step))
		}
	}
	return steps
}

func (s SecurityStep) String() string { return stepWords.Name(s) }

// Sealed is bits that may be key material. They print as their length alone, under any verb, and have no form in JSON.
type Sealed struct {
	// Package fmt does not call Format on an unexported field, and with a wrong verb it follows one pointer. The two lists put the
	// bits behind two pointers.
	bits models.List[models.List[models.Bits]]
}

// Seal wraps bits. Up to seven zeros at their end count as padding, and may not come back.
func Seal(bits models.Bits) Sealed {
	if bits.Len() == 0 {
		return Sealed{}
	}
	return Sealed{models.ListOf(models.ListOf(bits))}
}

// Open returns the bits, for whoever holds the keys.
func (s Sealed) Open() models.Bits {
	if s == (Sealed{}) {
		return models.Bits{}
	}
	return s.bits.Slice()[0].Slice()[0]
}

// Format implements [fmt.Formatter].
func (s Sealed) Format(f fmt.State, _ rune) { fmt.Fprintf(f, "%d bits withheld", s.Open().Len()) }

// Variant returns the PDU type, for [pdus.AddVariant].
func (p Security) Variant() uint8 { return uint8(p.Step) }

// Redacted implements [anf.Redact].
func (p Security) Redacted() anf.PDU {
	n := p.Body.Open().Len()
	p.Body = Seal(models.BitsOf(make([]byte, (n+7)/8), n))
	return p
}

// Summary implements [anf.Summary].
func (p Security) Summary() []string { return pdus.Say(p.SSI).When(true, "contents withheld") }

func (p *Security) layout(c *coder.Coder) {
	p.codeHeader(c)
	body := p.Body.Open()
	c.Remainder("sealed contents", &body)
	p.Body = Seal(body)
}
