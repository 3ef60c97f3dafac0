package sim_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// The networks of a random world. Each is joined to every other, and each TETRAPOL one is the gateway to both TETRA ones.
var (
	networks = []models.MNI{
		models.MustParseMNI("241-1"), models.MustParseMNI("242-1"), models.MustParseMNI("243-1"),
		models.MustParseMNI("244-1"), models.MustParseMNI("245-1"),
	}
	tetrapolNetworks = networks[:3]
	tetraNetworks    = networks[3:]
)

var etsiAlone = newGoal("an ETSI PDU from a gateway to TETRA")

func mniOf(i int) models.MNI { return networks[i] }

func technologyOf(mni models.MNI) models.Technology {
	if slices.Contains(tetrapolNetworks, mni) {
		return models.TETRAPOL
	}
	return models.TETRA
}

func (w *randomWorld) at(mni models.MNI) *swmi { return w.swmis[slices.Index(networks, mni)] }

func (w *randomWorld) anyMNI() models.MNI { return pick(w.random, networks...) }

// swmi is one run of a network's engine, and its application. Only the first group of fields survives a restart.
type swmi struct {
	*randomWorld
	mni      models.MNI
	register *register.Register
	policy   models.Policy
	atStart  actors.Status

	engine       *actors.Engine
	down, killed bool
	silent       bool // its application answers nothing
	plannedPanic plannedPanic
	injected     int // panics

	// What the drivers have recorded.
	groupRecords
	callRecords
	terminalRecords
	messageRecords
	packetRecords
	emergencyRecords
	urgentRecords
	claims *claimRecords
}

func (a *swmi) String() string { return a.mni.String() }

func (a *swmi) id(ssi models.SSI) models.ITSI { return models.ITSI{MNI: a.mni, SSI: ssi} }

func (a *swmi) party(ssi models.SSI) models.Party { return models.Party{ID: a.id(ssi)} }

// tetrapol returns a TETRAPOL SwMI in this one's place, or nil if that is down.
func (a *swmi) tetrapol() *swmi {
	if b := a.swmis[slices.Index(networks, a.mni)%len(tetrapolNetworks)]; !b.down {
		return b
	}
	return nil
}

// addUser provisions a subscriber who is registered at home.
func (a *swmi) addUser(tx *register.Tx, ssi models.SSI, profile models.Profile, cell models.Cell) {
	a.noError(tx.PutHome(register.Home{ID: a.id(ssi), Profile: profile, Serving: models.Some(a.mni)}))
	a.noError(tx.PutVisitor(register.Visitor{ID: a.id(ssi), Profile: profile, Cell: cell}))
}

func (w *randomWorld) somePolicy() models.Policy {
	return models.Policy{
		ConnectWhen: models.ConnectWhen(w.random.IntN(5)), WaitForAllResponses: w.oneIn(2), InformDelaying: w.oneIn(2),
		AnnounceSetupTime: w.oneIn(2), ElectLatestCaller: w.oneIn(2), CallerOwnsCall: w.oneIn(2), RequireCriticalUsers: w.oneIn(2),
		QueueLimit: pick(w.random, models.NoQueue, 1, 8), MinSwMIs: pick(w.random, 1, 1, 2),
		LateEntryOnDemand: w.oneIn(3), WaitForLateEntry: w.oneIn(2),
		HangTime: w.millis(2000, 30_000, 30_000), CallTime: 3 * time.Minute, // nothing else ends a duplex call
		Resources: pick(w.random, models.PermanentResources, models.PermanentResources, models.TemporaryResources),
	}
}

func (a *swmi) start() {
	a.note("%s starts", a)
	config := actors.Config{
		MNI: a.mni, Technology: technologyOf(a.mni), Register: a.register, Policy: a.policy,
		Clock: killableRuntime{a}, Scheduler: killableRuntime{a}, Log: slog.New(checkingHandler{swmi: a}), Trace: a.trace,
		Application: actors.Application{Event: a.hear, Speech: a.hearGroup, IndividualSpeech: a.hearCall, Transcode: a.transcode},
	}
	if config.Technology == models.TETRAPOL {
		config.TETRAPeers = map[models.MNI]models.PriorityTable{tetraNetworks[0]: {}, tetraNetworks[1]: {}}
	}
	for _, s := range a.drivers {
		s.configure(a, &config)
	}
	app := &config.Application
	a.configureUrgent(app)
	app.Event = exitingAtTimes(a, app.Event)
	app.Admit = exitingAtTimes(a, app.Admit)
	app.Offer = exitingAtTimes(a, app.Offer)
	app.Reserve = exitingAtTimes(a, app.Reserve)
	var err error
	a.engine, err = actors.New(config)
	a.noError(err)
	systemOf(a.engine).Trace = config.Trace
	a.world.Adopt(a.engine)
	for _, l := range a.lines {
		side := slices.Index(l.ends[:], a.mni)
		if side < 0 {
			continue
		}
		end := corruptingEnd{l.End(transport.Side(side)), a.randomWorld, l}
		if l.toPABX {
			a.addPABX(transport.Side(side), end)
		} else {
			a.noError(a.engine.AddLink(a.t.Context(), actors.Link{Peer: l.ends[1-side], Side: transport.Side(side), Transport: end}))
		}
	}
}

// systemOf returns an engine's actor system, so that a world can set the trace directly.
// The engine would start a goroutine for each record, which takes about a sixth of a world's time.
func systemOf(e *actors.Engine) *shell.System {
	parts := reflect.ValueOf(e).Elem().FieldByName("parts").Elem().Elem()
	return (*shell.System)(parts.FieldByName("System").UnsafePointer())
}

var applicationExits = newGoal("an application calls runtime.Goexit")

// exitingAtTimes turns every other panic that is injected into a function into [runtime.Goexit], which must have the same effect.
func exitingAtTimes[T any](a *swmi, f func(T)) func(T) {
	return func(value T) {
		defer func() {
			switch r := recover(); {
			case r == injectedPanic && a.injected%2 == 0:
				a.reach(applicationExits, true)
				runtime.Goexit()
			case r != nil:
				panic(r)
			}
		}()
		f(value)
	}
}

// resources is the engine's status, less the counts that only grow.
func (a *swmi) resources() actors.Status {
	s := a.engine.Status()
	s.ProtocolErrors, s.Panics, s.Refused = 0, 0, 0
	s.DroppedSpeech = 0
	return s
}

func (a *swmi) checkAllEnded() {
	var unfinished string
	for _, s := range a.drivers {
		unfinished += s.unfinished(a)
	}
	a.must(unfinished == "", "%s never hears the end of: %s", a, unfinished)
	s := a.engine.Status()
	a.must(s.Panics == a.injected, "%s counts %d panics, and %d were injected", a, s.Panics, a.injected)
	a.mustAgree(s.Refused == 0 || a.allFaults != 0, "%s has refused %d sessions", a, s.Refused)
}

func (a *swmi) checkClosed() {
	a.checkAllEnded()
	s := a.resources()
	a.must(s == actors.Status{Links: s.Links}, "%s is closed, and has %+v", a, s)
	err := a.engine.Cells().Release(a.t.Context(), 1)
	a.must(errors.Is(err, actors.ErrClosed), "%s is closed, and answers a request with %v", a, err)
}

// accepted reports whether a request was taken. It may have been refused only with one of the given errors.
func (a *swmi) accepted(what any, err error, refusals ...error) bool {
	a.note("%s does %+v: %v", a, what, err)
	if a.allFaults.has(fallbackModes | cuts | losses | corruption | kills | closings | actorPanics) {
		refusals = append(refusals, actors.ErrUnavailable) // all that leads to a fallback mode
	}
	a.must(err == nil || slices.ContainsFunc(refusals, func(r error) bool { return errors.Is(err, r) }), "%s does %+v: %v", a, what, err)
	return err == nil
}

func (a *swmi) hear(event models.Event) {
	a.note("%s hears %v", a, event)
	a.reached[eventGoal(event)]++
	for _, s := range a.drivers {
		s.event(a, event)
	}
	a.mayPanic()
}

// answer gives yes or no to a question: at once, late or never. A panic counts as no.
func (a *swmi) answer(yes, wait, no func()) {
	if a.silent {
		return
	}
	if !a.activeFaults.has(erraticApplications) {
		a.after(a.millis(0, 0, 20), yes)
		return
	}
	final := pick(a.random, yes, yes, yes, yes, yes, yes, no)
	switch a.random.IntN(12) {
	case 0:
	case 1:
		wait()
	case 2, 3:
		wait()
		fallthrough
	case 4, 5:
		a.after(a.millis(3, 20, 500, 4000, 9000), final)
	default:
		final()
	}
}

func nothing() {}

func (a *swmi) trace(r trace.Record) {
	switch what := r.What.(type) {
	case trace.PDU:
		summary := lazyText(func() string { return fmt.Sprint(anf.Summary(what.PDU)) })
		a.note("%s -> %s: %s %v in %s", a, what.To, anf.Name(what.PDU), summary, what.Carrier)
		if technologyOf(a.mni) == models.TETRAPOL && technologyOf(what.To) == models.TETRA {
			_, fields, _ := what.PDU.Protocol().Explain(what.Octets)
			proprietary := slices.ContainsFunc(fields, func(f codec.Field) bool { return strings.HasPrefix(f.Name, "proprietary") })
			a.mustAgree(!proprietary && !what.PDU.Protocol().Private(), "%s sends %s an %s that is not ETSI's alone", a, what.To, anf.Name(what.PDU))
			a.reach(etsiAlone, true)
		}
	case trace.Transition:
		if a.logging && layerOf(r.Actor) != dataLinks {
			a.note("%s     %s: %s", a, r.Actor, what.Transition)
		}
	}
	a.panicIfPlanned(r)
}

// checkingHandler fails the world at an error that was not injected.
type checkingHandler struct {
	*swmi
	attrs []slog.Attr
}

func (checkingHandler) Enabled(_ context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn
}

func (l checkingHandler) WithGroup(string) slog.Handler { return l }

func (l checkingHandler) WithAttrs(attrs []slog.Attr) slog.Handler {
	return checkingHandler{l.swmi, slices.Concat(l.attrs, attrs)}
}

func (l checkingHandler) Handle(_ context.Context, r slog.Record) error {
	text, stack := fmt.Sprint(r.Message, " ", l.attrs), ""
	r.Attrs(func(a slog.Attr) bool {
		if a.Key == "stack" {
			stack = a.Value.String()
		} else {
			text += " " + a.String()
		}
		return true
	})
	l.note("%s logs %s", l.swmi, text)
	injected := strings.Contains(text, injectedPanic) || strings.Contains(text, "panic=runtime.Goexit")
	injected = injected || l.hang != nil && strings.HasPrefix(r.Message, "the application is hung")
	l.must(r.Level < slog.LevelError || injected, "%s\n%s", text, stack)
	l.mustAgree(r.Message != "protocol error", "%s", text)
	return nil
}
