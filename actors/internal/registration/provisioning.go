package registration

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/codec/subscribers"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The operator's changes to subscribers. Package actors documents each. They wait for the register, so no actor may call them.

// Provision adds a subscriber of this SwMI, or replaces their profile.
func (d *Service) Provision(id models.ITSI, p models.Profile) error {
	return d.provision(func(tx *register.Tx) error { return cmp.Or(d.checkForwarding(tx, id, p, nil), d.setProfile(tx, id, p)) }, id)
}

// Unprovision removes a subscriber of this SwMI.
func (d *Service) Unprovision(id models.ITSI) error {
	return d.provision(func(tx *register.Tx) error { return tx.RemoveSubscriber(id, models.StampOf(d.System.Clock.Now())) }, id)
}

// SetLocalGroups replaces the groups that a subscriber has while they are in this SwMI.
func (d *Service) SetLocalGroups(id models.ITSI, groups []models.GTSI) error {
	if err := errs.CheckIdentity(id); err != nil {
		return err
	}
	return d.provision(func(tx *register.Tx) error { return tx.SetLocalGroups(id, models.ListOf(groups...)) }, id)
}

// Import provisions every subscriber in a CSV file and returns their number, or provisions none.
func (d *Service) Import(ctx context.Context, csv io.Reader) (int, error) {
	raw, err := readSubscriberFile(csv)
	if err != nil {
		return 0, err
	}
	rows, err := subscribers.Read(raw)
	if err != nil {
		return 0, errs.AsInvalid(err)
	}
	if err := ctx.Err(); err != nil { // reading may have taken long
		return 0, err
	}
	ids := make([]models.ITSI, len(rows))
	listed := make(map[models.ITSI]bool, len(rows))
	for i, row := range rows {
		ids[i], listed[row.ID] = row.ID, true
	}
	err = d.provision(func(tx *register.Tx) error {
		for _, row := range rows {
			home, _ := tx.Home(row.ID)
			p := row.Apply(home.Profile)
			if err := cmp.Or(row.CheckLength(home.Profile), d.checkForwarding(tx, row.ID, p, listed), d.setProfile(tx, row.ID, p)); err != nil {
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

func (d *Service) setProfile(tx *register.Tx, id models.ITSI, p models.Profile) error {
	if id.MNI != d.SwMI {
		return fmt.Errorf("subscriber %s is not at home in %s", id, d.SwMI)
	}
	if _, isGroup := d.Register.Group(models.GTSI(id)); isGroup || id.SSI == models.MaxSSI {
		return fmt.Errorf("%s is the identity of a group, or the broadcast address", id)
	}
	return tx.SetProfile(id, p)
}

// checkForwarding refuses a new forwarding to a subscriber of this SwMI who is neither in the register nor among those coming.
func (d *Service) checkForwarding(tx *register.Tx, id models.ITSI, p models.Profile, coming map[models.ITSI]bool) error {
	to, forwarded := p.ForwardTo.Get()
	before, _ := tx.Home(id)
	if _, known := tx.Home(to); !forwarded || known || coming[to] || to == id || to.MNI != d.SwMI || p.ForwardTo == before.Profile.ForwardTo {
		return nil
	}
	return fmt.Errorf("subscriber %s is forwarded to %s, who is not a subscriber", id, to)
}

// provision makes a change, and acts on what it leaves owing for the given subscribers.
func (d *Service) provision(change register.Change, ids ...models.ITSI) error {
	if err := d.Calls.CheckOpen(); err != nil {
		return err
	}
	var refusal error
	err := d.Register.Update(func(tx *register.Tx) error {
		refusal = change(tx)
		return refusal
	})
	if refusal != nil && !errors.Is(refusal, register.ErrUnknownSubscriber) {
		return errs.AsInvalid(refusal)
	} else if err != nil {
		return err
	}
	d.follow(ids...)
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
