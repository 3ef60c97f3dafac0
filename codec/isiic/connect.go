package isiic

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(5, "ISIIC-CONNECT", (*Connect).layout)
	pdus.Add(6, "ISIIC-CONNECT ACKNOWLEDGE", (*ConnectAcknowledge).layout)
}

// Connect says that the called user has answered.
type Connect struct {
	standardPDU
	Terminating  models.MNI
	Diverted     bool // to a dispatcher
	CallTimeout  models.CallTimeout
	Hook, Duplex bool
	Owner        bool
	Security     models.SecurityLevel
	Resources    models.ResourceIndicator
	Allocation   models.ResourceAllocation
	Connected    Party
	Fleet        models.Optional[models.SSI]
	Priority     models.Optional[models.CallPriority]
	Service      models.Optional[models.BasicService]
	Codec        models.Optional[models.SpeechCodec]
	Extras
}

var (
	diverted  = coder.Flag{Name: "call diverted to dispatcher", False: "not diverted", True: "diverted"}
	ownership = coder.Flag{Name: "call ownership", False: "not owner", True: "owner"}
)

// Summary implements [anf.Summary].
func (p Connect) Summary() []string {
	return pdus.Say(p.Connected).When(p.Hook, "hook").When(p.Duplex, "duplex").When(p.Diverted, "diverted")
}

func (p *Connect) layout(c *coder.Coder) {
	c.MNI("terminating SwMI", &p.Terminating)
	c.Flag(&diverted, &p.Diverted)
	coder.Uint(c, "call time-out", 4, &p.CallTimeout)
	c.Flag(&hookMethod, &p.Hook)
	c.Flag(&duplex, &p.Duplex)
	c.Flag(&ownership, &p.Owner)
	coder.Uint(c, "security level", 2, &p.Security)
	coder.Uint(c, "resource indicator", 2, &p.Resources)
	coder.Uint(c, "resource allocation", 1, &p.Allocation)
	p.Connected.code(c, "connected party")
	if coder.Flagged(c, "fleet call", &p.Fleet) {
		c.SSI("connected fleet", &p.Fleet.Value)
	}
	coder.Type2(c, "call priority", 4, &p.Priority)
	codeService(c, &p.Service)
	coder.Type2(c, "speech service chosen", 3, &p.Codec)
	p.end(c)
}

// ConnectAcknowledge completes the set-up. Its grant is the called user's.
type ConnectAcknowledge struct {
	standardPDU
	CallTimeout    models.CallTimeout
	Grant          models.Grant
	RequestAllowed bool
	Extras
}

// Summary implements [anf.Summary].
func (p ConnectAcknowledge) Summary() []string { return pdus.Say(p.Grant) }

func (p *ConnectAcknowledge) layout(c *coder.Coder) {
	coder.Uint(c, "call time-out", 4, &p.CallTimeout)
	coder.Uint(c, "transmission grant", 2, &p.Grant)
	c.Flag(&requestPermission, &p.RequestAllowed)
	p.end(c)
}
