package registration_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestOrdersOutlastTheEngineAndAreDeliveredAFewAtATime(t *testing.T) {
	const radios, atATime = 300, 256
	records := register.New()
	rig, e := startHome(t, records, actors.Application{})
	importRadios(t, e, radios, models.Enabled)
	for i := range radios {
		require.NoError(t, e.Terminals().Register(t.Context(), models.Registration{Subscriber: radio(i)}))
	}
	rig.Run(time.Second)
	importRadios(t, e, radios, models.TrafficDisabled)
	rig.Run(time.Second)
	require.NoError(t, e.Close(t.Context()))
	require.Len(t, slices.Collect(records.AllPending()), radios, "nobody was there to deliver them")

	var asked []*actors.Delivery
	rig, _ = startHome(t, records, actors.Application{Deliver: func(d *actors.Delivery) { asked = append(asked, d) }})
	for _, want := range []int{atATime, radios - atATime} {
		rig.Run(time.Second)
		require.Len(t, asked, want)
		for _, d := range asked {
			d.Acknowledge()
		}
		asked = nil
	}
	rig.Run(time.Second)
	assert.Empty(t, slices.Collect(records.AllPending()))
}
