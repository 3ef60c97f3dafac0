package api

import (
	"net/http"
	"reflect"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// routes is the whole API. Package requests declares the requests to the engine, and this file has the routes that only a node has.
var routes = slices.Concat(nodeRoutes, queryRoutes, requestRoutes(), answerRoutes)

var nodeRoutes = []Route{
	query("health", "GET /healthz", "Succeeds while the process serves",
		func(*Server, none) (Health, error) { return Health{OK: true}, nil }).withoutToken(),
	query("ready", "GET /readyz", "Succeeds while the node can carry calls", (*Server).ready).withoutToken(),
	raw("metrics", "GET /metrics", "Metrics for Prometheus", "text/plain", (*Server).serveMetrics),
	raw("openapi", "GET /v1/openapi.json", "This description", mediaJSON, (*Server).serveDescription),
	raw("events", "GET /v1/events", "Follow the events as an observer", mediaLines, (*Server).observe),
	raw("application", "POST /v1/application",
		"Attach as the application: follow the events, and get the questions", mediaLines, (*Server).attach),
	raw("subscribers_export", "GET /v1/subscribers", "This SwMI's subscribers as CSV", MediaCSV, (*Server).exportFile),
	{
		Operation: "subscribers_import", Method: http.MethodPost, Path: "/v1/subscribers",
		summary: "Provision every subscriber in a CSV file, or none", serve: (*Server).importFile,
		in: reflect.TypeFor[none](), file: MediaCSV, out: reflect.TypeFor[Imported](), status: http.StatusOK, media: mediaJSON,
	},
}

var queryRoutes = []Route{
	query("status", "GET /v1/status", "The node's identity, readiness and counts", (*Server).status),
	query("links", "GET /v1/links", "Each link, with its timeslots, sessions and counters",
		func(s *Server, _ none) ([]Link, error) { return s.Links(), nil }),
	query("peers", "GET /v1/peers", "The settings for each peer that has a link", (*Server).peers),
	query("peer", "GET /v1/peers/{mni}", "What is barred with a peer, and its limits",
		func(s *Server, in requests.OfPeer) (actors.Peer, error) {
			return s.Engine.Peer(in.MNI), s.checkPeer(in.MNI)
		}),
	query("calls", "GET /v1/calls", "This SwMI's parts in calls, with their machines' states",
		func(s *Server, _ none) ([]actors.CallStatus, error) { return s.Engine.Calls(), nil }),

	query("group", "GET /v1/groups/{id}", "A group in the register", getGroup),
	query("linked_to", "GET /v1/groups/{id}/linked", "The groups that are linked to a group",
		func(s *Server, in requests.GroupID) ([]register.Group, error) {
			return s.Engine.Register().LinkedTo(in.ID), nil
		}),
	query("route", "GET /v1/routes/{swmi}", "A SwMI's number in PSS1 messages", getRoute),
	query("subscriber", "GET /v1/subscribers/{subscriber}",
		"A subscriber's home and visitor records, local groups and pending work", getSubscriber),
	query("identity_of", "POST /v1/identities", "The identity of a TETRAPOL address, by the node's address plans", (*Server).identityOf),
	query("address_of", "GET /v1/identities/{identity}",
		"The TETRAPOL address of an identity; a universal one, if no plan has it", (*Server).addressOf),

	query("cells_status", "GET /v1/cells", "The cells that have a plan, and what each holds",
		func(s *Server, _ none) ([]models.CellStatus, error) { return s.Engine.Cells().Status(), nil }),
	query("active_in", "GET /v1/cells/{cell}/groups/{group}", "Whether a terminal that is present in the cell prefers the group",
		func(s *Server, in groupInCell) (activity, error) {
			return activity{s.Engine.Register().ActiveIn(in.Group, in.Cell)}, nil
		}),
	query("fallback_status", "GET /v1/fallback", "The parts of the network, with their modes and services",
		func(s *Server, _ none) ([]models.NetworkPart, error) { return s.Engine.Fallback().Status(), nil }),
	query("fallback_mode", "GET /v1/cells/{cell}/fallback", "A cell's mode and services",
		func(s *Server, in requests.OfCell) (CellFallback, error) {
			mode := s.Engine.Fallback().Mode(in.Cell)
			return CellFallback{mode, mode.Services()}, nil
		}),
	query("fallback_coverage", "GET /v1/cells/{cell}/coverage/{group}", "Where a group's talker in the cell is heard",
		func(s *Server, in groupInCell) (models.ReducedCoverage, error) {
			return s.Engine.Fallback().Coverage(in.Group, in.Cell), nil
		}),
}

type (
	ofSwMI     struct{ SwMI models.MNI }
	ofIdentity struct{ Identity models.ITSI }
	ofAddress  struct {
		Address models.LongAddress `form:"required"`
	}
	groupInCell struct {
		requests.OfCell
		requests.InGroup
	}
	activity struct{ Active bool }
)

// CellFallback is a cell's mode, and what remains in it.
type CellFallback struct {
	Mode     models.FallbackMode
	Services []models.FallbackService
}

// Mapping is a TETRAPOL address, and the identity by which the ISI knows it.
type Mapping struct {
	Identity models.ITSI
	Address  models.LongAddress
}

// Subscriber is all that the register has on a subscriber.
type Subscriber struct {
	Home        models.Optional[register.Home]
	Visitor     models.Optional[register.Visitor]
	LocalGroups []models.GTSI
	Pending     []register.Pending
}

func getGroup(s *Server, in requests.GroupID) (register.Group, error) {
	group, known := s.Engine.Register().Group(in.ID)
	if !known {
		return group, unknownGroup.Errorf("group %s is not in the register", in.ID)
	}
	return group, nil
}

func getRoute(s *Server, in ofSwMI) (register.Route, error) {
	route, known := s.Engine.Register().Route(in.SwMI)
	if !known {
		return route, notFound.Errorf("the register has no route to %s", in.SwMI)
	}
	return route, nil
}

func getSubscriber(s *Server, in requests.OfSubscriber) (out Subscriber, err error) {
	records := s.Engine.Register().Snapshot()
	id := in.Subscriber
	out.Home.Value, out.Home.Present = records.Home(id)
	out.Visitor.Value, out.Visitor.Present = records.Visitor(id)
	out.LocalGroups = records.LocalGroups(id).Slice()
	out.Pending = slices.Collect(records.PendingFor(id))
	if !out.Home.Present && !out.Visitor.Present && len(out.LocalGroups)+len(out.Pending) == 0 {
		err = unknownSubscriber.Errorf("subscriber %s is not in the register", id)
	}
	return out, err
}

func (s *Server) identityOf(in ofAddress) (Mapping, error) {
	// A federal group has no system, and a universal address is the same in any plan.
	i := slices.IndexFunc(s.Plans, func(p models.AddressPlan) bool {
		return p.System == in.Address.System || in.Address.System == models.System{} && p.MNI == s.Engine.MNI()
	})
	if i < 0 {
		return Mapping{}, notFound.Errorf("the node has no address plan for %s", in.Address)
	}
	id, err := s.Plans[i].Identity(in.Address)
	return Mapping{id, in.Address}, asInvalid(err)
}

func (s *Server) addressOf(in ofIdentity) (Mapping, error) {
	if i := slices.IndexFunc(s.Plans, func(p models.AddressPlan) bool { return p.MNI == in.Identity.MNI }); i >= 0 {
		return Mapping{in.Identity, s.Plans[i].Address(in.Identity)}, nil
	}
	return Mapping{in.Identity, models.UniversalOf(in.Identity)}, nil
}
