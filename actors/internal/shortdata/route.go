package shortdata

import (
	"slices"

	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm/shortdata"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// lookup is what the register says of one message. Only a subscriber's or a
// group's home passes on what a peer has sent, so no peer can use this SwMI as a relay.
type lookup struct {
	*Service
	records register.Records
	message isisds.Unitdata
	from    models.MNI
	ours    bool // it was sent or forwarded in this SwMI
	packet  bool
}

func (t *transfer) route(message isisds.Unitdata) shortdata.Route {
	s := t.service
	if pdu, ok := t.packet.Get(); ok {
		return s.packets.route(pdu.Header, t.from, t.id != 0)
	}
	l := lookup{Service: s, records: s.Register.Snapshot(), message: message, from: t.from, ours: t.id != 0 || t.forwarded}
	group, known := l.records.Group(models.GTSI(message.Called))
	isGroup := known || l.records.AttachedTo(models.GTSI(message.Called)) > 0
	if t.id != 0 {
		isGroup = t.toGroup
	}
	switch {
	case t.id == 0 && !l.senderMayBeThere(isGroup):
		return shortdata.Route{Finding: shortdata.Impostor}
	case isGroup && !t.forwarded:
		return l.toGroup(group, known)
	}
	return l.toUser()
}

// route finds the route of a datagram or a connection. The header says what kind of recipient it has.
func (p *Packets) route(h isisds.Header, from models.MNI, ours bool) shortdata.Route {
	s := p.service
	l := lookup{Service: s, records: s.Register.Snapshot(), message: h.Envelope(), from: from, ours: ours, packet: true}
	_, subscriber := l.records.Home(h.Called)
	switch server, toServer := p.Endpoint(h.Called).Server, h.Delivery == models.DeliveryNone; {
	case from != s.SwMI && !l.senderMayBeThere(h.Group):
		return shortdata.Route{Finding: shortdata.Impostor}
	case from != s.SwMI && h.MustEncrypt && s.barsEncryption(from):
		return shortdata.Route{Finding: shortdata.Forbidden}
	case h.Group:
		return l.toGroup(l.records.Group(models.GTSI(h.Called)))
	case !server && !toServer:
		return l.toUser()
	case server && toServer && s.Rules.MayReceiveData(h.Called, h.Calling, false) == nil:
		return shortdata.Route{Finding: shortdata.Found, Here: true}
	case server || subscriber: // its profile forbids it, or the delivery mode does not fit it
		return shortdata.Route{Finding: shortdata.Forbidden}
	case ours && h.Called.MNI != s.SwMI:
		return shortdata.Route{Finding: shortdata.Found, Onward: models.ListOf(h.Called.MNI)}
	}
	return shortdata.Route{Finding: shortdata.Unknown}
}

// senderMayBeThere reports whether a peer's message can really come from its sender.
// Only the sender's home and the SwMI that serves them can know.
func (l lookup) senderMayBeThere(isGroup bool) bool {
	sender := l.message.Calling
	relayed := l.message.Hops > 1
	underWay, _ := l.underWay.Get(sender)
	home, _ := l.records.Home(sender)
	_, registeredHere := l.records.Visitor(sender)
	switch {
	case relayed && !isGroup && !l.packet && underWay > 0: // it was forwarded back; a group's members here have it already
		return true
	case sender.MNI != l.SwMI:
		return !registeredHere || !relayed && l.from == sender.MNI // their home knows better where they are
	case relayed:
		return home.Serving.Or(l.SwMI) != l.SwMI
	}
	return home.Serving == models.Some(l.from)
}

func (l lookup) toUser() shortdata.Route {
	user, own := l.message.Called, l.SwMI
	home, atHome := l.records.Home(user)
	visitor, here := l.records.Visitor(user)
	profile, _ := l.records.Profile(user)
	switch emergency := !l.packet && isEmergency(l.message.Content); {
	case !atHome && user.MNI == own:
		return shortdata.Route{Finding: shortdata.Unknown}
	case l.Rules.MayReceiveData(user, l.message.Calling, emergency) != nil:
		return shortdata.Route{Finding: shortdata.Forbidden}
	case profile.ForwardTo.Present && !l.packet: // PAS 0001-1-2 clauses 6.4.1.2.1 and 6.4.2.2.1
		// Forwarding must not bypass the sender's barring.
		if l.Rules.MayOriginate(l.message.Calling, models.ServiceShortData, profile.ForwardTo.Value, emergency) != nil {
			return shortdata.Route{Finding: shortdata.Forbidden}
		}
		return shortdata.Route{Finding: shortdata.Forwarded, ForwardTo: profile.ForwardTo.Value}
	case home.Serving.Or(own) != own:
		return shortdata.Route{Finding: shortdata.Found, Onward: models.ListOf(home.Serving.Value)}
	case here && visitor.Presence != models.Detached:
		return shortdata.Route{Finding: shortdata.Found, Here: true}
	case !here && !atHome && l.ours:
		return shortdata.Route{Finding: shortdata.Found, Onward: models.ListOf(user.MNI)}
	}
	return shortdata.Route{Finding: shortdata.Absent}
}

// toGroup routes to a group. The sender's SwMI serves its own members, and the group's home serves all the others.
func (l lookup) toGroup(group register.Group, known bool) shortdata.Route {
	id, own := models.GTSI(l.message.Called), l.SwMI
	route := shortdata.Route{Finding: shortdata.Found, Group: true, Here: slices.Contains(group.Attached, own) || l.records.AttachedTo(id) > 0}
	switch {
	case id.MNI == own && !known:
		return shortdata.Route{Finding: shortdata.Unknown}
	case id.MNI == own:
		route.Onward = models.ListOf(group.Attached...).Without(func(swmi models.MNI) bool { return swmi == own || swmi == l.from })
	case l.ours:
		route.Onward = models.ListOf(id.MNI)
	case l.from != id.MNI:
		return shortdata.Route{Finding: shortdata.Impostor}
	case !route.Here:
		return shortdata.Route{Finding: shortdata.Absent}
	}
	return route
}
