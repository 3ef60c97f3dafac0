package groupcall

import (
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
)

// The states of clause 6.4.
const (
	idle              fsm.State = "IDLE"
	forwardCall       fsm.State = "FORWARD CALL"
	groupCallInitiate fsm.State = "GROUP CALL INITIATE"
	waitConnect       fsm.State = "WAIT CONNECT"
	delayEntry        fsm.State = "DELAY ENTRY"
	delayGroupCall    fsm.State = "DELAY GROUP CALL"
	active            fsm.State = "ACTIVE"
	callDisconnect    fsm.State = "CALL DISCONNECT"
	callRelease       fsm.State = "CALL RELEASE"
)

var pduSignals = func() map[isigc.Type]*fsm.Signal {
	signals := map[isigc.Type]*fsm.Signal{}
	for _, t := range isigc.Types() {
		signals[t] = fsm.PDU(t.String())
	}
	return signals
}()

// SignalOf returns the signal by which a PDU enters a table.
func SignalOf(pdu isigc.PDU) *fsm.Signal { return pduSignals[pdu.Type()] }

// The PDUs.
var (
	originatingSetup = pduSignals[isigc.TypeOriginatingSetup]
	setupInitiate    = pduSignals[isigc.TypeSetupInitiate]
	setupAcknowledge = pduSignals[isigc.TypeSetupAcknowledge]
	connect          = pduSignals[isigc.TypeConnect]
	info             = pduSignals[isigc.TypeInfo]
	reroute          = pduSignals[isigc.TypeReroute]
	delay            = pduSignals[isigc.TypeDelay]
	pollUser         = pduSignals[isigc.TypePollUser]
	pollResponse     = pduSignals[isigc.TypePollResponse]
	reject           = pduSignals[isigc.TypeReject]
	disconnect       = pduSignals[isigc.TypeDisconnect]
	release          = pduSignals[isigc.TypeRelease]
	txDemand         = pduSignals[isigc.TypeTxDemand]
	txGranted        = pduSignals[isigc.TypeTxGranted]
	txInterrupt      = pduSignals[isigc.TypeTxInterrupt]
	txCeased         = pduSignals[isigc.TypeTxCeased]
	resource         = pduSignals[isigc.TypeResource]
	resourceResponse = pduSignals[isigc.TypeResourceResponse]
	txWait           = pduSignals[isigc.TypeTxWait]
	ssInformation    = pduSignals[isigc.TypeSSInformation]
	txContinue       = pduSignals[isigc.TypeTxContinue]
)

// What passes between the tables and the ISI sessions, apart from PDUs.
var (
	// SessionLost says that a session has ended without a last PDU from the peer. If Members lists
	// the peer, a [Controller] keeps its place in the call for a short time, in which a [JoinReq] may bring it back.
	SessionLost = fsm.Primitive("session lost")
	// SessionClear ends a session with no last PDU.
	SessionClear = fsm.Primitive("clear session")
)

// What an application asks of a [Member]. Each carries the PDU that it is
// named after, with the fields that the application chooses.
var (
	OrigSetupReq  = fsm.Primitive("ISI-OrigSetup_req") // Session.Peer is the SwMI to call
	SetupResp     = fsm.Primitive("ISI-Setup_resp")
	DelayReq      = fsm.Primitive("ISI-Delay_req")
	RejectReq     = fsm.Primitive("ISI-Reject_req")
	DisconnectReq = fsm.Primitive("ISI-Disconnect_req")
	ReleaseResp   = fsm.Primitive("ISI-Release_resp") // must answer each ReleaseInd
	TxDemandReq   = fsm.Primitive("ISI-TxDemand_req")
	TxCeasedReq   = fsm.Primitive("ISI-TxCeased_req")
	InfoReq       = fsm.Primitive("ISI-Info_req") // to a Controller too
	PollResp      = fsm.Primitive("ISI-Poll_resp")
	ResourceResp  = fsm.Primitive("ISI-Resource_resp")
)

// SupplementaryReq asks [Barring] to send the PDUs of a supplementary service on Session.
var SupplementaryReq = fsm.Primitive("ISISS-Information_req")

// What a [Member] tells its application.
var (
	SetupInd       = fsm.Primitive("ISI-Setup_ind")
	ConnectInd     = fsm.Primitive("ISI-Connect_ind")
	RejectInd      = fsm.Primitive("ISI-Reject_ind")
	ReleaseInd     = fsm.Primitive("ISI-Release_ind")
	ReleaseConf    = fsm.Primitive("ISI-Release_conf") // the call is over, and needs no response
	infoInd        = fsm.Primitive("ISI-Info_ind")
	TxDemandConf   = fsm.Primitive("ISI-TxDemand_conf")
	TxGrantedInd   = fsm.Primitive("ISI-TxGranted_ind")
	TxInterruptInd = fsm.Primitive("ISI-TxInterrupt_ind")
	TxCeasedInd    = fsm.Primitive("ISI-TxCeased_ind")
	pollInd        = fsm.Primitive("ISI-Poll_ind")
	resourceInd    = fsm.Primitive("ISI-Resource_ind")
)

// The hand-overs between FE1 and FE3.
var (
	gcSetup        = fsm.Primitive("GC-Setup_req")
	gcChange       = fsm.Primitive("GC-Change_req")
	gcChangeDelay  = fsm.Primitive("GC-ChangeDelay_req")
	gcPSwMIWait    = fsm.Primitive("GC-PSwMIWait_req")
	gcPSwMIDelay   = fsm.Primitive("GC-PSwMIDelay_req")
	gcPSwMIInvited = fsm.Primitive("GC-PSwMIInvited_req")

	// superseded tells a role that a newer call to the group takes its place.
	superseded = fsm.Primitive("GC-Superseded_ind")
)

// What passes between FE2 and its call control.
var (
	origSetupInd  = fsm.Primitive("ISI-OrigSetup_ind")
	setupReq      = fsm.Primitive("ISI-Setup_req")
	setupConf     = fsm.Primitive("ISI-Setup_conf")
	delayInd      = fsm.Primitive("ISI-Delay_ind")
	connectReq    = fsm.Primitive("ISI-Connect_req")
	interactReq   = fsm.Primitive("ISI-Interact_req")
	rerouteReq    = fsm.Primitive("ISI-Reroute_req")
	releaseReq    = fsm.Primitive("ISI-Release_req")
	disconnectInd = fsm.Primitive("ISI-Disconnect_ind")
	expiryInd     = fsm.Primitive("ISI-Expiry_ind")

	// evaluate is the hexagon on the controlling lifeline of annex C.
	evaluate = fsm.Primitive("CC-Evaluate")
	// floorDue is a continuous signal, in SDL's sense: it occurs when FE2 has
	// nothing else to do and the floor has a step to take.
	floorDue = fsm.Primitive("floor due")
	// emergencyInd is a continuous signal too. It follows an emergency demand, and the admission of an emergency caller.
	emergencyInd = fsm.Primitive("CC-Emergency_ind")
)

// What passes between a [Controller] and its application.
var (
	// AdmitInd asks whether a caller may call the group. The application must answer with AdmitResp on the same
	// Session. The answer carries the admitted ISI-ORIGINATING SETUP, an ISI-REJECT or an ISI-REROUTE.
	AdmitInd  = fsm.Primitive("CC-Admit_ind")
	AdmitResp = fsm.Primitive("CC-Admit_resp")
	// CallerLost says that the caller to be admitted or authorised is no longer there.
	CallerLost = fsm.Primitive("caller lost")

	AttachReq    = fsm.Primitive("ISI-Attach_req") // Session.Peer has attached, and may be invited even if it declined
	JoinReq      = fsm.Primitive("CC-Join_req")    // invite those of Members that are absent
	DropReq      = fsm.Primitive("CC-Drop_req")    // release Session.Peer, with the cause of an ISI-RELEASE if there is one
	EndReq       = fsm.Primitive("CC-End_req")
	PollReq      = fsm.Primitive("ISI-Poll_req")
	PollConf     = fsm.Primitive("ISI-Poll_conf")
	ConnectedInd = fsm.Primitive("CC-Connected_ind")
	EndedInd     = fsm.Primitive("CC-Ended_ind")
)

// The signals of a dispatcher's authorisation.
var (
	// AuthoriseReq is AdmitResp for a restricted group: the caller is admitted if Dispatcher agrees.
	AuthoriseReq = fsm.Primitive("CAD-Authorise_req")
	// AuthoriseInd asks the dispatcher, and AuthoriseResp answers with the step that they choose.
	AuthoriseInd  = fsm.Primitive("CAD-Authorise_ind")
	AuthoriseResp = fsm.Primitive("CAD-Authorise_resp")
	// authorisationInd tells the caller's SwMI of a step, or tells the dispatcher's SwMI that the request is lost.
	authorisationInd = fsm.Primitive("CAD-Information_ind")

	authorisedInd = fsm.Primitive("CAD-Authorised_ind")
	throughReq    = fsm.Primitive("ISI-ThroughConnect_req")
)

// The timers of clause 6.7, and those that the text implies without naming them.
var (
	t1 = fsm.Timer("T1", 30*time.Second)
	t2 = fsm.Timer("T2", 30*time.Second)
	t3 = fsm.Timer("T3", 10*time.Second)

	// The timers of FE1 and FE3. The first two are longer than any set-up time that a controlling SwMI can
	// announce, so that the controlling SwMI decides when a set-up has failed.
	tForward = fsm.Timer("T-forward", 65*time.Second) // for the first invitation
	tWait    = fsm.Timer("T-wait", 65*time.Second)    // while delaying or delayed
	tAnswer  = fsm.Timer("T-answer", 4*time.Second)   // for call control's answer to an invitation
	tRelease = fsm.Timer("T-release", 10*time.Second) // for ISI-RELEASE after ISI-DISCONNECT

	// The two ends do not notice the loss of a session at the same time, so T-demands is longer than T-return.
	tReturn  = fsm.Timer("T-return", 3*time.Second)  // FE2 keeps the floor for a SwMI whose session is lost
	tDemands = fsm.Timer("T-demands", 5*time.Second) // that SwMI keeps its users' demands

	// The timers of FE2 and its call control. The policy sets their durations.
	tResponse   = fsm.Timer("T-response", 5*time.Second) // for the answers to invitations
	tResource   = fsm.Timer("T-resource", 5*time.Second) // for the answers that a grant waits for
	tFloor      = fsm.Timer("T-floor", 0)                // the talk time, or in silence the hang time
	tCall       = fsm.Timer("T-call", 0)
	tDispatcher = fsm.Timer("T-dispatcher", time.Minute)
	tAdmit      = fsm.Timer("T-admit", time.Minute)
	tSetup      = fsm.Timer("T-setup", time.Minute)
)
