package actors

import (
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
