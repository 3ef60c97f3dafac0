// Package session is an engine's links, and the sessions of calls on them. It chooses a link and a
// timeslot, screens what a peer opens, and is the gateway to TETRA peers.
//
// It imports the trunk, the rules and the callbacks, and knows no service.
package session

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/restart"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Config is what the links need of their engine.
type Config struct {
	System           *shell.System
	Rules            *rules.Rules
	Callbacks        *callbacks.Queues
	Number           models.PISN
	PrivateOperation rose.Code
	// Accept gives a new session to a service, and reports whether one took it.
	Accept func(end *End, first anf.PDU) bool
	// Connected does the same for a connection without a timeslot. See [trunk.Config].
	Connected func(peer models.MNI, c trunk.Connection, first anf.PDU) trunk.ConnectionUser
}

// Links is an engine's links. Any goroutine may use it.
type Links struct {
	Config
	Refused atomic.Int64 // sessions and connections of peers

	rates rates
	held  busy.Count // the PDUs that wait for speech

	requestsMu sync.Mutex // guards every timeslot request; it is taken before mu
	mu         sync.RWMutex
	list       []*Link
	closed     bool
}

// Link is a trunk to a peer or to a PABX.
type Link struct {
	*trunk.Trunk
	Peer    models.MNI                   // this SwMI, for a PABX
	Gateway models.Optional[models.ITSI] // of a PABX

	requests []*timeslotRequest // oldest first
}

// DefaultNumber returns the number in PSS1 messages of a SwMI that has been given none.
func DefaultNumber(m models.MNI) models.PISN { return models.PISN(fmt.Sprint(m.MCC(), "", m.MNC())) }

// AddPeer starts a link to a peer. The config has its Peer, Side, Link, Numbering and LAPD, and perhaps its PeerNumber.
func (ls *Links) AddPeer(config trunk.Config) error {
	peer := config.Peer
	if config.Link == nil || peer == 0 || peer == ls.Rules.SwMI {
		return errs.Invalid("a link needs a transport, and a peer other than this SwMI")
	}
	if config.Numbering > models.LogicalNumbers {
		return errs.Invalid("channel numbering: %s", config.Numbering)
	}
	if err := check(config, ls.All()); err != nil { // before the route is changed
		return err
	}
	known, _ := ls.Rules.Register.Route(peer)
	config.PeerNumber = cmp.Or(config.PeerNumber, known.Number, DefaultNumber(peer))
	if err := ls.Rules.Register.PutRoute(register.Route{SwMI: peer, Number: config.PeerNumber}); err != nil {
		return errs.AsInvalid(err)
	}
	l := &Link{Peer: peer}
	config.LocalNumber = ls.Number
	config.PrivateOperation = ls.PrivateOperation
	config.Incoming = func(s trunk.Session, first anf.PDU) trunk.User { return ls.incoming(l, s, first) }
	config.Connected = func(c trunk.Connection, first anf.PDU) trunk.ConnectionUser { return ls.connected(peer, c, first) }
	config.Vacated = func() { ls.vacated(l) }
	config.Restarted = func() { ls.Rules.Notify(rules.SessionsLost{Peer: peer}) }
	config.Stranded = func() {
		if ls.Reaches(peer) {
			ls.Rules.Notify(rules.SessionsLost{Peer: peer})
		}
	}
	config.Changed = func(up bool) {
		ls.Callbacks.Tell(callbacks.Links, models.LinkChanged{Peer: peer, Up: up})
		ls.Rules.Notify(rules.LinkChanged{Peer: peer, Up: up})
	}
	config.OtherLinks = func() (exist, work bool) { return ls.otherLinks(l) }
	config.Answering = func() { ls.tellOthers(l) }
	defer ls.tellOthers(l)
	defer ls.Rules.Notify(rules.LinkChanged{Peer: peer}) // the link may never come up, and the fallback service must count it as down
	return ls.Add(l, config)
}

// Add starts a link's trunk.
func (ls *Links) Add(l *Link, config trunk.Config) error {
	ls.mu.Lock()
	defer ls.mu.Unlock()
	if ls.closed {
		return errs.ErrClosed
	}
	if err := check(config, ls.list); err != nil {
		return err
	}
	l.Trunk = trunk.Start(ls.System, config)
	ls.list = append(ls.list, l)
	return nil
}

// check refuses settings that are out of range, and a transport that one of the links has.
func check(config trunk.Config, links []*Link) error {
	// A value of no size equals every other of its type.
	if t := reflect.ValueOf(config.Link); t.Comparable() && t.Type().Size() > 0 {
		if i := slices.IndexFunc(links, func(l *Link) bool { return l.Transport() == config.Link }); i >= 0 {
			return errs.Invalid("link %d, to %s, has this transport already; each link needs its own", i+1, links[i].Peer)
		}
	}
	return errs.AsInvalid(config.LAPD.Validate())
}

// All returns the links, oldest first.
func (ls *Links) All() []*Link {
	ls.mu.RLock()
	defer ls.mu.RUnlock()
	return slices.Clip(ls.list)
}

// usable is [Links.best], except that a network which is cut off may use no link, in either direction.
func (ls *Links) usable(peer models.MNI) *Link {
	if ls.Rules.Cuts.Severed() {
		return nil
	}
	return ls.best(peer)
}

// Has reports whether a SwMI is this one, or has a link in any state.
func (ls *Links) Has(swmi models.MNI) bool { return swmi == ls.Rules.SwMI || ls.best(swmi) != nil }

// Reaches reports whether a session to a SwMI can be opened now.
func (ls *Links) Reaches(swmi models.MNI) bool {
	if swmi == ls.Rules.SwMI {
		return true
	}
	l := ls.usable(swmi)
	return l != nil && l.Up()
}

// Restart restarts some timeslots, or all, on every link to a peer.
// The function wait must block until its channel is closed, or return an error.
func (ls *Links) Restart(peer models.MNI, timeslots []models.Timeslot, wait func(<-chan struct{}) error) error {
	for _, slot := range timeslots {
		if !slot.IsBearer() {
			return errs.Invalid("timeslot %s is no B channel; use 1 to 15 and 17 to 31", slot)
		}
	}
	chosen := slices.DeleteFunc(slices.Clone(ls.All()), func(l *Link) bool { return l.Peer != peer })
	if len(chosen) == 0 {
		return fmt.Errorf("%w %s", errs.ErrNoRoute, peer)
	}
	var unanswered busy.Count
	failures := make([]error, len(chosen))
	for i, l := range chosen {
		unanswered.Begin()
		l.Restart(pss1.TimeslotsOf(timeslots...), func(err error) {
			if errors.Is(err, trunk.ErrClosed) {
				failures[i] = errs.ErrClosed
			} else if err != nil {
				failures[i] = fmt.Errorf("%w: link %d to %s: %w", errs.ErrRestartFailed, i+1, peer, err)
			}
			unanswered.End()
		})
	}
	done := make(chan struct{})
	unanswered.WhenIdle(func() { close(done) })
	if err := wait(done); err != nil {
		return err
	}
	if slices.Contains(failures, nil) { // the sessions of a link that is down end by themselves
		failures = slices.DeleteFunc(failures, func(err error) bool { return errors.Is(err, restart.ErrLinkDown) })
	}
	return errors.Join(failures...)
}

// Close closes every link once no PDU waits for speech, and then calls done.
func (ls *Links) Close(done func()) { ls.held.WhenIdle(func() { ls.closeAll(done) }) }

func (ls *Links) closeAll(done func()) {
	ls.mu.Lock()
	ls.closed = true
	ls.mu.Unlock()
	var open busy.Count
	for _, l := range ls.All() {
		open.Begin()
		l.Close(func() {
			ls.dropWaiting(l)
			open.End()
		})
	}
	open.WhenIdle(done)
}
