package shortdata

import (
	"time"

	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
)

// The signals of [Segments].
var (
	Segment = fsm.PDU("ISISDS-SEGMENT")
	// Interruption is any other PDU, or the end of the connection.
	Interruption = fsm.Primitive("interruption")
	TSegment     = fsm.Timer("next segment", 10*time.Second)

	// WholeInd carries the segments of a PDU, joined.
	WholeInd = fsm.Primitive("whole PDU")
	// brokenInd ends the connection, because a PDU on it is lost.
	brokenInd = fsm.Primitive("segments lost")
)

const collecting fsm.State = "COLLECTING SEGMENTS"

// Collection is the segments that have come so far.
type Collection struct{ joined isisds.Segment }

// Segments joins the segments of any PDU on one connection.
var Segments = func() *fsm.Table[Collection, isisds.Segment] {
	type segment = isisds.Segment
	const why = "the standard's segmentation has no known layout"
	var (
		on, when, task = fsm.On[Collection, segment], fsm.When[Collection, segment], fsm.NewTask[Collection, segment]

		opens     = when("first of several", func(_ *Collection, in segment) bool { return in.First && in.Remaining > 0 })
		continues = when("continues the PDU", func(v *Collection, in segment) bool { return v.joined.IsContinuedBy(in) })
		moreCome  = when("more segments remain", func(_ *Collection, in segment) bool { return in.Remaining > 0 })
		readable  = when("they make a PDU within the limit", func(v *Collection, in segment) bool {
			_, err := v.joined.Join(in).Whole()
			return err == nil
		})

		keep   = task("keep the segment", func(v *Collection, in segment) { v.joined = in })
		join   = task("add the segment", func(v *Collection, in segment) { v.joined = v.joined.Join(in) })
		joined = fsm.One("", func(v *Collection, _ segment) segment { return v.joined })
	)
	return fsm.MustDefine(fsm.Spec[Collection, segment]{
		Name:  "short-data-segments",
		Title: "Joining the segments of a long PDU on a call-independent connection",
		Sheets: []fsm.Sheet[Collection, segment]{
			fsm.In(idle,
				on(Segment).If(opens).Do(keep).Start(TSegment).To(collecting).Added(why),
				on(Segment).Send(brokenInd).Stop().Added(why),
				fsm.Otherwise[Collection, segment](Interruption).Unexpected("nothing is being joined"),
			),
			fsm.In(collecting,
				on(Segment).If(continues, moreCome).Do(join).Start(TSegment).Added(why),
				on(Segment).If(continues, readable).Cancel(TSegment).Do(join).Send(WholeInd).With(joined).To(idle).Added(why),
				on(Segment, Interruption, TSegment).Send(brokenInd).Stop().Added(why),
			),
		},
	})
}()
