package models

import "fmt"

// Procedure is something that a SwMI does about a subscriber or group with another, outside any call.
type Procedure uint8

// The procedures.
const (
	ProcedureLocation Procedure = iota
	ProcedureDeregistration
	ProcedureForwarding
	ProcedureDisabling
	ProcedureBarring
	ProcedureAttachment // of a SwMI to a group
	ProcedureAssignment // of a group to a subscriber, or its withdrawal
	ProcedureTransfer   // of a group's control
	ProcedureKeyTransport
	ProcedureVersions
	ProcedureRecovery
)

var procedureWords = Words[Procedure]{
	"location", "deregistration", "forwarding", "disabling", "barring", "attachment", "assignment", "transfer",
	"key transport", "versions", "recovery",
}

func (p Procedure) String() string { return procedureWords.Name(p) }

// UnmarshalText reads the words of String.
func (p *Procedure) UnmarshalText(text []byte) error {
	return procedureWords.Unmarshal("procedure", text, p)
}

// Result is how a procedure ended. The private REJECT carries its number, so a new one goes last.
type Result uint8

// The results.
const (
	ResultDone Result = iota
	ResultUnknownSubscriber
	ResultUnknownGroup
	ResultNotAllowed
	ResultStale // a later registration of the subscriber is known
	ResultTemporary
	ResultUnsupported // by the other SwMI
	ResultUnreachable // no answer came, so it may or may not have been done
	ResultNotRegistered
	ResultAlreadyForwarded
	ResultFull
)

var resultWords = Words[Result]{
	"done", "unknown subscriber", "unknown group", "not allowed", "stale", "temporary", "unsupported", "unreachable", "not registered",
	"already forwarded", "full",
}

func (r Result) String() string { return resultWords.Name(r) }

// UnmarshalText reads the words of String.
func (r *Result) UnmarshalText(text []byte) error { return resultWords.Unmarshal("result", text, r) }

// Location is where a subscriber is registered (PAS 0001-1-3 clause 6.2.2.5).
type Location struct {
	SwMI MNI
	// Cell is absent, and Presence says nothing, if that SwMI could not be asked.
	Cell     Optional[Cell]
	Presence Presence
}

// Version is an edition of this project's private PDUs. A later one only adds to them.
type Version uint8

// CurrentVersion is the one that this release speaks.
const CurrentVersion Version = 1

func (v Version) String() string { return fmt.Sprint("version ", uint8(v)) }

// Events of mobility. Those of one subscriber, or one group, arrive in order.

// Completed ends a request, unless the request has an event of its own for
// success. It also says that a group's home has refused this SwMI's attachment.
type Completed struct {
	Procedure  Procedure
	Result     Result
	SwMI       MNI // that was asked, which may be this one
	Subscriber Optional[ITSI]
	Group      Optional[GTSI]
}

// Located answers a location query.
type Located struct {
	Subscriber ITSI
	Location
}

// Migrated tells a home that another SwMI now serves its subscriber, or has de-registered them.
type Migrated struct {
	Subscriber ITSI
	To         Optional[MNI]
}

// VisitorRemoved says that a terminal is no longer registered here. If it is still in a cell, it must register again.
type VisitorRemoved struct {
	Subscriber ITSI
	Reason     Result // stale if it has moved on
}

// Reconciled says that a home has confirmed a registration which it did not know, or had lost.
type Reconciled struct{ Subscriber ITSI }

// ProfileUpdated says that a visitor's home has sent their profile again.
type ProfileUpdated struct{ Subscriber ITSI }

// MembersChanged says that a SwMI has gained its first member of a group, or lost its last.
type MembersChanged struct {
	Group    GTSI
	SwMI     MNI
	Attached bool
}

// VersionsExchanged brings a peer's version, whichever end asked.
type VersionsExchanged struct {
	Peer    MNI
	Version Version
}

func (Completed) event()         {}
func (Located) event()           {}
func (Migrated) event()          {}
func (VisitorRemoved) event()    {}
func (Reconciled) event()        {}
func (ProfileUpdated) event()    {}
func (MembersChanged) event()    {}
func (VersionsExchanged) event() {}

func (e Completed) String() string {
	return sentence("completed", e.Procedure.String(), given("", e.Subscriber),
		given("", e.Group), e.Result.String())
}

func (e Located) String() string {
	return sentence("located", e.Subscriber.String(), "in "+e.SwMI.String(),
		given("cell ", e.Cell), when(e.Cell.Present, e.Presence.String()))
}

func (e Migrated) String() string {
	return sentence("migrated", e.Subscriber.String(), given("to ", e.To), when(!e.To.Present, "deregistered"))
}

func (e VisitorRemoved) String() string {
	return sentence("visitor removed", e.Subscriber.String(), e.Reason.String())
}

func (e Reconciled) String() string { return sentence("reconciled", e.Subscriber.String()) }

func (e ProfileUpdated) String() string { return sentence("profile updated", e.Subscriber.String()) }

func (e MembersChanged) String() string {
	return sentence("members changed", e.Group.String(), e.SwMI.String(), when(e.Attached, "attached"), when(!e.Attached, "detached"))
}

func (e VersionsExchanged) String() string {
	return sentence("versions exchanged", e.Peer.String(), e.Version.String())
}
