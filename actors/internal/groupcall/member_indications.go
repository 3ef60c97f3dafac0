package groupcall

import (
	"slices"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// indicate turns a primitive of FE1 or FE3 into a question or an event.
func (m *member) indicate(out groupcall.Message) {
	group := m.group
	switch pdu := out.Data.PDU.(type) {
	case isigc.SetupInitiate:
		if !out.Data.Repeated {
			m.offer(pdu)
		}
	case isigc.Resource:
		m.app.Reserve(group, m.answerTo())
	case isigc.PollUser:
		m.app.Poll(group, pdu.Kind == isigc.PollPercentage, m.answerTo())
	case isigc.Reject:
		m.tell(models.Rejected{Group: group, Cause: pdu.Cause})
		if out.Data.Closes {
			m.callEnded(models.Released{Group: group, Cause: pdu.Cause})
		}
	case isigc.Release:
		if pdu.Kind == isigc.DelaySetup {
			m.tell(models.Held{Group: group})
		} else {
			m.callEnded(models.Released{Group: group, Cause: pdu.Cause, Whole: pdu.Kind == isigc.FullDisconnection, Lost: out.Data.Lost})
		}
	default:
		event := m.complete(eventOf(group, pdu))
		m.pending.remove(event)
		m.tell(event)
	}
}

// complete adds to an event what its PDU does not say.
func (m *member) complete(event models.Event) models.Event {
	switch e := event.(type) {
	case models.Connected:
		e.Local = m.terms.Local
		return e
	case models.Talking:
		e.Ambience = e.Here && m.loop.Steward != nil && m.loop.Steward.Ambience(e.User)
		return e
	}
	return event
}

func (m *member) offer(pdu isigc.SetupInitiate) {
	if group := m.Rules.GroupOf(pdu); pdu.Group != m.group && group != m.group {
		if m.roles.Calling() || m.pending.call { // the application knows the call by its old group
			m.Callbacks.Tell(group, models.Forwarded{Group: m.group, To: group})
		}
		m.Calls.Alias(m.self.Ref, group)
		m.group = group
	}
	terms := m.Rules.TermsFrom(pdu.Controlling, pdu.Extras)
	terms.Local = terms.Local && pdu.Controlling == m.SwMI
	m.publishTerms(rules.CallTerms{
		GroupTerms: terms,
		Broadcast:  pdu.Service.Communication == models.Broadcast,
		Urgent:     terms.Kind == models.OpenChannel && rules.IsUrgent(terms.Kind, pdu.Priority),
	})
	invitation := models.Invitation{
		Group: m.group, Controlling: pdu.Controlling, Originating: pdu.Originating, Caller: pdu.Calling,
		Service: pdu.Service, Priority: pdu.Priority, Security: pdu.Security, Area: pdu.Area, CallTimeout: pdu.CallTimeout,
		CriticalUsers: pdu.CriticalUsers.Slice(), Amalgamated: pdu.Amalgamated, Terms: terms,
	}
	if pdu.Group == m.group {
		invitation.Linking = pdu.LinkingGroup
	} else {
		invitation.Included = models.Some(pdu.Group)
	}
	m.pending.call = true
	m.app.Offer(invitation, m.answerTo())
}

// callEnded ends a call for the application. Answers to its open questions no longer count.
func (m *member) callEnded(event models.Released) {
	m.question++
	m.self.Ref.ResetRetention()
	m.pending.call = false
	m.tell(event)
}

// pendingIndications is the events that the application still waits for. They are kept
// apart from the tables, because a panic may leave those in the middle of a transition.
type pendingIndications struct {
	call    bool           // one was placed or offered
	demands []models.Party // neither granted nor refused
}

func (p *pendingIndications) add(request isigc.PDU) {
	switch r := request.(type) {
	case isigc.OriginatingSetup:
		p.call = true
	case isigc.TxDemand:
		p.dropDemand(r.Party)
		p.demands = append(p.demands, r.Party)
	case isigc.TxCeased:
		p.dropDemand(r.Party)
	}
}

func (p *pendingIndications) remove(event models.Event) {
	switch e := event.(type) {
	case models.Talking:
		p.dropDemand(e.User)
	case models.DemandRefused:
		p.dropDemand(e.User)
	}
}

func (p *pendingIndications) dropDemand(user models.Party) {
	p.demands = slices.DeleteFunc(p.demands, func(other models.Party) bool { return sameUser(other, user) })
}
