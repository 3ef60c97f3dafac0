package sim_test

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// The networks of a random world. Each is joined to every other, and each TETRAPOL one is the gateway to both TETRA ones.
var (
	networks         = []models.MNI{models.MustParseMNI("241-1"), models.MustParseMNI("242-1"), models.MustParseMNI("243-1"), models.MustParseMNI("244-1"), models.MustParseMNI("245-1")}
	tetrapolNetworks = networks[:3]
	tetraNetworks    = networks[3:]
)

var etsiAlone = expect("an ETSI PDU from a gateway to TETRA")

func mniOf(i int) models.MNI { return networks[i] }

func technologyOf(mni models.MNI) models.Technology {
	if slices.Contains(tetrapolNetworks, mni) {
		return models.TETRAPOL
	}
	return models.TETRA
}

func (c *chaos) at(mni models.MNI) *swmi { return c.swmis[slices.Index(networks, mni)] }

func (c *chaos) anyMNI() models.MNI { return pick(c.dice, networks...) }

// swmi is one life of a network's engine, and its application. Only the first fields outlast it.
type swmi struct {
	*chaos
	mni     models.MNI
	known   *register.Register
	policy  models.Policy
	atStart actors.Status

	engine       *actors.Engine
	down, killed bool
	silent       bool // its application answers nothing
	fuse         fuse
	planted      int // panics

	// The books of the services.
	groupBooks
	callBooks
	terminalBooks
	messageBooks
	packetBooks
	emergencyBooks
	ledger *ledger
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

// settleHere provides a subscriber who is registered at home.
func (a *swmi) settleHere(tx *register.Tx, ssi models.SSI, profile models.Profile, cell models.Cell) {
	a.noError(tx.PutHome(register.Home{ID: a.id(ssi), Profile: profile, Serving: models.Some(a.mni)}))
	a.noError(tx.PutVisitor(register.Visitor{ID: a.id(ssi), Profile: profile, Cell: cell}))
}

func (c *chaos) somePolicy() models.Policy {
	return models.Policy{
		ConnectWhen: models.ConnectWhen(c.dice.IntN(5)), WaitForAllResponses: c.oneIn(2), InformDelaying: c.oneIn(2),
		AnnounceSetupTime: c.oneIn(2), ElectLatestCaller: c.oneIn(2), CallerOwnsCall: c.oneIn(2), RequireCriticalUsers: c.oneIn(2),
		QueueLimit: pick(c.dice, models.NoQueue, 1, 8), MinSwMIs: pick(c.dice, 1, 1, 2), LateEntryOnDemand: c.oneIn(3), WaitForLateEntry: c.oneIn(2),
		HangTime: c.millis(2000, 30_000, 30_000), CallTime: 3 * time.Minute, // nothing else ends a duplex call
		Resources: pick(c.dice, models.PermanentResources, models.PermanentResources, models.TemporaryResources),
	}
}

func (a *swmi) start() {
	a.note("%s starts", a)
	config := actors.Config{
		MNI: a.mni, Technology: technologyOf(a.mni), Register: a.known, Policy: a.policy,
		Clock: mortal{a}, Scheduler: mortal{a}, Log: slog.New(watchfulLog{swmi: a}), Trace: a.trace,
		Application: actors.Application{Event: a.hear, Speech: a.hearGroup, IndividualSpeech: a.hearCall, Transcode: a.transcode},
	}
	if config.Technology == models.TETRAPOL {
		config.TETRAPeers = map[models.MNI]models.PriorityTable{tetraNetworks[0]: {}, tetraNetworks[1]: {}}
	}
	for _, s := range a.services {
		s.configure(a, &config)
	}
	var err error
	a.engine, err = actors.New(config)
	a.noError(err)
	a.world.Adopt(a.engine)
	for _, l := range a.lines {
		side := slices.Index(l.ends[:], a.mni)
		if side < 0 {
			continue
		}
		end := noisyEnd{l.End(transport.Side(side)), a.chaos, l}
		if l.toPABX {
			a.addPABX(transport.Side(side), end)
		} else {
			a.noError(a.engine.AddLink(a.t.Context(), actors.Link{Peer: l.ends[1-side], Side: transport.Side(side), Transport: end}))
		}
	}
}

// holdings is the engine's status, less the counts that only grow.
func (a *swmi) holdings() actors.Status {
	s := a.engine.Status()
	s.ProtocolErrors, s.Panics, s.Refused = 0, 0, 0
	return s
}

func (a *swmi) checkBooks() {
	var owed string
	for _, s := range a.services {
		owed += s.owed(a)
	}
	a.must(owed == "", "%s never hears the end of: %s", a, owed)
	s := a.engine.Status()
	a.must(s.Panics == a.planted, "%s counts %d panics, and %d were planted", a, s.Panics, a.planted)
	a.mustAgree(s.Refused == 0 || a.climate != 0, "%s has refused %d sessions", a, s.Refused)
}

func (a *swmi) checkClosed() {
	a.checkBooks()
	s := a.holdings()
	a.must(s == actors.Status{Links: s.Links}, "%s is closed, and has %+v", a, s)
	err := a.engine.Cells().Release(a.t.Context(), 1)
	a.must(errors.Is(err, actors.ErrClosed), "%s is closed, and answers a request with %v", a, err)
}

// did reports whether a request was taken. It may have been refused only with one of the given errors.
func (a *swmi) did(what any, err error, refusals ...error) bool {
	a.note("%s does %+v: %v", a, what, err)
	if a.climate.has(fallbackModes | cuts | losses | corruption | kills | closings | actorPanics) {
		refusals = append(refusals, actors.ErrUnavailable) // all that leads to a fallback mode
	}
	a.must(err == nil || slices.ContainsFunc(refusals, func(r error) bool { return errors.Is(err, r) }), "%s does %+v: %v", a, what, err)
	return err == nil
}

func (a *swmi) hear(event models.Event) {
	a.note("%s hears %v", a, event)
	a.reached[eventMilestone(event)]++
	for _, s := range a.services {
		s.event(a, event)
	}
	a.mayPanic()
}

// answer is prompt or slow, willing or not, and now and then never comes. A panic counts as no.
func (a *swmi) answer(yes, wait, no func()) {
	if a.silent {
		return
	}
	if !a.weather.has(erraticApplications) {
		a.after(a.millis(0, 0, 20), yes)
		return
	}
	final := pick(a.dice, yes, yes, yes, yes, yes, yes, no)
	switch a.dice.IntN(12) {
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
		a.note("%s -> %s: %s %v in %s", a, what.To, anf.Name(what.PDU), lazily(func() string { return fmt.Sprint(anf.Summary(what.PDU)) }), what.Carrier)
		if technologyOf(a.mni) == models.TETRAPOL && technologyOf(what.To) == models.TETRA {
			_, fields, _ := what.PDU.Protocol().Explain(what.Octets)
			proprietary := slices.ContainsFunc(fields, func(f codec.Field) bool { return strings.HasPrefix(f.Name, "proprietary") })
			a.mustAgree(!proprietary && !what.PDU.Protocol().Private(), "%s sends %s an %s that is not ETSI's alone", a, what.To, anf.Name(what.PDU))
			a.reach(etsiAlone, true)
		}
	case trace.Transition:
		if a.tells && layerOf(r.Actor) != dataLinks {
			a.note("%s     %s: %s", a, r.Actor, what.Transition)
		}
	}
	a.burnFuse(r)
}

// watchfulLog fails the world at an error that was not planted.
type watchfulLog struct {
	*swmi
	attrs []slog.Attr
}

func (watchfulLog) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelWarn }

func (l watchfulLog) WithGroup(string) slog.Handler { return l }

func (l watchfulLog) WithAttrs(attrs []slog.Attr) slog.Handler {
	return watchfulLog{l.swmi, slices.Concat(l.attrs, attrs)}
}

func (l watchfulLog) Handle(_ context.Context, r slog.Record) error {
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
	l.must(r.Level < slog.LevelError || strings.Contains(text, plantedPanic), "%s\n%s", text, stack)
	l.mustAgree(r.Message != "protocol error", "%s", text)
	return nil
}
