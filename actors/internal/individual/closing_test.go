package individual_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

func TestClosingClearsAnIndividualCallAtBothEnds(t *testing.T) {
	rig, a, b := startCall(t, nil)
	require.Len(t, b.Calls(), 1)
	shown := b.Calls()[0]
	assert.Equal(t, actors.Called, shown.Part)
	assert.Equal(t, []models.MNI{a.MNI()}, shown.SwMIs)
	assert.Equal(t, 1, b.Status().Timeslots)

	require.NoError(t, b.Close(t.Context()))
	rig.Run(time.Second)
	assert.Contains(t, enginetest.Texts[models.Event](a), "cleared (SwMI requested)")
	assert.Contains(t, enginetest.Texts[models.Event](b), "cleared (SwMI requested)")
	assert.ErrorIs(t, b.Individual().HangUp(t.Context(), shown.Call), actors.ErrClosed)
}
