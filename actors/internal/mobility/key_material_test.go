package mobility_test

import (
	"bytes"
	"fmt"
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
)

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
	rig, home, _ := startHomeAndVisited(t, config, config)
	require.NoError(t, home.SendKeyMaterial(t.Context(), models.KeyMaterial{Peer: 2, SSI: 1, Step: 10, Body: body}))
	rig.Run(time.Second)
	assert.Equal(t, []byte(body), []byte(got))
	assert.Contains(t, shown.String(), "frame ")
	assert.NotContains(t, shown.String(), "ffffffff")
}
