package shortdata

import (
	"slices"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/models"
)

var long = isisds.Unitdata{Content: models.DataContent(slices.Repeat([]byte("ab"), 120))}

// collector is the table of segments in a model, with a record of its outputs.
type collector struct {
	fsm.Instance[Collection, isisds.Segment]
	wholes          int8
	misread, broken bool
}

func (c *collector) Fire(in fsm.Message[isisds.Segment], out fsm.Sink[isisds.Segment]) {
	c.Instance.Fire(in, observe.Outputs(out, c.see))
}

func (c *collector) see(out fsm.Message[isisds.Segment]) {
	c.broken = out.Signal == brokenInd
	if !c.broken {
		pdu, _ := out.Data.Whole()
		c.wholes++
		c.misread = c.misread || pdu != long
	}
}

func anySegments() *check.Model {
	m := check.New("short-data-segments")
	m.Covers(Segments.Description())
	p := check.NewProcess(m, "receiver", &collector{Instance: Segments.New(Collection{})})
	octets, _ := anf.Encode(long)
	part := func(first bool, remaining uint8, from, to int) isisds.Segment {
		return isisds.Segment{First: first, Remaining: remaining, Part: models.BitsOf(octets[from:to], 8*(to-from))}
	}
	p.Inputs(func(self *collector, app *check.Application[isisds.Segment]) {
		if self.broken || self.wholes == 2 {
			return
		}
		app.May(Segment, part(true, 2, 0, 100))
		app.May(Segment, part(false, 1, 100, 200))
		app.May(Segment, part(false, 0, 200, len(octets)))
		app.May(Segment, part(false, 0, 200, 210))
		if self.State() == collecting {
			app.May(Interruption, isisds.Segment{})
		}
	})
	p.Route(observe.Alone)
	m.End(func(s *check.State) bool { return p.In(s).State() != collecting })
	m.Always("what is joined is what was split, and a loss is reported", func(s *check.State) bool {
		return !p.In(s).misread && p.In(s).broken == (p.In(s).State() == fsm.Stopped)
	})
	m.Sometimes("a second PDU follows the first", func(s *check.State) bool { return p.In(s).wholes == 2 })
	return m
}
