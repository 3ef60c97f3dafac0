package individual

import (
	"errors"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// What an end's users hold. The end clears a call, or one leg of it, when one of them loses the right to it.

// legHolding is the holding of one leg, with the terms that its right was made for.
type legHolding struct {
	*rules.Holding
	far   rules.Holder // zero if this SwMI has the far end too, or the leg has no session
	terms rules.LegTerms
}

// rightLost tells an end that a holding is lost.
type rightLost struct {
	holding *rules.Holding
	loss    error
}

func (rightLost) CallMessage() {}

// holdFor notes the record of the user for whom a message starts an end. A called user is not known until the set-up is read.
func (s *Service) holdFor(first call.Message) *rules.Holding {
	switch m := first.(type) {
	case request:
		return s.Rules.Hold(nil, s.Rules.Here(m.Data.Call.Caller.ID))
	case intrude:
		return s.Rules.Hold(nil, s.Rules.Here(m.call.Called))
	}
	return nil
}

func (e *end) watch(h *rules.Holding) *rules.Holding {
	ref := e.self.Ref
	h.Watch(func(loss error) { ref.Send(rightLost{h, loss}) })
	return h
}

// updateHoldings keeps a holding for each leg, and one for ambience listening.
func (e *end) updateHoldings() {
	var has [individual.Legs]bool
	for l, called := range e.tables.Called() {
		has[l] = true
		e.holdLeg(l, called)
	}
	for l := range e.legHoldings {
		if !has[l] {
			e.legHoldings[l].Release()
			e.legHoldings[l] = legHolding{}
		}
	}
	listener := e.tables.Call().Caller.ID
	switch {
	case !e.tables.ListensIn():
		e.listening.Release()
		e.listening = nil
	case e.listening == nil:
		right := func() error { return e.Rules.MayUse(listener, models.RightAmbienceListening) }
		e.listening = e.watch(e.Rules.Hold(right, e.Rules.Here(listener)))
	}
}

func (e *end) holdLeg(l individual.Leg, called models.ITSI) {
	if e.intrudes { // the call master's end has the intruder's leg
		return
	}
	terms := rules.LegTerms{Call: e.tables.Call(), CallBack: e.callBack.Present, Intrusion: e.tables.Intrudes(l)}
	if terms.Intrusion {
		terms.Users = models.ListOf(e.claim.view.Load().users...)
	}
	terms.Call.Called = called
	own, other := terms.Call.Caller.ID, called
	if e.self.Ref.Part == call.Called {
		own, other = other, own
	}
	var far rules.Holder
	if s := e.session(l); s != nil && (s.Peer != e.SwMI || terms.Intrusion) {
		far = rules.Holder{User: other, SwMI: s.Peer}
	}
	// If both ends are here, each checks its own user, so that their clearings do not cross.
	terms.OfCaller = e.self.Ref.Part == call.Calling || far.SwMI != 0
	terms.OfCalled = e.self.Ref.Part == call.Called || far.SwMI != 0

	held := &e.legHoldings[l]
	if held.Holding != nil && held.far == far && held.terms == terms {
		return
	}
	right := func() error { return e.Rules.MayKeepLeg(terms) }
	if held.Holding != nil && held.far == far {
		held.terms = terms
		held.SetRight(right)
		return
	}
	held.Release()
	holders := []rules.Holder{e.Rules.Here(own)}
	if far.SwMI != 0 {
		holders = append(holders, far)
	}
	// The right to intrude, or to call silently, depends on the fleets of the other users.
	for user := range terms.Users.All() {
		holders = append(holders, rules.Holder{User: user})
	}
	if terms.Call.Silent {
		holders = append(holders, rules.Holder{User: other})
	}
	*held = legHolding{e.watch(e.Rules.Hold(right, holders...)), far, terms}
}

// endLost ends what a lost holding stands for, unless the end has let go of that since.
func (e *end) endLost(m rightLost) {
	cause := models.CauseTrafficNotAllowed
	if gone, is := errors.AsType[rules.GoneError](m.loss); is && gone.User == e.tables.Call().Caller.ID {
		cause = models.CauseSwMIRequested
	} else if is {
		cause = models.CauseCalledUnreachable
	}
	switch m.holding {
	case e.holding:
		e.requested(clearing(cause))
	case e.listening:
		e.fire(individual.Message{Signal: individual.CeaseReq})
	}
	for l := range individual.Leg(individual.Legs) {
		if e.legHoldings[l].Holding == m.holding {
			e.fireOn(l, clearing(cause))
		}
	}
}

func (e *end) releaseHoldings() {
	e.holding.Release()
	e.listening.Release()
	for _, held := range e.legHoldings {
		held.Release()
	}
}
