package registration_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestAFileGoesInWholeOrNotAtAll(t *testing.T) {
	_, e := startHome(t, nil, actors.Application{})
	importRadios(t, e, 1, models.ServiceDisabled)
	for lastRow, message := range map[string]string{
		"242-1-1002,no,":           "line 4: subscriber 242-1-1002 is not at home in 240-1",
		"240-1-1002,no,240-1-1002": "line 4: subscriber 240-1-1002 is forwarded to itself",
		"240-1-1002,maybe,":        "line 4: disabled",
	} {
		file := "subscriber,disabled,forward to\n240-1-1000,no,\n240-1-1001,no,\n" + lastRow
		_, err := e.Subscribers().Import(t.Context(), strings.NewReader(file))
		require.ErrorIs(t, err, actors.ErrInvalid)
		require.ErrorContains(t, err, message)
	}
	var export strings.Builder
	require.NoError(t, e.Subscribers().Export(&export))
	assert.Equal(t, "subscriber,serial,class,groups,withheld,bar incoming,bar outgoing,forward to,disabled,"+
		"organisation,fleet,priority,dispatcher,rights\r\n"+
		"240-1-1000,,0,,,none,none,,service,0,0,0,no,\r\n", export.String())
}

func TestForwardingToAnUnknownSubscriberOfTheOwnNetworkIsRefused(t *testing.T) {
	sweden := enginetest.New(t, 1).Start(actors.Config{MNI: radio(0).MNI})
	load := func(rows string) error {
		_, err := sweden.Subscribers().Import(t.Context(), strings.NewReader("subscriber,forward to\n"+rows))
		return err
	}
	require.ErrorContains(t, load("240-1-1001,240-1-1002\n"),
		"line 2: subscriber 240-1-1001 is forwarded to 240-1-1002, who is not a subscriber")
	host := models.MustParseITSI("240-1-1002")
	err := sweden.Subscribers().Provision(t.Context(), models.MustParseITSI("240-1-1001"), models.Profile{ForwardTo: models.Some(host)})
	require.ErrorContains(t, err, "not a subscriber")

	require.NoError(t, load("240-1-1001,240-1-1002\n240-1-1002,244-1-7\n"), "a later row, and another network")
	require.NoError(t, sweden.Subscribers().Unprovision(t.Context(), host))
	require.NoError(t, load("240-1-1001,240-1-1002\n"), "a forwarding that the file does not change")
}

func TestAnImportErasesNothingByAShortRowAndTakesNoGroupForAUser(t *testing.T) {
	sweden := enginetest.New(t, 1).Start(actors.Config{MNI: radio(0).MNI})
	require.NoError(t, sweden.Register().PutGroup(register.Group{ID: models.MustParseGTSI("240-1-9000")}))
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
