package actors

import (
	"cmp"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/groupcall"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	tables "github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// groupReply is a [reply] whose answers are inputs of a group call's tables.
type groupReply struct {
	reply
	to groupcall.Answer
}

func (r *groupReply) give(kind answerKind, signal *fsm.Signal, pdu isigc.PDU) {
	if r.takes(kind) {
		r.to(signal, pdu)
	}
}

// finalIfValid gives the final answer, unless it could not be sent.
func (r *groupReply) finalIfValid(signal *fsm.Signal, pdu isigc.PDU) error {
	err := errs.CheckPDU(pdu)
	if err == nil {
		r.give(final, signal, pdu)
	}
	return err
}

func (r *groupReply) reject(signal *fsm.Signal, cause models.Cause) {
	if r.finalIfValid(signal, isigc.Reject{Cause: cause}) != nil {
		r.give(final, signal, isigc.Reject{Cause: models.CauseUnknown})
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

func (a asker) Admit(group models.GTSI, from models.MNI, r isigc.OriginatingSetup, terms models.GroupTerms, answer groupcall.Answer) {
	q := &Admission{SwMI: from, Terms: terms, request: r, groupReply: groupReply{to: answer}, CallRequest: models.CallRequest{
		Group: r.Group, Caller: r.Calling, Service: r.Service, Priority: r.Priority,
		Security: r.Security, Area: r.Area, ListenFirst: !r.WantsToTransmit, NonMember: !r.Attached,
	}}
	ask(a, group, a.app.Admit, q, q.Admit, func() { q.Reject(models.CauseSwMIRequested) })
}

// Admit lets the call go ahead, or lets the caller join the group's call.
func (a *Admission) Admit() { a.give(final, tables.AdmitResp, a.request) }

// AdmitWith is Admit with another priority and service than the caller asked for.
func (a *Admission) AdmitWith(priority models.CallPriority, service models.BasicService) error {
	request := a.request
	request.Priority, request.Service = priority, groupcall.WireService(service)
	return a.finalIfValid(tables.AdmitResp, request)
}

// Queue tells the caller's SwMI that the call waits. Admit or Reject must follow.
func (a *Admission) Queue() {
	a.give(interim, tables.InfoReq, isigc.SetupInfo{Status: models.Some(models.StatusQueued)})
}

// Reject refuses the caller.
func (a *Admission) Reject(cause models.Cause) { a.reject(tables.AdmitResp, cause) }

// Offer asks whether this SwMI takes part in a call. If no answer comes in the
// time that the controlling SwMI allows, the engine asks it for a delay.
type Offer struct {
	models.Invitation
	groupReply
}

func (a asker) Offer(invitation models.Invitation, answer groupcall.Answer) {
	q := &Offer{Invitation: invitation, groupReply: groupReply{to: answer}}
	ask(a, q.Group, a.app.Offer, q, q.Accept, func() { q.Reject(models.CauseRejectedBySwMI) })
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
func (o *Offer) Accept() { o.give(final, tables.SetupResp, nil) }

// AcceptWith is Accept, with reservations.
func (o *Offer) AcceptWith(a AcceptTerms) error {
	ack := isigc.SetupAcknowledge{Service: o.Service, Security: a.Security.Or(o.Security), ResourceTimeout: models.ResourceTimeoutOf(0)}
	ack.Service.Communication = cmp.Or(a.Communication.Value, o.Service.Communication)
	if party, ok := a.Caller.Get(); ok {
		ack.Caller = models.Some(isigc.Caller{Party: party})
	}
	return o.finalIfValid(tables.SetupResp, ack)
}

// Delay says that the SwMI is not ready yet. Accept or Reject must follow; the
// controlling SwMI waits 30 s for that.
func (o *Offer) Delay() { o.give(interim, tables.DelayReq, nil) }

// Reject keeps the SwMI out of the call.
func (o *Offer) Reject(cause models.Cause) { o.reject(tables.RejectReq, cause) }

// Reservation asks a SwMI with temporary resources to reserve them for the next transmission.
type Reservation struct {
	Group models.GTSI
	groupReply
}

func (a asker) Reserve(group models.GTSI, answer groupcall.Answer) {
	q := &Reservation{Group: group, groupReply: groupReply{to: answer}}
	ask(a, group, a.app.Reserve, q, q.Confirm, q.Reject)
}

// Confirm says that the resources are reserved.
func (r *Reservation) Confirm() {
	r.give(final, tables.ResourceResp, isigc.ResourceResponse{Indicator: models.ResourcesReserved})
}

// Delay asks the controlling SwMI to wait. Confirm or Reject must follow within its T3.
func (r *Reservation) Delay() {
	r.give(interim, tables.ResourceResp, isigc.ResourceResponse{Indicator: models.ResourcesDelayed})
}

// Reject says that there are no resources. Others may still talk, and this SwMI stays in the call.
func (r *Reservation) Reject() {
	r.give(final, tables.ResourceResp, isigc.ResourceResponse{Indicator: models.ResourcesNotReserved})
}

// Poll asks how many of a group's members in this SwMI are present in an acknowledged call.
type Poll struct {
	Group      models.GTSI
	Percentage bool // the answer is wanted as a percentage, not as a number
	groupReply
}

func (a asker) Poll(group models.GTSI, percentage bool, answer groupcall.Answer) {
	q := &Poll{Group: group, Percentage: percentage, groupReply: groupReply{to: answer}}
	nobody := func() { q.Answer(0) }
	ask(a, group, a.app.Poll, q, nobody, nobody)
}

// maxPolledUsers is the number of addresses that fit a type 3 element.
const maxPolledUsers = 42

// Answer gives the count and, if they are known, the users. The ISI carries a
// number up to 63, a percentage in steps of 2, and the first 42 users.
func (p *Poll) Answer(count int, users ...models.ITSI) {
	response := isigc.PollResponse{Result: groupcall.WirePollResult(models.PollResult{Count: count, Percentage: p.Percentage})}
	named := response
	named.Addresses = models.ListOf(users[:min(len(users), maxPolledUsers)]...)
	if p.finalIfValid(tables.PollResp, named) != nil {
		p.give(final, tables.PollResp, response)
	}
}

// Authorisation asks a dispatcher in this SwMI whether a caller may call a
// restricted group (EN 300 392-3-13 annex B). If the answer is no longer needed,
// [models.Authorising] says so.
type Authorisation struct {
	Group      models.GTSI
	Caller     models.Party
	Dispatcher models.ITSI
	groupReply
}

func (a asker) Authorise(r isigc.Authorisation, answer groupcall.Answer) {
	q := &Authorisation{Group: r.Group, Caller: r.Caller, Dispatcher: r.Dispatcher, groupReply: groupReply{to: answer}}
	ask(a, q.Group, a.app.Authorise, q, q.Accept, q.Reject)
}

// Accept lets the call go on to the group.
func (a *Authorisation) Accept() {
	a.give(final, tables.AuthoriseResp, isigc.Authorisation{Step: isigc.AuthorisationAccept})
}

// Divert asks to speak to the caller first. This SwMI is offered a call that
// includes the dispatcher, and Accept or Reject must follow.
func (a *Authorisation) Divert() {
	a.give(interim, tables.AuthoriseResp, isigc.Authorisation{Step: isigc.AuthorisationDiverted})
}

// Reject refuses the caller.
func (a *Authorisation) Reject() {
	a.give(final, tables.AuthoriseResp, isigc.Authorisation{Step: isigc.AuthorisationReject})
}
