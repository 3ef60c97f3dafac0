package isiic

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() { pdus.Add(7, "ISIIC-DISCONNECT", (*Disconnect).layout) }

// Disconnect refuses or clears the call.
type Disconnect struct {
	standardPDU
	Cause models.Cause
	Extras
}

// Summary implements [anf.Summary].
func (p Disconnect) Summary() []string { return pdus.Say(p.Cause) }

func (p *Disconnect) layout(c *coder.Coder) {
	coder.Uint(c, "disconnect cause", 6, &p.Cause)
	p.end(c)
}
