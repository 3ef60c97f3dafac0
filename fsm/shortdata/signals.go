// Package shortdata is the table that takes one status, short message or
// datagram through one SwMI: from its application or a peer, to its application or
// further peers. Clauses are those of EN 300 392-3-4.
//
// The standard has no acknowledgement. Here the receiver releases the connection when the message has
// gone as far as it can. The cause of the release gives the outcome.
//
// It imports fsm, the codecs and models, and knows no actor, register or clock.
package shortdata

import (
	"time"

	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// The PDUs, both ways.
var (
	Unitdata = fsm.PDU("ISISDS-UNITDATA")
	Datagram = fsm.PDU("ISIPD-DATAGRAM")
)

// The inputs.
var (
	SendReq   = fsm.Primitive("send request")
	RouteResp = fsm.Primitive("route response")
	// Answer comes once from each SwMI that the message went to, and once for DeliverInd.
	Answer = fsm.Primitive("answer")
	// SourceLost says that the connection which brought the message has ended.
	SourceLost = fsm.Primitive("source lost")

	// tAnswer's duration is multiplied by the hops that may follow, so that the SwMI nearest to a silent one gives up first.
	tAnswer = fsm.Timer("answer wait", 10*time.Second)
	tLinger = fsm.Timer("linger", 200*time.Millisecond)
)

// The outputs.
var (
	RouteReq   = fsm.Primitive("route request")
	DeliverInd = fsm.Primitive("deliver indication")
	// OutcomeInd tells the application that sent the message, or releases the connection that brought it.
	OutcomeInd = fsm.Primitive("outcome indication")
	// AnotherInd passes on a further message from the same connection. That message needs its own machine.
	AnotherInd = fsm.Primitive("another message")
)

// Data is what the signals carry.
type Data struct {
	Message isisds.Unitdata
	Packet  models.Optional[isisds.Datagram] // for a datagram; Message then holds its envelope
	SwMI    models.MNI                       // the SwMI that a PDU goes to
	Route   Route
	Outcome models.Outcome
}

// Route is what the register says of a message.
type Route struct {
	Finding
	ForwardTo models.ITSI
	Group     bool
	Here      bool                    // this SwMI has the user, or members of the group
	Onward    models.List[models.MNI] // the other SwMIs that it is for
}

// Finding is the register's main answer in a Route.
type Finding string

// The findings.
const (
	Found     Finding = "found"
	Forwarded Finding = "forwarded"
	Impostor  Finding = "the sender is not there"
	Forbidden Finding = "forbidden by a profile"
	Unknown   Finding = "unknown"
	Absent    Finding = "absent"
)
