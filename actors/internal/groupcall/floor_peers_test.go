package groupcall_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The peer never ceases, and hears of no change: each is written straight to the home's register.
func TestTheControllerTakesTheFloorFromItsUserInAForeignSwMI(t *testing.T) {
	own, foreign := models.MustParseMNI("240-1"), models.MustParseMNI("242-1")
	user, called := models.Party{ID: models.ITSI{MNI: own, SSI: 1}}, models.GTSI{MNI: own, SSI: 9000}
	for name, c := range map[string]struct {
		change func(*register.Home)
		loses  bool
	}{
		"disabled":      {func(h *register.Home) { h.Profile.Disabled = models.TrafficDisabled }, true},
		"barred":        {func(h *register.Home) { h.Profile.BarOutgoing = models.BarAll }, true},
		"at home":       {func(h *register.Home) { h.Serving = models.Some(own) }, true},
		"de-registered": {func(h *register.Home) { h.Serving = models.Optional[models.MNI]{} }, true},
		"a new fleet":   {func(h *register.Home) { h.Profile.Fleet = 2 }, false},
	} {
		t.Run(name, func(t *testing.T) {
			rig := enginetest.New(t, 1)
			home := rig.Start(actors.Config{MNI: own})
			require.NoError(t, home.DefineGroup(t.Context(), register.Group{ID: called, Attached: []models.MNI{own, foreign}}))
			require.NoError(t, home.Register().Update(func(tx *register.Tx) error {
				return tx.PutHome(register.Home{ID: user.ID, Serving: models.Some(foreign)})
			}))
			peer := rig.ForeignPeer(home, foreign)
			caller := models.Party{ID: models.ITSI{MNI: own, SSI: 2}}
			require.NoError(t, home.Call(t.Context(), models.CallRequest{Group: called, Caller: caller, ListenFirst: true}))
			rig.Run(time.Second)
			peer.Session.Send(isigc.SetupAcknowledge{Service: peer.PDUs[0].(isigc.SetupInitiate).Service})
			rig.Run(time.Second)
			peer.Session.Send(isigc.TxDemand{Party: user})
			require.Equal(t, user, enginetest.Await[models.Talking](home).User)

			require.NoError(t, home.Register().Update(func(tx *register.Tx) error { return tx.ChangeHome(user.ID, c.change) }))
			rig.Run(50 * time.Millisecond)
			_, toldPeer := peer.PDUs[len(peer.PDUs)-1].(isigc.TxCeased)
			require.Equal(t, c.loses, toldPeer)
			require.Equal(t, c.loses, len(enginetest.Take[models.Silence](home)) == 1)
		})
	}
}
