package actors

import (
	"github.com/openisi/isi/actors/internal/gateway"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// The gateway on the connections that have no timeslot.

// connect opens a connection on a link. Towards TETRA, a private PDU is refused as that SwMI would refuse it.
func (e *Engine) connect(l *peerLink, first anf.PDU, user trunk.ConnectionUser) trunk.Connection {
	table, crosses := e.config.TETRAPeers[l.peer]
	if !crosses {
		return l.Connect(first, user)
	}
	c := &filter{user: user, table: table}
	if first, _ = gateway.Convert(first, table.ToTETRA); first == nil {
		user.Cleared(pss1.FacilityRejected)
	} else {
		c.wire = l.Connect(first, c)
	}
	return c
}

// connected is connect for a connection that the peer has opened.
func (e *Engine) connected(peer models.MNI, wire trunk.Connection, first anf.PDU) trunk.ConnectionUser {
	if e.wayTo(peer) == nil {
		return trunk.Refusal(pss1.NetworkOutOfOrder)
	}
	table, crosses := e.config.TETRAPeers[peer]
	if !crosses {
		return e.transactions.Connected(peer, wire, first)
	}
	if first, _ = gateway.Convert(first, table.FromTETRA); first == nil {
		return trunk.Refusal(pss1.FacilityRejected)
	}
	c := &filter{wire: wire, table: table}
	c.user = e.transactions.Connected(peer, c, first)
	if refusal, refused := c.user.(trunk.Refusal); refused {
		return refusal
	}
	return c
}

// filter is the gateway's part in one connection without a timeslot.
type filter struct {
	wire  trunk.Connection // nil if it was never opened
	user  trunk.ConnectionUser
	table models.PriorityTable
}

func (f *filter) Send(pdu anf.PDU) {
	if pdu, _ = gateway.Convert(pdu, f.table.ToTETRA); pdu != nil && f.wire != nil {
		f.wire.Send(pdu)
	}
}

func (f *filter) Close(last anf.PDU) {
	if f.wire != nil {
		last, _ = gateway.Convert(last, f.table.ToTETRA)
		f.wire.Close(last)
	}
}

func (f *filter) Clear(cause pss1.CauseValue) {
	if f.wire != nil {
		f.wire.Clear(cause)
	}
}

func (f *filter) Delivered(pdu anf.PDU, last bool) {
	if pdu, _ = gateway.Convert(pdu, f.table.FromTETRA); pdu != nil {
		f.user.Delivered(pdu, last)
	} else if last {
		f.user.Cleared(pss1.FacilityRejected)
	}
}

func (f *filter) Cleared(cause pss1.CauseValue) { f.user.Cleared(cause) }
