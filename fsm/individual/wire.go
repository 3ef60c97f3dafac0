package individual

import (
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// InputOf returns the input for a PDU of ANF-ISIIC.
func InputOf(pdu anf.PDU) Message {
	switch p := pdu.(type) {
	case isiic.Setup:
		return Message{Signal: setup, Data: Params{Call: callOf(p), Forwards: p.Forwardings, SetupTime: p.SetupTimeout.Duration()}}
	case isiic.CallProceeding:
		return Message{Signal: callProceeding, Data: Params{Status: p.Status.Value}}
	case isiic.Progress:
		return Message{Signal: callProceeding, Data: Params{Status: p.Status.Value}}
	case isiic.Alerting:
		return Message{Signal: alerting}
	case isiic.Redirect:
		to := p.ForwardedTo.Value
		return Message{Signal: redirect, Data: Params{User: to.ID, Number: to.Number, SwMI: p.Visited.Value.MNI}}
	case isiic.Connect:
		return Message{Signal: connect, Data: Params{Call: models.IndividualCall{Duplex: p.Duplex, Security: p.Security}}}
	case isiic.ConnectAcknowledge:
		return Message{Signal: connectAck, Data: grantOf(p.Grant, p.Extras)}
	case isiic.Disconnect:
		return Message{Signal: disconnect, Data: Params{Cause: p.Cause}}
	case isiic.TxDemand:
		return Message{Signal: txDemand, Data: Params{Priority: p.Priority}}
	case isiic.TxGranted:
		return Message{Signal: txGranted, Data: grantOf(p.Grant, p.Extras)}
	case isiic.TxInterrupt:
		return Message{Signal: txInterrupt, Data: grantOf(models.GrantedToAnother, p.Extras)}
	case isiic.TxCeasedOriginating, isiic.TxCeasedTerminating:
		return Message{Signal: txCeased}
	}
	return Message{Signal: otherPDU}
}

// The notifications of EN 300 392-9 table 3 that mark a call or a grant.
const (
	notifySilent     models.Notification = 3 // ambience listening, which is a silent call in TETRA
	notifyMultiparty models.Notification = 14
	notifyAmbience   models.Notification = 25
)

func grantOf(g models.Grant, extras isiic.Extras) Params {
	p := Params{Grant: g, Ambience: g == models.Granted && extras.Notification == models.Some(notifyAmbience)}
	if g == models.GrantedToAnother {
		p.User = extras.Talker().Value
	}
	return p
}

func extrasOf(grant Params) (extras isiic.Extras) {
	if grant.Ambience {
		extras.Notification = models.Some(notifyAmbience)
	}
	if grant.User != (models.ITSI{}) {
		extras.SetTalker(grant.User)
	}
	return extras
}

// Uses returns the supplementary service that an input from a peer needs, if any.
func (e *End) Uses(in Message) (feature models.Feature, uses bool) {
	switch {
	case in.Data.Ambience:
		return models.FeatureAmbienceListening, true
	case in.Signal == redirect && e.Active(in.Data.Leg):
		return models.FeatureTransfer, true
	}
	return 0, false
}

// callOf returns the call that ISIIC-SETUP asks for.
func callOf(p isiic.Setup) models.IndividualCall {
	return models.IndividualCall{
		Caller: p.Calling.Model(), Called: p.Called, Number: p.CalledNumber, Hook: p.Hook, Duplex: p.Duplex,
		Service: p.Service, Priority: p.Priority, Security: p.Security, Area: p.Area,
		Silent: p.Notification == models.Some(notifySilent), Multiparty: p.Notification == models.Some(notifyMultiparty),
	}
}

// SetupOf returns the ISIIC-SETUP by which a SwMI asks for a call, without its counter and time-outs.
func SetupOf(c models.IndividualCall, from models.MNI) isiic.Setup {
	var extras isiic.Extras
	if c.Silent {
		extras.Notification = models.Some(notifySilent)
	} else if c.Multiparty {
		extras.Notification = models.Some(notifyMultiparty)
	}
	return isiic.Setup{
		Area: c.Area, Originating: from, Routeing: isiic.EitherMethod, Hook: c.Hook, Duplex: c.Duplex,
		Service: c.Service, Security: c.Security, Priority: c.Priority,
		Called: c.Called, CalledNumber: c.Number, Calling: isiic.PartyOf(c.Caller), Extras: extras,
	}
}

// PDU returns the PDU for an output of the end, which is in the given SwMI. It returns nil for a primitive.
func (e *End) PDU(out Message, swmi models.MNI) anf.PDU {
	if out.Signal.Kind() != fsm.KindPDU {
		return nil
	}
	v, d := &e.legs[out.Data.Leg].Vars, out.Data
	setupTime, callTime, encrypted := models.SetupTimeoutOf(v.setupTime()), models.CallTimeoutOf(v.policy.CallTime), v.call.Service.Encrypted
	switch out.Signal {
	case setup:
		p := SetupOf(d.Call, swmi)
		p.Forwardings, p.SetupTimeout, p.CallTimeout = d.Forwards, setupTime, callTime
		return p
	case callProceeding:
		return isiic.CallProceeding{SetupTimeout: setupTime, Duplex: v.call.Duplex, Offer: isiic.Offer{Status: models.Some(d.Status)}}
	case alerting:
		return isiic.Alerting{SetupTimeout: setupTime, Duplex: v.call.Duplex}
	case redirect:
		p := isiic.Redirect{Routeing: isiic.SelectRerouting, Forwardings: v.forwards}
		if d.SwMI != 0 {
			p.Visited = models.Some(isiic.VisitedSwMI{MNI: d.SwMI})
		} else {
			p.ForwardedTo = models.Some(isiic.ForwardedUser{ID: d.User, Number: d.Number})
		}
		return p
	case connect:
		return isiic.Connect{
			Terminating: swmi, CallTimeout: callTime, Hook: d.Call.Hook, Duplex: d.Call.Duplex, Security: d.Call.Security,
			Connected: isiic.PartyOf(d.Call.CalledParty()),
		}
	case connectAck:
		return isiic.ConnectAcknowledge{CallTimeout: callTime, Grant: d.Grant, RequestAllowed: !v.call.Duplex, Extras: extrasOf(d)}
	case disconnect:
		return isiic.Disconnect{Cause: d.Cause}
	case txDemand:
		return isiic.TxDemand{Priority: d.Priority, Encrypted: encrypted}
	case txGranted:
		return isiic.TxGranted{Grant: d.Grant, RequestAllowed: true, Encrypted: encrypted, Extras: extrasOf(d)}
	case txInterrupt:
		return isiic.TxInterrupt{Grant: d.Grant, RequestAllowed: true, Encrypted: encrypted, Extras: extrasOf(d)}
	case txCeased:
		if e.isMaster() {
			return isiic.TxCeasedOriginating{RequestAllowed: true}
		}
		return isiic.TxCeasedTerminating{}
	}
	return nil
}

// Event returns what an output of the end tells the application, or nil.
func (e *End) Event(out Message, id models.CallID) models.Event {
	d := out.Data
	switch out.Signal {
	case proceedingInd:
		return models.Proceeding{Call: id, Status: d.Status}
	case AlertInd:
		return models.Alerting{Call: id}
	case forwardInd:
		return models.Redirected{Call: id, To: d.User, Number: d.Number}
	case AnswerInd:
		other := d.Call.Caller
		if e.isMaster() {
			other = d.Call.CalledParty()
		}
		return models.Answered{Call: id, With: other, Duplex: d.Call.Duplex, Security: d.Call.Security}
	case FloorInd:
		talker := models.Optional[models.ITSI]{Value: d.User, Present: d.User != models.ITSI{}}
		return models.FloorChanged{Call: id, Floor: floorOf(d.Grant), Talker: talker, Ambience: d.Ambience}
	case deniedInd:
		return models.FloorDenied{Call: id, Queued: d.Grant == models.Queued}
	case JoinInd:
		return models.PartyJoined{Call: id, User: d.User, Intruder: d.Intruder}
	case leftInd:
		return models.PartyLeft{Call: id, User: d.User, Cause: d.Cause}
	case transferInd:
		return models.Transferred{Call: id, To: d.Call.CalledParty()}
	case PendingInd:
		return models.CallBackPending{Call: id}
	case retryInd:
		return models.CallingBack{Call: id}
	case suspendInd:
		return models.CallSuspended{Call: id}
	case resumeInd:
		return models.CallResumed{Call: id}
	case ClearInd:
		return models.Cleared{Call: id, Cause: d.Cause, Lost: d.Lost}
	}
	return nil
}

func floorOf(g models.Grant) models.Floor {
	switch g {
	case models.Granted:
		return models.FloorHere
	case models.GrantedToAnother:
		return models.FloorThere
	}
	return models.FloorFree
}
