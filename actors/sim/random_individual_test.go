package sim_test

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for the individual call. Its records also serve the drivers that build on individual calls.
// Each call has its own area number, which identifies its ends.

var (
	endsAgree      = newGoal("individual call: two ends agree on the floor")
	travellerRings = newGoal("individual call: rings for a traveller abroad")
)

func init() { addEventGoals(models.Answered{}, models.Redirected{}, models.FloorDenied{}) }

type callRecords struct {
	ends           map[models.CallID]*endView
	cleared        map[models.CallID]bool
	automaticCalls int             // calls that the engine may dial by itself
	lastStream     models.StreamID // from the PABX
}

type callKind uint8

const (
	plain callKind = iota
	withServices
	byTelephone
)

// endView is an individual call that was dialled or has rung, and is not cleared.
type endView struct {
	user                        models.ITSI
	area                        models.Area
	kind                        callKind
	answered, duplex, suspended bool
	floor                       models.Floor
}

// individualCalls gives each SwMI four subscribers, at home or abroad, some of whom forward their calls.
type individualCalls struct{ baseDriver }

func (s *individualCalls) provision(a *swmi, tx *register.Tx) {
	for i, home := range networks {
		for n := range 4 {
			h := register.Home{ID: models.ITSI{MNI: home, SSI: models.SSI(101 + n)}, Serving: models.Some(mniOf((i + n/2*n) % len(networks)))}
			if n%2 == 1 && i%2 == 1 {
				h.Profile.ForwardTo = models.Some(models.ITSI{MNI: mniOf((i + 2) % len(networks)), SSI: 104})
			}
			if home == a.mni {
				s.noError(tx.PutHome(h))
			}
			if h.Serving.Value == a.mni {
				s.noError(tx.PutVisitor(register.Visitor{ID: h.ID, Profile: h.Profile}))
			}
		}
	}
}

// subscriber returns a subscriber who never moves, or a traveller.
func (w *randomWorld) subscriber() models.ITSI {
	return models.ITSI{MNI: w.anyMNI(), SSI: pick(w.random, 101, 102, 103, 104, travellers[0], travellers[1])}
}

func (s *individualCalls) configure(a *swmi, config *actors.Config) {
	a.callRecords = callRecords{ends: map[models.CallID]*endView{}, cleared: map[models.CallID]bool{}}
	config.Application.Ring = a.ring
}

// newCall returns a call that is like no other, unless the area numbers have run out.
func (w *randomWorld) newCall(kind callKind, caller, called models.ITSI) (call models.IndividualCall, ok bool) {
	if len(w.dialled) == math.MaxUint8 {
		return call, false
	}
	w.dialled = append(w.dialled, kind)
	return models.IndividualCall{Caller: models.Party{ID: caller}, Called: called, Area: models.Area(len(w.dialled))}, true
}

// opened returns a function that records the result of a request for a call.
func (a *swmi) opened(user models.ITSI, area models.Area) func(models.CallID, error) error {
	return func(call models.CallID, err error) error {
		if err == nil {
			a.note("%s has %s for %s, in area %s", a, call, user, area)
			a.must(a.ends[call] == nil && !a.cleared[call], "%s has %s twice", a, call)
			a.ends[call] = &endView{user: user, area: area, kind: withServices}
			if area != 0 && int(area) <= len(a.dialled) {
				a.ends[call].kind = a.dialled[area-1]
			}
		}
		return err
	}
}

// someCall returns one of a kind that the SwMI has, or else zero.
func (a *swmi) someCall(kind callKind) models.CallID {
	calls := slices.DeleteFunc(slices.Sorted(maps.Keys(a.ends)), func(call models.CallID) bool { return a.ends[call].kind != kind })
	if len(calls) == 0 {
		return 0
	}
	return pick(a.random, calls...)
}

func (s *individualCalls) act(a *swmi) {
	if call := a.someCall(plain); call != 0 && !s.oneIn(4) {
		a.actInCall(call)
	} else if c, ok := s.newCall(plain, a.id(1), s.subscriber()); ok {
		c.Hook, c.Duplex, c.ListenFirst = s.oneIn(2), s.oneIn(3), s.oneIn(4)
		c.Priority = pick(s.random, 0, 0, models.Emergency)
		a.accepted(c, a.opened(c.Caller.ID, c.Area)(a.engine.Individual().Dial(s.t.Context(), c)))
	}
}

func (a *swmi) actInCall(call models.CallID) {
	ctx, e, end := a.t.Context(), a.engine, a.ends[call]
	var err error
	what := pick(a.random, "talk", "talk", "talk", "cease", "cease", "speak", "hang up")
	switch what {
	case "talk":
		err = e.Individual().Talk(ctx, call, models.DemandPriority(a.random.IntN(4)))
	case "cease":
		err = e.Individual().Cease(ctx, call)
		if end.floor == models.FloorHere {
			end.floor = models.FloorFree
		}
	case "speak":
		a.speech.speak(speechEnd{a, call}, end.area)
	default:
		err = e.Individual().HangUp(ctx, call)
	}
	a.accepted([]any{what, call}, err, actors.ErrNoCall)
}

func (a *swmi) ring(q *actors.IncomingCall) {
	_ = a.opened(q.Called, q.Area)(q.Call, nil)
	if q.Caller.ID.SSI == gatewaySSI {
		a.ends[q.Call].kind = byTelephone
	}
	a.reach(travellerRings, slices.Contains(travellers, q.Called.SSI) && q.Called.MNI != a.mni)
	a.mayPanic()
	other := a.subscriber()
	no := pick(a.random, func() { q.Reject(models.CauseCalledBusy) }, func() { a.noError(q.Forward(other)) })
	a.answer(q.Answer, pick(a.random, q.Alert, q.Queue), no)
}

func (s *individualCalls) event(a *swmi, event models.Event) {
	end := func(call models.CallID) *endView {
		if a.ends[call] == nil && !a.cleared[call] && a.automaticCalls > 0 {
			a.automaticCalls--
			_ = a.opened(a.id(dispatcherSSI), 0)(call, nil)
		}
		s.must(a.ends[call] != nil, "%s hears %v outside a call", a, event)
		s.speech.noteChange(a.ends[call].area)
		return a.ends[call]
	}
	switch e := event.(type) {
	case models.Answered:
		end(e.Call).answered, end(e.Call).duplex = true, e.Duplex
	case models.FloorChanged:
		s.must(end(e.Call).answered && !end(e.Call).duplex, "%s hears of a floor that is not there: %v", a, e)
		end(e.Call).floor = e.Floor
	case models.Transferred:
		end(e.Call).answered, end(e.Call).floor = false, models.FloorFree
	case models.CallSuspended:
		end(e.Call).suspended, end(e.Call).floor = true, models.FloorFree
	case models.CallResumed:
		s.must(end(e.Call).suspended, "%s hears %v, which was not suspended", a, e)
		end(e.Call).suspended = false
	case models.Cleared:
		end(e.Call)
		delete(a.ends, e.Call)
		a.cleared[e.Call] = true
	}
}

// otherEnds returns the other active ends of the same call.
func (a *swmi) otherEnds(call models.CallID) (others []speechEnd) {
	for _, b := range a.swmis {
		for id, end := range b.ends {
			if end.area == a.ends[call].area && end.answered && !end.suspended && (b != a || id != call) {
				others = append(others, speechEnd{b, id})
			}
		}
	}
	return others
}

// disagreement requires each plain call that is answered to have two ends, which agree on the floor.
func (s *individualCalls) disagreement() string {
	mirror, agreed := [...]models.Floor{models.FloorHere: models.FloorThere, models.FloorThere: models.FloorHere}, false
	for _, a := range s.swmis {
		for call, end := range a.ends {
			if end.kind != plain || !end.answered {
				continue
			}
			others := a.otherEnds(call)
			if len(others) != 1 {
				return fmt.Sprintf("%s of %s has the other ends %v. ", call, a, others)
			}
			if far := others[0].swmi.ends[others[0].call]; far.duplex != end.duplex || mirror[far.floor] != end.floor {
				return fmt.Sprintf("%s of %s is %+v, and its other end %+v. ", call, a, *end, *far)
			}
			agreed = true
		}
	}
	s.reach(endsAgree, agreed)
	return ""
}

func (s *individualCalls) unfinished(a *swmi) string { return listOpen("individual calls", a.ends) }
