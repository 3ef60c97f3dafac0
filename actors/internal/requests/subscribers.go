package requests

import "github.com/openisi/isi/models"

// OfSubscriber names a subscriber.
type OfSubscriber struct{ Subscriber models.ITSI }

// OfCell names a cell.
type OfCell struct {
	Cell models.Cell `form:"required"`
}

type (
	provision struct {
		OfSubscriber
		models.Profile
	}
	localGroups struct {
		OfSubscriber
		Groups []models.GTSI `form:"required"`
	}
	disabling struct {
		OfSubscriber
		Disabling models.Disabling `form:"required"`
		Serial    models.Serial
	}
	barring struct {
		OfSubscriber
		Incoming, Outgoing models.Barring
	}
	terminalAttach struct {
		OfSubscriber
		Preferred models.Optional[models.GTSI]
	}
	terminalDetach struct {
		OfSubscriber
		Presence models.Optional[models.Presence]
	}
	forwarding struct {
		OfSubscriber
		To models.Optional[models.ITSI]
	}
	cellClass struct {
		OfCell
		Class models.RegistrationClass `form:"required"`
	}
)

var subscribers = []*Request{
	change("subscribers_provision", "PUT /v1/subscribers/{subscriber}", "Add a subscriber of this SwMI, or replace their whole profile",
		func(e engine, c ctx, in provision) error {
			return e.Subscribers().Provision(c, in.Subscriber, in.Profile)
		}).
		step("provision").must("user=subscriber").keysOf("profile"),
	change("subscribers_unprovision", "DELETE /v1/subscribers/{subscriber}", "Remove a subscriber of this SwMI",
		func(e engine, c ctx, in OfSubscriber) error { return e.Subscribers().Unprovision(c, in.Subscriber) }).
		step("unprovision").must("user=subscriber"),
	change("subscribers_set_local_groups", "PUT /v1/subscribers/{subscriber}/local-groups",
		"Replace the groups that a subscriber has while in this SwMI",
		func(e engine, c ctx, in localGroups) error {
			return e.Subscribers().SetLocalGroups(c, in.Subscriber, in.Groups...)
		}).
		step("local groups").must("user=subscriber").may("groups").within(0, models.MaxGroupsOfSubscriber),
	request("subscribers_locate", "POST /v1/subscribers/{subscriber}/locate",
		"Ask where a subscriber of any network is; located or completed follows",
		func(e engine, c ctx, in OfSubscriber) error { return e.Subscribers().Locate(c, in.Subscriber) }).
		step("locate").must("user=subscriber"),
	request("subscribers_disable", "POST /v1/subscribers/{subscriber}/disable",
		"Disable or enable a subscriber of this SwMI; completed follows",
		func(e engine, c ctx, in disabling) error {
			return e.Subscribers().Disable(c, in.Subscriber, models.Order{Disabling: in.Disabling, Serial: in.Serial})
		}).
		step("disable").must("user=subscriber").may("disabling", "serial").defaults(disabling{Disabling: models.TrafficDisabled}).
		means("Disable a subscriber's `traffic` (the default), `service` or `access`").
		step("enable").must("user=subscriber").means("Enable a subscriber"),
	request("subscribers_bar", "POST /v1/subscribers/{subscriber}/bar", "Set the barring of a subscriber of this SwMI; completed follows",
		func(e engine, c ctx, in barring) error {
			return e.Subscribers().Bar(c, in.Subscriber, in.Incoming, in.Outgoing)
		}).
		step("bar").must("user=subscriber").may("incoming", "outgoing"),

	request("terminals_register", "POST /v1/terminals/{subscriber}/register", "Register a terminal; registered or terminal_refused follows",
		func(e engine, c ctx, in models.Registration) error { return e.Terminals().Register(c, in) }).
		step("register terminal").must("user=subscriber").
		may("cell", "serial", "class", "counters", "roaming", "emergency", "forced", "traffic_disabled"),
	request("terminals_deregister", "POST /v1/terminals/{subscriber}/deregister", "End a terminal's registration here; completed follows",
		func(e engine, c ctx, in OfSubscriber) error { return e.Terminals().Deregister(c, in.Subscriber) }).
		step("deregister").must("user=subscriber"),
	request("terminals_attach", "POST /v1/terminals/{subscriber}/attach",
		"Say that a terminal is present; presence_changed or terminal_refused follows",
		func(e engine, c ctx, in terminalAttach) error {
			return e.Terminals().Attach(c, in.Subscriber, in.Preferred)
		}).
		step("attach terminal").must("user=subscriber").may("prefers=preferred"),
	request("terminals_detach", "POST /v1/terminals/{subscriber}/detach",
		"Say that a terminal is detached, or inactive; presence_changed or terminal_refused follows",
		func(e engine, c ctx, in terminalDetach) error {
			return e.Terminals().Detach(c, in.Subscriber, in.Presence.Or(models.Detached))
		}).
		step("detach terminal").must("user=subscriber").may("presence"),
	request("terminals_forward", "POST /v1/terminals/{subscriber}/forward",
		"Forward a terminal's calls or, without an address, stop; completed follows",
		func(e engine, c ctx, in forwarding) error { return e.Terminals().Forward(c, in.Subscriber, in.To) }).
		step("forward").must("user=subscriber").may("to"),
	change("terminals_set_cell_class", "PUT /v1/cells/{cell}", "Set the least registration class that a cell admits, until the node stops",
		func(e engine, c ctx, in cellClass) error { return e.Terminals().SetCellClass(c, in.Cell, in.Class) }).
		step("cell class").must("cell", "class"),
}
