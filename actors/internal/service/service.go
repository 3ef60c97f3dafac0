// Package service is the seam between an engine and its services: what each gets, and what each offers.
//
// A service never sees the engine, and imports no other service. One that needs another
// names the few methods in an interface of its own, and package actors joins the two.
package service

import (
	"errors"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/store"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Env is what every service gets of its engine.
type Env struct {
	SwMI         models.MNI
	System       *shell.System      // the actors, the clock and the log
	Register     *register.Register // to read
	Store        *store.Writer      // to write, from an actor
	Rules        *rules.Rules
	Links        *session.Links
	Calls        *call.Registry
	Transactions *transaction.Host
	Callbacks    *callbacks.Queues
}

// Service is what every service offers its engine. No method blocks.
//
// A service that takes connections without a timeslot also tells [transaction.Host.Serve] so, when it is made.
type Service interface {
	// Accept takes a session by its first PDU. It returns [ErrNotMine] for a PDU of another service.
	Accept(end *session.End, first anf.PDU) error
	// Changed hears that a link, a subscriber, a group or a fallback mode has changed.
	Changed(change rules.Change)
	// Close ends what the service runs outside the registry of calls and the transaction host, and then calls done.
	Close(done func())
}

// ErrNotMine is the result of [Service.Accept] for a PDU that opens none of the service's sessions.
var ErrNotMine = errors.New("the PDU is for another service")

// Base is a [Service] that does nothing. A service embeds it, and replaces the methods that it needs.
type Base struct{ *Env }

// Accept implements [Service].
func (Base) Accept(*session.End, anf.PDU) error { return ErrNotMine }

// Changed implements [Service].
func (Base) Changed(rules.Change) {}

// Close implements [Service].
func (Base) Close(done func()) { done() }
