package isigc

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/models"
)

// Release removes a SwMI from a call, or makes it wait for a new invitation (table 6.19).
type Release struct {
	groupCallPDU
	Kind  ReleaseKind
	Cause models.Cause // not sent with DelaySetup
	Extras
}

// Type returns TypeRelease.
func (Release) Type() Type { return TypeRelease }

func (p Release) layout(c *coder.Coder) PDU {
	coder.Uint(c, "disconnect type", 2, &p.Kind)
	if p.Kind != DelaySetup {
		coder.Uint(c, "disconnect cause", 6, &p.Cause)
	}
	p.end(c)
	return p
}

// ReleaseKind is the disconnect type (table 6.33).
type ReleaseKind uint8

// The disconnect types.
const (
	FullDisconnection    ReleaseKind = iota // the call ends
	PartialDisconnection                    // the call goes on without this SwMI
	DelaySetup                              // a new invitation will follow
)

func (k ReleaseKind) String() string {
	return models.Words[ReleaseKind]{"complete", "partial", "delay"}.Name(k)
}
