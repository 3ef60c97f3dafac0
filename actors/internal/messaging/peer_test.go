package messaging_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestAPeerSendsUserMessagesOnlyForItsOwnUsers(t *testing.T) {
	id := models.MustParseITSI
	away, third, barred, nobody := id("1-1-3"), id("1-3-1"), id("1-1-2"), id("1-1-77")
	for i, c := range []struct {
		pdu  isisds.UserMessage
		want string
	}{
		{isisds.UserMessage{Phase: isisds.PhaseSubmission, From: away}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseSubmission, From: ourUser}, "result not allowed"},
		{isisds.UserMessage{Phase: isisds.PhaseSubmission, From: theirUser}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, From: theirUser, Recipient: ourUser}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, From: third, Recipient: ourUser}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, From: theirUser, Recipient: third}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, From: theirUser, Recipient: ourUser, Priority: 3}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, Notice: models.DeliveryFailure, From: ourUser, Recipient: theirUser}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, Notice: models.DeliveryFailure, From: ourUser, Recipient: third}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: third, Recipient: theirUser, Terminal: theirUser}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: third, Recipient: ourUser, Terminal: ourUser}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: ourUser, Recipient: theirUser, Terminal: theirUser}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: barred, Recipient: theirUser, Terminal: theirUser}, "result not allowed"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: nobody, Recipient: theirUser, Terminal: theirUser}, "result not allowed"},
		{isisds.UserMessage{
			Phase: isisds.PhaseDistribution, Step: models.StepForwarded, From: nobody, Recipient: theirUser, Terminal: ourUser,
		}, "result not allowed"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, Recipient: theirUser, Terminal: theirUser}, "result not allowed"},
	} {
		n := startNetwork(t, true)
		require.NoError(t, n.Register().Update(func(tx *register.Tx) error {
			return tx.ChangeHome(barred, func(h *register.Home) { h.Profile.BarOutgoing = models.BarAll })
		}))
		if c.pdu.Notice == models.NoNotice {
			c.pdu.To, c.pdu.Text = models.ListOf(ourUser), models.BitsOf([]byte("hi"), 16)
		}
		n.peer.Connect(c.pdu, n.peer)
		n.Run(time.Second)
		var answers []string
		if n.Status().Refused > 0 {
			answers = append(answers, "refused")
		}
		for _, pdu := range n.peer.PDUs {
			if result, ok := pdu.(isisds.UserMessageResult); ok {
				answers = append(answers, "result "+result.Failure.String())
			}
		}
		require.Equal(t, []string{c.want}, answers, "case %d", i)
	}
}
