package sim_test

import (
	"fmt"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for users who lose a right while they talk, queue, or are in a call or a connection.
// Soon afterwards they must hold nothing by it. The driver keeps its groups' events to itself, because its talkers are visitors.

const (
	leaverSSI, colleagueSSI models.SSI = 701, 702
	leaversGroupSSI         models.SSI = 9700
)

var leaversTalkgroup = register.Group{
	ID: models.GTSI{MNI: tetrapolNetworks[1], SSI: 9701}, Kind: models.Talkgroup, Coverage: tetrapolNetworks,
}

// departure is a way to lose a right.
type departure string

const (
	byMigration      departure = "migration"
	byDetach         departure = "detach"
	byDeregistration departure = "de-registration"
	byUnprovisioning departure = "unprovisioning"
	byProfile        departure = "a new profile"
	byDisabling      departure = "disabling"
	byRefusal        departure = "the home's refusal"
	byAssignment     departure = "a withdrawn assignment"
	byRedefinition   departure = "a redefined group"
)

var (
	departureKinds = []departure{
		byMigration, byDetach, byDeregistration, byUnprovisioning, byProfile, byDisabling, byRefusal, byAssignment, byRedefinition,
	}
	floorEnded      = newGoal("lost right: ends the floor")
	queueEnded      = newGoal("lost right: ends a place in the queue")
	callEnded       = newGoal("lost right: ends an individual call")
	connectionEnded = newGoal("lost right: ends a packet connection")
	endedByHome     = newGoal("lost right: the home ends what the serving SwMI knows nothing of")
)

func init() {
	for _, d := range departureKinds {
		newGoal(string(d.goal()))
	}
}

func (d departure) goal() goal { return goal("lost right: by " + d) }

func (d departure) ofGroup() bool { return d == byAssignment || d == byRedefinition }

// visit is one user's stay in a SwMI, from their registration until after their departure.
type visit struct {
	user     models.ITSI
	at, home *swmi
	engine   *actors.Engine // that served them
	group    models.GTSI
	how      departure

	queued     bool
	call       models.CallID
	connection models.ConnectionID
}

type departures struct {
	baseDriver
	visits  map[models.ITSI]*visit
	gone    map[models.ITSI]*visit // whose serving SwMI knows of the departure, until the next visit
	talkers map[*swmi]map[models.GTSI]models.ITSI
	turn    int // each kind of departure comes in turn
}

func newDepartures(p baseDriver) *departures {
	return &departures{
		baseDriver: p, visits: map[models.ITSI]*visit{}, gone: map[models.ITSI]*visit{},
		talkers: map[*swmi]map[models.GTSI]models.ITSI{},
		turn:    p.random.IntN(len(departureKinds)),
	}
}

func leaversProfile() models.Profile {
	return models.Profile{Groups: models.ListOf(leaversTalkgroup.ID)}
}

func (s *departures) provision(a *swmi, tx *register.Tx) {
	s.noError(tx.PutGroup(register.Group{ID: models.GTSI{MNI: a.mni, SSI: leaversGroupSSI}, Attached: networks}))
	if technologyOf(a.mni) == models.TETRAPOL {
		s.noError(tx.PutGroup(leaversTalkgroup))
	}
	a.addUser(tx, colleagueSSI, leaversProfile(), 0)
}

func isLeaversGroup(g models.GTSI) bool { return g.SSI == leaversGroupSSI || g == leaversTalkgroup.ID }

func (s *departures) configure(a *swmi, config *actors.Config) {
	s.talkers[a] = map[models.GTSI]models.ITSI{}
	hear, offer := config.Application.Event, config.Application.Offer
	config.Application.Event = func(event models.Event) {
		if s.takes(a, event) {
			a.note("%s hears %v", a, event)
		} else {
			hear(event)
		}
	}
	config.Application.Offer = func(q *actors.Offer) {
		if isLeaversGroup(q.Group) {
			q.Accept()
		} else {
			offer(q)
		}
	}
}

// takes records an event, and reports whether it is for this driver alone.
func (s *departures) takes(a *swmi, event models.Event) bool {
	floor := func(group models.GTSI, talker models.ITSI) bool {
		if isLeaversGroup(group) {
			s.talkers[a][group] = talker
		}
		return isLeaversGroup(group)
	}
	switch e := event.(type) {
	case models.Connected:
		if e.Grant == models.NotGranted {
			e.Caller = models.Party{}
		}
		return floor(e.Group, e.Caller.ID)
	case models.Talking:
		return floor(e.Group, e.User.ID)
	case models.Silence:
		return floor(e.Group, models.ITSI{})
	case models.Released:
		return floor(e.Group, models.ITSI{})
	case models.DemandQueued:
		if v := s.visits[e.User.ID]; v != nil {
			v.queued = true
		}
		return isLeaversGroup(e.Group)
	case models.Registered:
		return e.Subscriber.SSI == leaverSSI
	case models.TerminalRefused:
		return e.Subscriber.SSI == leaverSSI
	case models.Completed:
		return e.Subscriber.Value.SSI == leaverSSI
	}
	return false
}

// act begins a visit for the user of each network who is in none.
func (s *departures) act(a *swmi) {
	for _, home := range s.swmis {
		if user := home.id(leaverSSI); s.visits[user] == nil && !home.down {
			s.turn++
			s.arrive(&visit{user: user, at: pick(s.random, a, s.at(s.anyMNI())), home: home, how: departureKinds[s.turn%len(departureKinds)]})
		}
	}
}

// then takes the next step of a visit, unless one of its engines has gone.
func (s *departures) then(v *visit, after time.Duration, step func(*visit)) {
	s.visits[v.user] = v
	s.after(after, func() {
		delete(s.visits, v.user)
		if !s.closing && !v.at.down && !v.home.down && v.at.engine == v.engine {
			step(v)
		}
	})
}

// try makes a request that may be refused, because the register may still have an earlier departure.
func (s *departures) try(a *swmi, v *visit, what string, err error) bool {
	return a.accepted([]any{what, v.user, v.group}, err, actors.ErrForbidden, actors.ErrNoCall, register.ErrUnknownSubscriber)
}

func (s *departures) arrive(v *visit) {
	if v.how == byProfile && s.oneIn(2) { // across a gateway, which passes no profile
		v.at = s.at(pick(s.random, tetraNetworks...))
		if technologyOf(v.home.mni) == models.TETRA {
			v.at = s.at(pick(s.random, tetrapolNetworks...))
		}
	}
	inTETRAPOL := technologyOf(v.at.mni) == models.TETRAPOL && technologyOf(v.home.mni) == models.TETRAPOL
	if v.at.down || v.how.ofGroup() && !inTETRAPOL || v.how == byRefusal && v.at == v.home {
		s.turn--
		return
	}
	delete(s.gone, v.user)
	ctx, profile := s.t.Context(), leaversProfile()
	v.engine, v.group = v.at.engine, models.GTSI{MNI: v.home.mni, SSI: leaversGroupSSI}
	if v.how.ofGroup() || inTETRAPOL && s.oneIn(2) {
		v.group = leaversTalkgroup.ID
		s.try(v.at, v, "define", v.engine.DefineGroup(ctx, leaversTalkgroup))
	}
	stay := 300 * time.Millisecond
	if v.how == byRefusal { // they act on the local registration, before the home answers
		profile.Withheld, stay = models.ServicesOf(models.ServiceMigration), time.Millisecond
	}
	s.try(v.home, v, "provision", v.home.engine.Subscribers().Provision(ctx, v.user, profile))
	s.try(v.at, v, "register", v.engine.Terminals().Register(ctx, models.Registration{Subscriber: v.user}))
	s.then(v, stay, s.use)
}

func (s *departures) use(v *visit) {
	if visitor, here := v.at.register.Visitor(v.user); !here || visitor.Presence != models.Present || s.knows(v, v.at) {
		return
	}
	ctx, e, colleague := s.t.Context(), v.engine, v.home.id(colleagueSSI)
	if s.oneIn(4) {
		s.try(v.at, v, "call first", e.Call(ctx, models.CallRequest{Group: v.group, Caller: v.at.party(colleagueSSI)}))
	}
	s.try(v.at, v, "call", e.Call(ctx, models.CallRequest{Group: v.group, Caller: models.Party{ID: v.user}}))
	if c, ok := s.newCall(plain, v.user, colleague); ok && s.oneIn(2) {
		c.Duplex = s.oneIn(2)
		id, err := e.Individual().Dial(ctx, c)
		s.try(v.at, v, "dial", v.at.opened(v.user, c.Area)(id, err))
		v.call = id
	}
	if technologyOf(v.at.mni) == models.TETRAPOL && technologyOf(v.home.mni) == models.TETRAPOL {
		flow := models.PacketFlow{
			From: v.user, To: models.Some(colleague), Submission: models.SubmissionConnected, Delivery: models.DeliveryConnected,
		}
		if id, err := e.Packets().Open(ctx, flow); s.try(v.at, v, "open", err) {
			v.at.connections[id] = &connectionView{}
			v.connection = id
		}
	}
	if v.how == byRefusal {
		s.depart(v)
	} else {
		s.then(v, s.millis(0, 5, 20, 300, 300, 300, 300), s.depart)
	}
}

func (s *departures) depart(v *visit) {
	ctx, home := s.t.Context(), v.home.engine.Subscribers()
	var err error
	switch v.how {
	case byMigration:
		if next := s.at(s.anyMNI()); next != v.at && !next.down {
			err = next.engine.Terminals().Register(ctx, models.Registration{Subscriber: v.user})
		}
	case byDetach:
		err = v.engine.Terminals().Detach(ctx, v.user, models.Detached)
	case byDeregistration:
		err = v.engine.Terminals().Deregister(ctx, v.user)
	case byUnprovisioning:
		err = home.Unprovision(ctx, v.user)
	case byProfile:
		withheld := models.ServicesOf(models.ServiceGroupCall, models.ServiceIndividualCall, models.ServiceShortData)
		err = home.Provision(ctx, v.user, models.Profile{Withheld: withheld})
	case byDisabling:
		err = home.Disable(ctx, v.user, models.Order{Disabling: models.TrafficDisabled})
	case byAssignment:
		if owner := s.at(v.group.MNI); !owner.down {
			err = owner.engine.Assign(ctx, v.group, v.user, false)
		}
	case byRedefinition:
		g := leaversTalkgroup
		g.Participation = []models.GTSI{{MNI: g.ID.MNI, SSI: leaversGroupSSI}}
		err = v.engine.DefineGroup(ctx, g)
	}
	s.try(v.at, v, "lose the right by "+string(v.how), err)
	held := s.holdings(v)
	s.then(v, 500*time.Millisecond, func(v *visit) {
		// The colleague makes way, so that a place in the queue would now become the floor.
		s.try(v.at, v, "cease", v.engine.Cease(ctx, v.group, v.at.party(colleagueSSI)))
		known, knownAtHome := s.knows(v, v.at), s.knows(v, v.home)
		s.then(v, 500*time.Millisecond, func(v *visit) { s.check(v, held, known, knownAtHome) })
	})
}

// knows reports whether the register of the serving SwMI, or that of the home, shows the departure.
func (s *departures) knows(v *visit, a *swmi) bool {
	visitor, here := v.at.register.Visitor(v.user)
	profile, has := a.register.Profile(v.user)
	group, _ := v.at.register.Group(v.group)
	switch v.how {
	case byDetach:
		return visitor.Presence == models.Detached
	case byProfile:
		return profile.Withheld.Has(models.ServiceGroupCall)
	case byDisabling:
		return profile.Disabled != models.Enabled
	case byAssignment:
		return a == v.at && has && !profile.Groups.Contains(v.group)
	case byRedefinition:
		return len(group.Participation) > 0
	}
	return !here
}

// holdings returns the goals for what a user holds now by the right that they are to lose.
func (s *departures) holdings(v *visit) (held []goal) {
	if slices.ContainsFunc(s.swmis[:], func(a *swmi) bool { return s.talkers[a][v.group] == v.user }) {
		held = append(held, floorEnded)
	} else if v.queued {
		held = append(held, queueEnded)
	}
	if v.at.ends[v.call] != nil && !v.how.ofGroup() {
		held = append(held, callEnded)
	}
	if v.at.connections[v.connection] != nil && !v.how.ofGroup() {
		held = append(held, connectionEnded)
	}
	return held
}

// check requires that the user holds nothing. A SwMI that knows ends its own calls and connections under any fault. The floor,
// and what only the home can end, need the lines. An erratic application may also forward the call away from the home.
func (s *departures) check(v *visit, held []goal, known, knownAtHome bool) {
	v.queued = false
	soundLines := s.allFaults&^erraticApplications == 0
	for _, still := range s.holdings(v) {
		excused := !known && (!knownAtHome || s.allFaults != 0)
		if still == floorEnded {
			excused = !soundLines || !known && !knownAtHome
		}
		s.must(excused, "%s has lost a right by %s in %s, and this has not happened: %s", v.user, v.how, v.at, still)
	}
	for _, ended := range held {
		checked := known || knownAtHome && (s.allFaults == 0 || soundLines && ended == floorEnded)
		s.reach(ended, checked)
		s.reach(v.how.goal(), checked)
		s.reach(endedByHome, checked && !known)
	}
	if known {
		s.gone[v.user] = v
	} else {
		s.try(v.at, v, "cease", v.engine.Cease(s.t.Context(), v.group, models.Party{ID: v.user}))
	}
}

// disagreement requires that a user who has gone talks nowhere, once the lines are sound again.
func (s *departures) disagreement() string {
	for _, home := range s.swmis {
		if v := s.gone[home.id(leaverSSI)]; v != nil && slices.Contains(s.holdings(v), floorEnded) {
			return fmt.Sprintf("%s has lost a right by %s in %s, and still talks in %s. ", v.user, v.how, v.at, v.group)
		}
	}
	return ""
}
