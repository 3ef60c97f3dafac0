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
func (s *Service) Provision(id models.ITSI, p models.Profile) error {
	return s.provision(func(tx *register.Tx) error { return cmp.Or(s.checkForwarding(tx, id, p, nil), s.setProfile(tx, id, p)) }, id)
}

// Unprovision removes a subscriber of this SwMI.
func (s *Service) Unprovision(id models.ITSI) error {
	return s.provision(func(tx *register.Tx) error { return tx.RemoveSubscriber(id, models.StampOf(s.System.Clock.Now())) }, id)
}

// SetLocalGroups replaces the groups that a subscriber has while they are in this SwMI.
func (s *Service) SetLocalGroups(id models.ITSI, groups []models.GTSI) error {
	if err := errs.CheckIdentity(id); err != nil {
		return err
	}
	return s.provision(func(tx *register.Tx) error { return tx.SetLocalGroups(id, models.ListOf(groups...)) }, id)
}

// Import provisions every subscriber in a CSV file and returns their number, or provisions none.
func (s *Service) Import(ctx context.Context, csv io.Reader) (int, error) {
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
		ids[i] = row.ID
		listed[row.ID] = true
	}
	err = s.provision(func(tx *register.Tx) error {
		for _, row := range rows {
			home, _ := tx.Home(row.ID)
			p := row.Apply(home.Profile)
			if err := cmp.Or(row.CheckLength(home.Profile), s.checkForwarding(tx, row.ID, p, listed), s.setProfile(tx, row.ID, p)); err != nil {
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

func (s *Service) setProfile(tx *register.Tx, id models.ITSI, p models.Profile) error {
	if id.MNI != s.SwMI {
		return fmt.Errorf("subscriber %s is not at home in %s", id, s.SwMI)
	}
	if _, isGroup := s.Register.Group(models.GTSI(id)); isGroup || id.SSI == models.MaxSSI {
		return fmt.Errorf("%s is the identity of a group, or the broadcast address", id)
	}
	return tx.SetProfile(id, p)
}

// checkForwarding refuses a new forwarding to a subscriber of this SwMI who is neither in the register nor in the same import.
func (s *Service) checkForwarding(tx *register.Tx, id models.ITSI, p models.Profile, imported map[models.ITSI]bool) error {
	to, forwarded := p.ForwardTo.Get()
	before, _ := tx.Home(id)
	if _, known := tx.Home(to); !forwarded || known || imported[to] || to == id ||
		to.MNI != s.SwMI || p.ForwardTo == before.Profile.ForwardTo {
		return nil
	}
	return fmt.Errorf("subscriber %s is forwarded to %s, who is not a subscriber", id, to)
}

// provision makes a change, and starts the pending work that it leaves for the given subscribers.
func (s *Service) provision(change register.Change, ids ...models.ITSI) error {
	if err := s.Calls.CheckOpen(); err != nil {
		return err
	}
	var refusal error
	err := s.Register.Update(func(tx *register.Tx) error {
		refusal = change(tx)
		return refusal
	})
	if refusal != nil && !errors.Is(refusal, register.ErrUnknownSubscriber) {
		return errs.AsInvalid(refusal)
	} else if err != nil {
		return err
	}
	s.changed(ids...)
	return nil
}

// readSubscriberFile reads one octet past the limit at most.
// A large file gets its whole buffer at once, because a growing buffer holds the file twice.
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
