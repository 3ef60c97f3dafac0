// Package packet is the tables of packet data. [Table] is a connection between two terminals, or a
// terminal and a server. [Pacing] and [Delivery] are the flow control on a link and at a terminal.
// A packet without a connection goes by the table of package shortdata. Clauses are those of PAS 0001-1-2.
//
// It imports fsm, shortdata, the codecs and models, and knows no actor, register or clock.
package packet

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/shortdata"
	"github.com/openisi/isi/models"
)

// The PDUs, both ways.
var (
	Open     = fsm.PDU("ISIPD-OPEN")
	Opened   = fsm.PDU("ISIPD-OPENED")
	Transfer = fsm.PDU("ISIPD-DATA")
	Ack      = fsm.PDU("ISIPD-ACK")
)

// The inputs.
var (
	OpenReq   = fsm.Primitive("open request")
	WriteReq  = fsm.Primitive("write request")
	CloseReq  = fsm.Primitive("close request")
	RouteResp = fsm.Primitive("route response")
	// DeliverResp answers DeliverInd with an outcome.
	DeliverResp = fsm.Primitive("deliver response")
	// Released is the end of a signalling connection. Its outcome is "accepted" if that was normal.
	Released = fsm.Primitive("released")

	tAnswer = fsm.Timer("answer wait", 30*time.Second)
	tIdle   = fsm.Timer("inactivity", 5*time.Minute)
)

// The outputs.
var (
	RouteReq   = fsm.Primitive("route request")
	OpenedInd  = fsm.Primitive("opened indication")
	DeliverInd = fsm.Primitive("deliver indication")
	// WrittenInd confirms the oldest WriteReq.
	WrittenInd = fsm.Primitive("written indication")
	// ClosedInd tells the application of the close, and releases the signalling connections with its outcome.
	ClosedInd = fsm.Primitive("closed indication")
)

// Data is what the signals carry.
type Data struct {
	Route    shortdata.Route
	Sequence uint8
	Packet   models.Bits
	Outcome  models.Outcome
}
