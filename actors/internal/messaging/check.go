package messaging

import (
	"slices"

	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// directory is what the register and the plan say at one moment.
type directory struct {
	*Service
	register.Records
}

func (s *Service) directory() directory { return directory{s, s.Register.Snapshot()} }

func (d directory) isEDT(c models.Correspondent) bool {
	return c.ID.Present && slices.Contains(d.plan.External, c.ID.Value)
}

// isExternal reports whether a correspondent is behind a port, and not behind a system terminal.
func (d directory) isExternal(c models.Correspondent) bool { return !c.ID.Present || d.isEDT(c) }

func (d directory) isOurs(c models.Correspondent) bool {
	_, atHome := d.Home(c.ID.Value)
	return c.ID.Present && atHome || d.isEDT(c)
}

func wellFormed(c models.Correspondent) bool {
	if id, ok := c.ID.Get(); ok {
		return c.X400 == "" && id.MNI != 0 && id.MNI.MCC() <= models.MaxMCC && id.SSI <= models.MaxSSI
	}
	return c.X400 != "" && len(c.X400) <= models.MaxORName && c.ID.Value == models.ITSI{}
}

// submission checks a message from the application, or from a visited SwMI. It
// expands the message's lists, and returns those who are to get an envelope.
func (d directory) submission(m *models.UserMessage, peer models.MNI) (recipients []models.Correspondent, found messaging.Data) {
	found.Failure = d.form(*m, peer)
	if found.Failure != models.NoFailure {
		return nil, found
	}
	for _, to := range m.To.Slice() {
		members := []models.Correspondent{to}
		if to.ID.Present && d.plan.IsList(to.ID.Value) {
			found.List = true
			members = nil
			for _, id := range d.plan.Expand(to.ID.Value) {
				members = append(members, models.CorrespondentAt(id))
			}
		} else if !d.exists(to) {
			return nil, messaging.Data{Failure: models.FailureAddress}
		}
		for _, member := range members {
			if !slices.Contains(recipients, member) {
				recipients = append(recipients, member)
			}
		}
	}
	if len(recipients) > models.MaxRecipients {
		return nil, messaging.Data{Failure: models.FailureIncorrect}
	}
	m.To = models.ListOf(recipients...)
	found.Visitor = m.From.ID.Present && m.From.ID.Value.MNI != d.SwMI
	found.External = d.isExternal(m.From) || slices.ContainsFunc(recipients, d.isExternal)
	found.Failure = d.addressing(*m, found)
	if found.Failure != models.NoFailure {
		return nil, found
	}
	if m.Service == models.LocalMessaging {
		recipients = slices.DeleteFunc(recipients, func(to models.Correspondent) bool { return !d.reachesLocally(*m, to) })
	}
	own, all := d.unsecured.Get(m.From.ID.Value)
	switch relayed := found.Visitor && m.Service != models.LocalMessaging; {
	case len(recipients) == 0:
		found.Failure = models.FailureUnreachable // 6.2.4.1.5.2
	case relayed:
	case m.Service == models.InterPersonalMessaging:
		found.Failure = d.storage()
	case !fits(own+len(recipients), all-own, d.plan.Capacity):
		found.Failure = models.FailureCongestion
	}
	return recipients, found
}

// form checks a message's values, and that its originator is where it came from.
func (d directory) form(m models.UserMessage, peer models.MNI) models.MessageFailure {
	from := m.From.ID.Value
	home, _ := d.Home(from)
	_, here := d.Visitor(from)
	switch {
	case m.Text.Len() > 8*models.MaxTextOctets:
		return models.FailureTooLong
	case m.Service > models.LocalMessaging || m.Priority > models.DataFlash,
		m.Text.Len() == 0 || m.To.Len() == 0 || m.To.Len() > models.MaxRecipients:
		return models.FailureIncorrect
	case !d.exists(m.From) || slices.ContainsFunc(m.To.Slice(), func(c models.Correspondent) bool { return !wellFormed(c) }):
		return models.FailureAddress
	case peer != 0 && home.Serving != models.Some(peer), peer == 0 && !here && !d.isExternal(m.From):
		return models.FailureNotAllowed
	}
	return models.NoFailure
}

// exists reports whether an address can be right. Only its home can check an address of another SwMI.
func (d directory) exists(c models.Correspondent) bool {
	id, addressed := c.ID.Get()
	_, here := d.Visitor(id)
	switch {
	case !wellFormed(c):
		return false
	case !addressed:
		return d.plan.X400
	case id.MNI == d.SwMI:
		return d.isOurs(c)
	}
	return here || d.Links.Has(id.MNI)
}

// addressing checks that a message's service allows its participants (6.2.2.1.3, 6.2.2.1.9, 6.2.3.1.9, 6.2.4.1.9).
func (d directory) addressing(m models.UserMessage, found messaging.Data) models.MessageFailure {
	from, to := m.From.ID.Value, m.To.Slice()
	some := func(is func(models.Correspondent) bool) bool { return slices.ContainsFunc(to, is) }
	x400 := !m.From.ID.Present || some(func(c models.Correspondent) bool { return !c.ID.Present })
	application := m.Service == models.ExternalApplicationMessaging
	relayed := found.Visitor && m.Service != models.LocalMessaging
	switch {
	case m.From.ID.Present && some(func(c models.Correspondent) bool { return !d.maySend(from, c.ID.Value) }):
		return models.FailureNotAllowed
	case x400 && m.Service != models.InterPersonalMessaging, !m.From.ID.Present && found.List, d.isExternal(m.From) && some(d.isExternal):
		return models.FailureAddress
	case relayed && (x400 || !d.shares(from.MNI)):
		return models.FailureUnavailable
	case relayed, !application:
	case d.isEDT(m.From) && some(func(c models.Correspondent) bool { return !d.isOurs(c) }),
		!d.isEDT(m.From) && (found.List || len(to) > 1 || !d.isEDT(to[0])):
		return models.FailureAddress
	}
	return models.NoFailure
}

func (d directory) reachesLocally(m models.UserMessage, to models.Correspondent) bool {
	e := models.Envelope{Message: m, Recipient: to}
	found := d.locate(e, to, messaging.Local, models.StepPrimary)
	if found.Place == messaging.Forwarded {
		found = d.locate(e, to, messaging.Local, models.StepForwarded)
	}
	return found.Place == messaging.Here
}

// transfer checks an envelope from another MTA.
func (d directory) transfer(e models.Envelope) models.MessageFailure {
	if !d.isOurs(addressee(e)) {
		return models.FailureAddress
	}
	return d.storage()
}

// storage refuses to promise what a restart would lose, unless the operator has chosen that.
func (d directory) storage() models.MessageFailure {
	if d.Register.Durable() || d.plan.InMemory {
		return models.NoFailure
	}
	return models.FailureStorage
}
