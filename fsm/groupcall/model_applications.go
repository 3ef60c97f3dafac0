package groupcall

import (
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/models"
)

// This file lists the inputs of a model's applications: every answer that the embedding API allows, at every moment when it is allowed.

type application = check.Application[Params]

func (s *builder) addMember(t *Tables, i int) {
	a, self, policy := s.swmis[i], mniOf(i), s.policy
	if a.temporary {
		policy.Resources = models.TemporaryResources
	}
	p := check.NewProcess(s.Model, a.name, &memberSite{
		Member: t.NewMember(policy), dispatcher: t.NewDispatcher(), resumption: t.NewResumption(),
		slowRelease: s.slowRelease, secondLink: s.secondLink,
	})
	p.Detail(summary).Route(func(_ *memberSite, out Message) check.Route { return s.route(self, out) })
	s.members = append(s.members, p)

	s.offerCalls(p, i)
	s.offerAnswers(p, a)
	s.offerFloor(p, a, self)
	failures := s.budget("session failures", s.failures)
	p.Inputs(func(m *memberSite, app *application) { offerFailures(&m.line, app, failures) })
}

func modelUser(swmi models.MNI, user int) models.Party {
	return models.Party{ID: models.ITSI{MNI: swmi, SSI: models.SSI(user)}}
}

func (s *builder) offerCalls(p *memberProcess, i int) {
	calls, departures := s.budget("further calls", s.calls-1), s.budget("departures", s.departures)
	stops := s.budget("stops", s.stops)
	var first *check.Budget
	if i == 0 {
		first = s.Budget("first calls", 1)
	}
	p.Inputs(func(m *memberSite, app *application) {
		for k, kind := range s.swmis[i].calls {
			request := isigc.OriginatingSetup{
				Originating: mniOf(i), Service: models.GroupSpeech(), Security: models.SecurityClass2,
				WantsToTransmit: true, Group: modelGroup, Attached: true, Calling: modelUser(mniOf(i), 0),
			}
			kind(&request)
			data := Params{PDU: request, Session: Session{Peer: request.Group.MNI}}
			if i == 0 && k == 0 && m.blank.serial == 0 && m.Idle() {
				app.Must(OrigSetupReq, data, first)
			} else {
				may(app, calls, OrigSetupReq, data)
			}
		}
		if !m.Idle() {
			call, _ := m.Connected()
			may(app, departures, DisconnectReq, Params{PDU: isigc.Disconnect{Cause: models.CauseNoParticipants, Owner: call.Owner}})
			may(app, stops, DisconnectReq, Params{PDU: isigc.Disconnect{Cause: models.CauseNoParticipants}, Stops: true})
		}
		if m.Calling() || s.lateHangUp && !m.Idle() {
			may(app, departures, DisconnectReq, Params{PDU: isigc.Disconnect{Cause: models.CauseUserRequested}})
		}
	})
}

func (s *builder) offerAnswers(p *memberProcess, a swmiSpec) {
	delays, refusals := s.budget("delays", s.delays), s.budget("refusals", s.refusals)
	resources := func(i models.ResourceIndicator) Params { return Params{PDU: isigc.ResourceResponse{Indicator: i}} }
	p.Inputs(func(m *memberSite, app *application) {
		if m.offer != offerNone {
			app.Must(SetupResp, Params{})
			may(app, refusals, RejectReq, Params{PDU: refusalOfOffer})
			may(app, delays, DelayReq, Params{})
			if a.insecure {
				app.Must(SetupResp, Params{PDU: isigc.SetupAcknowledge{Service: models.GroupSpeech()}})
			}
			if a.unpolled {
				app.Must(SetupResp, Params{PDU: isigc.SetupAcknowledge{Service: models.GroupSpeech(), Security: models.SecurityClass2}})
			}
		}
		if m.resources != offerNone {
			app.Must(ResourceResp, resources(models.ResourcesReserved))
			may(app, refusals, ResourceResp, resources(models.ResourcesNotReserved))
		}
		if m.resources == offerOpen {
			may(app, delays, ResourceResp, resources(models.ResourcesDelayed))
		}
		if m.asked != offerNone {
			app.Must(AuthoriseResp, Params{PDU: isigc.Authorisation{Step: isigc.AuthorisationAccept}})
			may(app, refusals, AuthoriseResp, Params{PDU: isigc.Authorisation{Step: isigc.AuthorisationReject}})
		}
		if m.asked == offerOpen {
			app.May(AuthoriseResp, Params{PDU: isigc.Authorisation{Step: isigc.AuthorisationDiverted}})
		}
		if m.polled {
			app.Must(PollResp, Params{PDU: isigc.PollResponse{}})
		}
		if m.releasesDue > 0 {
			app.Must(ReleaseResp, Params{})
		}
	})
}

func (s *builder) offerFloor(p *memberProcess, a swmiSpec, self models.MNI) {
	demands, extras := s.budget("demands to talk", s.demands), s.budget("sundry requests", s.extras)
	p.Inputs(func(m *memberSite, app *application) {
		if _, connected := m.Connected(); !connected && !m.resumption.Waits() {
			if !m.Idle() {
				may(app, extras, TxDemandReq, Params{PDU: isigc.TxDemand{Party: modelUser(self, 0)}})
			}
			if !m.Idle() && m.offer == offerNone {
				may(app, extras, SetupResp, Params{})
				may(app, extras, DelayReq, Params{})
				may(app, extras, RejectReq, Params{PDU: refusalOfOffer})
			}
			return
		}
		for user, priorities := range [][]models.DemandPriority{a.demands, a.second} {
			for _, priority := range priorities {
				may(app, demands, TxDemandReq, Params{PDU: isigc.TxDemand{Priority: priority, Party: modelUser(self, user)}})
			}
			if (m.pressed[user] || m.kept.wants[user]) && s.demands > 0 {
				app.May(TxCeasedReq, Params{PDU: isigc.TxCeased{Party: modelUser(self, user)}})
			}
		}
		may(app, extras, InfoReq, Params{PDU: isigc.ParticipantInfo{DTMF: models.Some(models.DTMF{Digits: "1"})}})
		may(app, extras, txWait, Params{PDU: isigc.TxWait{}})
		may(app, extras, txContinue, Params{PDU: isigc.TxContinue{}})
	})
}

func offerFailures(l *line, app *application, failures *check.Budget) {
	if l.failed != (Session{}) {
		app.Must(peerNotices, Params{})
		return
	}
	for _, session := range l.sessions() {
		may(app, failures, sessionFails, Params{Session: session})
		if l.find(session).phase == phaseCalling {
			may(app, failures, overtaken, Params{Session: session})
		}
	}
}

func (s *builder) addController(t *Tables, name string, self models.MNI, attached models.List[Attachment]) {
	site := &controllerSite{Controller: t.NewController(self, s.policy), members: attached, strangers: s.strangers, secondLink: s.secondLink}
	p := check.NewProcess(s.Model, name, site)
	p.Detail(summary).Route(func(_ *controllerSite, out Message) check.Route { return s.route(self, out) })
	s.controllers = append(s.controllers, p)

	refusals, orders, failures := s.budget("refusals", s.refusals), s.budget("orders", s.orders), s.budget("session failures", s.failures)
	p.Inputs(func(c *controllerSite, app *application) {
		for q := range c.asked.All() {
			answer := func(p isigc.PDU) Params {
				return Params{PDU: p, Session: q.session, Critical: models.ListOf(s.critical...)}
			}
			if self == modelH {
				app.Must(AdmitResp, answer(isigc.Reroute{Group: modelGroup}))
				continue
			}
			admission := answer(q.request)
			if s.dispatcher.User.MNI != 0 && q.request.Priority != models.Emergency {
				admission.Dispatcher = s.dispatcher
				app.Must(AuthoriseReq, admission)
			} else {
				app.Must(AdmitResp, admission)
			}
			may(app, refusals, AdmitResp, answer(isigc.Reject{Cause: models.CauseTrafficNotAllowed}))
			if s.allowed&mayReroute != 0 {
				may(app, orders, AdmitResp, answer(isigc.Reroute{Group: forwardedGroup}))
			}
			if s.allowed&mayInform != 0 {
				may(app, orders, InfoReq, Params{PDU: isigc.SetupInfo{Status: models.Some(models.StatusQueued)}, Session: q.session})
			}
		}
		offerFailures(&c.line, app, failures)
		if c.vars().in(legLost) != 0 {
			app.May(JoinReq, Params{})
		}
		if self == modelC && !c.Idle() {
			s.offerOrders(c, app, orders)
		}
	})
}

func (s *builder) offerOrders(c *controllerSite, app *application, orders *check.Budget) {
	if s.allowed&mayEnd != 0 {
		may(app, orders, EndReq, Params{PDU: isigc.Release{Cause: models.CauseSwMIRequested}})
	}
	if s.allowed&mayAttach != 0 {
		may(app, orders, JoinReq, Params{})
	}
	for i, a := range s.swmis {
		swmi := Params{Session: Session{Peer: mniOf(i)}}
		if s.allowed&mayAttach != 0 && a.outsider {
			may(app, orders, AttachReq, swmi)
		}
		if s.allowed&mayDetach != 0 && !a.outsider {
			may(app, orders, DropReq, swmi)
		}
	}
	if s.allowed&mayInform != 0 && c.connected {
		may(app, orders, PollReq, Params{PDU: isigc.PollUser{}})
		may(app, orders, InfoReq, Params{PDU: isigc.CallInfo{Owner: models.Some(true)}, Session: Session{Peer: mniOf(len(s.swmis) - 1)}})
		newTime := isigc.CallInfo{ResetCallTimeout: true, CallTimeout: models.Some(models.CallTimeoutOf(time.Minute))}
		may(app, orders, InfoReq, Params{PDU: newTime})
	}
}
