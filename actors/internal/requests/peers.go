package requests

import (
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// OfPeer names a peer.
type OfPeer struct{ MNI models.MNI }

// Restart names a peer's links, and some of their timeslots or none for all.
type Restart struct {
	OfPeer
	Timeslots []models.Timeslot
}

type keyMaterial struct {
	OfPeer
	SSI    models.SSI     `form:"required"`
	Step   models.KeyStep `form:"required"`
	Invoke uint16
	Body   models.Secret
}

var peers = []*Request{
	change("set_peer", "PUT /v1/peers/{mni}", "Replace the settings for a peer, until the node stops", engine.SetPeer).
		step("peer").must("peer=mni").may("barred", "barred_services", "max_sessions", "setup_rate"),
	// The step lasts until the peer has acknowledged or T316 has expired, and later steps wait for that.
	change("restart_link", "POST /v1/peers/{mni}/restart",
		"Restart a peer's links, or some of their timeslots, and wait for its acknowledgement",
		func(e engine, c ctx, in Restart) error { return e.RestartLink(c, in.MNI, in.Timeslots...) }).
		step("restart").must("peer=mni").may("timeslot=timeslots").within(0, 1),
	change("put_route", "PUT /v1/routes/{swmi}", "Set a SwMI's number in the register",
		func(e engine, _ ctx, in register.Route) error { return e.Register().PutRoute(in) }).validates(),
	request("send_key_material", "POST /v1/peers/{mni}/key-material", "Carry a step of authentication or re-keying; completed follows",
		func(e engine, c ctx, in keyMaterial) error {
			return e.SendKeyMaterial(c, models.KeyMaterial{Peer: in.MNI, SSI: in.SSI, Step: in.Step, Invoke: in.Invoke, Body: in.Body})
		}).
		step("key material").must("peer=mni", "ssi", "step").may("body"),
	request("exchange_versions", "POST /v1/peers/{mni}/versions",
		"Learn which private PDUs a peer has; versions_exchanged or completed follows",
		func(e engine, c ctx, in OfPeer) error { return e.ExchangeVersions(c, in.MNI) }).
		step("versions").must("peer=mni"),
	request("recover", "POST /v1/peers/{mni}/recover", "Ask a peer for all that the register has had from it; completed follows",
		func(e engine, c ctx, in OfPeer) error { return e.Recover(c, in.MNI) }).
		step("recover").must("peer=mni"),
}
