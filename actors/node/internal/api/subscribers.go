package api

import (
	"errors"
	"io"
	"mime"
	"net/http"
	"reflect"
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/codec/subscribers"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The part of the API for subscribers, and for their terminals within this SwMI.

// MediaCSV is the type of a file of subscribers. Like JSON, no page can send it from another site without a preflight.
const MediaCSV = "text/csv"

// OfSubscriber names a subscriber.
type OfSubscriber struct{ Subscriber models.ITSI }

// Subscriber is all that the register has on a subscriber.
type Subscriber struct {
	Home        models.Optional[register.Home]
	Visitor     models.Optional[register.Visitor]
	LocalGroups []models.GTSI
	Pending     []register.Pending
}

// Imported counts the subscribers of a file.
type Imported struct{ Subscribers int }

type (
	provision struct {
		OfSubscriber
		models.Profile
	}
	localGroups struct {
		OfSubscriber
		Groups []models.GTSI `form:"required"`
	}
	terminalAttach struct {
		OfSubscriber
		Preferred models.Optional[models.GTSI]
	}
	terminalDetach struct {
		OfSubscriber
		Presence models.Optional[models.Presence]
	}
	cellClass struct {
		Cell  models.Cell              `form:"required"`
		Class models.RegistrationClass `form:"required"`
	}
	groupInCell struct {
		Cell models.Cell `form:"required"`
		InGroup
	}
	activity struct{ Active bool }
)

var subscriberRoutes = []Route{
	query("subscriber", "GET /v1/subscribers/{subscriber}", "A subscriber's home and visitor records, local groups and pending work", getSubscriber),
	change("subscribers_provision", "PUT /v1/subscribers/{subscriber}", "Add a subscriber of this SwMI, or replace their whole profile",
		func(e engine, c ctx, in provision) error {
			return e.Subscribers().Provision(c, in.Subscriber, in.Profile)
		}),
	change("subscribers_unprovision", "DELETE /v1/subscribers/{subscriber}", "Remove a subscriber of this SwMI",
		func(e engine, c ctx, in OfSubscriber) error { return e.Subscribers().Unprovision(c, in.Subscriber) }),
	change("subscribers_set_local_groups", "PUT /v1/subscribers/{subscriber}/local-groups", "Replace the groups that a subscriber has while in this SwMI",
		func(e engine, c ctx, in localGroups) error {
			return e.Subscribers().SetLocalGroups(c, in.Subscriber, in.Groups...)
		}),
	{
		Operation: "subscribers_import", Method: http.MethodPost, Path: "/v1/subscribers", summary: "Provision every subscriber in a CSV file, or none",
		in: reflect.TypeFor[None](), file: MediaCSV, out: reflect.TypeFor[Imported](), status: http.StatusOK, media: mediaJSON, serve: (*Server).importFile,
	},
	raw("subscribers_export", "GET /v1/subscribers", "This SwMI's subscribers as CSV", MediaCSV, (*Server).exportFile),

	request("terminals_register", "POST /v1/terminals/{subscriber}/register", "Register a terminal; registered or terminal_refused follows",
		func(e engine, c ctx, in models.Registration) error { return e.Terminals().Register(c, in) }),
	request("terminals_attach", "POST /v1/terminals/{subscriber}/attach", "Say that a terminal is present; presence_changed or terminal_refused follows",
		func(e engine, c ctx, in terminalAttach) error {
			return e.Terminals().Attach(c, in.Subscriber, in.Preferred)
		}),
	request("terminals_detach", "POST /v1/terminals/{subscriber}/detach", "Say that a terminal is detached, or inactive; presence_changed or terminal_refused follows",
		func(e engine, c ctx, in terminalDetach) error {
			return e.Terminals().Detach(c, in.Subscriber, in.Presence.Or(models.Detached))
		}),
	change("terminals_set_cell_class", "PUT /v1/cells/{cell}", "Set the least registration class that a cell admits, until the node stops",
		func(e engine, c ctx, in cellClass) error { return e.Terminals().SetCellClass(c, in.Cell, in.Class) }),
	query("active_in", "GET /v1/cells/{cell}/groups/{group}", "Whether a terminal that is present in the cell prefers the group",
		func(s *Server, in groupInCell) (activity, error) {
			return activity{s.Engine.Register().ActiveIn(in.Group, in.Cell)}, nil
		}),

	answer("acknowledge", final, "Say that the terminal has acknowledged it", simply((*actors.Delivery).Acknowledge)),
	answer("fail", final, "Say that the terminal has not had it", simply((*actors.Delivery).Fail)),
}

func getSubscriber(s *Server, in OfSubscriber) (out Subscriber, err error) {
	records, id := s.Engine.Register().Snapshot(), in.Subscriber
	out.Home.Value, out.Home.Present = records.Home(id)
	out.Visitor.Value, out.Visitor.Present = records.Visitor(id)
	out.LocalGroups, out.Pending = records.LocalGroups(id).Slice(), slices.Collect(records.PendingFor(id))
	if !out.Home.Present && !out.Visitor.Present && len(out.LocalGroups)+len(out.Pending) == 0 {
		err = unknownSubscriber.Errorf("subscriber %s is not in the register", id)
	}
	return out, err
}

// importFile takes one file at a time, as each may hold many times a request's limit in memory.
func (s *Server) importFile(w http.ResponseWriter, r *http.Request) error {
	if media, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); media != MediaCSV {
		return notCSV.Errorf("send the file with the header Content-Type: %s", MediaCSV)
	}
	if r.URL.RawQuery != "" {
		return invalid.Errorf("an import takes no query parameters")
	}
	if !s.importing.TryLock() {
		return importing.Errorf("another file is being imported")
	}
	defer s.importing.Unlock()
	file := &upload{Reader: http.MaxBytesReader(w, r.Body, subscribers.MaxSize)}
	n, err := s.Engine.Subscribers().Import(r.Context(), file)
	if _, over := errors.AsType[*http.MaxBytesError](file.err); over {
		return tooLarge.Errorf("the file is larger than %d MiB; split it", subscribers.MaxSize>>20)
	} else if file.err != nil && !errors.Is(file.err, io.EOF) {
		return invalid.Errorf("reading the file: %v", file.err)
	}
	if err == nil {
		s.Log.Info("subscribers imported", "subscribers", n, "client", r.RemoteAddr)
		writeJSON(w, http.StatusOK, jsonform.Encode(Imported{n}))
	}
	return err
}

// upload remembers how a request's body ended.
type upload struct {
	io.Reader
	err error
}

func (u *upload) Read(p []byte) (n int, err error) {
	n, u.err = u.Reader.Read(p)
	return n, u.err
}

func (s *Server) exportFile(w http.ResponseWriter, _ *http.Request, _ None) error {
	w.Header().Set("Content-Type", MediaCSV)
	_ = s.Engine.Subscribers().Export(w) // it fails only for a client that has gone
	return nil
}

// deliver does not take an order as delivered for want of an application to ask.
func (h *Hub) deliver(d *actors.Delivery) {
	unasked := d.Acknowledge
	if d.Order.Present {
		unasked = d.Fail
	}
	h.ask(&question{asked: d, subscriber: d.Subscriber, part: actors.Participating, yes: unasked, no: func(models.Cause) { d.Fail() }})
}
