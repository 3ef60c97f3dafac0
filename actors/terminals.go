package actors

import (
	"context"

	"github.com/openisi/isi/actors/internal/registration"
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
	return unless(checkOpen(ctx, t.engine), func() error { return partsOf(t.engine).registration.RegisterTerminal(r) })
}

// Attach says that a registered terminal is present, and which group its
// user has selected (6.3.2.1). [models.PresenceChanged] or [models.TerminalRefused] follows.
func (t Terminals) Attach(ctx context.Context, id models.ITSI, preferred models.Optional[models.GTSI]) error {
	return unless(checkOpen(ctx, t.engine), func() error { return partsOf(t.engine).registration.Attach(id, preferred) })
}

// Detach says that a terminal stays registered but cannot be reached: it
// is [models.Detached] at its own request (6.3.2.2), or [models.Inactive] by the radio
// network's timer. [models.PresenceChanged] or [models.TerminalRefused] follows.
func (t Terminals) Detach(ctx context.Context, id models.ITSI, presence models.Presence) error {
	return unless(checkOpen(ctx, t.engine), func() error { return partsOf(t.engine).registration.Detach(id, presence) })
}

// Deregister ends a subscriber's registration here. Their home hears of it as soon as it can be reached.
func (t Terminals) Deregister(ctx context.Context, id models.ITSI) error {
	return unless(ctx.Err(), func() error { return partsOf(t.engine).mobility.Deregister(id) })
}

// Forward asks, for a terminal that is registered here, that its individual calls
// and short data go to another subscriber or, without one, to itself again (5.1.2).
func (t Terminals) Forward(ctx context.Context, id models.ITSI, to models.Optional[models.ITSI]) error {
	return unless(ctx.Err(), func() error { return partsOf(t.engine).mobility.Forward(id, to) })
}

// SetCellClass sets the least registration class that a cell admits (6.2.3.1). Each starts at 0, which admits all.
func (t Terminals) SetCellClass(ctx context.Context, cell models.Cell, class models.RegistrationClass) error {
	return unless(checkOpen(ctx, t.engine), func() error { return partsOf(t.engine).registration.SetClass(cell, class) })
}

// Delivery asks the application to give a terminal an order (5.2.2) or, if
// there is none, its groups (4.3.6). Without an answer in 10 s it has failed.
type Delivery struct {
	Subscriber models.ITSI
	Order      models.Optional[models.Order]
	// Groups and LocalGroups replace all that the terminal has. The local ones hold while it is in this SwMI.
	Groups, LocalGroups []models.GTSI

	yesOrNo
}

func (a asker) Deliver(u registration.TerminalUpdate, answer func(bool)) {
	q := &Delivery{Subscriber: u.Subscriber, Order: u.Order, Groups: u.Groups, LocalGroups: u.LocalGroups, yesOrNo: yesOrNo{to: answer}}
	unasked := q.Acknowledge
	if u.Order.Present {
		unasked = q.Fail
	}
	ask(a, u.Subscriber, a.app.Deliver, q, unasked, q.Fail)
}

// Acknowledge says that the terminal has acknowledged it.
func (d *Delivery) Acknowledge() { d.give(true) }

// Fail says that the terminal has not had it. The engine asks again later.
func (d *Delivery) Fail() { d.give(false) }
