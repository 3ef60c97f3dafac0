package api

import (
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/node/internal/jsonform"
	"github.com/openisi/isi/models"
)

func TestTheGuidesMessageIsReadAndAReceivedOneComesBack(t *testing.T) {
	page, err := os.ReadFile(root + "docs/services/data.md")
	require.NoError(t, err)
	var sent, got models.MessageReceived
	require.NoError(t, jsonform.Decode(regexp.MustCompile("```json\n(.*)").FindSubmatch(page)[1], &sent.ShortMessage))
	require.Equal(t, "message (242-1-1001, to 240-1-2001, status 32768)", sent.String())

	sent.Content, sent.Address = models.DataContent([]byte("a")), models.Some(models.MustParseLongAddress("individual 33.1/750-2-1-0123"))
	for _, content := range []models.Content{sent.Content, models.StatusContent(1)} {
		sent.Content, got = content, models.MessageReceived{}
		require.NoError(t, jsonform.Decode(jsonform.Encode(sent), &got))
		require.Equal(t, sent, got)
	}
}
