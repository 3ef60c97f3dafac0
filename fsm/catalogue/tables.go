// Package catalogue lists every table and every model of the project, to be
// drawn with package sdl and run with package check.
//
// It imports the protocols' packages, and the engine does not import it.
package catalogue

import (
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/election"
	"github.com/openisi/isi/fsm/emergency"
	"github.com/openisi/isi/fsm/fallback"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/fsm/interconnect"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/fsm/packet"
	"github.com/openisi/isi/fsm/radio"
	"github.com/openisi/isi/fsm/reassembly"
	"github.com/openisi/isi/fsm/registration"
	"github.com/openisi/isi/fsm/restart"
	"github.com/openisi/isi/fsm/retry"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/shortdata"
	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/fsm/timeslot"
)

// Tables returns every table of the engine and then of the simulator's terminals, in the order in which it is shown.
func Tables() []*fsm.Description {
	engine := slices.Concat(
		groupcall.Standard().Descriptions(), election.Descriptions(), individual.Descriptions(), mobility.Descriptions(), radio.Descriptions())
	engine = append(engine,
		groupcall.Admission.Description(), groupcall.Barring.Description(),
		interconnect.Table.Description(),
		registration.Registration.Description(), registration.Presence.Description(), registration.Delivery.Description(),
		shortdata.Table.Description(), shortdata.Segments.Description(),
		packet.Table.Description(), packet.Pacing.Description(), packet.Delivery.Description(),
		messaging.Submission.Description(), messaging.Distribution.Description(),
		emergency.Table.Description(), fallback.Table.Description(), retry.Table.Description(),
		session.Table.Description(), session.Connection.Description(), timeslot.Table.Description(), timeslot.Request.Description(),
		restart.Requester.Description(), restart.Responder.Description(), reassembly.Table.Description(),
		datalink.Supervisor.Description(), datalink.Probe.Description(), datalink.Table.Description())
	return append(engine, terminal.Descriptions()...)
}
