package transport_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/internal/linktest"
)

func TestGroupCallOverUDP(t *testing.T)      { groupCall(t, linktest.UDP) }
func TestGroupCallOverTLS(t *testing.T)      { groupCall(t, linktest.TLS) }
func TestGroupCallOverE1Stream(t *testing.T) { groupCall(t, linktest.E1Stream) }

type swmi struct {
	*actors.Engine
	events chan models.Event
	speech chan []byte
}

func newSwMI(t *testing.T, mni models.MNI, link actors.Link) swmi {
	s := swmi{events: make(chan models.Event, 64), speech: make(chan []byte, 64)}
	var err error
	s.Engine, err = actors.New(actors.Config{MNI: mni, Application: actors.Application{
		Event:  func(e models.Event) { s.events <- e },
		Speech: func(_ models.GTSI, frame []byte) { s.speech <- frame },
	}})
	require.NoError(t, err)
	require.NoError(t, s.AddLink(t.Context(), link))
	return s
}

func await[E models.Event](t *testing.T, s swmi) E {
	t.Helper()
	for {
		if e, ok := linktest.Next(t, s.events).(E); ok {
			return e
		}
	}
}

// groupCall has a user of each of two engines talk to the other.
func groupCall(t *testing.T, pair func(testing.TB) (a, b transport.Monitored)) {
	before := goleak.IgnoreCurrent()
	t.Cleanup(func() { goleak.VerifyNone(t, before) })
	ctx := t.Context()
	group := models.MustParseGTSI("240-1-9000")
	swede, norwegian := models.Party{ID: models.MustParseITSI("240-1-2001")}, models.Party{ID: models.MustParseITSI("242-1-1001")}

	a, b := pair(t)
	sweden := newSwMI(t, linktest.Sweden, actors.Link{Peer: linktest.Norway, Side: transport.Network, Transport: a})
	norway := newSwMI(t, linktest.Norway, actors.Link{Peer: linktest.Sweden, Side: transport.User, Transport: b})
	require.NoError(t, sweden.Register().PutGroup(register.Group{ID: group, Attached: []models.MNI{linktest.Sweden, linktest.Norway}}))
	require.True(t, await[models.LinkChanged](t, sweden).Up)
	require.True(t, await[models.LinkChanged](t, norway).Up)

	talk := func(from, to swmi, user models.Party) {
		for n := range byte(3) {
			frame := append([]byte{(n + 1) << 2, 0}, bytes.Repeat([]byte{0x80}, 36)...)
			require.NoError(t, from.SendSpeech(ctx, group, frame))
			require.Equal(t, frame, linktest.Next(t, to.speech))
		}
		const burst = 45 // the last of the frames above may still count as on the line
		for n := range byte(burst) {
			require.NoError(t, from.SendSpeech(ctx, group, bytes.Repeat([]byte{n}, 38)))
		}
		require.NoError(t, from.Cease(ctx, group, user))
		await[models.Silence](t, from)
		await[models.Silence](t, to)
		require.Len(t, to.speech, burst, "the cease has overtaken speech")
		for n := range byte(burst) {
			require.Equal(t, n, (<-to.speech)[0])
		}
	}
	require.NoError(t, norway.Call(ctx, models.CallRequest{Group: group, Caller: norwegian}))
	require.Equal(t, models.Granted, await[models.Connected](t, norway).Grant)
	await[models.Connected](t, sweden)
	talk(norway, sweden, norwegian)

	require.NoError(t, sweden.Talk(ctx, models.Demand{Group: group, User: swede}))
	require.True(t, await[models.Talking](t, sweden).Here)
	require.Equal(t, swede, await[models.Talking](t, norway).User)
	talk(sweden, norway, swede)

	require.NoError(t, sweden.Release(ctx, group))
	require.True(t, await[models.Released](t, norway).Whole)
	require.Zero(t, sweden.Status().ProtocolErrors+norway.Status().ProtocolErrors)
	require.NoError(t, norway.Close(ctx))
	require.NoError(t, sweden.Close(ctx))
}
