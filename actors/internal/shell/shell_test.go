package shell_test

import (
	"context"
	"log/slog"
	"math"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
)

// funcActor is an actor that runs its messages.
type funcActor struct {
	self  *shell.Actor
	ended chan error
}

type request func(self *shell.Actor)

func (s *funcActor) Start(self *shell.Actor, _ shell.Address[request]) { s.self = self }
func (s *funcActor) Receive(r request)                                 { r(s.self) }
func (s *funcActor) End(failure error)                                 { s.ended <- failure }

func newSystem(log slog.Handler) *shell.System {
	return shell.NewSystem(shell.Config{Clock: shell.RealClock{}, Schedule: func(work func()) { go work() }, Log: slog.New(log)})
}

func spawn(parent shell.Parent) (address shell.Address[request], ended <-chan error) {
	s := &funcActor{ended: make(chan error, 1)}
	return shell.Spawn[request](parent, fsm.Primitive("funcActor"), s), s.ended
}

func TestEachSendersMessagesArriveOnceAndInOrder(t *testing.T) {
	const senders, each = 8, 5000
	system := newSystem(slog.DiscardHandler)
	address, ended := spawn(system)
	var next [senders]int
	var sending sync.WaitGroup
	for sender := range senders {
		sending.Go(func() {
			relay, _ := spawn(system)
			relayed := make(chan struct{})
			for n := range each {
				relay.Send(func(*shell.Actor) {
					address.Send(func(*shell.Actor) {
						next[sender]++
						if next[sender] != n+1 {
							panic("out of order")
						}
					})
				})
			}
			relay.Send(func(*shell.Actor) { close(relayed) })
			<-relayed
		})
	}
	sending.Wait()
	address.Send((*shell.Actor).Stop)
	require.NoError(t, <-ended)
	for _, n := range next {
		assert.Equal(t, each, n)
	}
}

func TestStopOvertakesTheMessagesThatWait(t *testing.T) {
	address, ended := spawn(newSystem(slog.DiscardHandler))
	address.Send(func(*shell.Actor) {
		address.Send(func(*shell.Actor) { panic("read after the stop") })
		address.Stop()
	})
	require.NoError(t, <-ended)
}

type brokenLog struct{ slog.Handler }

func (l brokenLog) WithAttrs([]slog.Attr) slog.Handler      { return l }
func (brokenLog) Enabled(context.Context, slog.Level) bool  { return true }
func (brokenLog) Handle(context.Context, slog.Record) error { panic("the log is broken") }

func TestALogThatPanicsEndsOneActor(t *testing.T) {
	system := newSystem(brokenLog{})
	address, ended := spawn(system)
	address.Send(func(self *shell.Actor) { self.Log().Info("anything") })
	require.ErrorContains(t, <-ended, "the log is broken")
	assert.EqualValues(t, 1, system.Panics.Load())
	assert.Zero(t, system.Actors.Load())
}

func TestTimersExpireByTheirTimesAndAreCounted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		system := newSystem(slog.DiscardHandler)
		address, ended := spawn(system)
		expired := make(chan string, 5)
		time.Sleep(time.Second)
		address.Send(func(self *shell.Actor) {
			after := func(d time.Duration, name string) *shell.Timer { return self.After(d, func() { expired <- name }) }
			after(math.MaxInt64, "never")
			after(3*time.Second, "second")
			after(3*time.Second, "third")
			after(2*time.Second, "first")
			after(time.Second, "stopped").Stop()
		})
		synctest.Wait()
		assert.EqualValues(t, 4, system.Timers.Load())
		time.Sleep(time.Hour)
		require.Len(t, expired, 3)
		assert.Equal(t, []string{"first", "second", "third"}, []string{<-expired, <-expired, <-expired})
		assert.EqualValues(t, 1, system.Timers.Load())
		address.Stop()
		require.NoError(t, <-ended)
		assert.Zero(t, system.Timers.Load())
	})
}
