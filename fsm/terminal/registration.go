package terminal

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The standard's three states, and three that it describes without naming them.
const (
	unregistered fsm.State = "NON-REGISTERED"
	pending      fsm.State = "PENDING REGISTRATION"
	registered   fsm.State = "REGISTERED"
	resting      fsm.State = "DELAYED"  // non-registered, and may not ask yet
	detached     fsm.State = "DETACHED" // registered, and away
	fallback     fsm.State = "FALLBACK" // in a cell that takes no registration
)

// registrationVars is a terminal's registration with the networks.
type registrationVars struct {
	asked    Place // where it last asked to register
	urgent   bool  // it asked for an emergency
	known    bool  // that network has registered it, in this cell or another
	counters models.Counters
	barred   models.List[models.MNI] // the networks that have refused it permanently

	told    models.Optional[models.GTSI] // the preferred group of its last attach
	mayLack bool                         // it has registered since, so the network may lack that group
}

// served reports whether the terminal may use the services of its cell (1-3 6.2.2.1, 6.2.3.4; 1-2 4.1.4.1.3.2).
func (t *Terminal) served() bool {
	return t.known && t.asked.Network == t.cell.Network && t.disabled == models.Enabled && t.online()
}

// declared returns the preferred group if it is the terminal's own. A network accepts no other group in an attach.
func (t *Terminal) declared() models.Optional[models.GTSI] {
	if group := t.preferred(); group.Present && t.groups.Contains(group.Value) {
		return group
	}
	return models.Optional[models.GTSI]{}
}

type verdict string

const (
	permanent verdict = "permanent"
	temporary verdict = "temporary"
	outOfStep verdict = "counters out of step"
	forgotten verdict = "not registered there"
	outdated  verdict = "of an earlier request"
)

func verdictOf(t **Terminal, in Data) verdict {
	if in.Network != (*t).asked.Network {
		return outdated
	}
	switch in.Refusal {
	case models.RefusedUnknown, models.RefusedNotAllowed, models.RefusedDisabled:
		return permanent
	case models.RefusedTemporarily, models.RefusedSaturated:
		return temporary
	case models.RefusedCounters:
		return outOfStep
	case models.RefusedUnregistered:
		return forgotten
	}
	return outdated
}

var (
	refusal = fsm.Ask("refusal", verdictOf, permanent, temporary, outOfStep, forgotten, outdated)

	linked      = while("it has a link", (*Terminal).linked)
	online      = while("it is on a cell", (*Terminal).online)
	moved       = while("it has changed cell", func(t *Terminal) bool { return t.cell != t.asked })
	isolated    = while("the cell is isolated", func(t *Terminal) bool { return t.station().Value.Isolated })
	newlyUrgent = while("an emergency waits, of which the network has not heard", func(t *Terminal) bool {
		return t.in(ofEmergency, awaitingRegistration) && !t.urgent
	})
	needsAttach = while("the network lacks its preferred group", func(t *Terminal) bool { return t.mayLack || t.told != t.declared() })
	asItAsked   = when("in the cell where it last asked", func(t *Terminal, in Data) bool {
		return t.asked == Place{in.Network, in.Cell.Value}
	})

	noteRequest = task("count a change of network", func(t *Terminal, _ Data) {
		if t.asked.Network != t.cell.Network {
			t.known = false
			if t.counters != (models.Counters{}) { // zeros ask for a full registration
				t.counters.Network++
			}
		}
		t.asked, t.urgent = t.cell, t.in(ofEmergency, awaitingRegistration)
	})
	noteAcceptance = task("keep the counters", func(t *Terminal, in Data) {
		t.known, t.urgent, t.counters, t.mayLack = true, false, in.Counters, t.told.Present
	})
	noteAttach    = task("note the preferred group", func(t *Terminal, _ Data) { t.told, t.mayLack = t.declared(), false })
	resetCounters = task("reset the counters", func(t *Terminal, _ Data) { t.counters = models.Counters{} })
	loseRights    = task("lose the right to take part", func(t *Terminal, _ Data) { t.known = false })
	barNetwork    = task("avoid the network until switched off", func(t *Terminal, in Data) { t.barred = t.barred.Append(in.Network) })

	itsRegistration = carrying("", func(t *Terminal) Data {
		d := atPlace(t.cell)
		d.Registration = models.Registration{
			Subscriber: t.self.ID, Cell: t.cell.Cell, Serial: t.self.Serial, Class: t.self.Class, Counters: models.Some(t.counters),
			Emergency: t.urgent, TrafficDisabled: t.disabled == models.TrafficDisabled,
		}
		return d
	})
	itsPreference = carrying("the preferred group", func(t *Terminal) Data {
		d := atPlace(t.cell)
		if group, ok := t.told.Get(); ok {
			d.Groups = models.ListOf(group)
		}
		return d
	})
)

func register(r rule) rule {
	return r.Do(noteRequest).Send(RegisterReq).With(itsRegistration).Start(tPending).To(pending)
}

func attach(r rule) rule { return r.Do(noteAttach).Send(AttachReq).With(itsPreference).To(registered) }

var registrationTable = fsm.MustDefine(spec{
	Name:  "rt-registration",
	Title: "A terminal's registration, attach and detach (PAS 0001-1-3 clauses 6.2 and 6.3)",
	Sheets: []sheet{
		fsm.InEach([]fsm.State{unregistered, fallback}, register(once(online, not(isolated))).Per("1-3 6.2.2.2, 6.2.4")),
		fsm.InEach([]fsm.State{pending, registered, detached},
			once(online, isolated).Cancel(tPending).Send(showFallback).With(itsCell).To(fallback).Per("1-3 6.2.2.1, 6.2.4"),
			register(once(online, moved)).Per("1-3 6.2.2.2, 6.2.2.6"),
		),
		fsm.In(pending,
			once(not(monitors), linked).Cancel(tPending).Do(loseRights).Send(DetachReq).With(itsCell).To(unregistered).Per("1-3 6.3.2.2"),
			once(not(monitors)).Cancel(tPending).Do(loseRights).To(unregistered).Per("1-3 6.3.2.2"),
			register(once(online, newlyUrgent)).Per("1-3 6.2.3.1; 1-2 4.3.1.1.3"),
			on(Accepted).If(asItAsked).Cancel(tPending).Do(noteAcceptance).Send(showRegistered).To(registered).Per("1-3 6.2.2.6"),
			on(Refused).If(refusal(outOfStep)).Cancel(tPending).Do(resetCounters).To(unregistered).Per("1-3 6.2.3.3"),
			on(Refused).If(refusal(permanent)).Cancel(tPending).Do(loseRights, barNetwork).Send(showUnregistered).To(unregistered).
				Per("1-3 6.1.5.2.2"),
			on(Refused).If(refusal(temporary)).Cancel(tPending).Do(loseRights).Send(showUnregistered).Start(Retry).To(resting).Per("1-3 6.2.2.2"),
			on(tPending).Do(loseRights, resetCounters).Send(showUnregistered).Start(Retry).To(resting).Per("1-3 6.2.2.6"),
		),
		fsm.In(resting,
			on(Retry).To(unregistered).Per("1-3 6.2.2.2"),
			once(moved).Cancel(Retry).To(unregistered).Per("1-3 6.2.2.2"),
			once(newlyUrgent).Cancel(Retry).To(unregistered).Per("1-3 6.2.3.1"),
		),
		fsm.In(registered,
			once(not(monitors), linked).Send(DetachReq).With(itsCell).To(detached).Per("1-3 6.3.2.2"),
			once(not(monitors)).To(detached).Per("1-3 6.3.2.3"),
			attach(once(online, needsAttach)).Per("1-3 6.3.2.1"),
			on(Refused).If(refusal(forgotten)).Do(loseRights).Send(showUnregistered).To(unregistered).Per("1-3 6.2.2.2"),
		),
		fsm.In(detached, attach(once(online)).Per("1-3 6.3.2.1")),
		fsm.InEach([]fsm.State{unregistered, pending, resting, registered, detached, fallback},
			atRest(),
			otherwise(Accepted, Refused).Ignore("it answers an earlier request"),
		),
	},
})
