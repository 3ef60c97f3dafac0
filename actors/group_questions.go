package actors

import (
	"cmp"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// ticket stands for questions that are still open. A seat takes an answer only
// with a ticket that it holds, so a late one never lands in another call.
type ticket struct{ seat shell.Address[envelope] }

// reply returns the way back for one of the ticket's questions.
func (t *ticket) reply() groupReply {
	return groupReply{reply[groupcall.Message]{to: func(in groupcall.Message) { t.seat.Send(envelope{answers: t, Message: in}) }}}
}

// groupReply is a [reply] whose answers are inputs of a group call's tables.
type groupReply struct{ reply reply[groupcall.Message] }

func (r *groupReply) interim(signal *fsm.Signal, pdu isigc.PDU) {
	r.reply.interim(message(signal, groupcall.Params{PDU: pdu}))
}

func (r *groupReply) final(signal *fsm.Signal, pdu isigc.PDU) {
	r.reply.final(message(signal, groupcall.Params{PDU: pdu}))
}

// finalIfValid gives the final answer, unless it could not be sent.
func (r *groupReply) finalIfValid(signal *fsm.Signal, pdu isigc.PDU) error {
	err := validate(pdu)
	if err == nil {
		r.final(signal, pdu)
	}
	return err
}

func (r *groupReply) reject(signal *fsm.Signal, cause models.Cause) {
	if r.finalIfValid(signal, isigc.Reject{Cause: cause}) != nil {
		r.final(signal, isigc.Reject{Cause: models.CauseUnknown})
	}
}

// Admission asks whether a caller may call a group that this SwMI controls.
// Without an answer in the policy's SetupTime, the caller is refused.
type Admission struct {
	models.CallRequest
	SwMI  models.MNI        // that the caller is in
	Terms models.GroupTerms // of a TETRAPOL call that it would begin

	request isigc.OriginatingSetup
	groupReply
}

// Admit lets the call go ahead, or lets the caller join the group's call.
func (a *Admission) Admit() { a.final(groupcall.AdmitResp, a.request) }

// AdmitWith is Admit with another priority and service than the caller asked for.
func (a *Admission) AdmitWith(priority models.CallPriority, service models.BasicService) error {
	request := a.request
	request.Priority, request.Service = priority, groupService(service)
	return a.finalIfValid(groupcall.AdmitResp, request)
}

// Queue tells the caller's SwMI that the call waits. Admit or Reject must follow.
func (a *Admission) Queue() {
	a.interim(groupcall.InfoReq, isigc.SetupInfo{Status: models.Some(models.StatusQueued)})
}

// Reject refuses the caller.
func (a *Admission) Reject(cause models.Cause) { a.reject(groupcall.AdmitResp, cause) }

// Offer asks whether this SwMI takes part in a call. If no answer comes in the
// time that the controlling SwMI allows, the engine asks it for a delay.
type Offer struct {
	models.Invitation
	groupReply
}

// AcceptTerms qualifies a yes to an offer. Its zero value agrees to the invitation.
type AcceptTerms struct {
	// Security is the level that this SwMI can give, if not the recommended one.
	Security models.Optional[models.SecurityLevel]
	// Communication is the type that this SwMI supports, if not the offered one.
	Communication models.Optional[models.CommunicationType]
	// Caller is which of this SwMI's callers is ready, if not the first.
	Caller models.Optional[models.Party]
}

// Accept says that the SwMI is ready to be connected.
func (o *Offer) Accept() { o.final(groupcall.SetupResp, nil) }

// AcceptWith is Accept, with reservations.
func (o *Offer) AcceptWith(a AcceptTerms) error {
	ack := isigc.SetupAcknowledge{Service: o.Service, Security: a.Security.Or(o.Security), ResourceTimeout: models.ResourceTimeoutOf(0)}
	ack.Service.Communication = cmp.Or(a.Communication.Value, o.Service.Communication)
	if party, ok := a.Caller.Get(); ok {
		ack.Caller = models.Some(isigc.Caller{Party: party})
	}
	return o.finalIfValid(groupcall.SetupResp, ack)
}

// Delay says that the SwMI is not ready yet. Accept or Reject must follow; the
// controlling SwMI waits 30 s for that.
func (o *Offer) Delay() { o.interim(groupcall.DelayReq, nil) }

// Reject keeps the SwMI out of the call.
func (o *Offer) Reject(cause models.Cause) { o.reject(groupcall.RejectReq, cause) }

// Reservation asks a SwMI with temporary resources to reserve them for the next transmission.
type Reservation struct {
	Group models.GTSI
	groupReply
}

// Confirm says that the resources are reserved.
func (r *Reservation) Confirm() {
	r.final(groupcall.ResourceResp, isigc.ResourceResponse{Indicator: models.ResourcesReserved})
}

// Delay asks the controlling SwMI to wait. Confirm or Reject must follow within its T3.
func (r *Reservation) Delay() {
	r.interim(groupcall.ResourceResp, isigc.ResourceResponse{Indicator: models.ResourcesDelayed})
}

// Reject says that there are no resources. Others may still talk, and this SwMI stays in the call.
func (r *Reservation) Reject() {
	r.final(groupcall.ResourceResp, isigc.ResourceResponse{Indicator: models.ResourcesNotReserved})
}

// Poll asks how many of a group's members in this SwMI are present in an acknowledged call.
type Poll struct {
	Group      models.GTSI
	Percentage bool // the answer is wanted as a percentage, not as a number
	groupReply
}

// maxPolledUsers is the number of addresses that fit a type 3 element.
const maxPolledUsers = 42

// Answer gives the count and, if they are known, the users. The ISI carries a
// number up to 63, a percentage in steps of 2, and the first 42 users.
func (p *Poll) Answer(count int, users ...models.ITSI) {
	response := isigc.PollResponse{Result: wirePollResult(models.PollResult{Count: count, Percentage: p.Percentage})}
	named := response
	named.Addresses = models.ListOf(users[:min(len(users), maxPolledUsers)]...)
	if p.finalIfValid(groupcall.PollResp, named) != nil {
		p.final(groupcall.PollResp, response)
	}
}
