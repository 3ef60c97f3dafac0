package messaging

import (
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
)

// location is where an envelope goes at one step.
type location struct {
	messaging.Data
	terminal models.Optional[models.ITSI]
	swmi     models.MNI // of Elsewhere
}

func nowhere(f models.MessageFailure) location {
	return location{Data: messaging.Data{Place: messaging.Nowhere, Failure: f}}
}

func at(port models.DataPort, exists bool, terminal models.Optional[models.ITSI]) location {
	if !exists {
		return nowhere(models.FailureUnreachable)
	}
	return location{Data: messaging.Data{Place: messaging.Here, Port: port}, terminal: terminal}
}

func (d directory) elsewhere(e models.Envelope, swmi models.MNI, terminal models.ITSI) location {
	if !e.Message.From.ID.Present || !d.shares(swmi) { // PAS 0001-10-1 tables 13 and A.1
		return nowhere(models.FailureUnavailable)
	}
	return location{Data: messaging.Data{Place: messaging.Elsewhere}, terminal: models.Some(terminal), swmi: swmi}
}

// locate finds the terminal of one step for an envelope's addressee (6.2.2.2).
func (d directory) locate(e models.Envelope, to models.Correspondent, p messaging.Profile, step models.DistributionStep) location {
	id := to.ID.Value
	var none models.Optional[models.ITSI]
	switch {
	case p == messaging.Copy:
		return at(models.PortLog, true, none)
	case step == models.StepBackUp:
		return at(models.PortBackUp, d.plan.BackUp, none)
	case !to.ID.Present:
		return at(models.PortX400, d.plan.X400, none)
	case p.Secured() && id.MNI != d.SwMI:
		return d.elsewhere(e, id.MNI, models.ITSI{})
	case step == models.StepAlternate:
		alternate, named := d.plan.Alternates[id]
		if !named {
			return nowhere(models.FailureUnreachable)
		}
		id = alternate
	case step == models.StepForwarded:
		id = d.Rules.Profile(id).ForwardTo.Or(id)
		if from, addressed := e.Message.From.ID.Get(); addressed && !d.maySend(from, id) { // forwarding must not bypass their barring
			return nowhere(models.FailureNotAllowed)
		}
	}
	if d.isEDT(models.CorrespondentAt(id)) { // no message may be forwarded to it (6.2.2.2.1)
		return at(models.PortExternal, step != models.StepForwarded && p != messaging.Relayed, models.Some(id))
	}
	return d.terminal(e, id, p)
}

func (d directory) terminal(e models.Envelope, id models.ITSI, p messaging.Profile) location {
	home, atHome := d.Home(id)
	visitor, here := d.Visitor(id)
	forwards := d.Rules.Profile(id).ForwardTo.Present
	away := home.Serving.Or(d.SwMI) != d.SwMI
	switch {
	case id.MNI == d.SwMI && !atHome:
		return nowhere(models.FailureAddress)
	case d.Rules.IsDisabled(id): // 6.2.2.2.1
		return nowhere(models.FailureUnreachable)
	case e.Notice == models.NoNotice && !d.mayReceive(id, e.Message.From.ID.Value):
		return nowhere(models.FailureNotAllowed)
	case p == messaging.Relayed && e.Notice == models.NoNotice && !d.couldHaveSent(e):
		return nowhere(models.FailureNotAllowed)
	case p == messaging.Relayed && e.Step == models.StepForwarded && !d.mayReceive(id, e.Recipient.ID.Value):
		return nowhere(models.FailureNotAllowed) // a peer could name any originator, so the forwarder is checked too
	case forwards && p.Forwards():
		return location{Data: messaging.Data{Place: messaging.Forwarded}}
	case forwards && p == messaging.Relayed && e.Step == models.StepForwarded: // PAS 0001-1-3 clause 5.1.2.2
	case here && !away:
		return at(models.PortTerminal, visitor.Presence == models.Present, models.Some(id))
	case p == messaging.Local:
	case away:
		return d.elsewhere(e, home.Serving.Value, id)
	case !atHome && p != messaging.Relayed: // a host of another network, whose home knows where it is
		return d.elsewhere(e, id.MNI, id)
	}
	return nowhere(models.FailureUnreachable)
}

// couldHaveSent checks the originator that a peer names, if that is one of this SwMI's subscribers.
func (d directory) couldHaveSent(e models.Envelope) bool {
	from := e.Message.From
	return wellFormed(from) && (from.ID.Value.MNI != d.SwMI || d.isOurs(from) && d.maySend(from.ID.Value, e.Recipient.ID.Value))
}
