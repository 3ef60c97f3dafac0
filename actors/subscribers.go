package actors

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/openisi/isi/codec/subscribers"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The operator's requests. Each returns once the register has kept its change.
// Terminals and other SwMIs hear of it afterwards, when they can be reached.

// Subscribers is the operator's management of subscribers, wherever they are registered.
type Subscribers struct{ engine *Engine }

// Subscribers returns the requests about subscribers.
func (e *Engine) Subscribers() Subscribers { return Subscribers{e} }

// Provision adds a subscriber of this SwMI, or replaces their profile.
func (s Subscribers) Provision(ctx context.Context, id models.ITSI, p models.Profile) error {
	e := s.engine
	return e.provision(ctx, func(tx *register.Tx) error { return cmp.Or(e.checkForwarding(tx, id, p, nil), e.setProfile(tx, id, p)) }, id)
}

// Unprovision removes a subscriber of this SwMI, wherever they are registered.
func (s Subscribers) Unprovision(ctx context.Context, id models.ITSI) error {
	return s.engine.provision(ctx, func(tx *register.Tx) error {
		return tx.RemoveSubscriber(id, models.StampOf(s.engine.config.Clock.Now()))
	}, id)
}

// SetLocalGroups replaces the groups that a subscriber of any network has while
// they are in this SwMI (PAS 0001-1-3 clause 4.3.4.3).
func (s Subscribers) SetLocalGroups(ctx context.Context, id models.ITSI, groups ...models.GTSI) error {
	if err := checkIdentity(id); err != nil {
		return err
	}
	return s.engine.provision(ctx, func(tx *register.Tx) error { return tx.SetLocalGroups(id, models.ListOf(groups...)) }, id)
}

// Disable disables or enables a subscriber of this SwMI, wherever they are (5.2.2).
// A serial number in the order must be the one in their profile, if that has one.
// The order reaches the terminal when that can be reached, and the SwMI that
// serves it then has [models.OrderDelivered]. Only a new profile undoes an access disable.
func (s Subscribers) Disable(ctx context.Context, id models.ITSI, order models.Order) error {
	if order.Disabling > models.AccessDisabled || order.Serial > models.MaxSerial {
		return fmt.Errorf("%w: the order has no such disabling or serial number", ErrInvalid)
	}
	p := models.Profile{Disabled: order.Disabling, Serial: order.Serial}
	return s.engine.manageOwn(ctx, id, mobility.DisableReq, mobility.Params{Procedure: models.ProcedureDisabling, Profile: p})
}

// Bar sets whom a subscriber of this SwMI may not be reached by and may not reach, wherever they are.
func (s Subscribers) Bar(ctx context.Context, id models.ITSI, incoming, outgoing models.Barring) error {
	if max(incoming, outgoing) > models.BarAll {
		return fmt.Errorf("%w: barring: %s", ErrInvalid, max(incoming, outgoing))
	}
	p := models.Profile{BarIncoming: incoming, BarOutgoing: outgoing}
	return s.engine.manageOwn(ctx, id, mobility.BarReq, mobility.Params{Procedure: models.ProcedureBarring, Profile: p})
}

// Locate asks a subscriber's home where they are, and that SwMI for the cell (6.2.2.5). [models.Located] follows.
func (s Subscribers) Locate(ctx context.Context, id models.ITSI) error {
	return s.engine.manage(ctx, id.MNI, id, mobility.LocateReq, mobility.Params{Procedure: models.ProcedureLocation})
}

// Import provisions every subscriber in a CSV file and returns their
// number, or provisions none. What the file has no row or no column for stays as it is.
func (s Subscribers) Import(ctx context.Context, csv io.Reader) (int, error) {
	e := s.engine
	raw, err := readSubscriberFile(csv)
	if err != nil {
		return 0, err
	}
	rows, err := subscribers.Read(raw)
	if err != nil {
		return 0, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	ids := make([]models.ITSI, len(rows))
	listed := make(map[models.ITSI]bool, len(rows))
	for i, row := range rows {
		ids[i], listed[row.ID] = row.ID, true
	}
	err = e.provision(ctx, func(tx *register.Tx) error {
		for _, row := range rows {
			home, _ := tx.Home(row.ID)
			p := row.Apply(home.Profile)
			if err := cmp.Or(row.CheckLength(home.Profile), e.checkForwarding(tx, row.ID, p, listed), e.setProfile(tx, row.ID, p)); err != nil {
				return fmt.Errorf("line %d: %w", row.Line, err)
			}
		}
		return nil
	}, ids...)
	if err != nil {
		return 0, err
	}
	return len(rows), nil
}

// Export writes this SwMI's subscribers as the CSV that ImportSubscribers reads.
func (s Subscribers) Export(csv io.Writer) error {
	return subscribers.Write(csv, func(yield func(models.ITSI, models.Profile) bool) {
		s.engine.config.Register.Homes()(func(h register.Home) bool { return yield(h.ID, h.Profile) })
	})
}

func (e *Engine) setProfile(tx *register.Tx, id models.ITSI, p models.Profile) error {
	if id.MNI != e.config.MNI {
		return fmt.Errorf("subscriber %s is not at home in %s", id, e.config.MNI)
	}
	if _, isGroup := e.config.Register.Group(models.GTSI(id)); isGroup || id.SSI == models.MaxSSI {
		return fmt.Errorf("%s is the identity of a group, or the broadcast address", id)
	}
	return tx.SetProfile(id, p)
}

// checkForwarding refuses a new forwarding to a subscriber of this SwMI who is neither in the register nor among those coming.
func (e *Engine) checkForwarding(tx *register.Tx, id models.ITSI, p models.Profile, coming map[models.ITSI]bool) error {
	to, forwarded := p.ForwardTo.Get()
	before, _ := tx.Home(id)
	if _, known := tx.Home(to); !forwarded || known || coming[to] || to == id || to.MNI != e.config.MNI || p.ForwardTo == before.Profile.ForwardTo {
		return nil
	}
	return fmt.Errorf("subscriber %s is forwarded to %s, who is not a subscriber", id, to)
}

// provision makes a change, and acts on what it leaves owing for the given subscribers.
func (e *Engine) provision(ctx context.Context, change register.Change, ids ...models.ITSI) error {
	if err := e.takesRequests(ctx); err != nil {
		return err
	}
	var refusal error
	err := e.config.Register.Update(func(tx *register.Tx) error {
		refusal = change(tx)
		return refusal
	})
	if refusal != nil && !errors.Is(refusal, register.ErrUnknownSubscriber) {
		return fmt.Errorf("%w: %w", ErrInvalid, refusal)
	} else if err != nil {
		return err
	}
	e.terminals.Follow(ids...)
	return nil
}

// readSubscriberFile reads one octet past the limit at most. A large file gets all its room at once, as growing would hold it twice.
func readSubscriberFile(csv io.Reader) ([]byte, error) {
	const small = 1 << 20
	var file bytes.Buffer
	n, err := file.ReadFrom(io.LimitReader(csv, small))
	if err == nil && n == small {
		file.Grow(subscribers.MaxSize)
		_, err = file.ReadFrom(io.LimitReader(csv, subscribers.MaxSize+1-small))
	}
	return file.Bytes(), err
}
