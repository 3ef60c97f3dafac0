package groupcall_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

// The dispatcher is not in the participation group either, and keeps their set-up.
func TestTheTermsOfANewCallShutOutAUserWhoWaitsForIt(t *testing.T) {
	n := startNetworks(t, 1)
	request := models.CallRequest{Group: openChannel, Caller: dispatcher, Participation: []models.GTSI{{MNI: masterMNI, SSI: 77}}}
	require.NoError(t, n.member.Call(t.Context(), request))
	require.NoError(t, n.member.Talk(t.Context(), models.Demand{Group: openChannel, User: user}))
	n.Run(500 * time.Millisecond)

	require.Contains(t, enginetest.Take[models.DemandRefused](n.member), models.DemandRefused{Group: openChannel, User: user})
	part, takesPart := partIn(n.member, openChannel)
	require.True(t, takesPart)
	require.False(t, part.Talker.Present)
	n.requireRest(t)
}
