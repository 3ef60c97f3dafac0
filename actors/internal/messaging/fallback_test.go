package messaging_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

func TestMessagingInTheFallbackModes(t *testing.T) {
	const ipm, exam, local = models.InterPersonalMessaging, models.ExternalApplicationMessaging, models.LocalMessaging
	const sfn, dfn = "SFN isolated", "delivery failure isolated"
	cuts := [3]models.Disconnection{1: {Mode: models.NetworkDisconnected}, 2: {Mode: models.MainSwitchDisconnected, Cells: []models.Cell{0}}}
	for _, c := range []struct {
		service  models.MessagingService
		from, to string
		want     [3]string // connected, without the network, without the main switch
	}{
		{ipm, "1-1-1", "1-1-2", [3]string{"message", "message", sfn}},
		{ipm, "1-1-1", "1-2-1", [3]string{"PDU", dfn, sfn}},
		{ipm, "1-1-1", "1-1-3", [3]string{"PDU", dfn, sfn}},
		{ipm, "1-2-1", "1-1-1", [3]string{"PDU", sfn, sfn}},
		{exam, "1-1-1", "1-1-800", [3]string{"message", sfn, sfn}},
		{local, "1-2-1", "1-1-1", [3]string{"message", "message", "message"}},
		{local, "1-1-1", "1-1-900", [3]string{"message", "message", sfn}},
		{local, "1-1-1", "1-1-800", [3]string{"message", sfn, sfn}},
	} {
		for i, want := range c.want {
			n := startNetwork(t, true)
			if cuts[i].Mode != models.NormalMode {
				require.NoError(t, n.Fallback().Disconnect(t.Context(), cuts[i]))
				n.Run(0)
			}
			heard := n.submit(t, userMessage(c.service, models.MustParseITSI(c.from), models.MustParseITSI(c.to)))
			require.Equal(t, []string{want}, heard, "%v in the mode %s", c, cuts[i].Mode)
		}
	}
}
