package datalink

import (
	"time"

	"github.com/openisi/isi/fsm"
)

// What the supervisor hears, beside EstablishInd and ReleaseInd.
var (
	Layer1Up   = fsm.Primitive("PH-ACTIVATE indication")
	Layer1Down = fsm.Primitive("PH-DEACTIVATE indication")
	Shutdown   = fsm.Primitive("shut down")
)

// What the supervisor tells the calls.
var (
	LinkUp    = fsm.Primitive("link up")    // in service, again or after a reset
	LinkAlarm = fsm.Primitive("link alarm") // silent for now; no message is lost yet
	LinkDown  = fsm.Primitive("link down")
)

var (
	// Persistence is how long an alarm lasts before the data link is given up.
	// It is short enough that LAPD's polls are not spent first.
	Persistence = fsm.Timer("persistence", 2*time.Second)

	backOff = fsm.Timer("back-off", 500*time.Millisecond)
)

const maxDoublings = 4

const (
	noSignal     fsm.State = "NO SIGNAL"
	establishing fsm.State = "ESTABLISHING"
	inService    fsm.State = "IN SERVICE"
	inAlarm      fsm.State = "ALARM"
	backingOff   fsm.State = "BACKING OFF"
	releasing    fsm.State = "RELEASING"
)

// Supervision is the variables of [Supervisor].
type Supervision struct{ failures uint8 }

// Supervisor is the one owner of a link's state. It joins what layer 1 and the
// data link say, rides out short alarms, and re-establishes with back-off.
var Supervisor = defineSupervisor()

func defineSupervisor() *fsm.Table[Supervision, Data] {
	const (
		permanent = "the link of a trunk is kept established; Q.921 leaves that to its user"
		persists  = "Q.921 acts on a persistent deactivation, and leaves open what persistent means"
		flooding  = "retrying at once would flood the line with SABMEs"
		orderly   = "DISC tells the peer at once that this end has gone"
	)
	var (
		on        = fsm.On[Supervision, Data]
		otherwise = fsm.Otherwise[Supervision, Data]
		forgive   = fsm.NewTask("reset the back-off", func(v *Supervision, _ Data) { v.failures = 0 })
		double    = fsm.NewTask("double the back-off, up to 8 s", func(v *Supervision, _ Data) { v.failures = min(v.failures+1, maxDoublings) })
	)
	return fsm.MustDefine(fsm.Spec[Supervision, Data]{
		Name:  "supervisor",
		Title: "Supervision of a trunk's data link",
		Sheets: []fsm.Sheet[Supervision, Data]{
			fsm.In(noSignal,
				on(Layer1Up).Do(forgive).Send(EstablishReq).To(establishing).Added(permanent),
				on(Shutdown).Stop().Added(orderly),
				on(EstablishInd, ReleaseInd).Ignore("it crossed the deactivation"),
			),
			fsm.In(establishing,
				on(ReleaseInd).Start(backOff).To(backingOff).Added(flooding),
			),
			fsm.In(backingOff,
				on(backOff).Do(double).Send(EstablishReq).To(establishing).Added(flooding),
				on(ReleaseInd).Ignore("the link is known to be released"),
			),
			fsm.InEach([]fsm.State{establishing, backingOff},
				on(EstablishInd).Cancel(backOff).Do(forgive).Send(LinkUp).To(inService).Added(permanent),
				on(Layer1Down).Cancel(backOff).Send(deactivated).To(noSignal).Added(persists),
				on(Shutdown).Stop().Added(orderly),
			),
			fsm.In(inService,
				on(EstablishInd).Send(LinkUp).Added("after a reset, the calls make sure that the peer still has them"),
				on(ReleaseInd).Send(LinkDown).Start(backOff).To(backingOff).Added(flooding),
				on(Layer1Down).Send(LinkAlarm).Start(Persistence).To(inAlarm).Added(persists),
				on(Shutdown).Send(releaseReq).To(releasing).Added(orderly),
			),
			fsm.In(inAlarm,
				on(Layer1Up).Cancel(Persistence).Send(LinkUp).To(inService).Added(persists),
				on(Persistence, ReleaseInd).Cancel(Persistence).Send(deactivated, LinkDown).To(noSignal).Added(persists),
				on(EstablishInd).Ignore("the calls are told when the alarm ends"),
				on(Shutdown).Stop().Added(orderly),
			),
			fsm.In(releasing,
				on(ReleaseInd, Layer1Down).Stop().Added(orderly),
				on(EstablishInd, Shutdown).Ignore("release is under way"),
			),
			fsm.InEach([]fsm.State{noSignal, establishing, backingOff, inService, inAlarm, releasing},
				otherwise(Layer1Up, Layer1Down).Ignore("it is no change"),
			),
		},
		Durations: map[*fsm.Signal]func(*Supervision) time.Duration{
			backOff: func(v *Supervision) time.Duration { return backOff.Duration() << v.failures },
		},
	})
}
