package session_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// The peer keeps its sessions through a short loss of the link, and the new engine uses the same call references again.
func TestARestartedEngineDoesNotSpeakOnItsOldSessions(t *testing.T) {
	rig := enginetest.New(t, 0)
	old, peer := rig.Start(actors.Config{MNI: 1}), rig.Start(actors.Config{MNI: 2})
	caller, called := old.AddUser(1, models.Profile{}, 0), peer.AddUser(1, models.Profile{}, 0)
	rig.Join(peer, old)
	_, err := old.Individual().Dial(t.Context(), models.IndividualCall{Caller: caller, Called: called.ID})
	require.NoError(t, err)
	rig.Run(time.Second)
	line := rig.Lines[0]
	line.Cut()
	require.NoError(t, old.Close(t.Context()))
	line.Mend()
	require.Equal(t, 1, peer.Status().Sessions)

	restarted := rig.Start(actors.Config{MNI: old.MNI(), Register: old.Register()})
	restarted.Plug(line, transport.User, peer.MNI())
	long := models.ShortMessage{From: caller, To: models.Some(called.ID), Content: models.DataContent(make([]byte, 250))}
	_, err = restarted.SendMessage(t.Context(), long)
	require.NoError(t, err)
	rig.Run(time.Minute)
	require.Len(t, enginetest.Take[models.MessageReceived](peer), 1)
	require.Equal(t, models.OutcomeAccepted, enginetest.Await[models.MessageOutcome](restarted).Outcome)
	require.Zero(t, peer.Status().Sessions)
}
