// Package datalink is LAPD (Q.921) between two fixed ends, on SAPI 0 and TEI 0,
// and the supervisor that keeps it in service. Clauses are those of Q.921.
//
// It imports fsm, models and codec/lapd, and knows no actor, socket or clock.
package datalink

import (
	"time"

	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
)

// The frames. Input and Frame translate them from and to the wire.
var (
	frameI     = fsm.PDU("I")
	frameRR    = fsm.PDU("RR")
	frameRNR   = fsm.PDU("RNR")
	frameREJ   = fsm.PDU("REJ")
	frameSABME = fsm.PDU("SABME")
	frameUA    = fsm.PDU("UA")
	frameDM    = fsm.PDU("DM")
	frameDISC  = fsm.PDU("DISC")
	frameFRMR  = fsm.PDU("FRMR")

	rejectedFrame = fsm.PDU("unacceptable frame")
	wrongSide     = fsm.PDU("frame with the wrong C/R bit")
)

// The primitives. Layer 3 treats an indication and a confirm alike, so one
// signal stands for both.
var (
	EstablishReq = fsm.Primitive("DL-ESTABLISH request")
	EstablishInd = fsm.Primitive("DL-ESTABLISH indication")
	releaseReq   = fsm.Primitive("DL-RELEASE request")
	ReleaseInd   = fsm.Primitive("DL-RELEASE indication")
	DataReq      = fsm.Primitive("DL-DATA request")
	DataInd      = fsm.Primitive("DL-DATA indication")
	ErrorInd     = fsm.Primitive("MDL-ERROR indication")
	deactivated  = fsm.Primitive("persistent deactivation")

	// pollReq sends a poll. AnswerInd reports the answer to any poll.
	pollReq   = fsm.Primitive("poll request")
	AnswerInd = fsm.Primitive("poll answered")

	// ReceiverBusy and ReceiverReady say whether layer 3 keeps up. A reset of the link does not change that.
	ReceiverBusy  = fsm.Primitive("set own receiver busy")
	ReceiverReady = fsm.Primitive("clear own receiver busy")

	// DiscardInd hands back a message that may never reach the peer. Q.921 drops
	// these silently, so the two ends of a call would disagree.
	DiscardInd = fsm.Primitive("DL-DISCARD indication")
)

// The timers of clause 5.9.
var (
	T200 = fsm.Timer("T200", time.Second)
	T203 = fsm.Timer("T203", 10*time.Second)
)

var (
	// ackDelay is how long an acknowledgement waits for an I frame to carry it.
	ackDelay = fsm.Timer("acknowledgement delay", time.Millisecond)
	// lateFrames runs after an establishment on an unordered line, while its frames may still arrive.
	// It is half of T200, so a peer that repeats its SABME is heard.
	lateFrames = fsm.Timer("late frames", T200.Duration()/2)
)

// Data is what the signals carry.
type Data struct {
	Message string // of layer 3: in an I frame, DataReq, DataInd and DiscardInd
	Fault   Fault  // in ErrorInd

	command, pf bool
	ns, nr      lapd.Seq
}

// Fault is what ErrorInd reports.
type Fault string

func (f Fault) Error() string { return string(f) }

// IsViolation reports whether the peer is at fault. A bad line alone can cause the rest.
func (f Fault) IsViolation() bool {
	return f == errBadNR || f == errFRMR || f == errRejected || f == ErrSameSide
}

// The faults, with their codes from appendix II.
const (
	errUnsolicitedDM Fault = "the peer sent DM unasked (errors B, E)"
	errUnsolicitedUA Fault = "the peer sent UA unasked (errors C, D)"
	errPeerReset     Fault = "the peer re-established the data link (error F)"
	errNoSABMEAnswer Fault = "the peer does not answer SABME (error G)"
	errNoDISCAnswer  Fault = "the peer does not answer DISC (error H)"
	errNoPollAnswer  Fault = "the peer does not answer polls (error I)"
	errBadNR         Fault = "the peer acknowledged a frame that was not sent (error J)"
	errFRMR          Fault = "the peer sent FRMR (error K)"
	errRejected      Fault = "the peer sent an undefined or misshapen frame (errors L to O)"
)

// ErrSameSide is the one fault that only the operators can correct.
const ErrSameSide Fault = "both ends are configured as the same side, or the line is looped: make one end network and the other user"
