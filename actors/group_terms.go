package actors

import (
	"context"
	"sync"

	"github.com/openisi/isi/models"
)

// callTerms is what a TETRAPOL call has settled beyond its group's definition.
type callTerms struct {
	models.GroupTerms
	broadcast bool
	urgent    bool // it is a crisis or an emergency
}

// termsInForce has the terms of the standing calls, for the requests that must
// be judged by them without waiting for an actor. Each seat keeps its own entry.
type termsInForce struct {
	mu    sync.RWMutex
	calls map[seatKey]callTerms
	into  map[seatKey]models.GTSI // of the talkgroups that are merged

	// The groups whose latest standing call this SwMI has released, as its master. A restart
	// forgets them, and so tells a channel that was lost from one that must not come back.
	released map[models.GTSI]bool
}

func (t *termsInForce) wasReleased(group models.GTSI) bool {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return t.released[group]
}

func (t *termsInForce) noteRelease(group models.GTSI, released bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.released == nil {
		t.released = map[models.GTSI]bool{}
	}
	if t.released[group] = true; !released {
		delete(t.released, group)
	}
}

func (t *termsInForce) call(p Part, group models.GTSI) callTerms {
	t.mu.RLock()
	defer t.mu.RUnlock()
	return t.calls[seatKey{part: p, group: group}]
}

// carrier returns the group whose call a talkgroup is merged into, or else the group itself.
func (t *termsInForce) carrier(p Part, group models.GTSI) models.GTSI {
	t.mu.RLock()
	defer t.mu.RUnlock()
	if into, merged := t.into[seatKey{part: p, group: group}]; merged {
		return into
	}
	return group
}

// set replaces a seat's terms, and returns the talkgroups that this merges and unmerges.
func (t *termsInForce) set(key seatKey, terms callTerms) (merged, unmerged []models.GTSI) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.calls == nil {
		t.calls, t.into = map[seatKey]callTerms{}, map[seatKey]models.GTSI{}
	}
	for g := range t.calls[key].Merged.All() {
		if of := (seatKey{part: key.part, group: g}); t.into[of] == key.group && !terms.Merged.Contains(g) {
			delete(t.into, of)
			unmerged = append(unmerged, g)
		}
	}
	for g := range terms.Merged.All() {
		if of := (seatKey{part: key.part, group: g}); t.into[of] != key.group {
			t.into[of] = key.group
			merged = append(merged, g)
		}
	}
	if t.calls[key] = terms; !terms.Standing() {
		delete(t.calls, key)
	}
	return merged, unmerged
}

// enforce publishes the terms of a seat's call, and ends the calls here that they replace.
func (h *host) enforce(terms callTerms) {
	if terms == h.terms {
		return
	}
	e, key := h.engine, h.seat.key
	h.terms = terms
	merged, unmerged := e.inForce.set(key, terms)
	for _, g := range merged {
		if s := e.seats.of(Controlling, g); s != nil {
			s.address.Send(envelope{Message: replacedByMerger})
		} else if s := e.seats.of(Participating, g); s != nil && (terms.Local || s.call.Load() == nil) {
			// No master ends these two: a call beside a merger that it knows nothing of, and one
			// that it has yet to admit, which would go on locally. Their talker would not be heard in them.
			_ = e.Leave(context.Background(), g) // it may just have ended
		}
	}
	if key.part != Participating {
		return
	}
	for _, g := range unmerged {
		e.tell(g, models.Unmerged{Group: g})
	}
	for _, g := range merged {
		e.tell(g, models.Merged{Group: g, Into: key.group})
	}
}
