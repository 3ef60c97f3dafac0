package groupcall

import (
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The transport of supplementary services (6.6.8).

// maxSupplementary is the octets that fit in any PSS1 message after SETUP, whatever the length of the SwMI's number.
const maxSupplementary = 192

// SendSupplementary sends the PDUs of supplementary services on the sessions of a call.
func (s *Service) SendSupplementary(to models.MNI, ss models.Supplementary) error {
	pdu := isigc.Supplementary{ToUsers: ss.ToUsers, PDUs: models.ListOf(ss.PDUs...)}
	switch octets, err := isigc.Encode(pdu); {
	case err != nil:
		return errs.AsInvalid(err)
	case len(octets) > maxSupplementary:
		return errs.Invalid("the SS PDUs make %d octets, and a message takes %d; send them apart", len(octets), maxSupplementary)
	}
	key := controllerOf(ss.Group)
	if to == 0 && s.Calls.Get(key) == nil {
		key = memberOf(ss.Group)
	}
	data := about(to)
	data.PDU = pdu
	return s.send(key, request{groupcall.SupplementaryReq, data})
}

func (a *actor) sendSupplementary(pdu isigc.PDU, receivers []*session.End) {
	for _, end := range receivers {
		barred := a.Rules.MayCarry(end.Peer, pdu) != nil
		a.fireBarring(groupcall.SupplementaryReq, groupcall.Params{PDU: pdu, Session: idOf(end), Barred: barred})
	}
}

func (a *actor) receiveSupplementary(pdu isigc.Supplementary, from models.MNI) {
	if a.Rules.MayCarry(from, pdu) == nil {
		ss := models.Supplementary{Group: a.group, ToUsers: pdu.ToUsers, PDUs: pdu.PDUs.Slice()}
		a.tell(models.SupplementaryReceived{Supplementary: ss, From: from})
	}
}

// receivers returns one session of a SwMI or, for 0, of each SwMI but this one.
// When set-ups collide a SwMI has two sessions, and the older one stays.
func (c *controller) receivers(to models.MNI) (ends []*session.End) {
	for _, end := range c.self.Sessions {
		wanted := end.Peer == to || to == 0 && end.Peer != c.SwMI
		if wanted && !end.ForSS && !slices.ContainsFunc(ends, func(other *session.End) bool { return other.Peer == end.Peer }) {
			ends = append(ends, end)
		}
	}
	return ends
}

// receivers returns the session of the connected call, or else the oldest.
func (m *member) receivers() []*session.End {
	if m.connectedSession != nil {
		return []*session.End{m.connectedSession}
	}
	return m.self.Sessions[:min(1, len(m.self.Sessions))]
}
