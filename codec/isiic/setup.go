package isiic

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() { pdus.Add(16, "ISIIC-SETUP", (*Setup).layout) }

// Setup asks the terminating SwMI for a call.
type Setup struct {
	standardPDU
	Area           models.Area
	Originating    models.MNI
	LastForwarding models.Optional[models.MNI] // if the call has been forward switched
	Routeing       RouteingChoice
	Forwardings    uint8 // so far, up to 31
	SetupTimeout   models.SetupTimeout
	CallTimeout    models.CallTimeout
	Hook, Duplex   bool
	Service        models.BasicService
	Codec          models.SpeechCodec // sent for speech only
	Security       models.SecurityLevel
	Priority       models.CallPriority
	Called         models.ITSI
	CalledNumber   string // the digits of a user behind a gateway
	Calling        Party
	Fleet          models.Optional[Fleet]
	OverrideCAD    bool // the call needs no dispatcher's authorisation
	Codecs         models.Optional[models.SpeechCodecs]
	Extras
}

// RouteingChoice says what the originating SwMI can do if the called user is elsewhere.
type RouteingChoice uint8

// The routeing method choices.
const (
	NoRerouting RouteingChoice = iota
	ForwardSwitchingPreferred
	CalledSwMIChooses
	EitherMethod
)

var choiceWords = models.Words[RouteingChoice]{"no re-routeing", "forward switching preferred", "called SwMI chooses", "either method"}

func (r RouteingChoice) String() string { return choiceWords.Name(r) }

var overrideCAD = coder.Flag{Name: "override SS-CAD", False: "no", True: "override"}

// Summary implements [anf.Summary].
func (p Setup) Summary() []string {
	return pdus.Say(p.Calling).When(true, "to "+p.Called.String()).When(p.Hook, "hook").When(p.Duplex, "duplex").Priority(p.Priority)
}

func (p *Setup) layout(c *coder.Coder) {
	coder.Uint(c, "selected area number", 8, &p.Area)
	c.MNI("originating SwMI", &p.Originating)
	if coder.Flagged(c, "forward switched", &p.LastForwarding) {
		c.MNI("last forwarding SwMI", &p.LastForwarding.Value)
	}
	coder.Uint(c, "routeing method choice", 3, &p.Routeing)
	coder.Uint(c, "SS-CF invocation counter", 5, &p.Forwardings)
	coder.Uint(c, "set-up time-out", 3, &p.SetupTimeout)
	coder.Uint(c, "call time-out", 4, &p.CallTimeout)
	c.Flag(&hookMethod, &p.Hook)
	c.Flag(&duplex, &p.Duplex)
	c.BasicService(&p.Service)
	if p.Service.IsSpeech() {
		coder.Uint(c, "speech service requested", 3, &p.Codec)
	}
	coder.Uint(c, "security level", 2, &p.Security)
	coder.Uint(c, "call priority", 4, &p.Priority)
	c.ITSI("called party", &p.Called)
	c.Digits("called number length", &p.CalledNumber)
	p.Calling.code(c, "calling party")
	codeFleet(c, &p.Fleet)
	c.Flag(&overrideCAD, &p.OverrideCAD)
	coder.Type2(c, "speech services supported", 8, &p.Codecs)
	p.end(c)
}
