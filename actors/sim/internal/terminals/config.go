// Package terminals simulates TETRAPOL terminals, and the radio network between them and the engines.
// Each terminal runs the table of fsm/terminal. The radio network has no delay and no loss.
//
// It imports the public API of the engine, fsm and models. Package sim reads the scenario's keys and steps.
package terminals

import (
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// DefaultAccess is the least level, in dBm, at which a cell admits a terminal.
const DefaultAccess terminal.Decibels = -100

// Config is the terminals, repeaters and cells as a scenario describes them.
type Config struct {
	Terminals  []*Terminal
	Repeaters  []Repeater
	Broadcasts map[terminal.Place]Broadcast
}

// Terminal is a terminal, and where it starts.
type Terminal struct {
	Name string
	terminal.Personality
	Groups models.List[models.GTSI]
	Levels []Level
}

// Repeater relays one channel between the terminals in its range.
type Repeater struct {
	Name    string
	Channel terminal.Channel
}

// Broadcast is what a cell says of itself.
type Broadcast struct {
	Access                 terminal.Decibels
	Experimental, HomeOnly bool
}

// Level is how strongly a terminal receives a cell.
type Level struct {
	terminal.Place
	DBm terminal.Decibels
}

// Names returns those of the terminals, and then those of the repeaters.
func (c *Config) Names() (names []string) {
	for _, t := range c.Terminals {
		names = append(names, t.Name)
	}
	for _, r := range c.Repeaters {
		names = append(names, r.Name)
	}
	return names
}

// Run is what the terminals need of the run of a scenario.
type Run interface {
	// These add to the trace.
	Action(who, name string, words ...string)
	Event(who, name string, words ...string)
	Refused(swmi string, user models.ITSI, err error)
	Fired(who string, t fsm.Transition)
	Sent(who string, signal *fsm.Signal)

	// After calls f when d has passed, unless the run is over by then. The run does not end before a timer that it awaits.
	After(d time.Duration, awaited bool, f func()) (stop func())
	Over() bool
	// Groups returns the groups that the scenario defines, and the identities of all that it names.
	Groups() (defined []register.Group, named []models.GTSI)
}

// SwMI is a network in which the terminals can register.
type SwMI struct {
	Name   string
	MNI    models.MNI
	Engine *actors.Engine

	// Speak calls send with each frame of a talker, until send fails.
	Speak func(send func(frame []byte) error)
	// Claim reports whether a group's call has claimed channels, and with which trunking.
	Claim func(group models.GTSI) (models.Trunking, bool)
	// ClaimForRing calls ring once the called user's cell has a channel for the call.
	ClaimForRing func(c *actors.IncomingCall, ring func())
}
