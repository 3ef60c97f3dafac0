package sim_test

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for registration and migration. The other drivers call and send messages to the travellers too.

// travellers are two subscribers of each network, each the one member of a group. The first is disabled now and then.
var travellers = []models.SSI{301, 302}

var registeredLocally = newGoal("migration: registered while the home is out of reach")

func init() {
	addEventGoals(models.Registered{}, models.Migrated{}, models.VisitorRemoved{}, models.MembersChanged{},
		models.OrderDelivered{}, models.Located{})
}

type terminalRecords struct {
	registering map[models.ITSI]int // requests without an answer
	managing    int                 // requests to locate or disable, without an answer
}

// terminal is what a traveller's terminal knows.
type terminal struct {
	id         models.ITSI
	at         models.MNI
	since      time.Duration
	registered bool // it has been told so, and nothing else since
	removed    bool
}

type mobility struct {
	baseDriver
	terminals []*terminal
}

func newMobility(p baseDriver) *mobility {
	s := &mobility{baseDriver: p}
	for _, home := range networks {
		for _, ssi := range travellers {
			s.terminals = append(s.terminals, &terminal{id: models.ITSI{MNI: home, SSI: ssi}, at: home})
		}
	}
	return s
}

func groupOf(traveller models.ITSI) models.GTSI {
	return models.GTSI{MNI: traveller.MNI, SSI: 9000 + traveller.SSI}
}

func (s *mobility) provision(a *swmi, tx *register.Tx) {
	for _, ssi := range travellers {
		s.noError(tx.PutGroup(register.Group{ID: groupOf(a.id(ssi))}))
		a.addUser(tx, ssi, models.Profile{Groups: models.ListOf(groupOf(a.id(ssi)))}, 0)
	}
}

func (s *mobility) configure(a *swmi, config *actors.Config) {
	a.terminalRecords = terminalRecords{registering: map[models.ITSI]int{}}
	config.Application.Deliver = func(d *actors.Delivery) {
		a.mayPanic()
		a.answer(d.Acknowledge, nothing, d.Fail)
	}
}

func (s *mobility) act(a *swmi) {
	// The travellers of two homes get most of the turns.
	t, ctx := pick(s.random, s.terminals[pick(s.random, 0, 6):][:pick(s.random, 2, 2, 4)]...), s.t.Context()
	switch s.random.IntN(6) {
	case 0:
		if a.accepted([]any{"locate", t.id}, a.engine.Subscribers().Locate(ctx, t.id)) {
			a.managing++
		}
	case 1, 2:
		if !s.at(t.id.MNI).down && t.id.SSI == travellers[0] {
			s.disable(t, models.Disabling(s.random.IntN(2)))
		}
	default:
		// Two registrations that are too close for their ages to differ may be taken in either order.
		if s.world.Elapsed() > t.since+3*time.Second {
			s.register(t, a)
		}
	}
}

func (s *mobility) disable(t *terminal, disabling models.Disabling) {
	home := s.at(t.id.MNI)
	err := home.engine.Subscribers().Disable(s.t.Context(), t.id, models.Order{Disabling: disabling})
	if home.accepted([]any{"disable", t.id, disabling}, err) {
		home.managing++
	}
}

func (s *mobility) register(t *terminal, a *swmi) {
	if a.accepted([]any{"register", t.id}, a.engine.Terminals().Register(s.t.Context(), models.Registration{Subscriber: t.id})) {
		*t = terminal{id: t.id, at: a.mni, since: s.world.Elapsed()}
		a.registering[t.id]++
	}
}

func (s *mobility) event(a *swmi, event models.Event) {
	here := func(id models.ITSI) *terminal {
		if i := slices.IndexFunc(s.terminals, func(t *terminal) bool { return t.id == id && t.at == a.mni }); i >= 0 {
			return s.terminals[i]
		}
		return &terminal{}
	}
	answered := func(id models.ITSI, registered bool) {
		s.must(a.registering[id] > 0, "%s hears %v, which answers nothing", a, event)
		a.registering[id]--
		if a.registering[id] == 0 {
			delete(a.registering, id)
			here(id).registered, here(id).removed = registered, false
		}
	}
	completed := func() {
		a.managing--
		s.must(a.managing >= 0, "%s hears %v, which answers nothing", a, event)
	}
	switch e := event.(type) {
	case models.Registered:
		answered(e.Subscriber, true)
		s.reach(registeredLocally, e.Local)
	case models.TerminalRefused:
		answered(e.Subscriber, false)
	case models.VisitorRemoved:
		here(e.Subscriber).removed = true
	case models.Located:
		completed()
	case models.Completed:
		if e.Procedure == models.ProcedureLocation || e.Procedure == models.ProcedureDisabling {
			completed()
		}
	}
}

// checkRecovered requires each traveller to be in one register: that of the SwMI where they last registered.
func (s *mobility) checkRecovered() {
	for _, t := range s.terminals {
		home, _ := s.at(t.id.MNI).register.Home(t.id)
		// An age leaves out the time in transit, which only a fault of the line makes long. And a gateway passes no disabling.
		if shares := technologyOf(t.at) == technologyOf(t.id.MNI); t.removed && (shares || t.id.SSI != travellers[0]) {
			s.mustAgree(s.allFaults.has(losses), "%s is removed from %s, where it last registered", t.id, t.at)
		}
		if t.registered && !t.removed {
			s.checkRegisters(t, home)
		}
	}
	s.checkNothingPending()
	for _, t := range s.terminals {
		s.disable(t, models.Enabled)
		s.register(t, s.at(t.id.MNI))
	}
}

func (s *mobility) checkRegisters(t *terminal, home register.Home) {
	s.mustAgree(home.Serving == models.Some(t.at), "%s is in %s, and its home has %v", t.id, t.at, home.Serving)
	shares, attached := technologyOf(t.at) == technologyOf(t.id.MNI), []models.MNI{}
	if shares { // or else it has no profile there, and so no group
		attached = append(attached, t.at)
	}
	group, _ := s.at(t.id.MNI).register.Group(groupOf(t.id))
	s.mustAgree(slices.Equal(group.Attached, attached), "%s is in %s, and its group is attached in %v", t.id, t.at, group.Attached)
	for _, a := range s.swmis {
		v, here := a.register.Visitor(t.id)
		s.mustAgree(here == (a.mni == t.at), "%s is in %s, and %s has it: %v", t.id, t.at, a, here)
		s.mustAgree(!here || !v.Local && v.Profile.Disabled == home.Profile.Disabled, "%s has %+v, and the home %+v", a, v, home)
	}
}

func (s *mobility) checkNothingPending() {
	for _, a := range s.swmis {
		for p := range a.register.AllPending() {
			s.mustAgree(p.SwMI == 0, "%s has the pending update %+v", a, p)
		}
	}
}

func (s *mobility) unfinished(a *swmi) string {
	if a.managing > 0 {
		return "a request of mobility; "
	}
	return listOpen("registrations of", a.registering)
}

func (s *mobility) checkIdle() {
	for _, t := range s.terminals {
		home, _ := s.at(t.id.MNI).register.Home(t.id)
		s.mustAgree(t.registered && !t.removed, "%s cannot register at home", t.id)
		s.checkRegisters(t, home)
	}
	s.checkNothingPending()
}
