// Package e1d is the link kind "osmo-e1d": a physical E.1, through the raw timeslots of that daemon. The daemon frames the line, and HDLC
// is done here, because its own loses frames of full LAPD length. It works on Linux only, and has not been tried on hardware.
//
// It imports transport, models and Unix sockets, and no actor.
package e1d

import (
	"cmp"
	"fmt"
	"log/slog"

	"github.com/openisi/isi/transport"
)

// Config describes a link.
type Config struct {
	Socket    string // the daemon's control socket; by default its own default, /tmp/osmo-e1d.ctl
	Interface Interface
	Line      Line
	Log       *slog.Logger // none by default

	// Unframed is for a PABX: the B channels carry A-law samples as they are, with no HDLC or LAPF.
	Unframed bool
}

// Interface is the number of an adapter in the daemon's configuration.
type Interface uint8

// Line is the number of one of an adapter's E.1 ports.
type Line uint8

// none stands for no interface, line or timeslot in a message.
const none = 0xff

// New returns a link that takes all 31 timeslots of a line. The daemon need not
// be running yet. Except on Linux, the error is [errors.ErrUnsupported].
func New(config Config) (transport.Monitored, error) {
	if config.Interface == none || config.Line == none {
		return nil, fmt.Errorf("osmo-e1d link: interfaces and lines are numbered from 0 to %d", none-1)
	}
	config.Socket = cmp.Or(config.Socket, "/tmp/osmo-e1d.ctl")
	return newLink(config)
}
