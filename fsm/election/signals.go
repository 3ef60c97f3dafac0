package election

import (
	"cmp"
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// Message is an input or output of a [Steward].
type Message = fsm.Message[Params]

// Params is the group call's data, with what the host knows about a request.
type Params struct {
	groupcall.Params

	// Activation is the call request that a demand to talk causes if its talkgroup is not active.
	Activation isigc.PDU
	Dispatcher bool // the user is a dispatcher
	Ambience   bool // a dispatcher made the demand for a terminal, and its user does not know
	CutOff     bool // the master is out of reach
}

// The PDUs that the tables take or send.
var (
	setupInitiate = groupcall.SignalOf(isigc.SetupInitiate{})
	reject        = groupcall.SignalOf(isigc.Reject{})
	release       = groupcall.SignalOf(isigc.Release{})
)

// What passes between the tables and their hosts.
var (
	// Settle tells a [Steward] that its member has processed all its inputs.
	Settle = fsm.Primitive("settle")
	// ReleaseReq asks a [Steward] to have a standing call released, as soon as its master can be told.
	ReleaseReq = fsm.Primitive("GS-Release_req")
	// ProbeInd asks whether Session.Peer can be reached. The host must answer with ProbeResp, and set CutOff.
	ProbeInd  = fsm.Primitive("GS-Probe_ind")
	ProbeResp = fsm.Primitive("GS-Probe_resp")

	// RivalReq carries another master's invitation from a [Steward] to the [Master] of the same SwMI, if there is one.
	RivalReq = fsm.Primitive("GS-Rival_req")
	// ResignReq goes from a [Steward] to that [Master] too, and ends a local call.
	ResignReq = fsm.Primitive("GS-Resign_req")

	// ExtendInd asks a master's host for a [groupcall.JoinReq] with the whole coverage.
	ExtendInd = fsm.Primitive("GS-Extend_ind")
)

// The continuous signals, in SDL's sense.
var (
	memberIdle   = fsm.Primitive("member idle") // carries the indication that ended the member's call
	disconnected = fsm.Primitive("disconnected")
	callOver     = fsm.Primitive("call over") // the call has ended, and no other is expected
	callBegun    = fsm.Primitive("call begun")

	emergencyDemand = fsm.Primitive("emergency demand") // a user here has made one
)

const (
	resumeTime = 10 * time.Second
	returnTime = 2 * time.Second                // T-resume while the master is in reach, after the loss of a session or in a local call
	probeTime  = time.Second                    // T-resume in a local call, until the master is in reach
	maxProbes  = uint8(resumeTime / returnTime) // so a master has resumeTime to invite, or to finish its start
)

var (
	tExtend = fsm.Timer("T-extend", 5*time.Second)
	// A master that has a call sends its invitation before T-resume expires.
	tResume = fsm.Timer("T-resume", resumeTime)
	tDefer  = fsm.Timer("T-defer", 10*time.Second)
)

// Descriptions returns the tables as data.
func Descriptions() []*fsm.Description {
	return []*fsm.Description{election.Description(), demands.Description(), clearance.Description(), masterTable.Description()}
}

// outranks orders a group's concurrent calls in the same way in every SwMI. A whole call comes before a
// local one, then the higher priority wins, then the master with the lower MNI.
func outranks(a, b isigc.SetupInitiate) bool {
	if isLocal(a) != isLocal(b) {
		return isLocal(b)
	}
	return cmp.Or(cmp.Compare(a.Priority, b.Priority), cmp.Compare(b.Controlling, a.Controlling)) > 0
}

func termsOf(extras isigc.Extras) models.GroupTerms { return tetrapol.TermsIn(extras.Proprietary) }

func isLocal(call isigc.SetupInitiate) bool { return termsOf(call.Extras).Local }

// pdu returns the PDU of the params, or the zero PDU if they carry another.
func pdu[T isigc.PDU](in groupcall.Params) T {
	p, _ := in.PDU.(T)
	return p
}

func causeOf(in Params) models.Cause {
	return cmp.Or(pdu[isigc.Release](in.Params).Cause, pdu[isigc.Reject](in.Params).Cause)
}

func carrying(p isigc.PDU) Params { return Params{Params: groupcall.Params{PDU: p}} }
