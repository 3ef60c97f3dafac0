package isiic

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() { pdus.Add(14, "ISIIC-REDIRECT", (*Redirect).layout) }

// Redirect tells the originating SwMI that the called user has migrated, or has forwarded its calls.
type Redirect struct {
	standardPDU
	Loop        bool             // a trombone or a loop is possible
	Routeing    RouteingResponse // sent unless Loop
	Visited     models.Optional[VisitedSwMI]
	Forwardings uint8 // so far, up to 31
	ForwardedTo models.Optional[ForwardedUser]
	Fleet       models.Optional[Fleet]
	// ToOriginating is present if the call leads back to the originating SwMI.
	ToOriginating models.Optional[Return]
	Extras
}

// VisitedSwMI is where a migrated user is.
type VisitedSwMI struct {
	MNI    models.MNI
	Number models.PISN
}

// ForwardedUser is who takes a user's calls.
type ForwardedUser struct {
	ID     models.ITSI
	Number string // the digits of a user behind a gateway
}

// Return says why a call leads back to its originating SwMI. Each part has one
// bit in the only known encoder, which lists more values than that holds: send zeros.
type Return struct{ Cause, Barring uint8 }

// RouteingResponse says how the call should go on.
type RouteingResponse uint8

// The routeing method responses.
const (
	NoForwardSwitching RouteingResponse = iota
	ForwardSwitchingSupported
	SelectRerouting
	Congested
	NoLinkOnward
)

var responseWords = models.Words[RouteingResponse]{
	"no forward switching", "forward switching supported", "re-route", "congestion", "no link onward",
}

func (r RouteingResponse) String() string { return responseWords.Name(r) }

var loop = coder.Flag{Name: "trombone or loop", False: "not detected", True: "possible"}

// Summary implements [anf.Summary].
func (p Redirect) Summary() []string {
	return pdus.Say().When(p.ForwardedTo.Present, "forwarded to "+p.ForwardedTo.Value.ID.String()).
		When(p.Visited.Present, "migrated to "+p.Visited.Value.MNI.String())
}

func (p *Redirect) layout(c *coder.Coder) {
	c.Flag(&loop, &p.Loop)
	if !p.Loop {
		coder.Uint(c, "routeing method response", 3, &p.Routeing)
	}
	if coder.Flagged(c, "user migrated", &p.Visited) {
		c.MNI("visited SwMI", &p.Visited.Value.MNI)
		c.PISN("PISN number length", &p.Visited.Value.Number)
	}
	coder.Uint(c, "SS-CF invocation counter", 5, &p.Forwardings)
	if coder.Flagged(c, "SS-CF invoked", &p.ForwardedTo) {
		c.ITSI("forwarded-to party", &p.ForwardedTo.Value.ID)
		c.Digits("forwarded-to number length", &p.ForwardedTo.Value.Number)
	}
	codeFleet(c, &p.Fleet)
	if coder.Flagged(c, "addressed to originating SwMI", &p.ToOriginating) {
		coder.Uint(c, "cause of return", 1, &p.ToOriginating.Value.Cause)
		coder.Uint(c, "call barring status", 1, &p.ToOriginating.Value.Barring)
	}
	p.end(c)
}
