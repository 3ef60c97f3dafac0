package mobility

import (
	"time"

	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The requests. Each opens a connection, except the PROFILE that comes before a migration's answer.
var (
	Migration      = fsm.PDU("MIGRATION")
	Deregistration = fsm.PDU("DE-REGISTRATION")
	Remove         = fsm.PDU("REMOVE SUBS")
	Attachment     = fsm.PDU("GROUP ATTACHMENT")
	Detachment     = fsm.PDU("GROUP DETACHMENT")
	Security       = fsm.PDU("AUTHENTICATION or OTAR")

	Profile   = fsm.PDU("PROFILE")
	Restore   = fsm.PDU("RESTORE")
	Disabling = fsm.PDU("DISABLING")
	Locate    = fsm.PDU("LOCATE")
	Forward   = fsm.PDU("FORWARD")
	Assign    = fsm.PDU("ASSIGN")
	GroupData = fsm.PDU("GROUP DATA")
	Versions  = fsm.PDU("VERSIONS")
	Recovery  = fsm.PDU("RECOVERY")
)

// The answers, which end the connection. Each stands for the PDU that goes with the request.
var (
	Response = fsm.PDU("RESPONSE")
	Reject   = fsm.PDU("REJECT")
	// NoAnswer ends a connection without an answer. Its result is unsupported, not allowed or unreachable.
	NoAnswer = fsm.Primitive("connection ended")
)

// What the engine asks.
var (
	ArriveReq   = fsm.Primitive("registration request")
	LeaveReq    = fsm.Primitive("de-registration request")
	DisableReq  = fsm.Primitive("disable request")
	BarReq      = fsm.Primitive("barring request")
	RecoverReq  = fsm.Primitive("recovery request")
	DeliverReq  = fsm.Primitive("deliver request") // sends the first pending update to the peer
	LocateReq   = fsm.Primitive("locate request")
	ForwardReq  = fsm.Primitive("forward request")
	AssignReq   = fsm.Primitive("assign request")
	TransferReq = fsm.Primitive("transfer request")
	SecurityReq = fsm.Primitive("key transport request")
	VersionsReq = fsm.Primitive("versions request")

	ConsentResp = fsm.Primitive("consent response")
	RecallConf  = fsm.Primitive("recall confirm")

	// opened comes before the first input of a table that answers. It takes the table to the state that matches the file.
	opened = fsm.Primitive("file opened")
)

// What the engine is told.
var (
	CompletedInd = fsm.Primitive("completed indication")
	LocatedInd   = fsm.Primitive("located indication")
	MigratedInd  = fsm.Primitive("migrated indication")
	RemovedInd   = fsm.Primitive("removed indication")
	ConfirmedInd = fsm.Primitive("confirmed indication")
	ProfileInd   = fsm.Primitive("profile indication")
	MembersInd   = fsm.Primitive("members indication")
	SecurityInd  = fsm.Primitive("key material indication")
	VersionsInd  = fsm.Primitive("versions indication")
	ConsentInd   = fsm.Primitive("consent indication")
	RecallReq    = fsm.Primitive("recall request") // apply [File.Recall] to every file
	LaterInd     = fsm.Primitive("try later indication")
)

// The timers. A peer waits longer for an answer than this SwMI waits for consent.
var (
	tAnswer  = fsm.Timer("answer time", 10*time.Second)
	tConsent = fsm.Timer("consent time", 5*time.Second)
)

// ageError is the largest error of an age: an age counts whole seconds, and omits the time in transit.
const ageError models.Stamp = 2000

// Message is an input or output of the tables.
type Message = fsm.Message[Params]

// Params is the data of every signal. Each uses the few fields that it needs.
type Params struct {
	// At is when the cause arose, on this SwMI's clock. The host turns it into an age and back.
	At models.Stamp
	// Fresh marks a request that was sent as soon as its cause arose, so no other event is later.
	Fresh  bool
	Forced bool // a removal that applies whatever its age

	Procedure models.Procedure
	Result    models.Result
	Profile   models.Profile // the whole profile, or the part that a request sets
	Mandate   models.Mandate
	Location  models.Location
	Record    GroupRecord
	Group     models.GTSI // the group that is assigned
	SwMI      models.MNI  // the SwMI that attaches, detaches or now serves the subscriber
	On        bool        // true for assigned or attached, false for withdrawn or detached
	Version   models.Version
	Material  isimm.Security
}

// Variables is the same for all the tables.
type Variables struct {
	Self, Peer models.MNI
	Subject
	// File is the register's current file. The host sets it before each input, and stores it afterwards.
	File File

	pending Debt   // the update that is being delivered
	request Params // the request that waits for consent or an answer
}
