// Package reassembly is the table that joins the segments of a PSS1 message.
// Segments are never interleaved with other messages, so a link needs one
// instance, which holds one message. Clauses are those of Q.931, whose annex H
// ISO/IEC 11572 adopts.
//
// It imports fsm and codec/pss1, and knows no actor, socket or clock.
package reassembly

import (
	"time"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
)

// The inputs.
var (
	Segment = fsm.PDU("SEGMENT")
	// Break is whatever shows that no more segments will come: another message, or a reset of the data link.
	Break = fsm.Primitive("break in the segments")

	T314 = fsm.Timer("T314", 4*time.Second)
)

// The outputs.
var (
	MessageInd = fsm.Primitive("reassembled message")
	// lossInd names a call that has lost a message. Q.931 tells only management,
	// and the call would go on without a PDU.
	lossInd = fsm.Primitive("segments lost")
)

const (
	null      fsm.State = "NULL"
	receiving fsm.State = "RECEIVING SEGMENTED MESSAGE"
)

// Variables is the segments so far, joined.
type Variables struct{ joined pss1.Segment }

type rule = fsm.Rule[Variables, pss1.Segment]

var (
	on   = fsm.On[Variables, pss1.Segment]
	when = fsm.When[Variables, pss1.Segment]
	task = fsm.NewTask[Variables, pss1.Segment]

	first     = when("first segment", func(_ *Variables, in pss1.Segment) bool { return in.First })
	last      = when("none remain", func(_ *Variables, in pss1.Segment) bool { return in.Remaining == 0 })
	continues = when("continues the message", func(v *Variables, in pss1.Segment) bool { return v.joined.IsContinuedBy(in) })

	keep   = task("keep the segment", func(v *Variables, in pss1.Segment) { v.joined = in })
	join   = task("add the segment", func(v *Variables, in pss1.Segment) { v.joined = v.joined.Join(in) })
	forget = task("forget the segments", func(v *Variables, _ pss1.Segment) { *v = Variables{} })

	kept = fsm.One("what was kept", func(v *Variables, _ pss1.Segment) pss1.Segment { return v.joined })
)

// Table is the receiving side of one link.
var Table = fsm.MustDefine(fsm.Spec[Variables, pss1.Segment]{
	Name:  "reassembly",
	Title: "Reassembly of segmented messages (Q.931 annex H.3)",
	Sheets: []fsm.Sheet[Variables, pss1.Segment]{
		fsm.In(null, append(begin(on(Segment)),
			on(Break).Ignore("no message is incomplete"),
		)...),
		fsm.In(receiving,
			reset(on(Segment).If(continues, last).Do(join).Send(MessageInd).With(kept)).Per("H.3"),
			on(Segment).If(continues).Do(join).Start(T314).Per("H.3"),
			abandon(on(Break, T314)).Per("H.3"),
		),
		fsm.In(receiving, begin(abandon(on(Segment)))...),
	},
})

// begin returns the ways to take a segment while no message is incomplete.
func begin(r rule) []rule {
	return []rule{
		r.If(first, last).Send(MessageInd).Per("H.3"),
		r.If(first).Do(keep).Start(T314).To(receiving).Per("H.3"),
		r.Send(lossInd).Per("H.3"),
	}
}

func abandon(r rule) rule { return reset(r.Send(lossInd).With(kept)) }

func reset(r rule) rule { return r.Do(forget).Cancel(T314).To(null) }
