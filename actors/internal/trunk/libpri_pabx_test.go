//go:build linux

package trunk_test

import (
	"context"
	"log/slog"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

var (
	france                       = models.MustParseMNI("208-1")
	gateway, officer, dispatcher = models.ITSI{MNI: france, SSI: 9000}, models.ITSI{MNI: france, SSI: 1001}, models.ITSI{MNI: france, SSI: 1}
)

// switchboard is a whole engine, whose PABX is libpri.
type switchboard struct {
	*exchange
	engine *actors.Engine
	told   chan models.Event
	rings  chan *actors.IncomingCall
}

func newSwitchboard(t *testing.T, program string, side transport.Side) *switchboard {
	s := &switchboard{
		exchange: startLibpri(t, program, (1 - side).String(), "timeslot", "pabx"),
		told:     make(chan models.Event, 256), rings: make(chan *actors.IncomingCall, 1),
	}
	var err error
	s.engine, err = actors.New(actors.Config{
		MNI: france, Technology: models.TETRAPOL, Log: slog.New(slog.NewTextHandler(t.Output(), nil)),
		Application: actors.Application{
			Event: func(e models.Event) { s.told <- e }, Ring: func(c *actors.IncomingCall) { s.rings <- c }, Transcode: func(models.Transcoding) {},
		},
	})
	require.NoError(t, err)
	for _, user := range []models.ITSI{officer, dispatcher} {
		require.NoError(t, s.engine.Register().Update(func(tx *register.Tx) error { return tx.PutHome(register.Home{ID: user}) }))
		require.NoError(t, s.engine.Terminals().Register(t.Context(), models.Registration{Subscriber: user}))
		s.awaitEvent("registered")
	}
	require.NoError(t, s.engine.AddPABX(t.Context(), actors.PABX{
		Gateway: gateway, DefaultNumber: "9", DefaultSubscriber: models.Some(dispatcher), Side: side, Transport: s.line,
	}))
	t.Cleanup(func() {
		s.line.receiver.Layer1(false) // libpri has been killed with the test's context
		assert.NoError(t, s.engine.Close(context.Background()))
	})
	s.expect("up")
	s.awaitEvent("PABX (208-1-9000, up)")
	return s
}

// awaitEvent skips the application's events until one begins with the text.
func (s *switchboard) awaitEvent(text string) {
	s.t.Helper()
	for limit := time.After(waitLimit); ; {
		select {
		case e := <-s.told:
			if strings.HasPrefix(e.String(), text) {
				return
			}
		case <-limit:
			require.FailNow(s.t, "the application is not told "+text)
		}
	}
}

func (s *switchboard) ring() (c *actors.IncomingCall) {
	s.t.Helper()
	select {
	case c = <-s.rings:
	case <-time.After(waitLimit):
		require.FailNow(s.t, "no terminal rings")
	}
	return c
}

func (s *switchboard) dial(number, sent string) models.CallID {
	s.t.Helper()
	require.Eventually(s.t, s.idle, waitLimit, time.Millisecond)
	request := models.IndividualCall{Caller: models.Party{ID: officer}, Called: gateway, Number: number}
	call, err := s.engine.Individual().Dial(s.t.Context(), request)
	require.NoError(s.t, err)
	slot := map[transport.Side]string{transport.Network: "1", transport.User: "31"}[s.engine.Links()[0].Side]
	s.expect("ring "+slot+" "+sent, "A-law speech from ''")
	return call
}

// refusedWith takes either way of clearing, as a quick refusal may overtake CALL PROCEEDING.
func (s *switchboard) refusedWith(cause string) {
	s.t.Helper()
	select {
	case got := <-s.events:
		if got != "released "+cause {
			require.Equal(s.t, "disconnected "+cause, got)
			s.expect("cleared")
		}
	case <-time.After(waitLimit):
		require.FailNow(s.t, "libpri's call is not refused")
	}
}

func (s *switchboard) idle() bool {
	status := s.engine.Status()
	return status.Calls+status.Sessions+status.Timeslots == 0
}

func TestInterconnectAgainstLibpri(t *testing.T) {
	program := buildWithLibpri(t, "libpri_peer")
	t.Parallel()
	for _, side := range []transport.Side{transport.Network, transport.User} {
		for name, test := range map[string]func(*testing.T, *switchboard){"outgoing": callsToLibpri, "incoming": callsFromLibpri} {
			t.Run(name+" as "+side.String(), func(t *testing.T) {
				t.Parallel()
				s := newSwitchboard(t, program, side)
				test(t, s)
				require.Eventually(t, s.idle, waitLimit, time.Millisecond)
				assert.Zero(t, s.engine.Status().ProtocolErrors+s.engine.Status().Panics)
			})
		}
	}
}

func callsToLibpri(t *testing.T, s *switchboard) {
	call := s.dial("4711", "4711")
	s.tell("alert")
	s.awaitEvent("alerting")
	s.tell("answer")
	s.awaitEvent("answered (4711 via 208-1-9000, half duplex)")
	require.NoError(t, s.engine.Individual().HangUp(t.Context(), call))
	s.expect("disconnected 16", "cleared")

	s.dial("", "9")
	s.tell("answer")
	s.awaitEvent("answered")
	s.tell("hangup 16")
	s.expect("released 16")
	s.awaitEvent("cleared (user requested)")

	s.dial("4712", "4712")
	s.tell("hangup 17")
	s.awaitEvent("cleared (called party busy)")
}

func callsFromLibpri(t *testing.T, s *switchboard) {
	s.tell("dial 1001")
	c := s.ring()
	assert.Equal(t, officer, c.Called)
	assert.Equal(t, "4711 via 208-1-9000", c.Caller.String())
	assert.Equal(t, models.ExternalRoutine.With(0), c.Priority)
	c.Alert()
	s.expect("ringing")
	c.Answer()
	s.expect("answered")
	s.tell("hangup 16")
	s.expect("released 16")
	s.awaitEvent("cleared (user requested)")

	s.tell("dial")
	c = s.ring()
	assert.Equal(t, dispatcher, c.Called)
	c.Answer()
	s.expect("answered")
	require.NoError(t, s.engine.Individual().HangUp(t.Context(), c.Call))
	s.expect("disconnected 16", "cleared")

	s.tell("dial 1001")
	s.ring().Reject(models.CauseCalledBusy)
	s.refusedWith("17")
	s.tell("dial 555")
	s.refusedWith("1")
}
