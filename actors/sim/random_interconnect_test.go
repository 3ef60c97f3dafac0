package sim

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

var interconnectSeeds = flag.Uint64("interconnect-seeds", 10, "the number of random runs through a PABX gateway")

// erraticOffice is a SwMI whose users and transcoder act at random.
type erraticOffice struct {
	t       *testing.T
	world   *World
	dice    *rand.Rand
	engine  *actors.Engine
	calls   []models.CallID // that its application has known
	open    map[models.CallID]bool
	streams models.StreamID // twice the answers, so the latest stream or beyond
}

func (o *erraticOffice) pause() time.Duration {
	return time.Duration(o.dice.Int64N(int64([]time.Duration{time.Millisecond, 20 * time.Millisecond, 2 * time.Second}[o.dice.IntN(3)])))
}

func (o *erraticOffice) know(call models.CallID) { o.calls, o.open[call] = append(o.calls, call), true }

func (o *erraticOffice) ring(c *actors.IncomingCall) {
	o.know(c.Call)
	for range 2 {
		o.world.Clock().AfterFunc(o.pause(), []func(){c.Alert, c.Answer, c.Answer, func() { c.Reject(models.CauseCalledBusy) }}[o.dice.IntN(4)])
	}
}

func (o *erraticOffice) event(e models.Event) {
	switch e := e.(type) {
	case models.Answered:
		require.True(o.t, o.open[e.Call], "the application hears of the gateway's end of a call")
		o.streams += 2
	case models.Cleared:
		require.True(o.t, o.open[e.Call], "a call is cleared twice, or was never known")
		delete(o.open, e.Call)
	}
}

// act may come too late for its call or stream, which is an error and no fault.
func (o *erraticOffice) act() {
	ctx, e, user := context.Background(), o.engine, models.ITSI{MNI: o.engine.MNI(), SSI: 1}
	if len(o.calls) == 0 || o.dice.IntN(5) == 0 {
		number := []string{"1", "1", "", "2"}[o.dice.IntN(4)]
		if call, err := e.Dial(ctx, models.IndividualCall{Caller: models.Party{ID: user}, Called: models.ITSI{MNI: user.MNI, SSI: 9}, Number: number}); err == nil {
			o.know(call)
		}
		return
	}
	switch call := o.calls[max(0, len(o.calls)-1-o.dice.IntN(3))]; o.dice.IntN(6) {
	case 0:
		_ = e.HangUp(ctx, call)
	case 1:
		_ = e.TalkIn(ctx, call, models.DemandPriority(o.dice.IntN(4)))
	case 2:
		_ = e.CeaseIn(ctx, call)
	default:
		_ = e.VoiceActivity(ctx, o.streams-1-models.StreamID(2*o.dice.IntN(2)), o.dice.IntN(2) == 0)
	}
}

// Each of two engines is the other's PABX. Half of the runs close them in the middle of their calls.
func TestRandomInterconnectCallsAllEnd(t *testing.T) {
	for seed := range *interconnectSeeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			w, dice := NewWorld(seed), rand.New(rand.NewPCG(seed, 1))
			line, faulty := w.newLine(transport.E1Options{Delay: 5 * time.Millisecond}), seed%4 >= 2
			var offices []*erraticOffice
			for side, mni := range []models.MNI{models.MustParseMNI("208-1"), models.MustParseMNI("214-1")} {
				o, user := &erraticOffice{t: t, world: w, dice: dice, open: map[models.CallID]bool{}}, models.ITSI{MNI: mni, SSI: 1}
				var err error
				o.engine, err = w.Add(actors.Config{MNI: mni, Application: actors.Application{Ring: o.ring, Event: o.event, Transcode: func(models.Transcoding) {}}})
				require.NoError(t, err)
				require.NoError(t, o.engine.Register().Update(func(tx *register.Tx) error { return tx.PutHome(register.Home{ID: user}) }))
				require.NoError(t, o.engine.RegisterTerminal(t.Context(), models.Registration{Subscriber: user}))
				pabx := actors.PABX{Gateway: models.ITSI{MNI: mni, SSI: 9}, DefaultNumber: "1", Side: transport.Side(side), Transport: line.End(transport.Side(side))}
				require.NoError(t, o.engine.AddPABX(t.Context(), pabx))
				require.ErrorIs(t, o.engine.AddPABX(t.Context(), pabx), actors.ErrInvalid)
				offices = append(offices, o)
			}
			for range 200 {
				o := offices[dice.IntN(2)]
				o.act()
				if w.Run(o.pause()); faulty && dice.IntN(40) == 0 {
					line.Cut()
					w.Clock().AfterFunc(8*o.pause(), line.Mend)
				}
			}
			if seed%2 == 0 {
				require.True(t, w.RunUntil(time.Hour, w.Idle))
			}
			require.NoError(t, w.Close())
			for _, o := range offices {
				require.Empty(t, o.open)
				require.True(t, faulty || o.streams > 0, "no call was answered")
				require.Zero(t, o.engine.Status().Panics)
				require.True(t, faulty || o.engine.Status().ProtocolErrors == 0)
			}
		})
	}
}
