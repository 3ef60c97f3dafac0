package sim_test

import (
	"bytes"
	"fmt"
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// roamingWorld joins every pair of engines. The first is the home of the traveller and their group.
func roamingWorld(t *testing.T, configs ...actors.Config) (w *sim.World, engines []*actors.Engine) {
	w = sim.NewWorld(0)
	for i, config := range configs {
		config.MNI = models.MNI(i + 1)
		e, err := w.Add(config)
		require.NoError(t, err)
		for _, other := range engines {
			_, err := w.Join(other, e, transport.E1Options{})
			require.NoError(t, err)
		}
		engines = append(engines, e)
	}
	require.NoError(t, engines[0].Register().PutGroup(register.Group{ID: travellersGroup}))
	require.NoError(t, engines[0].Subscribers().Provision(t.Context(), traveller, models.Profile{Groups: models.ListOf(travellersGroup)}))
	require.True(t, w.RunUntil(time.Minute, w.LinksUp))
	t.Cleanup(func() { assert.NoError(t, w.Close()) })
	return w, engines
}

var traveller, travellersGroup = models.ITSI{MNI: 1, SSI: 1}, models.GTSI{MNI: 1, SSI: 9}

func TestAPeerWithoutThePrivatePDUsGetsAPlainMigration(t *testing.T) {
	w, engines := roamingWorld(t, actors.Config{}, actors.Config{PrivateOperation: "1.3.6.1.4.1.32473.1"})
	require.NoError(t, engines[1].Terminals().Register(t.Context(), models.Registration{Subscriber: traveller}))
	w.Run(time.Second)
	v, here := engines[1].Register().Visitor(traveller)
	require.True(t, here)
	assert.False(t, v.Local)
	assert.Zero(t, v.Profile)

	require.NoError(t, engines[0].Subscribers().Disable(t.Context(), traveller, models.Order{Disabling: models.TrafficDisabled}))
	w.Run(time.Second)
	_, here = engines[1].Register().Visitor(traveller)
	assert.False(t, here, "a SwMI that cannot be told of the disabling serves the terminal")
}

func TestKeyMaterialIsInNoLogOrTrace(t *testing.T) {
	body := models.Secret(bytes.Repeat([]byte{0xff}, models.MaxKeyMaterial)) // the same at any bit offset
	var shown bytes.Buffer
	var got models.Secret
	config := actors.Config{
		Log: slog.New(slog.NewTextHandler(&shown, &slog.HandlerOptions{Level: slog.LevelDebug})),
		Trace: func(r trace.Record) {
			switch what := r.What.(type) {
			case trace.Frame:
				fmt.Fprintf(&shown, "frame %x\n", what.Octets)
			case trace.PDU:
				fmt.Fprintf(&shown, "%x %x\n", what.Octets, what.PDU)
			}
		},
		Application: actors.Application{Event: func(e models.Event) {
			if m, ok := e.(models.KeyMaterial); ok {
				got = m.Body
				fmt.Fprintf(&shown, "%v %x\n", m, m.Body)
			}
		}},
	}
	w, engines := roamingWorld(t, config, config)
	require.NoError(t, engines[0].SendKeyMaterial(t.Context(), models.KeyMaterial{Peer: 2, SSI: 1, Step: 10, Body: body}))
	w.Run(time.Second)
	assert.Equal(t, []byte(body), []byte(got))
	assert.Contains(t, shown.String(), "frame ")
	assert.NotContains(t, shown.String(), "ffffffff")
}

func TestARemovalDoesNotOvertakeTheRegistrationAtASlowApplication(t *testing.T) {
	var (
		w       *sim.World
		engines []*actors.Engine
		heard   []string
	)
	w, engines = roamingWorld(t, actors.Config{}, actors.Config{Application: actors.Application{Event: func(e models.Event) {
		switch e.(type) {
		case models.Registered:
			require.NoError(t, engines[0].Subscribers().Unprovision(t.Context(), traveller))
			w.Run(time.Second) // the function takes its time
			heard = append(heard, "registered")
		case models.VisitorRemoved:
			heard = append(heard, "removed")
		}
	}}})
	require.NoError(t, engines[1].Terminals().Register(t.Context(), models.Registration{Subscriber: traveller}))
	w.Run(time.Minute)
	assert.Equal(t, []string{"registered", "removed"}, heard)
}
