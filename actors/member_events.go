package actors

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// indicate turns a primitive of FE1 or FE3 into a question or an event.
func (m *memberActor) indicate(out groupcall.Message) {
	e, app, group := m.engine, &m.engine.config.Application, m.group
	switch pdu := out.Data.PDU.(type) {
	case isigc.SetupInitiate:
		if !out.Data.Repeated {
			m.offer(pdu)
		}
	case isigc.Resource:
		q := &Reservation{Group: group, groupReply: m.questions.reply()}
		ask(e, group, app.Reserve, q, q.Confirm, q.Reject)
	case isigc.PollUser:
		q := &Poll{Group: group, Percentage: pdu.Kind == isigc.PollPercentage, groupReply: m.questions.reply()}
		nobody := func() { q.Answer(0) }
		ask(e, group, app.Poll, q, nobody, nobody)

	case isigc.Reject:
		e.tell(group, models.Rejected{Group: group, Cause: pdu.Cause})
		if out.Data.Closes {
			m.released(models.Released{Group: group, Cause: pdu.Cause})
		}
	case isigc.Release:
		if pdu.Kind == isigc.DelaySetup {
			e.tell(group, models.Held{Group: group})
		} else {
			m.released(models.Released{Group: group, Cause: pdu.Cause, Whole: pdu.Kind == isigc.FullDisconnection, Lost: out.Data.Lost})
		}
	default:
		event := m.qualified(eventOf(group, pdu))
		m.debts.settle(event)
		e.tell(group, event)
	}
}

// qualified adds to an event what its PDU does not say.
func (m *memberActor) qualified(event models.Event) models.Event {
	switch e := event.(type) {
	case models.Connected:
		e.Local = m.terms.Local
		return e
	case models.Talking:
		e.Ambience = e.Here && m.steward != nil && m.steward.Ambience(e.User)
		return e
	}
	return event
}

func (m *memberActor) offer(pdu isigc.SetupInitiate) {
	if group := m.engine.groupOf(pdu); pdu.Group != m.group && group != m.group {
		if m.member.Calling() {
			m.engine.tell(group, models.Forwarded{Group: m.group, To: group})
		}
		m.engine.seats.alias(m.seat, group)
		m.group = group
	}
	terms := m.engine.termsFrom(pdu.Controlling, pdu.Extras)
	terms.Local = terms.Local && pdu.Controlling == m.engine.config.MNI
	m.enforce(callTerms{terms, pdu.Service.Communication == models.Broadcast, terms.Kind == models.OpenChannel && isUrgent(terms.Kind, pdu.Priority)})
	q := &Offer{groupReply: m.questions.reply(), Invitation: models.Invitation{
		Group: m.group, Linking: pdu.LinkingGroup, Controlling: pdu.Controlling, Originating: pdu.Originating, Caller: pdu.Calling,
		Service: pdu.Service, Priority: pdu.Priority, Security: pdu.Security, Area: pdu.Area, CallTimeout: pdu.CallTimeout,
		CriticalUsers: pdu.CriticalUsers.Slice(), Amalgamated: pdu.Amalgamated, Terms: terms,
	}}
	if pdu.Group != m.group {
		q.Linking, q.Included = models.Optional[models.GTSI]{}, models.Some(pdu.Group)
	}
	m.debts.call = true
	ask(m.engine, m.group, m.engine.config.Application.Offer, q, q.Accept, func() { q.Reject(models.CauseRejectedBySwMI) })
}

// released ends a call for the application: its open questions no longer count.
func (m *memberActor) released(event models.Released) {
	m.questions = &ticket{m.address}
	m.seat.retention.Store(nil)
	m.debts.call = false
	m.engine.tell(event.Group, event)
}

// eventOf returns the event for a PDU that needs no answer and does not end the call.
func eventOf(group models.GTSI, pdu isigc.PDU) models.Event {
	switch p := pdu.(type) {
	case isigc.Connect:
		return models.Connected{
			Group: group, Caller: p.Calling.Value, Grant: p.Grant, Service: p.Service, Priority: p.Priority,
			Security: p.Security, Owner: p.Owner, Partial: p.Partial, Diverted: p.Diverted, RequestAllowed: p.RequestAllowed,
		}
	case isigc.TxGranted:
		switch p.Grant {
		case models.Queued:
			return models.DemandQueued{Group: group, User: p.Party}
		case models.NotGranted:
			return models.DemandRefused{Group: group, User: p.Party}
		}
		return models.Talking{Group: group, User: p.Party, Here: p.Grant == models.Granted, Encrypted: p.Encrypted}
	case isigc.TxInterrupt:
		if p.Grant == models.NotGranted || p.Grant == models.Queued {
			return models.Silence{Group: group}
		}
		return models.Talking{Group: group, User: p.Party, Here: p.Grant == models.Granted, Encrypted: p.Encrypted, Interrupt: true}
	case isigc.Authorisation:
		return noticeOf(group, p)
	case isigc.TxCeased:
		return models.Silence{Group: group, Delayed: p.Kind == isigc.DelayRequest}
	case isigc.SetupInfo:
		return models.Progress{Group: group, Status: p.Status.Value, SetupTimeout: p.SetupTimeout.Value}
	case isigc.CallInfo:
		if p == (isigc.CallInfo{Status: p.Status}) && p.Status.Present {
			return models.Progress{Group: group, Status: p.Status.Value}
		}
		return updateOf(group, p)
	}
	return models.Updated{Group: group}
}

func updateOf(group models.GTSI, p isigc.CallInfo) models.Updated {
	u := models.Updated{Group: group, Service: p.Service, Owner: p.Owner, CallTimeout: p.CallTimeout, DTMF: p.DTMF, Notification: p.Notification}
	if result, ok := p.Poll.Get(); ok {
		u.Poll = models.Some(pollResultOf(result))
	}
	if p.GroupInfo.Value.Kind == isigc.CriticalUserMissing {
		u.MissingUser = models.Some(p.GroupInfo.Value.User)
	}
	return u
}

func pollResultOf(r isigc.PollResult) models.PollResult {
	if r.Kind == isigc.PollPercentage {
		return models.PollResult{Count: 2 * int(r.Percentage), Percentage: true}
	}
	return models.PollResult{Count: int(r.Number)}
}

// wirePollResult brings a count into the range that the ISI carries.
func wirePollResult(r models.PollResult) isigc.PollResult {
	if r.Percentage {
		return isigc.PollResult{Kind: isigc.PollPercentage, Percentage: isigc.Percentage(min(max(r.Count, 0), 100) / 2)}
	}
	return isigc.PollResult{Number: uint8(min(max(r.Count, 0), 63))}
}

// debts is the events that the application still waits for. They are kept
// apart from the tables, which a panic may leave half way through a transition.
type debts struct {
	call    bool           // one was placed or offered
	demands []models.Party // neither granted nor refused
}

func (d *debts) incur(request isigc.PDU) {
	switch r := request.(type) {
	case isigc.OriginatingSetup:
		d.call = true
	case isigc.TxDemand:
		d.drop(r.Party)
		d.demands = append(d.demands, r.Party)
	case isigc.TxCeased:
		d.drop(r.Party)
	}
}

func (d *debts) settle(event models.Event) {
	switch e := event.(type) {
	case models.Talking:
		d.drop(e.User)
	case models.DemandRefused:
		d.drop(e.User)
	}
}

func (d *debts) drop(user models.Party) {
	d.demands = slices.DeleteFunc(d.demands, func(p models.Party) bool { return p.ID == user.ID && p.Number == user.Number })
}
