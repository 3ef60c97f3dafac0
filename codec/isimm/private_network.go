package isimm

import (
	"github.com/openisi/isi/codec/internal/coder"
	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

func init() {
	pdus.Add(1, "ISIMM-RESULT", (*Result).layout)
	pdus.Add(7, "ISIMM-GROUP DATA", (*GroupData).layout)
	pdus.Add(8, "ISIMM-VERSIONS", (*Versions).layout)
	pdus.Add(9, "ISIMM-RECOVERY", (*Recovery).layout)
}

// Result grants or refuses a private request that has no answer of its own.
type Result struct {
	privatePDU
	Result models.Result
}

// Summary implements [anf.Summary].
func (p Result) Summary() []string { return pdus.Say(p.Result) }

func (p *Result) layout(c *coder.Coder) { coder.Uint(c, "result", 6, &p.Result) }

// GroupData says, from a group's home, which group controls its calls and which SwMIs have its members.
type GroupData struct {
	privatePDU
	Group    models.GTSI
	LinkedTo models.Optional[models.GTSI]
	Attached models.List[models.MNI]
}

// Summary implements [anf.Summary].
func (p GroupData) Summary() []string {
	return pdus.Say(p.Group).When(p.LinkedTo.Present, "linked to "+p.LinkedTo.Value.String()).When(!p.LinkedTo.Present, "not linked")
}

func (p *GroupData) layout(c *coder.Coder) {
	c.GTSI("group", &p.Group)
	if coder.Flagged(c, "link", &p.LinkedTo) {
		c.GTSI("controlling group", &p.LinkedTo.Value)
	}
	coder.List(c, "number of attached SwMIs", 6, &p.Attached, func(swmi *models.MNI) { c.MNI("attached SwMI", swmi) })
}

// Versions gives the sender's version, as a request and as its answer.
type Versions struct {
	privatePDU
	Version models.Version
}

// Summary implements [anf.Summary].
func (p Versions) Summary() []string { return pdus.Say(p.Version) }

func (p *Versions) layout(c *coder.Coder) { coder.Uint(c, "version", 8, &p.Version) }

// Recovery asks a SwMI to repeat all that it has reported to the sender's register.
type Recovery struct{ privatePDU }

func (*Recovery) layout(*coder.Coder) {}
