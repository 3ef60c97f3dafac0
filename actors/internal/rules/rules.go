// Package rules answers "may this user do this now?" for every service, and is
// the one place that hears when an answer may have changed.
//
// A method whose name begins with May returns nil for yes, and otherwise an error that says why not.
// No method blocks or waits for an actor, so requests and actors alike may ask.
//
// It imports the register, the codecs and models, and knows no service.
package rules

import (
	"sync"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Config is the facts that do not change while the engine runs.
type Config struct {
	SwMI       models.MNI
	Technology models.Technology
	TETRAPeers map[models.MNI]models.PriorityTable
	Transcodes bool // the application has a transcoder
	Register   *register.Register
}

// Rules is the facts that the answers depend on. Any goroutine may use it.
type Rules struct {
	Config
	Cuts     Cuts          // the fallback service keeps them
	Standing StandingCalls // the calls that this SwMI takes part in; the group call service keeps them
	Absences Absences      // the calls that go on without this SwMI; the group call service keeps them

	listeners []func(Change)
	holdings  holdings

	mu    sync.RWMutex
	peers map[models.MNI]Peer
	pabxs map[models.ITSI]bool // by the identities of their gateways
}

// New returns rules under which nothing is barred or cut off.
func New(config Config) *Rules {
	return &Rules{Config: config, peers: map[models.MNI]Peer{}, pabxs: map[models.ITSI]bool{}}
}

// Change is an event that may change an answer. Each service then ends what is no
// longer allowed, and resumes what has become possible.
type Change interface{ change() }

type (
	// SubscriberChanged says that a subscriber's records have been written.
	SubscriberChanged struct{ ID models.ITSI }

	// TerminalChanged says that a terminal may have a new cell, presence or preferred group.
	TerminalChanged struct{ ID models.ITSI }

	// MembersChanged says that a SwMI now has members of a group, or has none any more.
	MembersChanged struct {
		Group    models.GTSI
		SwMI     models.MNI
		Attached bool
		Reported bool // by mobility management, not by the application
	}

	// LinkChanged says that a link has been added, has come up or has gone down.
	LinkChanged struct {
		Peer models.MNI
		Up   bool
	}

	// SessionsLost says that sessions with a peer have ended although it can be
	// reached: a link was restarted, or one of several has failed.
	SessionsLost struct{ Peer models.MNI }

	// CutsChanged says that a cut has been made or mended. [Rules.Cuts] shows it already.
	CutsChanged struct{}

	// ModeChanged says that the network or a cell has entered another fallback mode.
	ModeChanged models.FallbackChanged

	// CellReconnected says that a cell has left its fallback mode.
	CellReconnected struct{}
)

func (SubscriberChanged) change() {}
func (TerminalChanged) change()   {}
func (MembersChanged) change()    {}
func (LinkChanged) change()       {}
func (SessionsLost) change()      {}
func (CutsChanged) change()       {}
func (ModeChanged) change()       {}
func (CellReconnected) change()   {}

// Listen adds a listener, which must not block. Call it before the engine has a link.
func (r *Rules) Listen(listener func(Change)) { r.listeners = append(r.listeners, listener) }

// Notify passes a change to each listener, in the order in which they were added. A cut or a mode then ends each
// [Holding] that it has lost.
func (r *Rules) Notify(change Change) {
	for _, listener := range r.listeners {
		listener(change)
	}
	switch change.(type) {
	case CutsChanged, ModeChanged:
		review(r.holdings.all())
	}
}
