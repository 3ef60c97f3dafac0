package mobility_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

func TestAPeerWithoutThePrivatePDUsGetsAPlainMigration(t *testing.T) {
	rig, home, visited := startHomeAndVisited(t, actors.Config{}, actors.Config{PrivateOperation: "1.3.6.1.4.1.32473.1"})
	rig.ProtocolErrors = true // neither knows the other's private operation
	require.NoError(t, visited.Terminals().Register(t.Context(), models.Registration{Subscriber: traveller}))
	rig.Run(time.Second)
	v, here := visited.Register().Visitor(traveller)
	require.True(t, here)
	assert.False(t, v.Local)
	assert.Zero(t, v.Profile)

	require.NoError(t, home.Subscribers().Disable(t.Context(), traveller, models.Order{Disabling: models.TrafficDisabled}))
	rig.Run(time.Second)
	_, here = visited.Register().Visitor(traveller)
	assert.False(t, here, "a SwMI that cannot be told of the disabling serves the terminal")
}

func TestARemovalDoesNotOvertakeTheRegistrationAtASlowApplication(t *testing.T) {
	var (
		rig           *enginetest.Rig
		home, visited *enginetest.SwMI
		heard         []string
	)
	rig, home, visited = startHomeAndVisited(t, actors.Config{}, actors.Config{Application: actors.Application{Event: func(e models.Event) {
		switch e.(type) {
		case models.Registered:
			require.NoError(t, home.Subscribers().Unprovision(t.Context(), traveller))
			rig.Run(time.Second) // the function takes its time
			heard = append(heard, "registered")
		case models.VisitorRemoved:
			heard = append(heard, "removed")
		}
	}}})
	require.NoError(t, visited.Terminals().Register(t.Context(), models.Registration{Subscriber: traveller}))
	rig.Run(time.Minute)
	assert.Equal(t, []string{"registered", "removed"}, heard)
}
