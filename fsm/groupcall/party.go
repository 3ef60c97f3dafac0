package groupcall

import (
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// maxReroutes limits a chain of forwarded and linked groups, so that a loop ends.
const maxReroutes = 5

// party is the variables of FE1 and FE3. A hand-over passes them from one role to the other.
type party struct {
	resources models.ResourceAllocation
	t2        time.Duration

	session  Session
	serial   Serial // the serial of the last session that FE1 opened
	reroutes uint8
	request  isigc.OriginatingSetup // the request of this SwMI's caller, in FE1

	invited      bool
	invitation   isigc.SetupInitiate // the latest invitation, updated as the call changes
	offer        offerState
	acknowledged bool // the SwMI has acknowledged at least once
	onHold       bool // ISI-RELEASE (delay) is indicated, and call control has not responded
	resumed      bool // the acknowledgement has said that the invitation's calling party still wants the floor
	ceased       bool // that user has ceased since

	talker    models.Optional[models.Party]
	talksHere bool // the talker is a user of this SwMI
	owner     bool
	diverted  bool // connected to a dispatcher, not yet to the group
}

// offerState is how far call control has answered the latest invitation.
type offerState uint8

const (
	offerNone offerState = iota
	offerOpen
	offerDelayed
)

var partyDurations = map[*fsm.Signal]func(*party) time.Duration{
	t2: func(v *party) time.Duration { return v.t2 },
	// The timer expires early enough for ISI-DELAY to reach the controlling SwMI in time.
	tAnswer: func(v *party) time.Duration { return v.invitation.ResponseTimeout.Duration() * 4 / 5 },
}

// Conditions.
var (
	setupDelayed = fsm.When("set-up delayed", func(_ *party, in Params) bool {
		return pdu[isigc.Release](in).Kind == isigc.DelaySetup
	})
	airInterfaceCause = fsm.When("air interface cause", func(_ *party, in Params) bool {
		return IsAirCause(pdu[isigc.Disconnect](in).Cause)
	})
	refusedOrQueued = fsm.When("refused or queued", func(_ *party, in Params) bool {
		grant := pdu[isigc.TxGranted](in).Grant
		return grant == models.NotGranted || grant == models.Queued
	})
	endsSession    = fsm.When("ends the session", func(_ *party, in Params) bool { return in.Closes })
	inCallAlready  = fsm.When("in the call already", func(_ *party, in Params) bool { return in.inCall })
	invited        = fsm.When("invited", func(v *party, _ Params) bool { return v.invited })
	answerDue      = fsm.When("answer owed", func(v *party, _ Params) bool { return v.offer != offerNone })
	unanswered     = fsm.When("invitation unanswered", func(v *party, _ Params) bool { return v.offer == offerOpen })
	acknowledged   = fsm.When("acknowledged before", func(v *party, _ Params) bool { return v.acknowledged })
	withDispatcher = fsm.When("diverted to a dispatcher", func(v *party, _ Params) bool { return v.diverted })
	holdIndicated  = fsm.When("delay indicated", func(v *party, _ Params) bool { return v.onHold })
	reroutedOften  = fsm.When("re-routed too often", func(v *party, _ Params) bool { return v.reroutes >= maxReroutes })
	externalCaller = fsm.When("external caller", func(v *party, _ Params) bool { return v.request.Calling.Number.Digits != "" })
	emergencyFirst = fsm.When("emergency outranks the call", func(v *party, in Params) bool {
		return Replaces(pdu[isigc.OriginatingSetup](in), v.priority())
	})
	compatibleCaller = fsm.When("compatible", func(v *party, in Params) bool {
		return compatible(pdu[isigc.OriginatingSetup](in).Service, v.service())
	})
	stops         = fsm.When("the SwMI shuts down", func(_ *party, in Params) bool { return in.Stops })
	talkerIsHere  = fsm.When("a user here talks", func(v *party, _ Params) bool { return v.talksHere })
	ceasedAlready = fsm.When("the resumed talker has ceased", func(v *party, _ Params) bool { return v.ceased })
	ofResumed     = fsm.When("the resumed talker", func(v *party, in Params) bool {
		return v.resumed && sameParty(pdu[isigc.TxCeased](in).Party, v.invitation.Calling)
	})
	invitedAgain = fsm.When("the same call, in a new session", func(v *party, in Params) bool {
		return in.Opens && identityOf(pdu[isigc.SetupInitiate](in)) == identityOf(v.invitation)
	})
	wantsToTalk = fsm.When("caller wants to talk", func(_ *party, in Params) bool {
		return pdu[isigc.OriginatingSetup](in).WantsToTransmit
	})
)

func (v *party) priority() models.CallPriority {
	if v.invited {
		return v.invitation.Priority
	}
	return v.request.Priority
}

func (v *party) service() models.BasicService {
	if v.invited {
		return v.invitation.Service
	}
	return v.request.Service
}

func (v *party) open(peer models.MNI) {
	v.serial = v.serial.Next()
	v.session = Session{Peer: peer, Serial: v.serial, Ours: true}
}

// Tasks.
var (
	noteCaller   = fsm.NewTask("note the caller", func(v *party, in Params) { v.request = pdu[isigc.OriginatingSetup](in) })
	forgetCaller = fsm.NewTask("forget the caller", func(v *party, _ Params) { v.request = isigc.OriginatingSetup{} })
	openSession  = fsm.NewTask("open a session", func(v *party, in Params) { v.open(in.Session.Peer) })
	closeSession = fsm.NewTask("give up the session", func(v *party, _ Params) { *v = party{} })

	followReroute = fsm.NewTask("open a session to the new home", func(v *party, in Params) {
		if !v.request.CallingGroup.Present {
			v.request.CallingGroup = models.Some(v.request.Group)
		}
		v.request.Group = pdu[isigc.Reroute](in).Group
		v.reroutes++
		v.open(v.request.Group.MNI)
	})
	noteInvitation = fsm.NewTask("note the invitation", func(v *party, in Params) {
		v.session, v.invited, v.invitation, v.offer = in.Session, true, pdu[isigc.SetupInitiate](in), offerOpen
		v.owner = v.invitation.Owner
	})
	noteDelay = fsm.NewTask("note the delay", func(v *party, _ Params) { v.offer = offerDelayed })
	noteReady = fsm.NewTask("note the acknowledgement", func(v *party, in Params) {
		v.offer, v.acknowledged, v.onHold = offerNone, true, false
		v.resumed, v.ceased = in.Resumes, false
	})
	noteCeased  = fsm.NewTask("note the cease", func(v *party, _ Params) { v.ceased = true })
	noteHold    = fsm.NewTask("note the hold", func(v *party, _ Params) { v.onHold = true })
	settleHold  = fsm.NewTask("resources released", func(v *party, _ Params) { v.onHold = false })
	noteConnect = fsm.NewTask("note the connection", func(v *party, in Params) {
		c := pdu[isigc.Connect](in)
		v.offer, v.onHold, v.owner, v.diverted = offerNone, false, c.Owner, c.Diverted
		v.invitation.Service, v.invitation.Priority, v.invitation.Security = c.Service, c.Priority, c.Security
		v.resumed, v.ceased = false, false
		v.invitation.Calling = c.Calling.Or(v.invitation.Calling)
		v.noteTalker(c.Grant, v.invitation.Calling)
	})
	noteTalker = fsm.NewTask("note who talks", func(v *party, in Params) {
		switch p := in.PDU.(type) {
		case isigc.TxGranted:
			v.noteTalker(p.Grant, p.Party)
		case isigc.TxInterrupt:
			v.noteTalker(p.Grant, p.Party)
		default:
			v.noteTalker(models.NotGranted, models.Party{})
		}
	})
	noteChanges = fsm.NewTask("note service and owner", func(v *party, in Params) {
		news := pdu[isigc.CallInfo](in)
		v.invitation.Service, v.owner = news.Service.Or(v.invitation.Service), news.Owner.Or(v.owner)
	})
)

func (v *party) noteTalker(grant models.Grant, who models.Party) {
	v.talker = models.Optional[models.Party]{}
	v.talksHere = grant == models.Granted
	if grant == models.Granted || grant == models.GrantedToAnother {
		v.talker = models.Some(who)
	}
}
