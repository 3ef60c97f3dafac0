package actors

import (
	"errors"
	"log/slog"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/emergency"
	"github.com/openisi/isi/actors/internal/fallback"
	"github.com/openisi/isi/actors/internal/groupcall"
	"github.com/openisi/isi/actors/internal/individual"
	"github.com/openisi/isi/actors/internal/interconnect"
	"github.com/openisi/isi/actors/internal/messaging"
	"github.com/openisi/isi/actors/internal/mobility"
	"github.com/openisi/isi/actors/internal/radio"
	"github.com/openisi/isi/actors/internal/registration"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/shortdata"
	"github.com/openisi/isi/actors/internal/store"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// parts is an engine's services and what they share. This file is the only place where they are joined.
type parts struct {
	service.Env
	config   Config
	services []service.Service
	closed   chan struct{}
	unwatch  func() // ends the notices from the register

	groupCall    *groupcall.Service
	individual   *individual.Service
	interconnect *interconnect.Service
	mobility     *mobility.Service
	registration *registration.Service
	shortData    *shortdata.Service
	packets      *shortdata.Packets
	messaging    *messaging.Service
	radio        *radio.Service
	emergency    *emergency.Service
	fallback     *fallback.Service
}

func newParts(config Config) *parts {
	p := &parts{config: config, closed: make(chan struct{})}
	p.makeEnv()
	env, app := &p.Env, asker{&p.config.Application, p.Callbacks}

	p.groupCall = groupcall.New(env, config.Policy, app)
	p.individual = individual.New(env, config.Policy, app)
	p.interconnect = interconnect.New(env, p.individual)
	p.shortData = shortdata.New(env, &p.config.Messaging)
	p.packets = shortdata.NewPackets(env)
	p.messaging = messaging.New(env, config.Messaging, app)
	p.mobility = mobility.New(env, app)
	p.registration = registration.New(env, p.mobility, app)
	p.radio = radio.New(env, app)
	p.emergency = emergency.New(env, config.Emergency, emergency.Network{Channels: p.groupCall, Individual: p.individual, Status: p.shortData})
	p.fallback = fallback.New(env, p.groupCall)
	// These two need the individual call, which also needs them.
	p.individual.OfferToPABX = p.interconnect.Offer
	p.individual.AnswersEmergency = p.emergency.Answers

	// Accept, Changed and Close go to the services in this order. Fallback is first, because it records what is cut off
	// and the others depend on that. Packets is a part of shortData, and needs none of the three.
	p.services = []service.Service{
		p.fallback, p.emergency, p.individual, p.interconnect, p.mobility, p.groupCall, p.registration, p.shortData, p.messaging, p.radio,
	}
	for _, s := range p.services {
		p.Rules.Listen(s.Changed)
	}
	return p
}

func (p *parts) makeEnv() {
	c, app := &p.config, &p.config.Application
	operation, _ := privateOperation(c.PrivateOperation) // Config.check has parsed it
	p.SwMI, p.Register = c.MNI, c.Register
	p.System = shell.NewSystem(shell.Config{
		SwMI: c.MNI, Clock: forActors(c.Clock), Schedule: c.Scheduler.Schedule, Log: c.Log, Trace: c.Trace,
	})
	p.Store = &store.Writer{Register: c.Register, Go: c.Scheduler.Go}
	p.Rules = rules.New(rules.Config{
		SwMI: c.MNI, Technology: c.Technology, TETRAPeers: c.TETRAPeers, Transcodes: app.Transcode != nil, Register: c.Register,
	})
	p.Callbacks = callbacks.New(callbacks.Config{
		System: p.System, Go: c.Scheduler.Go,
		OnEvent: app.Event, OnSpeech: app.Speech, OnIndividualSpeech: app.IndividualSpeech, OnTranscode: app.Transcode,
	})
	p.Links = &session.Links{Config: session.Config{
		System: p.System, Rules: p.Rules, Callbacks: p.Callbacks, Number: c.Number, PrivateOperation: operation, Accept: p.accept,
	}}
	p.Calls = &call.Registry{System: p.System, Links: p.Links}
	p.Transactions = transaction.NewHost(transaction.Config{
		System: p.System, Connect: p.Links.Connect, Admits: p.Links.AdmitsConnection,
		Bars: func(peer models.MNI, feature models.Feature) bool { return p.Rules.MayShare(peer, feature) != nil },
		Refused: func(peer models.MNI, entity rose.Entity, why string) {
			p.Links.CountRefusal("connection refused", peer, why, slog.Any("entity", entity))
		},
	})
	p.Links.Connected = p.Transactions.Connected
}

// start defines the configured cells, and resumes the work that the register holds from an earlier run.
func (p *parts) start() error {
	for _, plan := range p.config.Cells {
		if err := p.radio.Define(plan); err != nil {
			p.radio.Close(func() {}) // nothing else has started yet
			return err
		}
	}
	p.unwatch = register.Watch(p.Register, p.Rules.RegisterChanged)
	p.registration.Resume()
	p.mobility.Resume(p.SwMI) // the updates for this SwMI itself; those for a peer resume when its link comes up
	p.messaging.Resume()
	return nil
}

// accept offers a new session to each service, and reports whether one has taken it.
func (p *parts) accept(end *session.End, first anf.PDU) bool {
	for _, s := range p.services {
		if err := s.Accept(end, first); !errors.Is(err, service.ErrNotMine) {
			return err == nil
		}
	}
	p.System.ProtocolErrors.Add(1)
	p.System.Log.Warn("protocol error", "peer", end.Peer, "error", anf.Name(first)+" cannot open a session")
	return false
}

// shutDown ends the calls first, while the links can still carry their last PDUs, and the application's queues last.
func (p *parts) shutDown() {
	p.unwatch()
	var stillClosing busy.Count
	closeServices := func(done func()) {
		for _, s := range p.services {
			stillClosing.Begin()
			s.Close(stillClosing.End)
		}
		done() // it does not wait here, because a service may need the links to close first
	}
	steps := []func(done func()){
		p.Calls.Close, closeServices, p.Transactions.Close, p.Links.Close,
		stillClosing.WhenIdle, p.interconnect.WhenIdle, p.Store.WhenIdle, p.Callbacks.Running.WhenIdle,
	}
	inSequence(steps, func() { close(p.closed) })
}

// inSequence starts each step when the one before it says that it is done.
func inSequence(steps []func(done func()), done func()) {
	if len(steps) == 0 {
		done()
		return
	}
	steps[0](func() { inSequence(steps[1:], done) })
}
