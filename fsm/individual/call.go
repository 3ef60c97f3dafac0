package individual

import (
	"cmp"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// What the tables originating and terminating have in common.

// maxForwards is how often a call may be forwarded, so that every loop ends.
const maxForwards = 5

// call is the variables of a call's table.
type call struct {
	policy     *models.Policy
	call       models.IndividualCall
	forwards   uint8
	peer       models.MNI    // the peer of the originating end's present session
	allowed    time.Duration // the set-up time that the terminating end is allowed
	isCallBack bool          // the call is a call back, which waits for a busy user
	wanted     models.Party  // the user that a call back is for, even if an attempt is forwarded
}

type (
	rule  = fsm.Rule[call, Params]
	sheet = fsm.Sheet[call, Params]
)

var (
	on        = fsm.On[call, Params]
	otherwise = fsm.Otherwise[call, Params]
)

const (
	idle   fsm.State = "IDLE"
	active fsm.State = "ACTIVE"
)

var callDurations = map[*fsm.Signal]func(*call) time.Duration{
	tSetup:   (*call).setupTime,
	tConnect: func(v *call) time.Duration { return v.policy.ResponseTime },
	tCall:    func(v *call) time.Duration { return cmp.Or(v.policy.CallTime, fsm.Never) },
}

func (v *call) setupTime() time.Duration {
	return min(v.policy.SetupTime, cmp.Or(v.allowed, v.policy.SetupTime))
}

var (
	insecure   = fsm.When("security level too low", func(v *call, in Params) bool { return in.Call.Security < v.policy.MinSecurity })
	multiparty = fsm.When("a multiparty call", func(v *call, _ Params) bool { return v.call.Multiparty })
	halfDuplex = fsm.When("half duplex", func(v *call, _ Params) bool { return !v.call.Duplex })

	keepCall = fsm.NewTask("keep the call", func(v *call, in Params) { v.call, v.forwards, v.allowed = in.Call, in.Forwards, in.SetupTime })
	// An answer may make a duplex call half duplex, but not the other way round.
	agree = fsm.NewTask("take the answer's terms", func(v *call, in Params) {
		v.call.Duplex, v.call.Security = v.call.Duplex && in.Call.Duplex, in.Call.Security
	})

	theCall     = fsm.One("", func(v *call, _ Params) Params { return Params{Call: v.call, Forwards: v.forwards} })
	pathFailure = fsm.One("lost", func(*call, Params) Params { return Params{Cause: models.CauseSwMIRequested, Lost: true} })
)

func because(c models.Cause) fsm.Content[call, Params] {
	return fsm.One(c.String(), func(*call, Params) Params { return Params{Cause: c} })
}

// abandon ends the call for a local reason, and tells both the peer and the application.
func abandon(r rule, c models.Cause) rule {
	return r.Send(disconnect).With(because(c)).Send(ClearInd).With(because(c)).Stop()
}

// These rows end a call that both the peer and the application know of.
var (
	clearedHere  = on(ClearReq).Send(disconnect, ClearInd).Stop().Per("6.2.1.4, 6.3.1.4")
	clearedThere = on(disconnect).Send(ClearInd).Stop().Per("6.2.1.4")
	pathFails    = on(SessionLost).Send(ClearInd).With(pathFailure).Stop().Per("4.2.1.1.5.3")
)

var callTimeOut = abandon(on(tCall), models.CauseAirTimerExpiry).Added("ANF-ISIIC has a call time-out")

const (
	wrongState    = "the PDU does not fit the state"
	outOfSequence = "it is out of sequence"
	unsupported   = "restoration, modification and forward switching are not supported"
)
