package api

import (
	"context"
	"fmt"
	"net/http"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// routes is the whole API. A service with a file of its own adds its rows from init there.
var routes = slices.Concat(nodeRoutes, callRoutes, controlRoutes, individualRoutes, messageRoutes, registerRoutes, subscriberRoutes, mobilityRoutes, answerRoutes)

// Short names keep a row on few lines.
type (
	engine = *actors.Engine
	ctx    = context.Context
)

var nodeRoutes = []Route{
	query("health", "GET /healthz", "Succeeds while the process serves",
		func(*Server, None) (Health, error) { return Health{OK: true}, nil }).withoutToken(),
	query("ready", "GET /readyz", "Succeeds while the node can carry calls", (*Server).ready).withoutToken(),
	raw("metrics", "GET /metrics", "Metrics for Prometheus", "text/plain", (*Server).serveMetrics),
	raw("openapi", "GET /v1/openapi.json", "This description", mediaJSON, (*Server).serveDescription),
	query("status", "GET /v1/status", "The node's identity, readiness and counts", (*Server).status),
	query("links", "GET /v1/links", "Each link, with its timeslots, sessions and counters",
		func(s *Server, _ None) ([]Link, error) { return s.Links(), nil }),
	query("peers", "GET /v1/peers", "The settings for each peer that has a link", (*Server).peers),
	query("peer", "GET /v1/peers/{mni}", "What is barred with a peer, and its limits",
		func(s *Server, in OfPeer) (actors.Peer, error) { return s.Engine.Peer(in.MNI), s.checkPeer(in.MNI) }),
	bodiless(http.StatusNoContent, "set_peer", "PUT /v1/peers/{mni}", "Replace the settings for a peer, until the node stops", setPeer),
	change("restart_link", "POST /v1/peers/{mni}/restart", "Restart a peer's links, or some of their timeslots, and wait for its acknowledgement",
		func(e engine, c ctx, in Restart) error { return e.RestartLink(c, in.MNI, in.Timeslots...) }),
	raw("events", "GET /v1/events", "Follow the events as an observer", mediaLines, (*Server).observe),
	raw("application", "POST /v1/application", "Attach as the application: follow the events, and get the questions", mediaLines, (*Server).attach),
}

var callRoutes = []Route{
	query("calls", "GET /v1/calls", "This SwMI's parts in calls, with their machines' states",
		func(s *Server, _ None) ([]actors.CallStatus, error) { return s.Engine.Calls(), nil }),
	request("call", "POST /v1/calls/{group}", "Call a group; connected, rejected or released follows", engine.Call),
	request("withdraw", "POST /v1/calls/{group}/withdraw", "Say that the caller has hung up before the connection", onGroup(engine.Withdraw)),
	request("leave", "POST /v1/calls/{group}/leave", "Take this SwMI out of the call", onGroup(engine.Leave)),
	request("leave_with", "POST /v1/calls/{group}/leave-with", "Leave the call for a cause, such as the loss of its radio channels",
		func(e engine, c ctx, in causeInGroup) error { return e.LeaveWith(c, in.Group, in.Cause) }),
	request("release", "POST /v1/calls/{group}/release", "End the call for every SwMI, as its controller or owner", onGroup(engine.Release)),
	request("talk", "POST /v1/calls/{group}/talk", "Ask for the floor; talking, demand_queued or demand_refused follows", engine.Talk),
	request("cease", "POST /v1/calls/{group}/cease", "Give up the floor, or a place in the queue",
		func(e engine, c ctx, in UserInGroup) error { return e.Cease(c, in.Group, in.User) }),
	request("send_speech", "POST /v1/calls/{group}/speech", "Send a frame of speech or data: a traffic PDU of EN 300 392-3-8", sendSpeech),
	request("send_dtmf", "POST /v1/calls/{group}/dtmf", "Send dialling tones",
		func(e engine, c ctx, in tones) error { return e.SendDTMF(c, in.Group, in.DTMF) }),
	request("send_supplementary", "POST /v1/calls/{group}/supplementary", "Send PDUs of supplementary services; the controlling SwMI may name one SwMI to get them",
		func(e engine, c ctx, in supplementary) error {
			return e.SendSupplementary(c, in.To.Value, in.Supplementary)
		}),
	request("set_retention", "POST /v1/calls/{group}/retention", "Set how firmly the call keeps its timeslots against pre-emption",
		func(e engine, c ctx, in retention) error { return e.SetRetention(c, in.Group, in.Value) }),
}

var controlRoutes = []Route{
	request("include", "POST /v1/calls/{group}/include", "Bring users who are not members into the call",
		func(e engine, c ctx, in inclusion) error { return e.Include(c, in.Group, in.SwMI, in.Users) }),
	request("poll", "POST /v1/calls/{group}/poll", "Ask how many members are present; polled follows for each SwMI",
		func(e engine, c ctx, in pollRequest) error { return e.Poll(c, in.Group, in.Percentage) }),
	request("announce_poll", "POST /v1/calls/{group}/announce-poll", "Tell the SwMIs the result of a poll",
		func(e engine, c ctx, in pollResult) error { return e.AnnouncePoll(c, in.Group, in.PollResult) }),
	request("modify", "POST /v1/calls/{group}/modify", "Change the service of the call",
		func(e engine, c ctx, in modification) error { return e.Modify(c, in.Group, in.Service) }),
	request("extend", "POST /v1/calls/{group}/extend", "Let the call last for a time from now; 0s is no limit",
		func(e engine, c ctx, in extension) error { return e.Extend(c, in.Group, in.Duration) }),
	request("give_ownership", "POST /v1/calls/{group}/give-ownership", "Make a SwMI the owner of the call", onSwMI(engine.GiveOwnership)),
}

var registerRoutes = []Route{
	change("attach", "POST /v1/groups/{group}/attach", "Record that a SwMI has members, and bring it into the group's call", onMembers(engine.Attach)),
	change("detach", "POST /v1/groups/{group}/detach", "Record that a SwMI has no members, and release it from the group's call", onMembers(engine.Detach)),
	query("group", "GET /v1/groups/{id}", "A group in the register", getGroup),
	change("put_group", "PUT /v1/groups/{id}", "Add a group to the register, or replace it",
		func(e engine, _ ctx, in register.Group) error { return asInvalid(e.Register().PutGroup(in)) }),
	change("define_group", "POST /v1/groups/{id}/define", "Add or replace a group, and bring its call into line with its coverage",
		func(e engine, c ctx, in register.Group) error { return asInvalid(e.DefineGroup(c, in)) }),
	change("delete_group", "DELETE /v1/groups/{id}", "Remove a group from the register; its call goes on",
		func(e engine, _ ctx, in groupID) error { return e.Register().DeleteGroup(in.ID) }),
	query("linked_to", "GET /v1/groups/{id}/linked", "The groups that are linked to a group",
		func(s *Server, in groupID) ([]register.Group, error) { return s.Engine.Register().LinkedTo(in.ID), nil }),
	query("route", "GET /v1/routes/{swmi}", "A SwMI's number in PSS1 messages", getRoute),
	change("put_route", "PUT /v1/routes/{swmi}", "Set a SwMI's number in the register",
		func(e engine, _ ctx, in register.Route) error { return asInvalid(e.Register().PutRoute(in)) }),
}

var answerRoutes = []Route{
	answer("admit", final, "Let the call go ahead, or the caller join it", simply((*actors.Admission).Admit)),
	answer("admit-with", final, "Admit with another priority and service",
		func(a *actors.Admission, in admittedAs) error { return a.AdmitWith(in.Priority, in.Service) }),
	answer("queue", interim, "Tell the caller's SwMI that the call waits", simply((*actors.Admission).Queue)),
	answer("reject", final, "Refuse the caller", withCause((*actors.Admission).Reject)),

	answer("accept", final, "Say that this SwMI is ready to be connected", simply((*actors.Offer).Accept)),
	answer("accept-with", final, "Accept, with reservations", func(o *actors.Offer, in acceptedWith) error { return o.AcceptWith(in.AcceptTerms) }),
	answer("delay", interim, "Say that this SwMI is not ready yet", simply((*actors.Offer).Delay)),
	answer("reject", final, "Keep this SwMI out of the call", withCause((*actors.Offer).Reject)),

	answer("confirm", final, "Say that the resources are reserved", simply((*actors.Reservation).Confirm)),
	answer("delay", interim, "Ask the controlling SwMI to wait", simply((*actors.Reservation).Delay)),
	answer("reject", final, "Say that there are no resources", simply((*actors.Reservation).Reject)),

	answer("answer", final, "Give the number or percentage of members that are present",
		func(p *actors.Poll, in counted) error { p.Answer(in.Count, in.Users...); return nil }),

	answer("accept", final, "Let the call go on to the restricted group", simply((*actors.Authorisation).Accept)),
	answer("divert", interim, "Ask for the dispatcher to speak to the caller first", simply((*actors.Authorisation).Divert)),
	answer("reject", final, "Refuse the caller", simply((*actors.Authorisation).Reject)),
}

func onGroup(do func(engine, ctx, models.GTSI) error) func(engine, ctx, InGroup) error {
	return func(e engine, c ctx, in InGroup) error { return do(e, c, in.Group) }
}

func onSwMI(do func(engine, ctx, models.GTSI, models.MNI) error) func(engine, ctx, SwMIInGroup) error {
	return func(e engine, c ctx, in SwMIInGroup) error { return do(e, c, in.Group, in.SwMI) }
}

func onMembers(do func(engine, ctx, models.GTSI, models.MNI) error) func(engine, ctx, SwMIInGroup) error {
	return func(e engine, c ctx, in SwMIInGroup) error { return asInvalid(do(e, c, in.Group, in.SwMI)) }
}

func simply[Q any](do func(*Q)) func(*Q, reply) error {
	return func(q *Q, _ reply) error { do(q); return nil }
}

func withCause[Q any](do func(*Q, models.Cause)) func(*Q, refusal) error {
	return func(q *Q, in refusal) error { do(q, in.Cause); return nil }
}

// maxSpeech leaves room for a LAPF header. A link would drop a longer frame without a word.
const maxSpeech = transport.MaxFrame - 4

func sendSpeech(e engine, c ctx, in Speech) error {
	if err := checkFrame(in.Frame); err != nil {
		return err
	}
	return e.SendSpeech(c, in.Group, in.Frame)
}

func checkFrame(frame []byte) error {
	if len(frame) == 0 || len(frame) > maxSpeech {
		return invalid.Errorf("frame: it has %d octets, and must have 1 to %d", len(frame), maxSpeech)
	}
	return nil
}

func setPeer(s *Server, c ctx, in actors.Peer) error {
	if err := s.checkPeer(in.MNI); err != nil {
		return err
	}
	err := s.Engine.SetPeer(c, in)
	if err == nil {
		s.Log.Info("peer set", "peer", in.MNI, "barred", in.Barred, "barred_services", fmt.Sprintf("%v", in.BarredServices),
			"max_sessions", in.MaxSessions, "setup_rate", in.SetupRate)
	}
	return err
}

func getGroup(s *Server, in groupID) (register.Group, error) {
	group, known := s.Engine.Register().Group(in.ID)
	if !known {
		return group, unknownGroup.Errorf("group %s is not in the register", in.ID)
	}
	return group, nil
}

func getRoute(s *Server, in swmiID) (register.Route, error) {
	route, known := s.Engine.Register().Route(in.SwMI)
	if !known {
		return route, notFound.Errorf("the register has no route to %s", in.SwMI)
	}
	return route, nil
}

type causeInGroup struct {
	InGroup
	Cause models.Cause `form:"required"`
}
