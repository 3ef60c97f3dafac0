package actors

import (
	"context"
	"io"

	"github.com/openisi/isi/codec/subscribers"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The operator's requests. Each returns once the register has stored its change.
// Terminals and other SwMIs hear of it afterwards, when they can be reached.

// Subscribers is the operator's management of subscribers, wherever they are registered.
type Subscribers struct{ engine *Engine }

// Subscribers returns the requests about subscribers.
func (e *Engine) Subscribers() Subscribers { return Subscribers{e} }

// Provision adds a subscriber of this SwMI, or replaces their profile.
func (s Subscribers) Provision(ctx context.Context, id models.ITSI, p models.Profile) error {
	return unless(ctx.Err(), func() error { return partsOf(s.engine).registration.Provision(id, p) })
}

// Unprovision removes a subscriber of this SwMI, wherever they are registered.
func (s Subscribers) Unprovision(ctx context.Context, id models.ITSI) error {
	return unless(ctx.Err(), func() error { return partsOf(s.engine).registration.Unprovision(id) })
}

// SetLocalGroups replaces the groups that a subscriber of any network has while
// they are in this SwMI (PAS 0001-1-3 clause 4.3.4.3).
func (s Subscribers) SetLocalGroups(ctx context.Context, id models.ITSI, groups ...models.GTSI) error {
	return unless(ctx.Err(), func() error { return partsOf(s.engine).registration.SetLocalGroups(id, groups) })
}

// Disable disables or enables a subscriber of this SwMI, wherever they are (5.2.2).
// A serial number in the order must be the one in their profile, if that has one.
// The order reaches the terminal when that can be reached, and the SwMI that
// serves it then has [models.OrderDelivered]. Only a new profile undoes an access disable.
func (s Subscribers) Disable(ctx context.Context, id models.ITSI, order models.Order) error {
	return unless(ctx.Err(), func() error { return partsOf(s.engine).mobility.Disable(id, order) })
}

// Bar sets whom a subscriber of this SwMI may not be reached by and may not reach, wherever they are.
func (s Subscribers) Bar(ctx context.Context, id models.ITSI, incoming, outgoing models.Barring) error {
	return unless(ctx.Err(), func() error { return partsOf(s.engine).mobility.Bar(id, incoming, outgoing) })
}

// Locate asks a subscriber's home where they are, and that SwMI for the cell (6.2.2.5). [models.Located] follows.
func (s Subscribers) Locate(ctx context.Context, id models.ITSI) error {
	return unless(ctx.Err(), func() error { return partsOf(s.engine).mobility.Locate(id) })
}

// Import provisions every subscriber in a CSV file and returns their
// number, or provisions none. What the file has no row or no column for stays as it is.
func (s Subscribers) Import(ctx context.Context, csv io.Reader) (int, error) {
	return resultUnless(ctx.Err(), func() (int, error) { return partsOf(s.engine).registration.Import(ctx, csv) })
}

// Export writes this SwMI's subscribers as the CSV that Import reads.
func (s Subscribers) Export(csv io.Writer) error {
	return subscribers.Write(csv, func(yield func(models.ITSI, models.Profile) bool) {
		s.engine.Register().Homes()(func(h register.Home) bool { return yield(h.ID, h.Profile) })
	})
}
