package registration_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

func TestTheRequestsOfATerminalAreTakenInOrderAndHaveALimit(t *testing.T) {
	var cells []models.Cell
	rig, e := startHome(t, nil, actors.Application{Event: func(event models.Event) {
		if r, ok := event.(models.Registered); ok {
			cells = append(cells, r.Cell)
		}
	}})
	importRadios(t, e, 1, models.Enabled)
	for cell := range models.Cell(8) {
		require.NoError(t, e.Terminals().Register(t.Context(), models.Registration{Subscriber: radio(0), Cell: cell}))
	}
	require.ErrorIs(t, e.Terminals().Detach(t.Context(), radio(0), models.Detached), actors.ErrBusy)
	rig.Run(time.Second)
	assert.Equal(t, []models.Cell{0, 1, 2, 3, 4, 5, 6, 7}, cells)
	v, _ := e.Register().Visitor(radio(0))
	assert.Equal(t, models.Cell(7), v.Cell)
}

func TestEveryDelayedRegistrationIsAnsweredPastTheLimitAndAtTheClose(t *testing.T) {
	const mayWait = 2500
	refusals := map[models.Refusal]int{}
	rig, e := startHome(t, nil, actors.Application{Event: func(event models.Event) {
		if r, ok := event.(models.TerminalRefused); ok {
			refusals[r.Reason]++
		}
	}})
	importRadios(t, e, mayWait+3, models.Enabled)
	require.NoError(t, e.Terminals().SetCellClass(t.Context(), 0, 1))
	for i := range mayWait + 3 {
		require.NoError(t, e.Terminals().Register(t.Context(), models.Registration{Subscriber: radio(i)}))
	}
	rig.Run(time.Second)
	require.NoError(t, e.Close(t.Context()))
	assert.Equal(t, map[models.Refusal]int{models.RefusedSaturated: 3, models.RefusedTemporarily: mayWait}, refusals)
	require.ErrorIs(t, e.Terminals().Register(t.Context(), models.Registration{Subscriber: radio(0)}), actors.ErrClosed)
}
