package actors

import (
	"cmp"
	"context"
	"fmt"

	"github.com/openisi/isi/actors/internal/terminal"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
)

// The requests about terminals in this SwMI's cells. Clauses are those of PAS 0001-1-3.

// Terminals takes what the terminals in this SwMI's cells say, whichever network they belong to.
type Terminals struct{ engine *Engine }

// Terminals returns the requests of terminals.
func (e *Engine) Terminals() Terminals { return Terminals{e} }

// Register registers a terminal in a cell (6.2), and migrates one of
// another network. [models.Registered] or [models.TerminalRefused] follows, in a
// saturated cell after [models.RegistrationDelayed].
func (t Terminals) Register(ctx context.Context, r models.Registration) error {
	e := t.engine
	if r.Serial > models.MaxSerial {
		return fmt.Errorf("%w: the serial number %s has more than 8 digits", ErrInvalid, r.Serial)
	}
	if err := cmp.Or(e.takesRequests(ctx), checkIdentity(r.Subscriber), checkClass(r.Class), remains(models.FallbackRegistration, e.Fallback().Mode(r.Cell))); err != nil {
		return err
	}
	return e.terminals.Register(r)
}

// Attach says that a registered terminal is present, and which group its
// user has selected (6.3.2.1). [models.PresenceChanged] or [models.TerminalRefused] follows.
func (t Terminals) Attach(ctx context.Context, id models.ITSI, preferred models.Optional[models.GTSI]) error {
	if err := t.engine.takesRequests(ctx); err != nil {
		return err
	}
	return t.engine.terminals.Attach(id, preferred)
}

// Detach says that a terminal stays registered but cannot be reached: it
// is [models.Detached] by its own word (6.3.2.2), or [models.Inactive] by the radio
// network's timer. [models.PresenceChanged] or [models.TerminalRefused] follows.
func (t Terminals) Detach(ctx context.Context, id models.ITSI, presence models.Presence) error {
	if presence != models.Detached && presence != models.Inactive {
		return fmt.Errorf("%w: a terminal that detaches is %s or %s", ErrInvalid, models.Detached, models.Inactive)
	}
	if err := t.engine.takesRequests(ctx); err != nil {
		return err
	}
	return t.engine.terminals.Detach(id, presence)
}

// Deregister ends a subscriber's registration here. Their home hears of it as soon as it can be reached.
func (t Terminals) Deregister(ctx context.Context, id models.ITSI) error {
	return t.engine.manage(ctx, t.engine.config.MNI, id, mobility.LeaveReq, mobility.Params{Procedure: models.ProcedureDeregistration})
}

// Forward asks, for a terminal that is registered here, that its individual calls
// and short data go to another subscriber or, without one, to itself again (5.1.2).
func (t Terminals) Forward(ctx context.Context, id models.ITSI, to models.Optional[models.ITSI]) error {
	if err := checkIdentity(to.Or(id)); err != nil {
		return err
	}
	p := models.Profile{ForwardTo: to}
	return t.engine.manage(ctx, id.MNI, id, mobility.ForwardReq, mobility.Params{Procedure: models.ProcedureForwarding, Profile: p})
}

// SetCellClass sets the least registration class that a cell admits (6.2.3.1). Each starts at 0, which admits all.
func (t Terminals) SetCellClass(ctx context.Context, cell models.Cell, class models.RegistrationClass) error {
	err := cmp.Or(t.engine.takesRequests(ctx), checkClass(class))
	if err == nil {
		t.engine.terminals.SetClass(cell, class)
	}
	return err
}

func checkClass(class models.RegistrationClass) error {
	if class > models.MaxRegistrationClass {
		return fmt.Errorf("%w: class %s is outside 0 to %s", ErrInvalid, class, models.MaxRegistrationClass)
	}
	return nil
}

// Delivery asks the application to give a terminal an order (5.2.2) or, if
// there is none, its groups (4.3.6). Without an answer in 10 s it has failed.
type Delivery struct {
	Subscriber models.ITSI
	Order      models.Optional[models.Order]
	// Groups and LocalGroups replace all that the terminal has. The local ones hold while it is in this SwMI.
	Groups, LocalGroups []models.GTSI

	reply reply[bool]
}

// Acknowledge says that the terminal has acknowledged it.
func (d *Delivery) Acknowledge() { d.reply.final(true) }

// Fail says that the terminal has not had it. The engine asks again later.
func (d *Delivery) Fail() { d.reply.final(false) }

func (e *Engine) openDesk() {
	d := &e.terminals
	d.SwMI, d.Host, d.Scribe, d.Roaming, d.Disabled = e.config.MNI, e.transactions, &e.scribe, e.roaming, e.enforceDisabling
	d.Tell = func(id models.ITSI, event models.Event) {
		e.tell(id, event)
		e.cells.Changed(id)
	}
	d.Hand = func(p terminal.Parcel, answer func(bool)) {
		q := &Delivery{Subscriber: p.Subscriber, Order: p.Order, Groups: p.Groups, LocalGroups: p.LocalGroups, reply: reply[bool]{to: answer}}
		unasked := q.Acknowledge
		if p.Order.Present {
			unasked = q.Fail
		}
		ask(e, p.Subscriber, e.config.Application.Deliver, q, unasked, q.Fail)
	}
	d.Resume()
}
