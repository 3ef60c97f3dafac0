// Package retry is the back-off of everything that is tried again after a failure.
// The standards leave it to the implementation, so no row cites a clause.
//
// It imports fsm, and knows no actor or clock.
package retry

import (
	"time"

	"github.com/openisi/isi/fsm"
)

// The inputs of [Table], and its only output. None carries data.
var (
	Failed    = fsm.Primitive("attempt failed")
	Succeeded = fsm.Primitive("attempt succeeded")
	Wake      = fsm.Primitive("wake") // there is news that the next attempt may succeed
	Stop      = fsm.Primitive("stop retrying")

	Try = fsm.Primitive("try again")
)

// Paused is the state between a failure and the next [Try].
const Paused fsm.State = "PAUSED"

const ready fsm.State = "READY"

var tPause = fsm.Timer("T-pause", time.Second)

// Variables holds the bounds of the pause. If they are equal, the pause is fixed.
type Variables struct {
	First, Longest time.Duration
	pause          time.Duration // the latest, or zero after a success
}

// Table pauses after a failure, and then asks for another attempt. Each pause is twice as long as the last, until an attempt succeeds.
var Table = define()

func define() *fsm.Table[Variables, struct{}] {
	on := fsm.On[Variables, struct{}]
	double := fsm.NewTask("double the pause", func(v *Variables, _ struct{}) { v.pause = min(max(2*v.pause, v.First), v.Longest) })
	reset := fsm.NewTask("reset the pause", func(v *Variables, _ struct{}) { v.pause = 0 })
	return fsm.MustDefine(fsm.Spec[Variables, struct{}]{
		Name:      "retry",
		Title:     "Back-off after a failure",
		Durations: map[*fsm.Signal]func(*Variables) time.Duration{tPause: func(v *Variables) time.Duration { return v.pause }},
		Sheets: []fsm.Sheet[Variables, struct{}]{
			fsm.In(ready,
				on(Failed).Do(double).Start(tPause).To(Paused).Added("an attempt at once would most likely fail too"),
				on(Wake).Ignore("there is no pause to end"),
			),
			fsm.In(Paused,
				on(tPause).Send(Try).To(ready).Added("the fault may have passed"),
				on(Wake).Cancel(tPause).Send(Try).To(ready).Added("the fault has most likely passed"),
				on(Failed).Ignore("attempts that fail together share one pause"),
			),
			fsm.InEach([]fsm.State{ready, Paused},
				on(Succeeded).Do(reset).Added("the next failure is a new fault"),
				on(Stop).Cancel(tPause).Stop().Added("the owner has ended"),
			),
		},
	})
}
