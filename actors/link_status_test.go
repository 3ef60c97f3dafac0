package actors_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func TestLinksAndRestartLink(t *testing.T) {
	here, there := models.MustParseMNI("242-1"), models.MustParseMNI("240-1")
	line, up := transport.NewE1(actors.RealClock{}, transport.E1Options{}), make(chan struct{}, 8)
	start := func(self, peer models.MNI, side transport.Side) *actors.Engine {
		e, err := actors.New(actors.Config{MNI: self, Application: actors.Application{Event: func(models.Event) { up <- struct{}{} }}})
		require.NoError(t, err)
		link := actors.Link{Peer: peer, Side: side, Transport: line.End(side), Numbering: 2}
		require.ErrorIs(t, e.AddLink(t.Context(), link), actors.ErrInvalid)
		link.Numbering = models.LogicalNumbers
		require.NoError(t, e.AddLink(t.Context(), link))
		return e
	}
	a, b := start(here, there, transport.Network), start(there, here, transport.User)
	for range 2 {
		select {
		case <-up:
		case <-time.After(20 * time.Second):
			require.FailNow(t, "the link does not come up")
		}
	}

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
