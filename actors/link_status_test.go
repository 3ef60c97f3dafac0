package actors_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func TestLinksAndRestartLink(t *testing.T) {
	here, there := models.MustParseMNI("242-1"), models.MustParseMNI("240-1")
	rig := enginetest.NewOnRealClock(t)
	line := transport.NewE1(rig.Clock, transport.E1Options{})
	start := func(self, peer models.MNI, side transport.Side) *enginetest.SwMI {
		e := rig.Start(actors.Config{MNI: self})
		link := actors.Link{Peer: peer, Side: side, Transport: line.End(side), Numbering: 2}
		require.ErrorIs(t, e.AddLink(t.Context(), link), actors.ErrInvalid)
		link.Numbering = models.LogicalNumbers
		require.NoError(t, e.AddLink(t.Context(), link))
		return e
	}
	a, b := start(here, there, transport.Network), start(there, here, transport.User)
	enginetest.Await[models.LinkChanged](a)
	enginetest.Await[models.LinkChanged](b)

	require.NoError(t, a.RestartLink(t.Context(), there, 17, 31))
	require.ErrorIs(t, a.RestartLink(t.Context(), there, 16), actors.ErrInvalid)
	require.ErrorIs(t, a.RestartLink(t.Context(), here), actors.ErrNoRoute)

	links := b.Links()
	require.Len(t, links, 1)
	assert.Len(t, links[0].Timeslots, 30)
	assert.EqualValues(t, 1, links[0].Counters.RestartsReceived)
	text, err := json.Marshal(links[0])
	require.NoError(t, err)
	assert.Contains(t, string(text), `{"peer":"242-1","side":"user","numbering":"logical","up":true,"layer1":true,`)

	require.NoError(t, b.Close(t.Context()))
	require.ErrorIs(t, b.RestartLink(t.Context(), here), actors.ErrClosed)
	require.ErrorIs(t, a.RestartLink(t.Context(), there), actors.ErrRestartFailed)
	require.NoError(t, a.Close(t.Context()))
}
