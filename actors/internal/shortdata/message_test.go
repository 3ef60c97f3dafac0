package shortdata_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

func TestAPeerMaySendSeveralMessagesOnOneConnection(t *testing.T) {
	rig, swmi, peer := startWithPeer(t, models.TETRA)
	kept, released := peer.Connect(statusFrom(theirUser, 1), peer), peer.Connect(statusFrom(theirUser, 1), peer)
	kept.Send(statusFrom(theirUser, 1))
	released.Close(statusFrom(theirUser, 1))
	rig.Run(time.Second)
	require.Equal(t, slices.Repeat([]string{"message (1-2-1, to 1-1-1, status 7, hop 1)"}, 4), messageEvents(swmi))
	require.Equal(t, []pss1.CauseValue{pss1.NormalClearing}, peer.Causes)
	require.Zero(t, swmi.Status().ProtocolErrors)
}

func TestAPeerCannotSendInAnothersNameOrThroughThisSwMI(t *testing.T) {
	rig, swmi, peer := startWithPeer(t, models.TETRA)
	transit := statusFrom(theirUser, 1)
	transit.Called = models.MustParseITSI("1-2-5")
	for _, pdu := range []anf.PDU{statusFrom(ourUser, 1), statusFrom(ourUser, 2), transit} {
		peer.Connect(pdu, peer)
		rig.Run(time.Second)
	}
	require.Empty(t, messageEvents(swmi))
	require.Equal(t, []pss1.CauseValue{pss1.CallRejected, pss1.CallRejected, pss1.NoUserResponding}, peer.Causes)
}

func TestAMessageHasItsOutcomeThoughThePeerIsSilentOrTheEngineCloses(t *testing.T) {
	rig, swmi, _ := startWithPeer(t, models.TETRA)
	m := models.ShortMessage{From: models.Party{ID: ourUser}, To: models.Some(theirUser)}
	for _, wait := range []time.Duration{31 * time.Second, time.Second} {
		_, err := swmi.SendMessage(t.Context(), m)
		require.NoError(t, err)
		rig.Run(wait)
	}
	require.NoError(t, swmi.Close(t.Context()))
	require.Equal(t, []string{"message outcome (message 1, unconfirmed)", "message outcome (message 2, failed)"}, messageEvents(swmi))
	_, err := swmi.SendMessage(t.Context(), m)
	require.ErrorIs(t, err, actors.ErrClosed)
}

func TestABadMessageIsRefusedAtOnce(t *testing.T) {
	_, swmi, _ := startWithPeer(t, models.TETRA)
	for want, spoil := range map[string]func(*models.ShortMessage){
		"either a user or a group": func(m *models.ShortMessage) { m.Group.Present = true },
		"need an MNI":              func(m *models.ShortMessage) { m.From = models.Party{} },
		"cannot be withheld":       func(m *models.ShortMessage) { m.From.Restricted = true },
		"either a status or data":  func(m *models.ShortMessage) { m.Content.Data = models.BitsOf([]byte{1}, 8) },
		"is not one of":            func(m *models.ShortMessage) { m.ToNumber = "x" },
		"not the explicit address": func(m *models.ShortMessage) {
			m.Address = models.Some(models.MustParseLongAddress("list 1.1/750-2-10-123"))
		},
	} {
		m := models.ShortMessage{From: models.Party{ID: ourUser}, To: models.Some(theirUser)}
		spoil(&m)
		_, err := swmi.SendMessage(t.Context(), m)
		require.ErrorIs(t, err, actors.ErrInvalid)
		require.ErrorContains(t, err, want)
	}
}
