package actors_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func radio(n int) models.ITSI {
	return models.ITSI{MNI: models.MustParseMNI("240-1"), SSI: models.SSI(1000 + n)}
}

func loneSwMI(t *testing.T, records *register.Register, app actors.Application) (*sim.World, *actors.Engine) {
	world := sim.NewWorld(1)
	e, err := world.Add(actors.Config{MNI: radio(0).MNI, Register: records, Application: app})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, world.Close()) })
	return world, e
}

func importRadios(t *testing.T, e *actors.Engine, n int, disabled models.Disabling) {
	file := []byte("subscriber,disabled\n")
	for i := range n {
		file = fmt.Appendf(file, "%s,%s\n", radio(i), disabled)
	}
	imported, err := e.Subscribers().Import(t.Context(), strings.NewReader(string(file)))
	require.NoError(t, err)
	require.Equal(t, n, imported)
}

func TestAFileGoesInWholeOrNotAtAll(t *testing.T) {
	_, e := loneSwMI(t, nil, actors.Application{})
	importRadios(t, e, 1, models.ServiceDisabled)
	for lastRow, message := range map[string]string{
		"242-1-1002,no,":           "line 4: subscriber 242-1-1002 is not at home in 240-1",
		"240-1-1002,no,240-1-1002": "line 4: subscriber 240-1-1002 is forwarded to itself",
		"240-1-1002,maybe,":        "line 4: disabled",
	} {
		_, err := e.Subscribers().Import(t.Context(), strings.NewReader("subscriber,disabled,forward to\n240-1-1000,no,\n240-1-1001,no,\n"+lastRow))
		require.ErrorIs(t, err, actors.ErrInvalid)
		require.ErrorContains(t, err, message)
	}
	var export strings.Builder
	require.NoError(t, e.Subscribers().Export(&export))
	assert.Equal(t, "subscriber,serial,class,groups,withheld,bar incoming,bar outgoing,forward to,disabled,organisation,fleet,priority,dispatcher,rights\r\n"+
		"240-1-1000,,0,,,none,none,,service,0,0,0,no,\r\n", export.String())
}

func TestOrdersOutlastTheEngineAndAreDeliveredAFewAtATime(t *testing.T) {
	const radios, atATime = 300, 256
	records := register.New()
	world, e := loneSwMI(t, records, actors.Application{})
	importRadios(t, e, radios, models.Enabled)
	for i := range radios {
		require.NoError(t, e.Terminals().Register(t.Context(), models.Registration{Subscriber: radio(i)}))
	}
	world.Run(time.Second)
	importRadios(t, e, radios, models.TrafficDisabled)
	world.Run(time.Second)
	require.NoError(t, world.Close())
	require.Len(t, slices.Collect(records.AllPending()), radios, "nobody was there to deliver them")

	var asked []*actors.Delivery
	world, _ = loneSwMI(t, records, actors.Application{Deliver: func(d *actors.Delivery) { asked = append(asked, d) }})
	for _, want := range []int{atATime, radios - atATime} {
		world.Run(time.Second)
		require.Len(t, asked, want)
		for _, d := range asked {
			d.Acknowledge()
		}
		asked = nil
	}
	world.Run(time.Second)
	assert.Empty(t, slices.Collect(records.AllPending()))
}

func TestTheRequestsOfATerminalAreTakenInOrderAndHaveALimit(t *testing.T) {
	var cells []models.Cell
	world, e := loneSwMI(t, nil, actors.Application{Event: func(event models.Event) {
		if r, ok := event.(models.Registered); ok {
			cells = append(cells, r.Cell)
		}
	}})
	importRadios(t, e, 1, models.Enabled)
	for cell := range models.Cell(8) {
		require.NoError(t, e.Terminals().Register(t.Context(), models.Registration{Subscriber: radio(0), Cell: cell}))
	}
	require.ErrorIs(t, e.Terminals().Detach(t.Context(), radio(0), models.Detached), actors.ErrBusy)
	world.Run(time.Second)
	assert.Equal(t, []models.Cell{0, 1, 2, 3, 4, 5, 6, 7}, cells)
	v, _ := e.Register().Visitor(radio(0))
	assert.Equal(t, models.Cell(7), v.Cell)
}

func TestEveryDelayedRegistrationIsAnsweredPastTheLimitAndAtTheClose(t *testing.T) {
	const mayWait = 2500
	refusals := map[models.Refusal]int{}
	world, e := loneSwMI(t, nil, actors.Application{Event: func(event models.Event) {
		if r, ok := event.(models.TerminalRefused); ok {
			refusals[r.Reason]++
		}
	}})
	importRadios(t, e, mayWait+3, models.Enabled)
	require.NoError(t, e.Terminals().SetCellClass(t.Context(), 0, 1))
	for i := range mayWait + 3 {
		require.NoError(t, e.Terminals().Register(t.Context(), models.Registration{Subscriber: radio(i)}))
	}
	world.Run(time.Second)
	require.NoError(t, world.Close())
	assert.Equal(t, map[models.Refusal]int{models.RefusedSaturated: 3, models.RefusedTemporarily: mayWait}, refusals)
	require.ErrorIs(t, e.Terminals().Register(t.Context(), models.Registration{Subscriber: radio(0)}), actors.ErrClosed)
}
