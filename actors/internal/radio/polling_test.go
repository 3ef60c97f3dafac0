package radio_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
)

func TestPollsKeepTheirDistanceAndTheirRatesInACrowdedCell(t *testing.T) {
	var rig *enginetest.Rig
	var last time.Time
	var paces []time.Duration
	polls := map[models.SSI]int{}
	rig, e := startCells(t, actors.Config{
		Cells: []models.CellPlan{{Cell: 1, PollPeriod: 10 * time.Second, PollInterval: time.Second}},
		Application: actors.Application{
			DataPoll: func(p *actors.DataPoll) {
				assert.GreaterOrEqual(t, rig.Clock.Now().Sub(last), time.Second)
				require.ErrorIs(t, p.Answer(make([]byte, 10)), actors.ErrInvalid)
				polls[p.Subscriber.SSI]++
				last = rig.Clock.Now()
			},
			Event: func(event models.Event) {
				if p, ok := event.(models.PollingPaced); ok {
					paces = append(paces, p.Period)
				}
			},
		},
	})
	set := func(ssi models.SSI, rate models.PollingRate) {
		id := putInCell(t, e, ssi, 1, models.Optional[models.GTSI]{})
		require.NoError(t, e.Cells().SetPolling(t.Context(), models.PollingProfile{Subscriber: id, Rate: rate}))
	}
	for i := range models.SSI(36) { // 12 at each rate make 21 polls in a round
		set(i+1, models.PollingRate(i/12+1))
	}
	rig.Run(8*21*time.Second + 500*time.Millisecond)
	for i := range models.SSI(36) {
		assert.Equal(t, 2<<(i/12), polls[i+1], "terminal %d", i+1)
	}
	for i := range models.SSI(35) {
		set(i+1, models.PollingOff)
	}
	rig.Run(time.Minute)
	assert.Equal(t, []time.Duration{21 * time.Second, 10 * time.Second}, paces)
	assert.Equal(t, 1, e.Cells().Status()[0].Polled)
}
