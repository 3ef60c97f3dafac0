package actors_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

func TestAMasterHoldsAPeersCallToItsKindOfGroup(t *testing.T) {
	for name, c := range map[string]struct {
		kind    models.GroupKind
		forge   func(*isigc.OriginatingSetup)
		refused bool
	}{
		"a talkgroup at flash priority":      {models.Talkgroup, func(p *isigc.OriginatingSetup) { p.Priority = models.ExternalFlash.With(0) }, false},
		"a talkgroup as an emergency":        {models.Talkgroup, func(p *isigc.OriginatingSetup) { p.Priority = models.Emergency }, true},
		"a broadcast on a talkgroup":         {models.Talkgroup, func(p *isigc.OriginatingSetup) { p.Service.Communication = models.Broadcast }, true},
		"a broadcast's priority without one": {models.OpenChannel, func(p *isigc.OriginatingSetup) { p.Priority = models.ExternalBroadcast.With(0) }, true},
	} {
		t.Run(name, func(t *testing.T) {
			world, causes := sim.NewWorld(1), []models.Cause(nil)
			link := &forger{forge: func(pdu anf.PDU) anf.PDU {
				if p, ok := pdu.(isigc.OriginatingSetup); ok {
					c.forge(&p)
					return p
				}
				return pdu
			}}
			master, err := world.Add(actors.Config{MNI: police.MNI, Technology: models.TETRAPOL})
			require.NoError(t, err)
			peer, err := world.Add(actors.Config{MNI: unit.ID.MNI, Technology: models.TETRAPOL, Trace: link.trace, Application: actors.Application{
				Event: func(event models.Event) {
					if rejected, ok := event.(models.Rejected); ok {
						causes = append(causes, rejected.Cause)
					}
				},
			}})
			require.NoError(t, err)
			e1 := transport.NewE1(world.Clock(), transport.E1Options{})
			link.Link = e1.End(transport.Network)
			require.NoError(t, peer.AddLink(t.Context(), actors.Link{Peer: master.MNI(), Transport: link}))
			require.NoError(t, master.AddLink(t.Context(), actors.Link{Peer: peer.MNI(), Side: transport.User, Transport: e1.End(transport.User)}))
			for _, e := range []*actors.Engine{master, peer} {
				require.NoError(t, e.DefineGroup(t.Context(), register.Group{ID: police, Kind: c.kind, Coverage: []models.MNI{master.MNI(), peer.MNI()}}))
			}
			member := register.Home{ID: unit.ID, Profile: models.Profile{Groups: models.ListOf(police)}}
			require.NoError(t, peer.Register().Update(func(tx *register.Tx) error { return tx.PutHome(member) }))
			world.Run(time.Second)

			require.NoError(t, peer.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}))
			world.Run(time.Second)
			if c.refused {
				require.Equal(t, []models.Cause{models.CauseTrafficNotAllowed}, causes)
			}
			require.Equal(t, c.refused, len(master.Calls()) == 0)
			require.NoError(t, world.Close())
		})
	}
}
