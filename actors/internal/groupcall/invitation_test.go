package groupcall_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
)

func TestAHeldCallThatComesBackUnderAnotherGroupIsReportedAsForwarded(t *testing.T) {
	rig := enginetest.New(t, 0)
	member := rig.Start(actors.Config{MNI: user.ID.MNI})
	master := rig.ForeignPeer(member, masterMNI)
	invitation := isigc.SetupInitiate{
		Controlling: masterMNI, Originating: masterMNI, Group: talkgroup, Service: models.GroupSpeech(),
		Calling: models.Party{ID: models.ITSI{MNI: masterMNI, SSI: 7}},
	}
	session := master.Open(invitation, master)
	rig.Run(time.Second)
	session.Send(isigc.Release{Kind: isigc.DelaySetup})
	require.Equal(t, talkgroup, enginetest.Await[models.Held](member).Group)

	invitation.Group = otherTalkgroup
	session.Send(invitation)
	rig.Run(time.Second)
	session.Close(isigc.Release{Kind: isigc.FullDisconnection})
	require.Equal(t, models.Forwarded{Group: talkgroup, To: otherTalkgroup}, enginetest.Await[models.Forwarded](member))
	require.Equal(t, otherTalkgroup, enginetest.Await[models.Released](member).Group)
}
