package api

import (
	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// The part of the API for mobility across the ISI, and for the management of terminals.

type (
	forwarding struct {
		OfSubscriber
		To models.Optional[models.ITSI]
	}
	disabling struct {
		OfSubscriber
		Disabling models.Disabling `form:"required"`
		Serial    models.Serial
	}
	barring struct {
		OfSubscriber
		Incoming, Outgoing models.Barring
	}
	assignment struct {
		InGroup
		OfSubscriber
		Withdraw bool
	}
	transfer struct {
		InGroup
		To models.GTSI
	}
	keyMaterial struct {
		OfPeer
		SSI    models.SSI     `form:"required"`
		Step   models.KeyStep `form:"required"`
		Invoke uint16
		Body   models.Secret
	}
)

var mobilityRoutes = []Route{
	request("terminals_deregister", "POST /v1/terminals/{subscriber}/deregister", "End a terminal's registration here; completed follows",
		func(e engine, c ctx, in OfSubscriber) error { return e.Terminals().Deregister(c, in.Subscriber) }),
	request("terminals_forward", "POST /v1/terminals/{subscriber}/forward", "Forward a terminal's calls or, without an address, stop; completed follows",
		func(e engine, c ctx, in forwarding) error { return e.Terminals().Forward(c, in.Subscriber, in.To) }),
	request("subscribers_locate", "POST /v1/subscribers/{subscriber}/locate", "Ask where a subscriber of any network is; located or completed follows",
		func(e engine, c ctx, in OfSubscriber) error { return e.Subscribers().Locate(c, in.Subscriber) }),
	request("subscribers_disable", "POST /v1/subscribers/{subscriber}/disable", "Disable or enable a subscriber of this SwMI; completed follows",
		func(e engine, c ctx, in disabling) error {
			return e.Subscribers().Disable(c, in.Subscriber, models.Order{Disabling: in.Disabling, Serial: in.Serial})
		}),
	request("subscribers_bar", "POST /v1/subscribers/{subscriber}/bar", "Set the barring of a subscriber of this SwMI; completed follows",
		func(e engine, c ctx, in barring) error {
			return e.Subscribers().Bar(c, in.Subscriber, in.Incoming, in.Outgoing)
		}),
	request("assign", "POST /v1/groups/{group}/assign", "Make a subscriber of any network a member of the group, or end that; completed follows",
		func(e engine, c ctx, in assignment) error { return e.Assign(c, in.Group, in.Subscriber, !in.Withdraw) }),
	request("transfer_group", "POST /v1/groups/{group}/transfer", "Hand the group's control to the home of another group; completed follows",
		func(e engine, c ctx, in transfer) error { return e.TransferGroup(c, in.Group, in.To) }),
	request("send_key_material", "POST /v1/peers/{mni}/key-material", "Carry a step of authentication or re-keying; completed follows",
		func(e engine, c ctx, in keyMaterial) error {
			return e.SendKeyMaterial(c, models.KeyMaterial{Peer: in.MNI, SSI: in.SSI, Step: in.Step, Invoke: in.Invoke, Body: in.Body})
		}),
	request("exchange_versions", "POST /v1/peers/{mni}/versions", "Learn which private PDUs a peer has; versions_exchanged or completed follows",
		func(e engine, c ctx, in OfPeer) error { return e.ExchangeVersions(c, in.MNI) }),
	request("recover", "POST /v1/peers/{mni}/recover", "Ask a peer for all that the register has had from it; completed follows",
		func(e engine, c ctx, in OfPeer) error { return e.Recover(c, in.MNI) }),

	answer("accept", final, "Let the peer make the change", simply((*actors.Consent).Accept)),
	answer("reject", final, "Refuse the peer", simply((*actors.Consent).Reject)),
}

func (h *Hub) consent(c *actors.Consent) {
	h.ask(&question{asked: c, group: c.Group, part: actors.Controlling, yes: c.Accept, no: func(models.Cause) { c.Reject() }})
}

// handKeys gives key material to the application alone. Observers learn only that it came.
func (h *Hub) handKeys(m models.KeyMaterial) {
	whole := line("", m)
	m.Body = nil
	bare := line("", m)
	h.mu.Lock()
	defer h.mu.Unlock()
	for s := range h.streams {
		if s == h.application {
			h.send(s, whole)
		} else {
			h.send(s, bare)
		}
	}
}
