package actors_test

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// The trace function runs within the actors, so a panic in it is a panic in them.
func TestAPanicEndsOneCallAndNoOther(t *testing.T) {
	for _, victim := range []string{"fe3", "fe2"} {
		t.Run(victim, func(t *testing.T) {
			var armed atomic.Bool
			trap := func(c *actors.Config) {
				c.Trace = func(r trace.Record) {
					if strings.HasPrefix(r.Actor, victim+" "+police.String()) && armed.Swap(false) {
						panic("injected")
					}
				}
			}
			ctx, norway, sweden := t.Context(), start(t, unit.ID.MNI, trap), start(t, police.MNI, trap)
			join(sweden, norway)
			for _, group := range []models.GTSI{police, fire} {
				require.NoError(t, sweden.Register().PutGroup(register.Group{ID: group}))
				require.NoError(t, norway.Call(ctx, models.CallRequest{Group: group, Caller: unit}))
				await[models.Connected](norway)
				require.NoError(t, norway.Cease(ctx, group, unit))
				await[models.Silence](norway)
			}

			armed.Store(true)
			require.NoError(t, norway.Talk(ctx, models.Demand{Group: police, User: unit}))
			released := await[models.Released](norway)
			assert.Equal(t, police, released.Group)
			assert.True(t, released.Lost)
			assert.Equal(t, police, await[models.Ended](sweden).Group)
			assert.Equal(t, 1, norway.Status().Panics+sweden.Status().Panics)

			require.NoError(t, norway.Talk(ctx, models.Demand{Group: fire, User: unit}))
			assert.Equal(t, fire, await[models.Talking](norway).Group)
			require.NoError(t, norway.Call(ctx, models.CallRequest{Group: police, Caller: unit}))
			assert.Equal(t, police, await[models.Connected](norway).Group)
		})
	}
}

// speechTap is a link on which a test can repeat the traffic that came, and count what goes.
type speechTap struct {
	transport.Link
	transport.Receiver
	came chan func()
	went atomic.Int64
}

func (l *speechTap) Start(r transport.Receiver) {
	l.Receiver = r
	l.Link.Start(l)
}

func (l *speechTap) Frame(slot models.Timeslot, frame []byte) {
	if slot == models.SignallingTimeslot {
		l.Receiver.Frame(slot, frame)
		return
	}
	kept := append([]byte(nil), frame...)
	l.came <- func() { l.Receiver.Frame(slot, kept) }
}

func (l *speechTap) Send(slot models.Timeslot, frame []byte) {
	if slot == models.SignallingTimeslot {
		l.Link.Send(slot, frame)
	} else {
		l.went.Add(1)
	}
}

func TestRelayingAFrameAllocatesNothing(t *testing.T) {
	ctx, sweden := t.Context(), start(t, police.MNI)
	norway, finland := start(t, unit.ID.MNI), start(t, patrol.ID.MNI)
	var taps []*speechTap
	for _, peer := range []*swmi{norway, finland} {
		e1 := transport.NewE1(actors.RealClock{}, transport.E1Options{})
		taps = append(taps, &speechTap{Link: e1.End(transport.Network), came: make(chan func(), 1)})
		require.NoError(t, sweden.AddLink(ctx, actors.Link{Peer: peer.MNI(), Transport: taps[len(taps)-1]}))
		require.NoError(t, peer.AddLink(ctx, actors.Link{Peer: sweden.MNI(), Side: transport.User, Transport: e1.End(transport.User)}))
		await[models.LinkChanged](sweden)
	}
	require.NoError(t, sweden.Register().PutGroup(register.Group{ID: police, Attached: []models.MNI{finland.MNI()}}))
	require.NoError(t, norway.Call(ctx, models.CallRequest{Group: police, Caller: unit}))
	await[models.Connected](norway)
	await[models.Connected](finland)
	require.NoError(t, norway.SendSpeech(ctx, police, make([]byte, 38)))

	const runs = 10_000 // so that what the idle actors allocate meanwhile rounds to nothing
	assert.Zero(t, testing.AllocsPerRun(runs, receive(t, taps[0].came)))
	assert.EqualValues(t, runs+1, taps[1].went.Load())
	assert.Zero(t, taps[0].went.Load())
}
