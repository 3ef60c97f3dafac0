package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
)

func init() {
	pdus.Add(32, "ISIMM-VMM RECOVERY", (*VisitorRecovery).layout)
	pdus.Add(34, "ISIMM-VMM RECOVERY COMPLETED", (*VisitorRecoveryCompleted).layout)
}

// VisitorRecovery begins the recovery of a visited SwMI's records of one home.
type VisitorRecovery struct {
	standardPDU
	Invoke      InvokeID
	Subscribers bool // and not groups
	Networks
	Extras
}

// Summary implements [anf.Summary].
func (p VisitorRecovery) Summary() []string {
	return pdus.Say().When(p.Subscribers, "subscribers").When(!p.Subscribers, "groups")
}

func (p *VisitorRecovery) layout(c *coder.Coder) {
	coder.Uint(c, invokeField, 16, &p.Invoke)
	c.Flag(&recoveryType, &p.Subscribers)
	p.codeNetworks(c)
	p.end(c)
}

// VisitorRecoveryCompleted ends a recovery.
type VisitorRecoveryCompleted struct {
	standardPDU
	Invoke      InvokeID
	Subscribers bool // and not groups
	Networks
	Extras
}

// Summary implements [anf.Summary].
func (p VisitorRecoveryCompleted) Summary() []string { return VisitorRecovery(p).Summary() }

func (p *VisitorRecoveryCompleted) layout(c *coder.Coder) { (*VisitorRecovery)(p).layout(c) }

var recoveryType = coder.Flag{Name: "recovery type", False: "group", True: "individual subscriber"}
