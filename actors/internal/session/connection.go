package session

import (
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// The connections that have no timeslot. Package transaction holds them.

// Connect opens a connection to a peer, or returns nil if no link may be used.
// Towards TETRA, it refuses a private PDU as that SwMI would.
func (ls *Links) Connect(peer models.MNI, first anf.PDU, user trunk.ConnectionUser) trunk.Connection {
	l := ls.usable(peer)
	if l == nil {
		return nil
	}
	table, isTETRA := ls.Rules.TETRAPeers[peer]
	if !isTETRA {
		return ls.connect(l, first, user)
	}
	g := &gatewayConnection{user: user, table: table}
	if first, _ = convert(first, table.ToTETRA); first == nil {
		user.Cleared(pss1.FacilityRejected)
	} else {
		g.wire = ls.connect(l, first, g)
	}
	return g
}

// connected takes a connection that a peer has opened.
func (ls *Links) connected(peer models.MNI, wire trunk.Connection, first anf.PDU) trunk.ConnectionUser {
	if ls.usable(peer) == nil {
		return trunk.Refusal(pss1.NetworkOutOfOrder)
	}
	table, isTETRA := ls.Rules.TETRAPeers[peer]
	if !isTETRA {
		return ls.Connected(peer, wire, first)
	}
	if first, _ = convert(first, table.FromTETRA); first == nil {
		return trunk.Refusal(pss1.FacilityRejected)
	}
	g := &gatewayConnection{wire: wire, table: table}
	g.user = ls.Connected(peer, g, first)
	if refusal, refused := g.user.(trunk.Refusal); refused {
		return refusal
	}
	return g
}

// gatewayConnection is the gateway's part in one connection.
type gatewayConnection struct {
	wire  trunk.Connection // nil if it was never opened
	user  trunk.ConnectionUser
	table models.PriorityTable
}

func (g *gatewayConnection) Send(pdu anf.PDU) {
	if pdu, _ = convert(pdu, g.table.ToTETRA); pdu != nil && g.wire != nil {
		g.wire.Send(pdu)
	}
}

func (g *gatewayConnection) Close(last anf.PDU) {
	if g.wire != nil {
		last, _ = convert(last, g.table.ToTETRA)
		g.wire.Close(last)
	}
}

func (g *gatewayConnection) Clear(cause pss1.CauseValue) {
	if g.wire != nil {
		g.wire.Clear(cause)
	}
}

func (g *gatewayConnection) Delivered(pdu anf.PDU, last bool) {
	if pdu, _ = convert(pdu, g.table.FromTETRA); pdu != nil {
		g.user.Delivered(pdu, last)
	} else if last {
		g.user.Cleared(pss1.FacilityRejected)
	}
}

func (g *gatewayConnection) Cleared(cause pss1.CauseValue) { g.user.Cleared(cause) }
