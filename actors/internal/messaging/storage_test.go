package messaging_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

func TestWithoutADataFolderNothingIsConfirmed(t *testing.T) {
	for service, want := range map[models.MessagingService]string{
		models.InterPersonalMessaging: "SFN no storage", models.LocalMessaging: "message",
	} {
		require.Equal(t, []string{want}, startNetwork(t, false).submit(t, userMessage(service, ourUser, models.MustParseITSI("1-1-2"))))
	}
}
