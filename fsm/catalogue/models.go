package catalogue

import (
	"slices"

	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/check/twophase"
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

// Models returns every model, in the order in which they run.
func Models() []check.Entry {
	return slices.Concat(
		groupcall.Models(),
		election.Models(),
		individual.Models(),
		interconnect.Models(),
		registration.Models(),
		shortdata.Models(),
		packet.Models(),
		messaging.Models(),
		mobility.Models(),
		radio.Models(),
		emergency.Models(),
		fallback.Models(),
		session.Models(),
		timeslot.Models(),
		restart.Models(),
		retry.Models(),
		reassembly.Models(),
		datalink.Models(),
		terminal.Models(),
		twophase.Models(),
	)
}
