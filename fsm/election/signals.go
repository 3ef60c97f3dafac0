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

// Params is the group call's, with what the host knows of a request.
type Params struct {
	groupcall.Params

	// Activation is the call that a demand to talk makes, if its talkgroup is not active.
	Activation isigc.PDU
	Dispatcher bool // the user is one
	Ambience   bool // the demand is a dispatcher's, for a terminal whose user does not know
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
	// Settle tells a [Steward] that its member has worked off all that it was given.
	Settle = fsm.Primitive("settle")
	// ReleaseReq asks a [Steward] to have a standing call released, as soon as its master can be told.
	ReleaseReq = fsm.Primitive("GS-Release_req")
	// ProbeInd asks whether Session.Peer can be reached. ProbeResp is owed for it, with CutOff.
	ProbeInd  = fsm.Primitive("GS-Probe_ind")
	ProbeResp = fsm.Primitive("GS-Probe_resp")

	// RivalReq goes from a [Steward] to the [Master] of its own SwMI, if there is one, with another master's invitation.
	RivalReq = fsm.Primitive("GS-Rival_req")
	// ResignReq goes the same way, and ends a local call.
	ResignReq = fsm.Primitive("GS-Resign_req")

	// ExtendInd asks a master's host for a [groupcall.JoinReq] with the whole coverage.
	ExtendInd = fsm.Primitive("GS-Extend_ind")
)

// The continuous signals, in SDL's sense.
var (
	memberIdle   = fsm.Primitive("member idle") // with the indication that ended its call
	disconnected = fsm.Primitive("disconnected")
	callOver     = fsm.Primitive("call over") // and no other is expected in its place
	callBegun    = fsm.Primitive("call begun")
)

var (
	tExtend = fsm.Timer("T-extend", 5*time.Second)
	// A master that has a call has invited by then.
	tResume = fsm.Timer("T-resume", 10*time.Second)
	tDefer  = fsm.Timer("T-defer", 10*time.Second)
)

// Descriptions returns the tables as data.
func Descriptions() []*fsm.Description {
	return []*fsm.Description{election.Description(), demands.Description(), clearance.Description(), tenure.Description()}
}

// outranks orders the calls that a group has at once, alike in every SwMI: a whole
// call before a local one, then the higher priority, then the master with the lower MNI.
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
