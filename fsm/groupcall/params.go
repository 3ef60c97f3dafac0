package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Message is an input or output of the group call's tables.
type Message = fsm.Message[Params]

// Params is the data of every group call signal. A primitive carries the PDU that caused it, or that it will cause.
type Params struct {
	PDU isigc.PDU

	// Session is the session that a PDU travels on, or that a primitive is about.
	Session Session
	// Opens and Closes mark the first and the last PDU of a session. On an
	// indication, Closes says that the call is over at this SwMI.
	Opens, Closes bool

	// Lost marks a release that no peer asked for: the session failed.
	Lost bool
	// Repeated marks an ISI-Setup_ind for an invitation that is still open.
	Repeated bool
	// OfCall marks an ISI-Disconnect_req for the call that the SwMI is in, not for an unanswered one beside it.
	OfCall bool
	// Stops marks the ISI-Disconnect_req of a SwMI that is shutting down, and wants to be invited again when it is back.
	Stops bool
	// Resumes marks an ISI-Setup_resp if the user whom the invitation names has a demand that waits for the connection.
	Resumes bool
	// Barred marks what the host's rules forbid: an ISI-TX DEMAND for a user whom its
	// SwMI does not serve, or a [SupplementaryReq] that its session must not carry.
	Barred bool

	// Members are the SwMIs that should be in the call, and Critical the users
	// that it must reach. They come from the register, with the inputs of a [Controller].
	Members  models.List[Attachment]
	Critical models.List[models.ITSI]
	// Away lists the critical users who are not in their home SwMI.
	Away models.List[Whereabouts]
	// Dispatcher is the user who must agree to an [AuthoriseReq].
	Dispatcher models.Dispatcher
	// Terms are the TETRAPOL terms of the call that an [AdmitResp] may begin.
	Terms models.GroupTerms

	inCall               bool // marks an invitation that ends the second session of a SwMI in the call
	merged               bool // marks the ISI-Interact_req with which FE2 answers call control
	diverted, authorised bool // mark the admission of a call to the dispatcher, and of a call that the dispatcher accepted
	unanswered           bool // marks the end of a call for which no invitation ever came
}

// Attachment says that a SwMI has members of a group: the called one, or one linked to it.
type Attachment struct {
	SwMI  models.MNI
	Group models.GTSI
}

// Whereabouts says which SwMI serves a user.
type Whereabouts struct {
	User models.ITSI
	SwMI models.MNI
}

// Session names an ISI session within one [Member] or [Controller]. The tables
// number the sessions that they open, and their host numbers the others. The
// zero value is no session.
type Session struct {
	Peer   models.MNI
	Serial Serial
	Ours   bool // this end opened it
}

// Serial tells apart the sessions with one peer. It is never zero.
type Serial uint16

// Next returns the serial that follows.
func (s Serial) Next() Serial { return max(s+1, 1) }

// pdu returns the PDU of the params, or the zero PDU if they carry another.
func pdu[T isigc.PDU](in Params) T {
	p, _ := in.PDU.(T)
	return p
}

func carries[T isigc.PDU](in Params) bool {
	_, ok := in.PDU.(T)
	return ok
}

// IsAirCause reports whether a cause is one of the air interface's (table 6.23).
func IsAirCause(c models.Cause) bool { return c < 32 }

// compatible reports whether a caller who asks for one service can join a call
// that has another (6.5.2.8.7). The call decides the communication type.
func compatible(asked, call models.BasicService) bool {
	asked.Communication = call.Communication
	return asked == call
}

// Replaces reports whether a request replaces its group's call. An emergency replaces any call that is
// not one (6.5.2.8.6), and a crisis replaces an ordinary open channel.
func Replaces(request isigc.OriginatingSetup, existing models.CallPriority) bool {
	level, _ := existing.External()
	return emergencyOver(request.Priority, existing) || level < models.ExternalCrisis && IsCrisis(request)
}

// IsCrisis reports whether a request is for an open channel at the priority of a crisis, or above (PAS 0001-1-3 table 7).
func IsCrisis(request isigc.OriginatingSetup) bool {
	level, _ := request.Priority.External()
	return level >= models.ExternalCrisis && tetrapol.TermsIn(request.Proprietary).Kind == models.OpenChannel
}

func emergencyOver(priority, other models.CallPriority) bool {
	return priority == models.Emergency && other != models.Emergency
}
