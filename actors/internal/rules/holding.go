package rules

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/models"
)

// What users hold by their rights, and when they lose it.

// Holder is a user, and the SwMI through which they hold something.
// Without a SwMI, the user holds nothing, but the right reads their record.
type Holder struct {
	User models.ITSI
	SwMI models.MNI
}

// GoneError says that a holder has moved, switched off, de-registered or been removed.
type GoneError struct{ Holder }

func (e GoneError) Error() string { return fmt.Sprintf("%s has gone from %s", e.User, e.SwMI) }

// record is what the register says of a user.
type record struct {
	declared bool       // they are at home here
	serving  models.MNI // zero if the register does not say
	presence models.Presence
	disabled bool
}

func (r *Rules) recordOf(user models.ITSI) record {
	records := r.Register.Snapshot()
	home, declared := records.Home(user)
	visitor, here := records.Visitor(user)
	found := record{declared: declared, serving: home.Serving.Or(0), disabled: visitor.Profile.Disabled != models.Enabled}
	if declared {
		found.disabled = home.Profile.Disabled != models.Enabled
	}
	if here {
		found.serving, found.presence = r.SwMI, visitor.Presence
	}
	return found
}

// loss returns why a change of a holder's record ends what they hold. Only a change counts, because the register
// need not know a user: a record that is missing does not show whether the user has left, or has never registered.
func (h Holder) loss(before, now record) error {
	left := now.serving != before.serving && now.serving != h.SwMI && (now.serving != 0 || before.serving == h.SwMI)
	absent := before.serving == h.SwMI && now.presence != before.presence && now.presence != models.Present
	switch {
	case h.SwMI == 0:
		return nil
	case now.disabled && !before.disabled:
		return errs.Forbidden("%s is disabled", h.User)
	case left, absent, before.declared && !now.declared:
		return GoneError{h}
	}
	return nil
}

// Holding is something that users hold by their rights: the floor, a place in a queue, a call, a connection or a channel.
// A nil Holding is never lost. Any goroutine may use it.
type Holding struct {
	rules   *Rules
	holders []Holder

	// Guarded by the rules' holdings.
	number uint64 // zero unless it is watched
	end    func(loss error)

	mu      sync.Mutex
	records []record // of the holders, at the last check
	right   func() error
	loss    error
}

// Here returns a user as a holder in this SwMI.
func (r *Rules) Here(user models.ITSI) Holder { return Holder{user, r.SwMI} }

// Hold notes the holders' records. The holding is lost when one of the holders goes or is disabled, or when
// right, which may be nil, returns an error. Call it before the request is authorised, so that no change falls between the two.
func (r *Rules) Hold(right func() error, holders ...Holder) *Holding {
	h := &Holding{rules: r, holders: holders, right: right}
	for _, holder := range holders {
		h.records = append(h.records, r.recordOf(holder.User))
	}
	return h
}

// SetRight replaces the check of the right, as when the terms of a call change.
func (h *Holding) SetRight(right func() error) {
	h.mu.Lock()
	h.right = right
	h.mu.Unlock()
	h.Review()
}

// Lost returns why the holding is lost, or nil. A lost holding stays lost.
func (h *Holding) Lost() error {
	if h == nil {
		return nil
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	for i, holder := range h.holders {
		now := h.rules.recordOf(holder.User)
		h.loss = cmp.Or(h.loss, holder.loss(h.records[i], now))
		h.records[i] = now
	}
	if h.loss == nil && h.right != nil {
		h.loss = h.right()
	}
	return h.loss
}

// Watch has end called once when the holding is lost, which may be within this call. End must not block.
// The caller must call [Holding.Release] when the holding ends in any other way.
func (h *Holding) Watch(end func(loss error)) {
	h.rules.holdings.add(h, end)
	h.Review()
}

// Release ends the watch, if there is one.
func (h *Holding) Release() {
	if h != nil {
		h.rules.holdings.remove(h)
	}
}

// Review ends a watched holding if it is lost. The rules call it when the register or the fallback mode changes.
func (h *Holding) Review() {
	if !h.rules.holdings.has(h) {
		return
	}
	loss := h.Lost()
	if loss == nil {
		return
	}
	if end := h.rules.holdings.remove(h); end != nil {
		end(loss)
	}
}

// RegisterChanged ends the holdings that a write to the register has lost. It is one look-up for a user who holds nothing.
func (r *Rules) RegisterChanged(users []models.ITSI, groups bool) {
	if groups { // a right can read several groups, as in a merger
		review(r.holdings.all())
		return
	}
	for _, user := range users {
		review(r.holdings.of(user))
	}
}

func review(holdings []*Holding) {
	for _, h := range holdings {
		h.Review()
	}
}

// holdings is the registry of the holdings that are watched. Its lists are oldest first, so that a simulation repeats itself.
type holdings struct {
	mu       sync.Mutex
	last     uint64
	byNumber map[uint64]*Holding
	byUser   map[models.ITSI][]*Holding
}

func (hs *holdings) add(h *Holding, end func(error)) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	if hs.byUser == nil {
		hs.byNumber, hs.byUser = map[uint64]*Holding{}, map[models.ITSI][]*Holding{}
	}
	hs.last++
	h.number, h.end = hs.last, end
	hs.byNumber[h.number] = h
	for _, holder := range h.holders {
		hs.byUser[holder.User] = append(hs.byUser[holder.User], h)
	}
}

func (hs *holdings) has(h *Holding) bool {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	return h.number != 0
}

// remove returns the function that ends the holding, or nil if it was not watched.
func (hs *holdings) remove(h *Holding) (end func(error)) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	if h.number == 0 {
		return nil
	}
	delete(hs.byNumber, h.number)
	h.number = 0
	for _, holder := range h.holders {
		hs.byUser[holder.User] = slices.DeleteFunc(hs.byUser[holder.User], func(other *Holding) bool { return other == h })
		if len(hs.byUser[holder.User]) == 0 {
			delete(hs.byUser, holder.User)
		}
	}
	return h.end
}

func (hs *holdings) of(user models.ITSI) []*Holding {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	return slices.Clone(hs.byUser[user])
}

func (hs *holdings) all() (all []*Holding) {
	hs.mu.Lock()
	defer hs.mu.Unlock()
	for _, number := range slices.Sorted(maps.Keys(hs.byNumber)) {
		all = append(all, hs.byNumber[number])
	}
	return all
}

// byProfile returns the first of the errors that comes from a profile. A cut or a barred peer has its own rules for what is under way.
func byProfile(refusals ...error) error {
	for _, err := range refusals {
		if errors.Is(err, errs.ErrForbidden) {
			return err
		}
	}
	return nil
}
