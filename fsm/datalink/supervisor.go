package datalink

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/internal/observe"
)

// The supervisor's inputs, beside EstablishInd, ReleaseInd and Silent.
var (
	Layer1Up   = fsm.Primitive("PH-ACTIVATE indication")
	Layer1Down = fsm.Primitive("PH-DEACTIVATE indication")
	Shutdown   = fsm.Primitive("shut down")
	Panicked   = fsm.Primitive("actor panicked")
)

// What the supervisor tells the calls.
var (
	LinkUp    = fsm.Primitive("link up")    // in service, again or after a reset
	LinkAlarm = fsm.Primitive("link alarm") // silent for now; no message is lost yet
	LinkDown  = fsm.Primitive("link down")
)

// The supervisor's decisions. An actor waits for one after Panicked, and a data link also after ReleaseInd.
// If the supervisor stops instead, so does the actor.
var (
	Restart = fsm.Primitive("restart the actor")
	Resume  = fsm.Primitive("resume the actor")
)

// Linger is how long a trunk may take to shut down before its supervisor stops it.
const Linger = 2 * time.Second

var (
	// Persistence is how long an alarm lasts before the data link is given up.
	// It is so short that LAPD does not use up its polls first.
	Persistence = fsm.Timer("persistence", 2*time.Second)

	backOff      = fsm.Timer("back-off", 500*time.Millisecond)
	restartDelay = fsm.Timer("restart delay", 500*time.Millisecond)
	stable       = fsm.Timer("stable", time.Minute) // a restarted actor has run so long without a panic
	linger       = fsm.Timer("linger", Linger)

	noLine = fsm.Primitive("the actor is no data link")
)

const maxDoublings = 4

// The states for a data link.
const (
	noSignal       fsm.State = "NO SIGNAL"
	establishing   fsm.State = "ESTABLISHING"
	inService      fsm.State = "IN SERVICE"
	inAlarm        fsm.State = "ALARM"
	backingOff     fsm.State = "BACKING OFF"
	restartingLink fsm.State = "RESTARTING DATA LINK"
	releasing      fsm.State = "RELEASING"
)

// The states for a timeslot or a trunk.
const (
	running    fsm.State = "RUNNING"
	restarting fsm.State = "RESTARTING"
	stopping   fsm.State = "STOPPING"
)

// Supervision is the variables of [Supervisor].
type Supervision struct {
	failures, restarts uint8 // how often the back-off and the restart delay have been doubled
	signal             bool  // layer 1 is up; used only while the data link is being restarted
}

// Supervisor decides what happens to a failed data link, timeslot or trunk. For a data link it also owns
// the link's state: it joins what layer 1 and LAPD say, waits out short alarms, and re-establishes with back-off.
var Supervisor = defineSupervisor()

// NewActorSupervisor returns a [Supervisor] for a timeslot or a trunk.
// A trunk gets Shutdown from it, and answers with ReleaseInd when it has ended.
func NewActorSupervisor() fsm.Instance[Supervision, Data] {
	supervisor := Supervisor.New(Supervision{})
	supervisor.Fire(fsm.Message[Data]{Signal: noLine}, &observe.Collector[Data]{})
	return supervisor
}

func defineSupervisor() *fsm.Table[Supervision, Data] {
	const (
		permanent = "the link of a trunk is kept established; Q.921 leaves that to its user"
		persists  = "Q.921 acts on a persistent deactivation, and leaves open what persistent means"
		flooding  = "retrying at once would flood the line with SABMEs"
		orderly   = "DISC tells the peer at once that this end has gone"
		listens   = "a released data link must still answer the peer's SABME"
		repeating = "the state is lost, and a panic that repeats must not keep a core busy"
		closing   = "the trunk clears its calls, but does not wait long for the peer"
	)
	type rule = fsm.Rule[Supervision, Data]
	var (
		on        = fsm.On[Supervision, Data]
		otherwise = fsm.Otherwise[Supervision, Data]
		task      = fsm.NewTask[Supervision, Data]

		hasSignal     = fsm.When("layer 1 is up", func(v *Supervision, _ Data) bool { return v.signal })
		setSignal     = task("note that layer 1 is up", func(v *Supervision, _ Data) { v.signal = true })
		clearSignal   = task("note that layer 1 is down", func(v *Supervision, _ Data) { v.signal = false })
		resetBackOff  = task("reset the back-off", func(v *Supervision, _ Data) { v.failures = 0 })
		doubleBackOff = task("double the back-off, up to 8 s", func(v *Supervision, _ Data) { v.failures = min(v.failures+1, maxDoublings) })
		resetDelay    = task("reset the restart delay", func(v *Supervision, _ Data) { v.restarts = 0 })
		doubleDelay   = task("double the restart delay, up to 8 s", func(v *Supervision, _ Data) { v.restarts = min(v.restarts+1, maxDoublings) })
	)
	delay := func(r rule) rule { return r.Cancel(stable).Start(restartDelay).Added(repeating) }
	restart := func(r rule) rule { return r.Do(doubleDelay).Send(Restart).Start(stable).Added(repeating) }
	working := []fsm.State{noSignal, establishing, backingOff, inService, inAlarm, releasing}
	return fsm.MustDefine(fsm.Spec[Supervision, Data]{
		Name:  "supervisor",
		Title: "Supervision of a trunk, its data link and its timeslots",
		Sheets: []fsm.Sheet[Supervision, Data]{
			fsm.In(noSignal,
				on(Layer1Up).Do(resetBackOff).Send(EstablishReq).To(establishing).Added(permanent),
				on(Shutdown).Stop().Added(orderly),
				on(EstablishInd).Ignore("it crossed the deactivation"),
				on(ReleaseInd).Send(Resume).Added(listens),
				delay(on(Panicked).Do(clearSignal)).To(restartingLink),
				on(noLine).To(running).Added("a timeslot or a trunk has no layer 1 to wait for"),
			),
			fsm.In(establishing,
				on(ReleaseInd).Send(Resume).Start(backOff).To(backingOff).Added(flooding),
			),
			fsm.In(backingOff,
				on(backOff).Do(doubleBackOff).Send(EstablishReq).To(establishing).Added(flooding),
				on(ReleaseInd).Send(Resume).Added(listens),
			),
			fsm.InEach([]fsm.State{establishing, backingOff},
				on(EstablishInd).Cancel(backOff).Do(resetBackOff).Send(LinkUp).To(inService).Added(permanent),
				on(Layer1Down).Cancel(backOff).Send(deactivated).To(noSignal).Added(persists),
				on(Shutdown).Stop().Added(orderly),
				delay(on(Panicked).Cancel(backOff).Do(setSignal)).To(restartingLink),
			),
			fsm.In(inService,
				on(EstablishInd).Send(LinkUp).Added("after a reset, the calls make sure that the peer still has them"),
				on(ReleaseInd).Send(LinkDown, Resume).Start(backOff).To(backingOff).Added(flooding),
				on(Silent).Send(deactivated, LinkDown).Start(backOff).To(backingOff).Added("the calls need not wait for N200"),
				on(Layer1Down).Send(LinkAlarm).Start(Persistence).To(inAlarm).Added(persists),
				on(Shutdown).Send(releaseReq).To(releasing).Added(orderly),
				delay(on(Panicked).Send(LinkDown).Do(setSignal)).To(restartingLink),
			),
			fsm.In(inAlarm,
				on(Layer1Up).Cancel(Persistence).Send(LinkUp).To(inService).Added(persists),
				on(Persistence).Send(deactivated, LinkDown).To(noSignal).Added(persists),
				on(ReleaseInd).Cancel(Persistence).Send(deactivated, LinkDown, Resume).To(noSignal).Added(persists),
				on(EstablishInd).Ignore("the calls are told when the alarm ends"),
				on(Shutdown).Stop().Added(orderly),
				delay(on(Panicked).Cancel(Persistence).Send(LinkDown).Do(clearSignal)).To(restartingLink),
			),
			fsm.In(restartingLink,
				on(Layer1Up).Do(setSignal).Added(permanent),
				on(Layer1Down).Do(clearSignal).Added(permanent),
				restart(on(restartDelay).If(hasSignal)).Send(EstablishReq).To(establishing),
				restart(on(restartDelay)).To(noSignal),
				on(Shutdown).Stop().Added("there is nothing to release"),
			),
			fsm.In(releasing,
				on(ReleaseInd, Layer1Down, Panicked).Stop().Added(orderly),
				on(EstablishInd, Silent, Shutdown).Ignore("release is under way"),
			),
			fsm.InEach(working, otherwise(Layer1Up, Layer1Down).Ignore("it is no change")),

			fsm.In(running,
				delay(on(Panicked)).To(restarting),
				on(Shutdown).Send(Shutdown).Start(linger).Cancel(stable).To(stopping).Added(closing),
			),
			fsm.In(restarting,
				restart(on(restartDelay)).To(running),
				on(Shutdown).Stop().Added("the actor has ended already"),
			),
			fsm.In(stopping,
				on(ReleaseInd, Panicked, linger).Stop().Added(closing),
			),
			fsm.InEach(append(working, running), on(stable).Do(resetDelay).Added("the panic has not repeated")),
			fsm.InEach(append(working, restartingLink, running, restarting, stopping),
				otherwise(noLine, Layer1Up, Layer1Down, EstablishInd, ReleaseInd, Silent, Panicked, Shutdown).
					Unexpected("a neighbour is out of step"),
			),
		},
		Durations: map[*fsm.Signal]func(*Supervision) time.Duration{
			backOff:      func(v *Supervision) time.Duration { return backOff.Duration() << v.failures },
			restartDelay: func(v *Supervision) time.Duration { return restartDelay.Duration() << v.restarts },
		},
	})
}
