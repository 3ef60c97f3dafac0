package actors_test

import (
	"context"
	"log/slog"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// logHandler gives each message of level info or above to a function.
type logHandler func(message string)

func (logHandler) Enabled(_ context.Context, l slog.Level) bool { return l >= slog.LevelInfo }
func (h logHandler) WithAttrs([]slog.Attr) slog.Handler         { return h }
func (h logHandler) WithGroup(string) slog.Handler              { return h }
func (h logHandler) Handle(_ context.Context, r slog.Record) error {
	h(r.Message)
	return nil
}

// border is Sweden, whose application is under test, and Norway, whose users call.
type border struct {
	*enginetest.Rig
	t              *testing.T
	sweden, norway *enginetest.SwMI
	officer        models.Party

	mu     sync.Mutex
	logged []string
}

func newBorder(t *testing.T, rig *enginetest.Rig, sweden actors.Config) *border {
	b := &border{Rig: rig, t: t}
	sweden.MNI = police.MNI
	sweden.Policy.ConnectWhen = models.ConnectWhenAll
	if sweden.Log == nil {
		sweden.Log = slog.New(logHandler(func(message string) {
			b.mu.Lock()
			defer b.mu.Unlock()
			b.logged = append(b.logged, message)
		}))
	}
	b.sweden = rig.Start(sweden)
	b.norway = rig.Start(actors.Config{MNI: unit.ID.MNI})
	rig.Join(b.sweden, b.norway)
	b.officer = b.sweden.AddUser(1, models.Profile{}, 1)
	for _, group := range []models.GTSI{police, fire} {
		require.NoError(t, b.sweden.Register().PutGroup(register.Group{ID: group, Attached: []models.MNI{police.MNI, unit.ID.MNI}}))
	}
	return b
}

func (b *border) hasLogged(text string) bool {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.ContainsFunc(b.logged, func(message string) bool { return strings.Contains(message, text) })
}

// connect calls a group from Norway, and returns how long that takes.
func (b *border) connect(group models.GTSI, priority models.CallPriority) time.Duration {
	begun := b.Clock.Now()
	require.NoError(b.t, b.norway.Call(b.t.Context(), models.CallRequest{Group: group, Caller: unit, Priority: priority}))
	enginetest.Await[models.Connected](b.norway)
	return b.Clock.Now().Sub(begun)
}

func (b *border) dial(c models.IndividualCall) {
	c.Caller = unit
	c.Called = b.officer.ID
	_, err := b.norway.Individual().Dial(b.t.Context(), c)
	require.NoError(b.t, err)
}

// blocking runs a test on the production scheduler and a bubble's clock. The application's block returns after unblock, or at the end.
func blocking(t *testing.T, application func(block func()) actors.Application, test func(t *testing.T, b *border, unblock func())) {
	synctest.Test(t, func(t *testing.T) {
		ctx, unblock := context.WithCancel(context.Background())
		b := newBorder(t, enginetest.NewOnRealClock(t), actors.Config{Application: application(func() { <-ctx.Done() })})
		defer synctest.Wait()
		defer unblock()
		test(t, b, unblock)
	})
}

func deadlocked(block func()) actors.Application {
	return actors.Application{
		Admit: func(a *actors.Admission) {
			block()
			a.Reject(models.CauseCongestion)
		},
		Offer: func(*actors.Offer) { block() },
		Ring:  func(*actors.IncomingCall) { block() },
	}
}

func TestAnEmergencyCallPassesAHungApplication(t *testing.T) {
	blocking(t, deadlocked, func(t *testing.T, b *border, unblock func()) {
		assert.InDelta(t, 2.1, b.connect(police, models.Emergency).Seconds(), 0.2)
		assert.True(t, b.hasLogged("the application is hung"))
		assert.Equal(t, 1, b.sweden.Status().Hung)
		assert.Less(t, b.connect(fire, models.Emergency), 300*time.Millisecond)
		b.dial(models.IndividualCall{Priority: models.Emergency})
		time.Sleep(300 * time.Millisecond)
		assert.Len(t, enginetest.Take[models.Answered](b.norway), 1)

		require.NoError(t, b.sweden.Release(t.Context(), police))
		enginetest.Await[models.Released](b.norway)
		assert.Less(t, b.connect(police, 0), 100*time.Millisecond)

		unblock()
		synctest.Wait()
		assert.True(t, b.hasLogged("no longer hung"))
		assert.Zero(t, b.sweden.Status().Hung)
		require.NoError(t, b.sweden.Release(t.Context(), police))
		enginetest.Await[models.Released](b.norway)
		require.NoError(t, b.norway.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}))
		assert.Equal(t, models.CauseCongestion, enginetest.Await[models.Rejected](b.norway).Cause)
	})
}

func TestAHungGroupLeavesTheOthersToTheApplication(t *testing.T) {
	blocking(t, func(block func()) actors.Application {
		return actors.Application{Admit: func(a *actors.Admission) {
			if a.Group == police {
				block()
			}
			a.Reject(models.CauseCongestion)
		}}
	}, func(t *testing.T, b *border, _ func()) {
		assert.InDelta(t, 5.1, b.connect(police, 0).Seconds(), 0.2)
		require.NoError(t, b.norway.Call(t.Context(), models.CallRequest{Group: fire, Caller: unit, Priority: models.Emergency}))
		assert.Equal(t, fire, enginetest.Await[models.Rejected](b.norway).Group)
	})
}

func TestAFunctionThatWaitsOnPurposeIsNotHung(t *testing.T) {
	blocking(t, func(block func()) actors.Application {
		return actors.Application{
			Admit: func(a *actors.Admission) {
				a.Queue()
				block()
			},
			Ring: func(c *actors.IncomingCall) {
				if !c.Hook {
					c.Alert()
				}
				block()
			},
		}
	}, func(t *testing.T, b *border, _ func()) {
		require.NoError(t, b.norway.Call(t.Context(), models.CallRequest{Group: police, Caller: unit, Priority: models.Emergency}))
		b.dial(models.IndividualCall{Hook: true})
		b.dial(models.IndividualCall{Priority: models.Emergency})
		time.Sleep(20 * time.Second)
		assert.False(t, b.hasLogged("hung"))
		assert.NotRegexp(t, "(?m)^(connected|answered)", strings.Join(enginetest.Texts[models.Event](b.norway), "\n"))
	})
}

func TestCloseReportsAHungFunctionAndLateSpeechIsCounted(t *testing.T) {
	blocking(t, func(block func()) actors.Application {
		return actors.Application{Speech: func(models.GTSI, []byte) { block() }}
	}, func(t *testing.T, b *border, _ func()) {
		b.connect(police, 0)
		for range 61 {
			time.Sleep(60 * time.Millisecond)
			require.NoError(t, b.norway.SendSpeech(t.Context(), police, []byte{0x84, 0}))
		}
		time.Sleep(60 * time.Millisecond)
		assert.Equal(t, 10, b.sweden.Status().DroppedSpeech, "one frame is with the application, and 50 wait")

		begun := time.Now()
		require.ErrorContains(t, b.sweden.Close(t.Context()), "the application is hung")
		assert.Less(t, time.Since(begun), 5*time.Second)
	})
}

func TestGoexitStopsNothing(t *testing.T) {
	for name, config := range map[string]actors.Config{
		"event":  {Application: actors.Application{Event: func(models.Event) { runtime.Goexit() }}},
		"speech": {Application: actors.Application{Speech: func(models.GTSI, []byte) { runtime.Goexit() }}},
		"question": {Application: actors.Application{Offer: func(o *actors.Offer) {
			o.Accept()
			runtime.Goexit()
		}}},
		"trace": {Trace: func(trace.Record) { runtime.Goexit() }},
		"log":   {Log: slog.New(logHandler(func(string) { runtime.Goexit() }))},
	} {
		test := func(t *testing.T, rig *enginetest.Rig) {
			b := newBorder(t, rig, config)
			b.connect(police, 0)
			require.NoError(t, b.norway.SendSpeech(t.Context(), police, []byte{0x84, 0}))
			rig.Until(func() bool { return b.sweden.Status().Panics > 0 })
			require.NoError(t, b.sweden.Release(t.Context(), police))
			enginetest.Await[models.Released](b.norway)
			b.connect(police, 0)
			require.NoError(t, b.sweden.Close(t.Context()))
		}
		t.Run(name+" on real time", func(t *testing.T) { test(t, enginetest.NewOnRealClock(t)) })
		t.Run(name+" in sim", func(t *testing.T) { test(t, enginetest.New(t, 1)) })
	}
}

func TestGoexitRefusesItsQuestion(t *testing.T) {
	app := actors.Application{Admit: func(*actors.Admission) { runtime.Goexit() }}
	b := newBorder(t, enginetest.New(t, 1), actors.Config{Application: app})
	require.NoError(t, b.norway.Call(t.Context(), models.CallRequest{Group: police, Caller: unit}))
	assert.Equal(t, models.CauseSwMIRequested, enginetest.Await[models.Rejected](b.norway).Cause)
}

func TestTheEmergencyStatusIsSentAndLogged(t *testing.T) {
	b := newBorder(t, enginetest.New(t, 1), actors.Config{})
	_, err := b.sweden.SendMessage(t.Context(), models.NewMessage(b.officer.ID, b.officer.ID, models.Content{Status: models.StatusEmergency}))
	require.NoError(t, err)
	assert.Equal(t, models.StatusContent(models.StatusEmergency), enginetest.Await[models.MessageReceived](b.sweden).Content)
	assert.True(t, b.hasLogged("status 0, the emergency"))
}

func TestTheRegisterOfAnotherSwMIIsRefused(t *testing.T) {
	start := func(mni models.MNI, r *register.Register) error {
		e, err := actors.New(actors.Config{MNI: mni, Register: r})
		if err != nil {
			return err
		}
		return e.Close(t.Context())
	}
	sweden, norway := police.MNI, unit.ID.MNI
	r := register.New()
	require.NoError(t, r.Update(func(tx *register.Tx) error { return tx.PutVisitor(register.Visitor{ID: patrol.ID}) }))
	require.NoError(t, r.Update(func(tx *register.Tx) error { return tx.PutHome(register.Home{ID: unit.ID}) }))
	require.NoError(t, start(norway, r))
	require.ErrorIs(t, start(sweden, r), actors.ErrInvalid)
	require.NoError(t, r.Update(func(tx *register.Tx) error { return tx.PutHome(register.Home{ID: patrol.ID}) }))
	require.ErrorContains(t, start(norway, r), "has the subscribers of 244-1")
	require.ErrorContains(t, start(patrol.ID.MNI, r), "has the subscribers of 242-1")

	folder := t.TempDir()
	r, err := register.Open(folder)
	require.NoError(t, err)
	require.NoError(t, start(sweden, r))
	require.NoError(t, start(norway, r), "a folder without records is anybody's")
	require.NoError(t, r.PutGroup(register.Group{ID: police}))
	require.NoError(t, r.Close())
	r, err = register.Open(folder)
	require.NoError(t, err)
	require.ErrorContains(t, start(sweden, r), "has the records of 242-1")
	require.NoError(t, start(norway, r))
	require.NoError(t, r.Close())
}
