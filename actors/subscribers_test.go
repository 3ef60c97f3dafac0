package actors_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestForwardingToAnUnknownSubscriberOfTheOwnNetworkIsRefused(t *testing.T) {
	sweden := start(t, police.MNI)
	load := func(rows string) error {
		_, err := sweden.Subscribers().Import(t.Context(), strings.NewReader("subscriber,forward to\n"+rows))
		return err
	}
	require.ErrorContains(t, load("240-1-1001,240-1-1002\n"), "line 2: subscriber 240-1-1001 is forwarded to 240-1-1002, who is not a subscriber")
	host := models.MustParseITSI("240-1-1002")
	require.ErrorContains(t, sweden.Subscribers().Provision(t.Context(), models.MustParseITSI("240-1-1001"), models.Profile{ForwardTo: models.Some(host)}), "not a subscriber")

	require.NoError(t, load("240-1-1001,240-1-1002\n240-1-1002,244-1-7\n"), "a later row, and another network")
	require.NoError(t, sweden.Subscribers().Unprovision(t.Context(), host))
	require.NoError(t, load("240-1-1001,240-1-1002\n"), "a forwarding that the file does not change")
}

func TestAnImportErasesNothingByAShortRowAndTakesNoGroupForAUser(t *testing.T) {
	sweden := start(t, police.MNI)
	require.NoError(t, sweden.Register().PutGroup(register.Group{ID: police}))
	load := func(rows string) error {
		_, err := sweden.Subscribers().Import(t.Context(), strings.NewReader("subscriber,serial,bar outgoing\n"+rows))
		return err
	}
	barring := func() string {
		home, _ := sweden.Register().Home(models.MustParseITSI("240-1-1001"))
		return home.Profile.BarOutgoing.String()
	}
	require.NoError(t, load("240-1-1001,11112222,all\n240-1-1002\n"))

	require.ErrorContains(t, load("240-1-1002\n240-1-1001,11112222\n"), `line 3: the row ends before the column "bar outgoing"`)
	assert.Equal(t, "all", barring())
	require.NoError(t, load("240-1-1001,11112222,\n"))
	assert.Equal(t, "none", barring())

	require.ErrorContains(t, load("240-1-9000\n"), "line 2: 240-1-9000 is the identity of a group")
	require.ErrorContains(t, load("240-1-16777215\n"), "broadcast address")
}
