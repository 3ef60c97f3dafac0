package sim

import (
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// lastWord keeps the latest PDU of a session.
type lastWord struct {
	deaf
	pdu anf.PDU
}

func (l *lastWord) Received(pdu anf.PDU, _ bool) { l.pdu = pdu }

func TestAPeerIsRefusedWhatDoesNotCrossTheISI(t *testing.T) {
	user, caller := models.MustParseITSI("1-1-1"), models.Party{ID: models.MustParseITSI("1-2-1")}
	listening := isiic.TxGranted{Grant: models.Granted, Extras: isiic.Extras{Notification: models.Some[models.Notification](25)}}
	for name, c := range map[string]struct {
		technology models.Technology
		call       models.IndividualCall
		then       []anf.PDU
	}{
		"a silent call":              {technology: models.TETRAPOL, call: models.IndividualCall{Silent: true}},
		"a multiparty call in TETRA": {technology: models.TETRA, call: models.IndividualCall{Multiparty: true}},
		"ambience listening":         {technology: models.TETRAPOL, then: []anf.PDU{isiic.ConnectAcknowledge{Grant: models.GrantedToAnother}, listening}},
	} {
		w := NewWorld(0)
		engine, err := w.Add(actors.Config{MNI: user.MNI, Technology: c.technology, Application: actors.Application{Event: func(e models.Event) {
			floor, _ := e.(models.FloorChanged)
			require.NotEqual(t, models.FloorHere, floor.Floor, name)
		}}})
		require.NoError(t, err)
		require.NoError(t, engine.Subscribers().Provision(t.Context(), user, models.Profile{}))
		require.NoError(t, engine.Terminals().Register(t.Context(), models.Registration{Subscriber: user}))
		line := w.newLine(transport.E1Options{})
		require.NoError(t, engine.AddLink(t.Context(), actors.Link{Peer: caller.ID.MNI, Side: transport.User, Transport: line.End(transport.User)}))
		system := shell.NewSystem(shell.Config{Clock: w.Clock(), Schedule: w.Scheduler().Schedule, Log: slog.New(slog.DiscardHandler)})
		peer := trunk.Start(system, trunk.Config{LocalNumber: "12", PeerNumber: "11", Side: transport.Network, Link: line.End(transport.Network)})
		w.Run(time.Second)

		var heard lastWord
		c.call.Caller, c.call.Called = caller, user
		session := peer.Open(individual.SetupOf(c.call, caller.ID.MNI), &heard)
		w.Run(time.Second)
		for _, pdu := range c.then {
			session.Send(pdu)
		}
		w.Run(time.Second)
		require.Equal(t, isiic.Disconnect{Cause: models.CauseServiceUnavailable}, heard.pdu, name)
		peer.Close(nil)
		require.NoError(t, w.Close())
	}
}

func TestAnIntrusionThatATransferOvertakesIsJudgedAgain(t *testing.T) {
	user := func(ssi models.SSI) models.ITSI { return models.ITSI{MNI: models.MustParseITSI("1-1-1").MNI, SSI: ssi} }
	w, cleared := NewWorld(0), map[models.CallID]models.Cause{}
	var rung models.CallID
	engine, err := w.Add(actors.Config{MNI: user(1).MNI, Application: actors.Application{
		Ring: func(c *actors.IncomingCall) { rung = c.Call; c.Answer() },
		Event: func(event models.Event) {
			if e, ok := event.(models.Cleared); ok {
				cleared[e.Call] = e.Cause
			}
		},
	}})
	require.NoError(t, err)
	for i, p := range []models.Profile{{}, {Fleet: 1, Rights: models.RightsOf(models.RightTransfer)}, {}, {Fleet: 1, Dispatcher: true}} {
		id := user(models.SSI(i + 1))
		require.NoError(t, engine.Subscribers().Provision(t.Context(), id, p))
		require.NoError(t, engine.Terminals().Register(t.Context(), models.Registration{Subscriber: id}))
	}
	w.Run(time.Second)
	call, err := engine.Individual().Dial(t.Context(), models.IndividualCall{Caller: models.Party{ID: user(1)}, Called: user(2)})
	require.NoError(t, err)
	w.Run(time.Second)

	intruder, err := engine.Individual().Intrude(t.Context(), call, user(4))
	require.NoError(t, err)
	late := w.scheduler.runnable
	w.scheduler.runnable = nil
	require.NoError(t, engine.Individual().Transfer(t.Context(), rung, models.Party{ID: user(3)}))
	w.Run(time.Second)
	w.scheduler.runnable = late
	w.Run(time.Second)

	require.Equal(t, models.CauseTrafficNotAllowed, cleared[intruder])
	require.NotContains(t, cleared, call)
	require.NoError(t, w.Close())
}
