package individual_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

func TestAPeerIsRefusedWhatDoesNotCrossTheISI(t *testing.T) {
	user, caller := models.MustParseITSI("1-1-1"), models.Party{ID: models.MustParseITSI("1-2-1")}
	listening := isiic.TxGranted{Grant: models.Granted, Extras: isiic.Extras{Notification: models.Some[models.Notification](25)}}
	acknowledge := isiic.ConnectAcknowledge{Grant: models.GrantedToAnother}
	for name, c := range map[string]struct {
		technology models.Technology
		call       models.IndividualCall
		then       []anf.PDU
	}{
		"a silent call":              {technology: models.TETRAPOL, call: models.IndividualCall{Silent: true}},
		"a multiparty call in TETRA": {technology: models.TETRA, call: models.IndividualCall{Multiparty: true}},
		"ambience listening":         {technology: models.TETRAPOL, then: []anf.PDU{acknowledge, listening}},
	} {
		rig := enginetest.New(t, 0)
		swmi := rig.Start(actors.Config{MNI: user.MNI, Technology: c.technology})
		swmi.AddUser(user.SSI, models.Profile{}, 0)
		peer := rig.ForeignPeer(swmi, caller.ID.MNI)

		c.call.Caller, c.call.Called = caller, user
		session := peer.Open(individual.SetupOf(c.call, caller.ID.MNI), peer)
		rig.Run(time.Second)
		for _, pdu := range c.then {
			session.Send(pdu)
		}
		rig.Run(time.Second)
		require.Equal(t, isiic.Disconnect{Cause: models.CauseServiceUnavailable}, peer.PDUs[len(peer.PDUs)-1], name)
		for _, e := range enginetest.Take[models.FloorChanged](swmi) {
			require.NotEqual(t, models.FloorHere, e.Floor, name)
		}
	}
}
