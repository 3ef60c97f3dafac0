package rules_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestAMasterHoldsAPeersCallToItsKindOfGroup(t *testing.T) {
	priority := func(priority models.CallPriority) func(*isigc.OriginatingSetup) {
		return func(p *isigc.OriginatingSetup) { p.Priority = priority }
	}
	broadcast := func(p *isigc.OriginatingSetup) { p.Service.Communication = models.Broadcast }
	for name, c := range map[string]struct {
		kind    models.GroupKind
		forge   func(*isigc.OriginatingSetup)
		refused bool
	}{
		"a talkgroup at flash priority":      {models.Talkgroup, priority(models.ExternalFlash.With(0)), false},
		"a talkgroup as an emergency":        {models.Talkgroup, priority(models.Emergency), true},
		"a broadcast on a talkgroup":         {models.Talkgroup, broadcast, true},
		"a broadcast's priority without one": {models.OpenChannel, priority(models.ExternalBroadcast.With(0)), true},
	} {
		t.Run(name, func(t *testing.T) {
			rig, police := enginetest.New(t, 1), models.MustParseGTSI("240-1-9000")
			master := rig.Start(actors.Config{MNI: police.MNI, Technology: models.TETRAPOL})
			peer := rig.Start(actors.Config{MNI: models.MustParseMNI("242-1"), Technology: models.TETRAPOL})
			peer.Forge = func(pdu anf.PDU) anf.PDU {
				if p, ok := pdu.(isigc.OriginatingSetup); ok {
					c.forge(&p)
					return p
				}
				return pdu
			}
			rig.Join(peer, master)
			group := register.Group{ID: police, Kind: c.kind, Coverage: []models.MNI{master.MNI(), peer.MNI()}}
			require.NoError(t, master.DefineGroup(t.Context(), group))
			require.NoError(t, peer.DefineGroup(t.Context(), group))
			unit := peer.AddUser(1001, models.Profile{Groups: models.ListOf(police)}, 0)
			rig.Run(time.Second)

			require.NoError(t, peer.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}))
			rig.Run(time.Second)
			if c.refused {
				rejected := enginetest.Take[models.Rejected](peer)
				require.Len(t, rejected, 1)
				require.Equal(t, models.CauseTrafficNotAllowed, rejected[0].Cause)
			}
			require.Equal(t, c.refused, len(master.Calls()) == 0)
		})
	}
}
