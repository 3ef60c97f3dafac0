package radio

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The inputs of a [Part].
var (
	ActivateReq   = fsm.Primitive("Activate_req") // also the set-up of a message trunked claim
	DeactivateReq = fsm.Primitive("Deactivate_req")
	ReleaseReq    = fsm.Primitive("Release_req")

	// From the [Pool].
	granted = fsm.Primitive("Granted")
	waiting = fsm.Primitive("Queued")
	refused = fsm.Primitive("Refused")
	taken   = fsm.Primitive("Taken")

	Woken   = fsm.Primitive("Woken")   // the group's address has gone out
	Heard   = fsm.Primitive("Heard")   // a terminal has answered a poll, or has selected the group
	Unheard = fsm.Primitive("Unheard") // no terminal has answered
	Doubt   = fsm.Primitive("Doubt")   // the cell may no longer save channels
)

// The outputs of a [Part].
var (
	GrantedInd = fsm.Primitive("Granted_ind")
	QueuedInd  = fsm.Primitive("Queued_ind")
	LostInd    = fsm.Primitive("Lost_ind")
	SavedInd   = fsm.Primitive("Saved_ind")
	PollInd    = fsm.Primitive("Poll_ind")

	Ask  = fsm.Primitive("Ask") // to the [Pool], which decides before any other input comes
	Free = fsm.Primitive("Free")
	Wake = fsm.Primitive("Wake") // to the [Pager]
)

// Between the two tables of a [Part].
var (
	need = fsm.Primitive("Need")
	done = fsm.Primitive("Done")
)

var (
	tWait   = fsm.Timer("T_wait", 10*time.Second)
	tHold   = fsm.Timer("T_hold", 3*time.Second)
	tRecent = fsm.Timer("T_recent", 10*time.Second)
	tDoubt  = fsm.Timer("T_doubt", 5*time.Second) // for the wake-up and the poll together
	tAgain  = fsm.Timer("T_again", 5*time.Second)
)

// Data is what the signals of a [Part] carry.
type Data struct {
	Request Request
	Known   Known
	Channel models.TrafficChannel
	Queue   models.ChannelQueue
	Loss    models.ChannelLoss
}

// Known is what the network knows of a cell at an activation.
type Known struct {
	Talker     bool // the talker is in the cell
	Minimal    bool // the cell is in the minimal coverage
	Umbrella   bool
	Degraded   bool
	Subscribed bool // a terminal that is present in the cell prefers the group

	held bool // the claim has a channel there
}

// Terms are the settings of a [Part]. A time of zero is its timer's default.
type Terms struct {
	Trunking           models.Trunking
	Wait, Hold, Recent time.Duration
}

// variables is the variables of the tables channel and saving.
type variables struct {
	Terms
	request Request
	channel models.TrafficChannel
	queue   models.ChannelQueue
}

type (
	sheet = fsm.Sheet[variables, Data]
	rule  = fsm.Rule[variables, Data]
)

var (
	on        = fsm.On[variables, Data]
	otherwise = fsm.Otherwise[variables, Data]
	when      = fsm.When[variables, Data]
	task      = fsm.NewTask[variables, Data]

	request = fsm.One("", func(v *variables, _ Data) Data { return Data{Request: v.request} })
)
