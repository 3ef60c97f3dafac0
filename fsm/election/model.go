package election

import (
	"slices"
	"strings"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The SwMIs of every model. A is the master of a group that elects none.
const swmiA, swmiB models.MNI = 1, 2

var modelGroup = models.GTSI{MNI: swmiA, SSI: 9000}

// spec describes a model of two SwMIs. Each SwMI has the group call's real member and controller.
type spec struct {
	name, about string
	terms       models.GroupTerms
	uncovered   bool
	emptyA      bool // A has no members, and is only the master
	limit       int  // replaces maxDemands, if not zero

	calls   [2][]callKind // by SwMI; B must make its first call
	demands [2][]models.DemandPriority

	requests int // further calls, demands and departures
	ceases   int
	ends     int // a master ends its call
	refusals int // refusals of an offer or a caller
	cuts     int // cuts of the link; each may be mended
	releases int // B asks for a release
	failures int // B's member fails in a local call
	losses   int // a connected session is lost while the link is up
	merges   int // a master ends a set-up as merged, and its invitation does not come
	leaves   bool

	bystander bool // B calls through A, which yields to a master outside the model
	apart     bool // further calls are made only while the link is cut
	slow      bool // timers can expire while an application has yet to answer

	late      func(b *Steward) bool // A calls only when this holds of B, and B calls at most once
	callAtCut callKind              // B may make this call when its link is down and its sessions are not yet lost
	brief     bool                  // that cut ends before the sessions are lost
}

type callKind func(*isigc.OriginatingSetup)

type builder struct {
	spec
	*check.Model
	budgets  map[string]*check.Budget
	members  [2]*check.Process[memberSite, Params]
	masters  [2]*check.Process[masterSite, Params]
	up, down [2][2]*check.Channel[Params] // by member and master
}

func (sc spec) build() *check.Model {
	s := &builder{spec: sc, Model: check.New(sc.name), budgets: map[string]*check.Budget{}}
	s.Covers(Descriptions()...)
	for i := range 2 {
		s.addMember(i)
		s.addMaster(i)
	}
	const capacity = 12
	for i := range 2 {
		for j := range 2 {
			s.up[i][j] = s.masters[j].Channel(nameOf(i)+" to master "+nameOf(j), capacity)
			s.down[i][j] = s.members[i].Channel("master "+nameOf(j)+" to "+nameOf(i), capacity)
		}
	}
	if sc.cuts > 0 {
		s.addLink()
	}
	timers := s.Timers().WhenQuiet().MayRunAtEnd()
	if !sc.slow {
		timers.Spend(s.Budget("early expiries", 0))
	}
	s.addProperties()
	return s.Model
}

func nameOf(i int) string { return "AB"[i : i+1] }

func mniOf(i int) models.MNI { return swmiA + models.MNI(i) }

// budget returns the named budget, or nil if its limit is zero.
func (s *builder) budget(name string, limit int) *check.Budget {
	if limit > 0 && s.budgets[name] == nil {
		s.budgets[name] = s.Budget(name, limit)
	}
	return s.budgets[name]
}

func may(app *check.Application[Params], budget *check.Budget, signal *fsm.Signal, data Params) {
	if budget != nil {
		app.May(signal, data, budget)
	}
}

// across sends a message to the other end of its session, and renames the session as that end knows it.
func across(c *check.Channel[Params], from int, out Message) check.Route {
	if out.Signal == groupcall.SessionClear {
		out.Signal = groupcall.SessionLost
	}
	d := out.Data
	session := groupcall.Session{Peer: mniOf(from), Serial: d.Session.Serial, Ours: !d.Session.Ours}
	return c.Send(out.Signal, Params{Params: groupcall.Params{PDU: d.PDU, Opens: d.Opens, Closes: d.Closes, Session: session}})
}

func summary(m Message) string {
	if m.Data.PDU == nil {
		return ""
	}
	return strings.Join(isigc.Summary(m.Data.PDU), ", ")
}

func (s *builder) call(i int, kind callKind) Params {
	request := isigc.OriginatingSetup{
		Originating: mniOf(i), Service: models.GroupSpeech(), Group: modelGroup, Calling: models.Party{ID: models.ITSI{MNI: mniOf(i)}},
	}
	request.Proprietary, _ = tetrapol.WrapTerms(s.terms)
	kind(&request)
	return callTo(s.masterOf(i), request)
}

func (s *builder) masterOf(i int) models.MNI {
	if s.terms.Elected && !s.bystander {
		return mniOf(i)
	}
	return swmiA
}

func (s *builder) addMember(i int) {
	site := newMemberSite(Rules{Self: mniOf(i), Master: s.masterOf(i), Kind: s.terms.Kind, Covered: !s.uncovered, Elected: s.terms.Elected})
	if s.limit > 0 {
		site.filter.demands.Vars.limit = s.limit
	}
	p := check.NewProcess(s.Model, nameOf(i), site).Detail(summary)
	s.members[i] = p.Route(func(_ *memberSite, out Message) check.Route {
		switch {
		case out.Signal == RivalReq, out.Signal == ResignReq:
			return s.up[i][i].Send(out.Signal, carrying(out.Data.PDU))
		case isOnSession(out.Signal):
			return across(s.up[i][out.Data.Session.Peer-swmiA], i, out)
		}
		return check.ToApplication()
	})

	first, refusals := s.budget("first calls", 1), s.budget("refusals", s.refusals)
	requests, ceases := s.budget("further requests", s.requests), s.budget("ceases", s.ceases)
	releases := s.budget("releases", s.releases)
	losses, merges := s.budget("lost sessions", s.losses), s.budget("early merges", s.merges)
	p.Inputs(func(m *memberSite, app *check.Application[Params]) {
		for session := range m.line.open.All() {
			if call, connected := m.member.Connected(); connected && call.Session == session && session.Peer != mniOf(i) {
				may(app, losses, sessionEnds, lossOf(session).Data)
			} else if _, invited := m.member.Invitation(); !invited {
				may(app, merges, sessionEnds, lossOf(session).Data)
			}
		}
		if m.offered {
			app.Must(groupcall.SetupResp, Params{})
			may(app, refusals, groupcall.RejectReq, carrying(isigc.Reject{Cause: models.CauseNoResources}))
		}
		for k, kind := range s.calls[i] {
			if i == 1 && k == 0 {
				app.Must(groupcall.OrigSetupReq, s.call(i, kind), first)
			} else if s.late == nil && (!s.apart || m.line.down != 0) {
				may(app, requests, groupcall.OrigSetupReq, s.call(i, kind))
			}
		}
		for k, priority := range s.demands[i] {
			party, demand := models.Party{ID: models.ITSI{MNI: mniOf(i), SSI: models.SSI(k)}}, s.call(i, listener)
			if m.users[k].pressed {
				may(app, ceases, groupcall.TxCeasedReq, carrying(isigc.TxCeased{Party: party}))
				continue
			}
			demand.Activation, demand.PDU = demand.PDU, isigc.TxDemand{Party: party, Priority: priority}
			may(app, requests, groupcall.TxDemandReq, demand)
		}
		if _, invited := m.member.Invitation(); i == 1 && (invited || m.member.Calling()) {
			may(app, releases, ReleaseReq, Params{})
		}
		if s.leaves && (!m.member.Idle() || !m.filter.Idle()) {
			may(app, requests, groupcall.DisconnectReq, carrying(isigc.Disconnect{Cause: models.CauseNoParticipants}))
		}
	})
}

func (s *builder) addMaster(j int) {
	site := &masterSite{Master: NewMaster(groupcall.Standard().NewController(mniOf(j), models.Policy{})), self: mniOf(j)}
	if !s.emptyA {
		site.coverage = models.ListOf(groupcall.Attachment{SwMI: swmiA, Group: modelGroup})
	}
	site.coverage = site.coverage.Append(groupcall.Attachment{SwMI: swmiB, Group: modelGroup})
	p := check.NewProcess(s.Model, "master "+nameOf(j), site).Detail(summary)
	s.masters[j] = p.Route(func(_ *masterSite, out Message) check.Route {
		return across(s.down[out.Data.Session.Peer-swmiA][j], j, out)
	})

	ends, refusals := s.budget("ends", s.ends), s.budget("refusals", s.refusals)
	end := isigc.Release{Cause: models.CauseTimerExpiry}
	if s.bystander {
		end.Cause = models.CauseConcurrentSetup
	}
	p.Inputs(func(m *masterSite, app *check.Application[Params]) {
		for q := range m.asked.All() {
			app.Must(groupcall.AdmitResp, Params{Params: q})
			q.PDU = isigc.Reject{Cause: models.CauseTrafficNotAllowed}
			may(app, refusals, groupcall.AdmitResp, Params{Params: q})
		}
		if call, has := m.Call(); has && !isLocal(call) {
			may(app, ends, groupcall.EndReq, carrying(end))
		}
	})
}

// addLink lets the link be cut and mended. Both happen only when the channels are empty and, if A has members,
// every application has answered. The group call's models cover the loss of PDUs under way.
func (s *builder) addLink() {
	news := func(signal *fsm.Signal) (routes []check.Route) {
		for i := range 2 {
			if i == 1 || s.terms.Elected { // else A's member has no master but A
				routes = append(routes, s.up[i][1-i].Send(signal, callTo(mniOf(i), nil)), s.down[i][1-i].Send(signal, callTo(mniOf(1-i), nil)))
			}
		}
		return routes
	}
	ready := func(st *check.State) bool { return s.atRest(st) || s.emptyA && st.Quiet() }
	s.Fault("the link is cut", s.budget("cuts", s.cuts)).If(func(st *check.State) bool { return ready(st) && !s.isCut(st) }).
		Queues(news(linkDown)...)
	if s.callAtCut != nil {
		request := s.call(1, s.callAtCut)
		request.CutOff = true
		routes := []check.Route{s.down[1][0].Send(groupcall.OrigSetupReq, request)}
		if !s.brief {
			routes = append(routes, news(linkDown)...)
		}
		s.Fault("B calls as the link is cut", s.budgets["cuts"]).
			If(func(st *check.State) bool { return s.atRest(st) && !s.isCut(st) }).Queues(routes...)
	}
	if s.late != nil {
		s.Fault("A calls", s.budgets["further requests"]).Queues(s.down[0][0].Send(groupcall.OrigSetupReq, s.call(0, s.calls[0][0]))).
			If(func(st *check.State) bool { return s.late(&s.members[1].In(st).filter) })
	}
	if s.failures > 0 {
		s.Fault("B's member fails", s.budget("failures", s.failures)).Queues(s.down[1][1].Send(memberFails, Params{})).
			If(func(st *check.State) bool {
				call, invited := s.members[1].In(st).member.Invitation()
				return s.atRest(st) && invited && isLocal(call)
			})
	}
	s.Fault("the link is mended", s.budget("mends", s.cuts)).
		If(func(st *check.State) bool { return ready(st) && s.isCut(st) }).Queues(news(linkUp)...)
}

func (s *builder) atRest(st *check.State) bool {
	return st.Quiet() && !s.members[0].In(st).offered && !s.members[1].In(st).offered &&
		s.masters[0].In(st).asked.Len()+s.masters[1].In(st).asked.Len() == 0
}

func (s *builder) isCut(st *check.State) bool { return s.members[1].In(st).line.down != 0 }

func (s *builder) countUsers(st *check.State, holds func(user) bool) (n int) {
	for _, m := range s.members {
		for _, u := range m.In(st).users {
			if holds(u) {
				n++
			}
		}
	}
	return n
}

func (s *builder) countCalls(st *check.State) (n int) {
	for _, m := range s.masters {
		if _, has := m.In(st).Call(); has {
			n++
		}
	}
	return n
}

func (s *builder) addProperties() {
	waiting := func(st *check.State) bool { return s.countUsers(st, func(u user) bool { return u.waits }) > 0 }
	apart := func(st *check.State) bool { return s.countCalls(st) > 1 && !s.isCut(st) }
	atRest := s.atRest
	not := func(p check.Predicate) check.Predicate { return func(st *check.State) bool { return !p(st) } }

	s.End(atRest)
	s.LeadsTo("two SwMIs that reach each other end in one call", apart, not(apart))
	s.LeadsTo("every demand to talk is answered", waiting, not(waiting))
	s.Always("at rest, one call has one talker", func(st *check.State) bool {
		return !atRest(st) || s.countUsers(st, func(u user) bool { return u.talks }) <= s.countCalls(st)
	})
	s.Always("a demand that cannot beat the talker stays in its SwMI", func(st *check.State) bool {
		return !s.members[0].In(st).leaked && !s.members[1].In(st).leaked
	})
	s.Always("at rest, no session is left without a call", func(st *check.State) bool {
		return !atRest(st) || s.countCalls(st) > 0 || s.members[0].In(st).line.open.Len()+s.members[1].In(st).line.open.Len() == 0
	})
	s.LeadsTo("a SwMI does not stay alone once its master is in reach", s.isAloneInReach, not(s.isAloneInReach))
	for _, invariant := range invariants {
		s.Always(invariant.text, func(st *check.State) bool {
			return invariant.holds(s.members[0].In(st)) && invariant.holds(s.members[1].In(st))
		})
	}
	if s.releases > 0 && len(s.calls[0]) == 0 {
		stands := func(st *check.State) bool {
			return s.members[1].In(st).released && s.countCalls(st) > 0 && !s.isCut(st)
		}
		s.LeadsTo("a release ends the call once its master is in reach", stands, not(stands))
	}
	if s.ends+s.releases == 0 && !s.leaves {
		s.LeadsTo("a crisis becomes the call of its SwMI, and stays so", s.lacksCrisis, not(s.lacksCrisis))
	}
	if s.terms.Standing() && !s.leaves {
		s.LeadsTo("an open channel grows to its whole coverage", s.isPartial, not(s.isPartial))
	}
	if s.ends+s.refusals+s.releases+s.merges == 0 && !s.leaves {
		s.Always("no election and no cut leaves a caller without a call", func(st *check.State) bool {
			return !atRest(st) || s.budgets["first calls"].Left(st) > 0 || s.countCalls(st) > 0 || s.cuts > 0 && s.terms.Kind == models.CalledGroup
		})
	}
}

// invariants compare the states of a [Steward] with the state of its member.
var invariants = []struct {
	text  string
	holds func(*memberSite) bool
}{
	{"the demands are connected exactly while the member is", func(m *memberSite) bool {
		_, is := m.member.Connected()
		state := m.filter.demands.State()
		return is && state == connected || !is && state == unconnected
	}},
	{"a SwMI with no call expects one only while a timer bounds the wait", func(m *memberSite) bool {
		return !m.member.Idle() || !m.filter.Expects() || m.filter.election.State() == masterless && m.filter.election.Running(tResume)
	}},
	{"a SwMI in a local call knows that it is, unless it leaves", func(m *memberSite) bool {
		call, invited := m.member.Invitation()
		return !invited || !isLocal(call) || slices.Contains([]fsm.State{local, resuming, returning, leaving}, m.filter.election.State())
	}},
	{"a SwMI is on its way back exactly while its probes find the master", func(m *memberSite) bool {
		state, probes := m.filter.election.State(), m.filter.election.Vars.probes
		return (state != local || probes == 0) && (state != resuming || probes > 0)
	}},
	{"a SwMI that is alone goes on probing", func(m *memberSite) bool {
		e := &m.filter.election
		return e.State() != local && e.State() != resuming || e.Running(tResume)
	}},
	{"a SwMI offers its local call at each probe that finds the master, and at no other", func(m *memberSite) bool { return !m.misprobed }},
	{"a SwMI in a master's call is not on its way back to it", func(m *memberSite) bool {
		call, invited := m.member.Invitation()
		state := m.filter.election.State()
		return !invited || isLocal(call) || state != resuming && state != returning
	}},
	{"a SwMI in a master's call follows it, unless it leaves or has a crisis of its own", func(m *memberSite) bool {
		call, invited := m.member.Invitation()
		e := &m.filter.election
		return !m.filter.Rules().Covered || !invited || isLocal(call) || e.State() == following || e.State() == leaving || e.Vars.crisis.Present
	}},
}

func (s *builder) isAloneInReach(st *check.State) bool {
	call, invited := s.members[1].In(st).member.Invitation()
	return invited && isLocal(call) && !s.isCut(st)
}

// lacksCrisis reports whether B has called at the priority of a crisis, and is not in such a call.
func (s *builder) lacksCrisis(st *check.State) bool {
	b := s.members[1].In(st)
	call, _ := b.member.Invitation()
	level, _ := call.Priority.External()
	return b.urgent && level < models.ExternalCrisis
}

// isPartial reports whether a master has a whole call that a SwMI within its reach is not connected to.
func (s *builder) isPartial(st *check.State) bool {
	for _, master := range s.masters {
		if call, has := master.In(st).Call(); !has || isLocal(call) || s.isCut(st) {
			continue
		}
		for a := range master.In(st).coverage.All() {
			if call, connected := s.members[a.SwMI-swmiA].In(st).member.Connected(); !connected || call.Session.Peer != master.In(st).self {
				return true
			}
		}
	}
	return false
}
