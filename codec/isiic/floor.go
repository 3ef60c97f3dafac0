package isiic

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(23, "ISIIC-TX DEMAND", (*TxDemand).layout)
	pdus.Add(24, "ISIIC-TX GRANTED", (*TxGranted).layout)
	pdus.Add(25, "ISIIC-TX INTERRUPT", (*TxInterrupt).layout)
	pdus.Add(21, "ISIIC-TX CEASED IN ORIGINATING SwMI", (*TxCeasedOriginating).layout)
	pdus.Add(29, "ISIIC-TX CEASED IN TERMINATING SwMI", (*TxCeasedTerminating).end)
	pdus.Add(26, "ISIIC-TX WAIT", (*TxWait).layout)
	pdus.Add(22, "ISIIC-TX CONTINUE IN ORIGINATING SwMI", (*TxContinueOriginating).layout)
	pdus.Add(30, "ISIIC-TX CONTINUE IN TERMINATING SwMI", (*TxContinueTerminating).end)
}

// TxDemand asks the originating SwMI, which controls the floor, to let the called user talk.
type TxDemand struct {
	standardPDU
	Priority  models.DemandPriority
	Encrypted bool
	Extras
}

// Summary implements [anf.Summary].
func (p TxDemand) Summary() []string {
	return pdus.Say().When(p.Priority != models.DemandLow, p.Priority.String())
}

func (p *TxDemand) layout(c *coder.Coder) {
	coder.Uint(c, "TX demand priority", 2, &p.Priority)
	c.Flag(&encryptionControl, &p.Encrypted)
	p.end(c)
}

// TxGranted answers a demand, or says that the calling user talks.
type TxGranted struct {
	standardPDU
	Grant          models.Grant
	RequestAllowed bool
	Encrypted      bool
	Extras
}

// Summary implements [anf.Summary].
func (p TxGranted) Summary() []string { return pdus.Say(p.Grant) }

func (p *TxGranted) layout(c *coder.Coder) {
	coder.Uint(c, "transmission grant", 2, &p.Grant)
	c.Flag(&requestPermission, &p.RequestAllowed)
	c.Flag(&encryptionControl, &p.Encrypted)
	p.end(c)
}

// TxInterrupt takes the floor from the called user.
type TxInterrupt struct {
	standardPDU
	Grant          models.Grant
	RequestAllowed bool
	Encrypted      bool
	Extras
}

// Summary implements [anf.Summary].
func (p TxInterrupt) Summary() []string { return pdus.Say(p.Grant) }

func (p *TxInterrupt) layout(c *coder.Coder) { (*TxGranted)(p).layout(c) }

// TxCeasedOriginating says that the floor is free.
type TxCeasedOriginating struct {
	standardPDU
	RequestAllowed bool
	Extras
}

func (p *TxCeasedOriginating) layout(c *coder.Coder) {
	c.Flag(&requestPermission, &p.RequestAllowed)
	p.end(c)
}

// TxCeasedTerminating gives the floor up, or withdraws a demand.
type TxCeasedTerminating struct {
	standardPDU
	Extras
}

// TxWait says that its sender has interrupted the call.
type TxWait struct {
	standardPDU
	RequestAllowed bool
	Extras
}

func (p *TxWait) layout(c *coder.Coder) { (*TxCeasedOriginating)(p).layout(c) }

// TxContinueOriginating ends the originating SwMI's interruption.
type TxContinueOriginating struct {
	standardPDU
	Continue       bool // with the floor as it was
	RequestAllowed bool
	Extras
}

func (p *TxContinueOriginating) layout(c *coder.Coder) {
	c.Flag(&coder.Flag{Name: "continue", False: "not continue", True: "continue"}, &p.Continue)
	c.Flag(&requestPermission, &p.RequestAllowed)
	p.end(c)
}

// TxContinueTerminating ends the terminating SwMI's interruption.
type TxContinueTerminating struct {
	standardPDU
	Extras
}
