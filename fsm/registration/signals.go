// Package registration holds the tables by which a SwMI deals with the terminals
// in its own cells: registration, attach and detach, and the delivery of orders
// and groups. Clauses are those of PAS 0001-1-3, which gives them in prose and
// names no durations.
//
// It imports only the kernel and models.
package registration

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Data is what the signals carry.
type Data struct {
	Request models.Registration
	Known   Known

	Kind     models.RegistrationKind
	Entering bool // the terminal comes from outside this SwMI, or makes a full registration
	Refusal  models.Refusal

	Presence  models.Presence
	Preferred models.Optional[models.GTSI]
	Order     models.Order
}

// Known is what the registers say about a subscriber at the moment of an input.
type Known struct {
	Own       bool // this SwMI is their home
	Declared  bool // this SwMI has their home record
	Veteran   bool // the home record shows an earlier registration
	Here      bool // this SwMI has their visitor record
	Local     bool // their home has not yet confirmed the visitor record
	CellClass models.RegistrationClass
	Disabled  models.Disabling

	Counters models.Counters
	Presence models.Presence
	Serial   models.Serial // the terminal's serial number
	Member   bool          // they are a member of the group that the input prefers

	Order      models.Optional[models.Order] // the order that the terminal has not yet received
	GroupsOwed bool
}

// The signals from and to the application.
var (
	RegisterReq  = fsm.Primitive("Register_req")
	RegisterConf = fsm.Primitive("Register_conf")
	DelayedInd   = fsm.Primitive("Delayed_ind")
	AttachReq    = fsm.Primitive("Attach_req")
	DetachReq    = fsm.Primitive("Detach_req")
	PresenceConf = fsm.Primitive("Presence_conf")
	RefusedInd   = fsm.Primitive("Refused_ind")

	OrderInd     = fsm.Primitive("Order_ind")
	GroupsInd    = fsm.Primitive("Groups_ind")
	Acknowledged = fsm.Primitive("Acknowledged")
	Failed       = fsm.Primitive("Failed")
	ObeyedInd    = fsm.Primitive("Obeyed_ind")
	IgnoredInd   = fsm.Primitive("Ignored_ind")
)

// The signals from and to the rest of the engine.
var (
	Migrate  = fsm.Primitive("Migrate")
	Migrated = fsm.Primitive("Migrated")
	Store    = fsm.Primitive("Store")
	Stored   = fsm.Primitive("Stored")
	Look     = fsm.Primitive("Look")
	Found    = fsm.Primitive("Found")
	// Changed says that a cell's class or the terminal's pending data has changed, or that the terminal has made contact.
	Changed = fsm.Primitive("Changed")
	// Superseded says that a later request of the same terminal waits.
	Superseded = fsm.Primitive("Superseded")
	// Crowded says that too many registrations are delayed already.
	Crowded = fsm.Primitive("Crowded")
)

var (
	tPending = fsm.Timer("T-pending", time.Minute)
	tHome    = fsm.Timer("T-home", 2*time.Minute) // outlasts a migration's own timers
	tAnswer  = fsm.Timer("T-answer", 10*time.Second)
	tRetry   = fsm.Timer("T-retry", 30*time.Second)
)

// Variables is what a transaction remembers.
type Variables struct {
	held     Data
	ignored  models.Optional[mismatch]
	failures uint8
}

type (
	rule      = fsm.Rule[Variables, Data]
	sheet     = fsm.Sheet[Variables, Data]
	condition = fsm.Condition[Variables, Data]
)

const (
	idle    fsm.State = "IDLE"
	storing fsm.State = "STORING"
)

var (
	on        = fsm.On[Variables, Data]
	otherwise = fsm.Otherwise[Variables, Data]
	when      = fsm.When[Variables, Data]
	task      = fsm.NewTask[Variables, Data]
	one       = fsm.One[Variables, Data]

	refused = when("refused", func(_ *Variables, in Data) bool { return in.Refusal != models.NotRefused })
	hold    = task("keep the request", func(v *Variables, in Data) { v.held = in })
	held    = one("", func(v *Variables, _ Data) Data { return v.held })
)

func refuse(r rule, why models.Refusal) rule {
	return r.Send(RefusedInd).With(one(why.String(), func(*Variables, Data) Data { return Data{Refusal: why} })).Stop()
}
