package shortdata_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

func TestSegmentsThatMakeNoMessageAreRefused(t *testing.T) {
	long := statusFrom(theirUser, 1)
	long.Content = models.DataContent(make([]byte, 255))
	parts, err := isisds.Split(long)
	require.NoError(t, err)
	for name, pdus := range map[string][]anf.PDU{
		"no first": {parts[1]}, "no last": {parts[0]}, "the first twice": {parts[0], parts[0]},
		"cut short": {parts[0], isisds.Segment{Part: models.BitsOf([]byte{0}, 8)}},
	} {
		rig, swmi, peer := startWithPeer(t, models.TETRA)
		rig.ProtocolErrors = true
		sendAll(peer, pdus)
		rig.Run(11 * time.Second)
		require.Empty(t, messageEvents(swmi), name)
		require.Equal(t, []pss1.CauseValue{pss1.TemporaryFailure}, peer.Causes, name)
	}
}

func TestHalfAMessageIsNotAcceptedByAnEngineThatCloses(t *testing.T) {
	rig := enginetest.New(t, 0)
	sender, receiver := rig.Start(actors.Config{MNI: ourUser.MNI}), rig.Start(actors.Config{MNI: theirUser.MNI})
	from, to := sender.AddUser(1, models.Profile{}, 0), receiver.AddUser(1, models.Profile{}, 0)
	rig.Join(sender, receiver)
	long := models.ShortMessage{From: from, To: models.Some(to.ID), Content: models.DataContent(make([]byte, 250))}
	_, err := sender.SendMessage(t.Context(), long)
	require.NoError(t, err)
	rig.Until(func() bool { return receiver.Status().Transactions > 0 })

	require.NoError(t, receiver.Close(t.Context()))
	require.Equal(t, models.OutcomeFailed, enginetest.Await[models.MessageOutcome](sender).Outcome)
	require.Empty(t, messageEvents(receiver))
}
