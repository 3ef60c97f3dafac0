package isiic

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(1, "ISIIC-CALL PROCEEDING", (*CallProceeding).layout)
	pdus.Add(0, "ISIIC-ALERTING", (*Alerting).layout)
	pdus.Add(13, "ISIIC-PROGRESS", (*Progress).layout)
	pdus.Add(17, "ISIIC-SETUP PROLONGATION", (*SetupProlongation).layout)
}

// CallProceeding says that the terminating SwMI has taken the call on.
type CallProceeding struct {
	standardPDU
	SetupTimeout models.SetupTimeout
	Duplex       bool
	Offer
	Extras
}

// Summary implements [anf.Summary].
func (p CallProceeding) Summary() []string { return p.words() }

func (p *CallProceeding) layout(c *coder.Coder) {
	coder.Uint(c, "set-up time-out", 3, &p.SetupTimeout)
	c.Flag(&duplex, &p.Duplex)
	p.code(c)
	p.end(c)
}

// Alerting says that the called user's radio rings.
type Alerting struct {
	standardPDU
	SetupTimeout     models.SetupTimeout
	Reserved, Duplex bool
	Offer
	Extras
}

// Summary implements [anf.Summary].
func (p Alerting) Summary() []string { return p.words() }

func (p *Alerting) layout(c *coder.Coder) {
	coder.Uint(c, "set-up time-out", 3, &p.SetupTimeout)
	c.Flag(&coder.Flag{Name: "reserved"}, &p.Reserved)
	c.Flag(&duplex, &p.Duplex)
	p.code(c)
	p.end(c)
}

// Progress reports on a set-up, as when it leaves through a gateway.
type Progress struct {
	standardPDU
	SetupTimeout models.SetupTimeout
	Hook, Duplex bool
	Offer
	Extras
}

// Summary implements [anf.Summary].
func (p Progress) Summary() []string { return p.words() }

func (p *Progress) layout(c *coder.Coder) {
	coder.Uint(c, "set-up time-out", 3, &p.SetupTimeout)
	c.Flag(&hookMethod, &p.Hook)
	c.Flag(&duplex, &p.Duplex)
	p.code(c)
	p.end(c)
}

// SetupProlongation gives the set-up more time.
type SetupProlongation struct {
	standardPDU
	SetupTimeout models.SetupTimeout
	Extras
}

// Summary implements [anf.Summary].
func (p SetupProlongation) Summary() []string { return pdus.Say(p.SetupTimeout) }

func (p *SetupProlongation) layout(c *coder.Coder) {
	coder.Uint(c, "set-up time-out", 3, &p.SetupTimeout)
	p.end(c)
}
