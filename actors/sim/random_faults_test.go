package sim_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// faults is a set of the kinds of fault. Each world has only some, as one kind can hide what another would show.
type faults uint16

const (
	erraticApplications faults = 1 << iota
	cuts
	losses
	corruption // that the FCS misses. What it catches is a loss
	linkRestarts
	closings
	kills
	applicationPanics
	actorPanics
	fallbackModes
	hungApplications // only in checkHung
)

var faultNames = []string{
	"erratic applications", "cuts", "losses", "corruption", "link restarts", "closings", "kills",
	"application panics", "actor panics", "fallback modes", "hung applications",
}

func init() {
	for _, name := range faultNames[1:] {
		newGoal("fault: " + name)
	}
}

func (f faults) has(some faults) bool { return f&some != 0 }

func (f faults) String() string {
	var names []string
	for i, name := range faultNames {
		if f.has(1 << i) {
			names = append(names, name)
		}
	}
	if f == 0 {
		return "no faults"
	}
	return strings.Join(names, ", ")
}

// faultsOf returns the faults of a seed's world, and one of them that it is certain to have.
// Among any 16 consecutive seeds, each kind of fault is certain in some world.
func faultsOf(seed uint64) (all, certain faults) {
	some := faults(rand.New(rand.NewPCG(seed, 2)).IntN(1 << len(faultNames)))
	switch seed % 8 {
	case 0:
		return some & erraticApplications, 0
	case 1, 2:
		return some & (erraticApplications | cuts | fallbackModes), 0
	case 3:
		return some | corruption, corruption
	}
	// Corruption turns many checks off, so the other worlds do without it.
	inTurn := [2][4]faults{{cuts, losses, linkRestarts, closings}, {kills, applicationPanics, actorPanics, fallbackModes}}
	certain = inTurn[seed/8%2][seed%4]
	if certain == linkRestarts {
		some |= hungApplications // which needs no injection
	}
	return some&^corruption | certain, certain
}

// weightedFaults has each fault that is injected among the requests, as often as it is to be chosen.
var weightedFaults = []faults{
	cuts, cuts, losses, losses, corruption, linkRestarts, closings, kills, actorPanics, actorPanics, actorPanics, fallbackModes, fallbackModes,
}

func (w *randomWorld) noteFault(f faults, format string, args ...any) {
	w.reach(goal("fault: "+f.String()), true)
	w.note("FAULT "+format, args...)
}

// inject makes a fault happen, if it is active. The applications' faults need no injection.
func (w *randomWorld) inject(f faults) {
	l, a, lasts := pick(w.random, w.lines...), w.at(w.anyMNI()), w.millis(10, 500, 3000, 20_000, 100_000)
	switch {
	case !w.activeFaults.has(f) || a.down:
	case f == cuts, f == losses:
		w.noteFault(f, "%v of %v for %v", f, l.ends, lasts)
		if f == cuts {
			l.Cut()
		} else {
			l.SetLoss(pick(w.random, 0.05, 0.3, 1)) // with no alarm
		}
		w.after(lasts, l.mend)
		w.world.Run(pick(w.random, 0, 0, 0, lasts))
	case f == corruption:
		for _, l := range w.lines {
			l.toCorrupt = w.random.IntN(4)
		}
	case f == linkRestarts:
		a.restartLink()
	case f == closings:
		w.noteFault(f, "%s closes for %v", a, lasts)
		a.down = true
		w.noError(a.engine.Close(w.t.Context()))
		w.world.Run(0)
		a.checkClosed()
		a.restartAfter(lasts)
	case f == kills:
		a.down = true
		w.after(w.millis(0, 0, 1, 3), func() { // among the work of an instant
			w.noteFault(f, "%s is killed for %v", a, lasts)
			a.kill()
			a.restartAfter(lasts)
		})
	case f == actorPanics:
		for _, a := range w.swmis {
			in := pick(w.random, services, services, services, services, sessions, dataLinks, trunks)
			a.plannedPanic = plannedPanic{layer: in, skip: w.random.IntN(20)}
			if a.plannedPanic.layer == trunks {
				a.plannedPanic.skip %= 4 // they trace few records
			}
		}
	case f == fallbackModes:
		a.fallBack(lasts)
	}
}

// mend ends the faults of the lines and the engines, and gives the links time to return. The applications stay as they are.
func (w *randomWorld) mend() {
	if w.allFaults&^erraticApplications == 0 {
		w.checkLines()
	}
	w.note("MEND")
	w.activeFaults &= erraticApplications | applicationPanics
	w.restartAll()
	for _, l := range w.lines {
		l.mend()
	}
	for _, a := range w.swmis {
		a.reconnect()
	}
	w.world.Run(25*time.Second + 500*time.Millisecond)
	w.must(w.world.LinksUp(), "a link that was mended is still down")
}

func (a *swmi) restartLink() {
	peer, slots := a.anyMNI(), pick(a.random, nil, []models.Timeslot{1}, []models.Timeslot{2, 31})
	if peer == a.mni && !slices.Contains(pabxNetworks, peer) { // only a link to a PABX has the own MNI as its peer
		peer = pabxNetworks[0]
	}
	a.noteFault(linkRestarts, "%s restarts %v to %s", a, slots, peer)
	ctx, cancel := context.WithCancel(a.t.Context())
	defer cancel()
	a.after(a.millis(0, 100), cancel) // the restart goes on
	err := a.engine.RestartLink(ctx, peer, slots...)
	a.accepted("restart", err, context.Canceled, actors.ErrRestartFailed, actors.ErrClosed) // ErrClosed is from a trunk that panics
}

// killableRuntime is the world's clock and scheduler, for an engine that does nothing more once it is killed.
type killableRuntime struct{ swmi *swmi }

func (m killableRuntime) unlessKilled(work func()) func() {
	return func() {
		if !m.swmi.killed {
			work()
		}
	}
}

func (m killableRuntime) Now() time.Time { return m.swmi.world.Clock().Now() }
func (m killableRuntime) Schedule(work func()) {
	m.swmi.world.Scheduler().Schedule(m.unlessKilled(work))
}

// Go pays for a goroutine only if the application may block or call runtime.Goexit.
func (m killableRuntime) Go(work func()) {
	m.Schedule(func() {
		switch a := m.swmi; {
		case a.hang != nil:
			a.hang.run(work)
		case a.allFaults.has(applicationPanics):
			shell.Isolate(work)
		default:
			work()
		}
	})
}

func (m killableRuntime) AfterFunc(d time.Duration, f func()) func() bool {
	return m.swmi.world.Clock().AfterFunc(d, m.unlessKilled(f))
}

func (m killableRuntime) Await(ctx context.Context, done <-chan struct{}) error {
	return m.swmi.world.Scheduler().Await(ctx, done)
}

func (a *swmi) kill() {
	a.killed = true
	for _, l := range a.lines {
		if side := slices.Index(l.ends[:], a.mni); side >= 0 {
			l.Cut()
			a.noError(l.End(transport.Side(side)).Close())
			l.Mend()
		}
	}
}

// restartAfter starts the next engine on the old one's register, and with empty records of events.
func (a *swmi) restartAfter(d time.Duration) {
	a.world.Forget(a.engine)
	a.after(d, a.restart)
}

func (a *swmi) restart() {
	if i := slices.Index(a.swmis[:], a); i >= 0 {
		a.swmis[i] = &swmi{randomWorld: a.randomWorld, mni: a.mni, register: a.register, policy: a.policy, atStart: a.atStart}
		a.swmis[i].start()
	}
}

func (w *randomWorld) restartAll() {
	if slices.ContainsFunc(w.swmis[:], func(a *swmi) bool { return a.down }) {
		w.world.Run(5 * time.Millisecond) // for a kill that is due
	}
	for _, a := range w.swmis {
		if a.down {
			a.restart()
		}
	}
}

const injectedPanic = "injected"

// mayPanic is for the application's functions.
func (a *swmi) mayPanic() {
	if a.panics() {
		panic(injectedPanic)
	}
}

// panics reports whether the function that calls it is to panic.
func (a *swmi) panics() bool {
	if !a.activeFaults.has(applicationPanics) || !a.oneIn(20) {
		return false
	}
	a.injected++
	a.noteFault(applicationPanics, "the application of %s panics", a)
	return true
}

// layer is a class of actors. The lower ones trace far more, and would get all the panics.
type layer uint8

const (
	services layer = iota + 1
	sessions
	dataLinks
	trunks
)

func layerOf(actor string) layer {
	switch kind, _, _ := strings.Cut(actor, " "); kind {
	case "data":
		return dataLinks
	case "trunk":
		return trunks
	case "session", "connection", "timeslot":
		return sessions
	}
	return services
}

// plannedPanic makes an actor of a layer panic.
type plannedPanic struct {
	layer layer
	actor string // how its name begins
	skip  int    // the number of its trace records that pass first
}

func (a *swmi) panicIfPlanned(r trace.Record) {
	if !a.activeFaults.has(actorPanics) || a.plannedPanic.layer != layerOf(r.Actor) || !strings.HasPrefix(r.Actor, a.plannedPanic.actor) {
		return
	}
	if frame, ok := r.What.(trace.Frame); ok && frame.Sent && frame.Timeslot.IsBearer() {
		return // speech is sent on its sender's goroutine, and by no actor
	}
	a.plannedPanic.skip--
	if a.plannedPanic.skip < 0 {
		a.plannedPanic = plannedPanic{}
		a.injected++
		a.noteFault(actorPanics, "%s of %s panics", r.Actor, a)
		panic(injectedPanic)
	}
}
