package terminal

import (
	"strconv"

	"github.com/openisi/isi/models"
)

// Air is all that a terminal receives at a moment.
type Air struct {
	Stations  models.List[Station]
	Carriers  models.List[Voice]   // the terminals that it hears, directly or through a repeater
	Repeaters models.List[Channel] // the repeaters in its range
	// Distress is the user who sends on the direct mode signalling channel.
	Distress models.Optional[models.ITSI]
	// Partner is the other user of its private call, while they talk.
	Partner models.Optional[models.ITSI]
}

// Place names a cell. Each is a location area by itself.
type Place struct {
	Network models.MNI
	Cell    models.Cell
}

// Decibels is a difference of signal levels.
type Decibels int

// Station is a cell as it is measured, with what it broadcasts (1-3 6.1.3).
type Station struct {
	Place
	// Margin is CELL_THRESHOLD: the mean level minus the lowest level that gives access (1-3 6.1.4.2.2).
	Margin       Decibels
	Isolated     bool // the cell is cut off from its switch
	Experimental bool
	HomeOnly     bool // it filters visiting terminals
	Groups       models.List[Listing]
}

// Kind is a kind of group communication.
type Kind uint8

// The kinds.
const (
	GroupCall Kind = iota
	Talkgroup
	OpenChannel
	EmergencyOpenChannel
)

// Listing is a group communication that is available in a cell (1-3 6.1.3.3).
type Listing struct {
	Group         models.GTSI
	Kind          Kind
	Participation models.List[models.GTSI]
	Active        bool
	Broadcast     bool
	Talker        models.Optional[models.ITSI]
}

// Channel numbers the channels of direct mode and of repeaters from 1.
type Channel uint8

// EmergencyChannel is the direct mode emergency traffic channel.
const EmergencyChannel Channel = 255

func (c Channel) String() string {
	if c == EmergencyChannel {
		return "emergency channel"
	}
	return "channel " + strconv.Itoa(int(c))
}

// Way is how speech travels. The zero value means that there is no speech.
type Way uint8

// The ways.
const (
	InGroup Way = iota + 1
	InPrivate
	Direct
	Repeated
)

// Path is where speech goes, or comes from.
type Path struct {
	Way     Way
	Network models.MNI  // in a group or in private
	Group   models.GTSI // in a group
	Channel Channel     // direct or repeated
}

// Voice is somebody who talks.
type Voice struct {
	Path
	User models.ITSI
}

// Personality is a terminal's configuration.
type Personality struct {
	ID     models.ITSI
	Serial models.Serial
	Class  models.RegistrationClass

	// The absolute criteria (1-3 6.1.5.2). Without Networks it is authorised in all.
	Networks     models.List[models.MNI]
	Experimental bool
	Parent       models.Optional[Place]

	// The relative criteria. It prefers its home network by default.
	PreferredCells   models.List[Place]
	PreferredNetwork models.Optional[models.MNI]

	DirectEmergency bool // it can make a direct mode emergency call (1-2 4.3.1.1.3)
	Alerts          bool // it signals the emergencies of others (1-2 4.3.3.1.6.1, 5.4.2.1)
}
