package sim_test

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors"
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
)

var faultNames = []string{
	"erratic applications", "cuts", "losses", "corruption", "link restarts", "closings", "kills", "application panics", "actor panics", "fallback modes",
}

func init() {
	for _, name := range faultNames[1:] {
		expect("fault: " + name)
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

func (c *chaos) someFaults() faults {
	f := faults(c.dice.IntN(1 << len(faultNames)))
	switch c.dice.IntN(8) {
	case 0:
		return f & erraticApplications
	case 1, 2:
		return f & (erraticApplications | cuts | fallbackModes)
	case 3:
		return f | corruption
	}
	return f &^ corruption
}

func (c *chaos) befall(f faults, format string, args ...any) {
	c.reach(milestone("fault: "+f.String()), true)
	c.note("FAULT "+format, args...)
}

// line is an E.1 that outlasts the engines at its ends.
type line struct {
	*transport.E1
	ends      [2]models.MNI // by side
	toPABX    bool
	toCorrupt int // frames
}

func (l *line) mend() {
	l.Mend()
	l.SetLoss(0)
}

// strike lets one of the present faults happen.
func (c *chaos) strike() {
	l, a, lasts := pick(c.dice, c.lines...), c.at(c.anyMNI()), c.millis(10, 500, 3000, 20_000, 100_000)
	switch f := pick(c.dice, cuts, cuts, losses, losses, corruption, linkRestarts, closings, kills, actorPanics, actorPanics, actorPanics, fallbackModes, fallbackModes); {
	case !c.weather.has(f) || a.down:
	case f == cuts, f == losses:
		if c.befall(f, "%v of %v for %v", f, l.ends, lasts); f == cuts {
			l.Cut()
		} else {
			l.SetLoss(pick(c.dice, 0.05, 0.3, 1)) // with no alarm
		}
		c.after(lasts, l.mend)
		c.world.Run(pick(c.dice, 0, 0, 0, lasts))
	case f == corruption:
		for _, l := range c.lines {
			l.toCorrupt = c.dice.IntN(4)
		}
	case f == linkRestarts:
		a.restartLink()
	case f == closings:
		c.befall(f, "%s closes for %v", a, lasts)
		a.down = true
		c.noError(a.engine.Close(c.t.Context()))
		c.world.Run(0)
		a.checkClosed()
		a.reviveAfter(lasts)
	case f == kills:
		a.down = true
		c.after(c.millis(0, 0, 1, 3), func() { // among the work of an instant
			c.befall(f, "%s is killed for %v", a, lasts)
			a.kill()
			a.reviveAfter(lasts)
		})
	case f == actorPanics:
		for _, a := range c.swmis {
			a.fuse = fuse{layer: pick(c.dice, services, services, services, services, sessions, dataLinks, trunks), length: c.dice.IntN(20)}
			if a.fuse.layer == trunks {
				a.fuse.length %= 4 // they have little to say
			}
		}
	case f == fallbackModes:
		a.fallBack(lasts)
	}
}

// mend ends the faults of the lines and the engines, and gives the links time to return. The applications stay as they are.
func (c *chaos) mend() {
	c.note("MEND")
	c.weather &= erraticApplications | applicationPanics
	c.reviveAll()
	for _, l := range c.lines {
		l.mend()
	}
	for _, a := range c.swmis {
		a.reconnect()
	}
	c.world.Run(25*time.Second + 500*time.Millisecond)
	c.must(c.world.LinksUp(), "a link that was mended is still down")
}

func (a *swmi) restartLink() {
	peer, slots := a.anyMNI(), pick(a.dice, nil, []models.Timeslot{1}, []models.Timeslot{2, 31})
	if peer == a.mni && !slices.Contains(offices, peer) {
		return
	}
	a.befall(linkRestarts, "%s restarts %v to %s", a, slots, peer)
	ctx, cancel := context.WithCancel(a.t.Context())
	defer cancel()
	a.after(a.millis(0, 100), cancel)                                                                                        // the restart goes on
	a.did("restart", a.engine.RestartLink(ctx, peer, slots...), context.Canceled, actors.ErrRestartFailed, actors.ErrClosed) // the last from a trunk that panics
}

// mortal is the world's clock and dispatcher, for an engine that does nothing more once it is killed.
type mortal struct{ swmi *swmi }

func (m mortal) alive(work func()) func() {
	return func() {
		if !m.swmi.killed {
			work()
		}
	}
}

func (m mortal) Now() time.Time       { return m.swmi.world.Clock().Now() }
func (m mortal) Schedule(work func()) { m.swmi.world.Scheduler().Schedule(m.alive(work)) }
func (m mortal) Go(work func())       { m.Schedule(work) }

func (m mortal) AfterFunc(d time.Duration, f func()) func() bool {
	return m.swmi.world.Clock().AfterFunc(d, m.alive(f))
}

func (m mortal) Await(ctx context.Context, done <-chan struct{}) error {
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

// reviveAfter starts the next engine on the old one's register, and with books of its own.
func (a *swmi) reviveAfter(d time.Duration) {
	a.world.Forget(a.engine)
	a.after(d, a.revive)
}

func (a *swmi) revive() {
	if i := slices.Index(a.swmis[:], a); i >= 0 {
		a.swmis[i] = &swmi{chaos: a.chaos, mni: a.mni, known: a.known, policy: a.policy, atStart: a.atStart}
		a.swmis[i].start()
	}
}

func (c *chaos) reviveAll() {
	if slices.ContainsFunc(c.swmis[:], func(a *swmi) bool { return a.down }) {
		c.world.Run(5 * time.Millisecond) // for a kill that is due
	}
	for _, a := range c.swmis {
		if a.down {
			a.revive()
		}
	}
}

// noisyEnd is an end of a line that may turn a bit of the signalling, or cut a frame short.
type noisyEnd struct {
	transport.Link
	chaos *chaos
	line  *line
}

func (e noisyEnd) Send(slot models.Timeslot, frame []byte) {
	if c := e.chaos; slot == models.SignallingTimeslot && c.weather.has(corruption) && e.line.toCorrupt > 0 && c.oneIn(6) {
		e.line.toCorrupt--
		sent, at := frame, c.dice.IntN(len(frame))
		if frame, c.corrupted = bytes.Clone(frame), true; c.oneIn(8) {
			frame = frame[:at]
		} else {
			frame[at] ^= 1 << c.dice.IntN(8)
		}
		c.befall(corruption, "on %v, %x becomes %x", e.line.ends, sent, frame)
	}
	e.Link.Send(slot, frame)
}

const plantedPanic = "planted"

// mayPanic is for the application's functions.
func (a *swmi) mayPanic() {
	if a.panics() {
		panic(plantedPanic)
	}
}

// panics reports whether the function that calls it is to panic.
func (a *swmi) panics() bool {
	if !a.weather.has(applicationPanics) || !a.oneIn(20) {
		return false
	}
	a.planted++
	a.befall(applicationPanics, "the application of %s panics", a)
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

// fuse makes an actor of a layer panic, after so many records of that layer's trace.
type fuse struct {
	layer  layer
	actor  string // how its name begins
	length int
}

func (a *swmi) burnFuse(r trace.Record) {
	if !a.weather.has(actorPanics) || a.fuse.layer != layerOf(r.Actor) || !strings.HasPrefix(r.Actor, a.fuse.actor) {
		return
	}
	if frame, ok := r.What.(trace.Frame); ok && frame.Sent && frame.Timeslot.IsBearer() {
		return // speech is sent on its sender's goroutine, and by no actor
	}
	if a.fuse.length--; a.fuse.length < 0 {
		a.fuse = fuse{}
		a.planted++
		a.befall(actorPanics, "%s of %s panics", r.Actor, a)
		panic(plantedPanic)
	}
}
