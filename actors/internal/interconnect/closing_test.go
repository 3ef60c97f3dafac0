package interconnect_test

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func TestCloseWaitsForACallThatThePABXPlacesWhileTheEngineCloses(t *testing.T) {
	rig := enginetest.New(t, 0)
	ended, cancel := context.WithCancel(t.Context())
	cancel() // with this context, Close only starts the closing, and reports whether that is over

	var near *enginetest.SwMI
	var closing, stalled bool
	var whileStalled error
	observe := func(record trace.Record) {
		switch {
		case strings.HasPrefix(record.Actor, "session") && !closing: // the SETUP has just come
			closing = true
			_ = near.Close(ended)
		case strings.HasPrefix(record.Actor, "gateway") && !stalled: // all other actors run on, as if this one had lost its processor
			stalled = true
			rig.Run(10 * time.Second)
			whileStalled = near.Close(ended)
		}
	}
	app := actors.Application{Transcode: func(models.Transcoding) {}}
	near = rig.Start(actors.Config{MNI: 1, Application: app, Trace: observe})
	far := rig.Start(actors.Config{MNI: 2, Application: app})
	line := transport.NewE1(rig.Clock, transport.E1Options{})
	addPABX(t, near, line, transport.Network)
	addPABX(t, far, line, transport.User)
	rig.Run(time.Second)

	call := models.IndividualCall{Caller: far.AddUser(202, models.Profile{}, 0), Called: models.ITSI{MNI: 2, SSI: gatewaySSI}, Number: "101"}
	_, err := far.Individual().Dial(t.Context(), call)
	require.NoError(t, err)
	rig.Run(time.Minute)
	require.ErrorIs(t, whileStalled, context.Canceled, "the closing was over while the gateway's actor still ran")
	require.NoError(t, near.Close(ended))
}
