package shell_test

import (
	"errors"
	"log/slog"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
)

func crash(*shell.Actor) { panic("injected") }

// run has an actor run a request, and waits until all actors are idle.
func run(address shell.Address[request], r request) {
	address.Send(r)
	synctest.Wait()
}

// family is a parent with a supervised child. The test takes the parent's decisions.
type family struct {
	system        *shell.System
	parent, child shell.Address[request]
	starts        int
	ended         chan error
	failed        shell.Child
	failures      []error
}

func newFamily() *family {
	f := &family{system: newSystem(slog.DiscardHandler), ended: make(chan error, 2)}
	f.parent, _ = spawn(f.system)
	produce := func() shell.Behaviour[request] {
		f.starts++
		return &funcActor{ended: f.ended}
	}
	run(f.parent, func(self *shell.Actor) {
		f.child = shell.SpawnSupervised(self, fsm.Primitive("child"), produce, func(child shell.Child, err error) {
			f.failed = child
			f.failures = append(f.failures, err)
		})
	})
	return f
}

func TestARestartGivesANewBehaviourWithNoChildrenTimersOrOldMessages(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFamily()
		var grandchildEnded <-chan error
		run(f.child, func(self *shell.Actor) {
			_, grandchildEnded = spawn(self)
			self.After(time.Second, func() { crash(self) })
			crash(self)
		})
		require.NoError(t, <-grandchildEnded)
		require.ErrorContains(t, <-f.ended, "injected")
		require.Len(t, f.failures, 1)
		assert.Zero(t, f.system.Timers.Load())

		var read []string
		run(f.child, func(*shell.Actor) { read = append(read, "old") })
		run(f.parent, func(*shell.Actor) {
			f.failed.Restart()
			f.child.Send(func(*shell.Actor) { read = append(read, "new") })
		})
		assert.Equal(t, []string{"new"}, read)
		assert.Equal(t, 2, f.starts)

		time.Sleep(time.Minute)
		run(f.parent, (*shell.Actor).Stop)
		require.NoError(t, <-f.ended)
		assert.EqualValues(t, 1, f.system.Panics.Load())
		assert.Zero(t, f.system.Actors.Load())
	})
}

func TestAnActorThatEscalatesReadsNothingUntilItIsResumed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFamily()
		lost := errors.New("lost")
		run(f.child, func(self *shell.Actor) { self.Escalate(lost) })
		read := false
		run(f.child, func(*shell.Actor) { read = true })
		assert.Equal(t, []error{lost}, f.failures)
		assert.False(t, read)

		run(f.parent, func(*shell.Actor) { f.failed.Resume() })
		assert.True(t, read)
		assert.Equal(t, 1, f.starts)
	})
}

func TestAStoppedActorIsNotRestarted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newFamily()
		run(f.child, func(self *shell.Actor) { self.Escalate(errors.New("lost")) })
		run(f.parent, func(*shell.Actor) { f.failed.Resume() })
		run(f.child, func(*shell.Actor) { // the mailbox gets both before it reads either
			f.child.Stop()
			f.failed.Restart()
		})
		assert.Equal(t, 1, f.starts)
		assert.Len(t, f.ended, 1)
	})
}

func TestItIsTheParentThatStopsAnyOtherActorAfterAPanic(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		system := newSystem(slog.DiscardHandler)
		parent, parentEnded := spawn(system)
		var ended <-chan error
		run(parent, func(self *shell.Actor) {
			var child shell.Address[request]
			child, ended = spawn(self)
			child.Send(crash)
			time.Sleep(time.Second) // the parent is busy, so its strategy cannot run
		})
		assert.EqualValues(t, 1, system.Panics.Load())
		assert.Empty(t, ended)
		require.ErrorContains(t, <-ended, "injected")

		parent.Send(crash) // a top-level actor has the guardian as its parent
		require.ErrorContains(t, <-parentEnded, "injected")
		assert.EqualValues(t, 2, system.Panics.Load())
		assert.Zero(t, system.Actors.Load())
	})
}

type panicsAtEnd struct{ funcActor }

func (*panicsAtEnd) End(error) { panic("injected") }

func TestAPanicInEndDoesNotKeepTheParentFromStopping(t *testing.T) {
	system := newSystem(slog.DiscardHandler)
	parent, ended := spawn(system)
	parent.Send(func(self *shell.Actor) {
		shell.Spawn[request](self, fsm.Primitive("child"), &panicsAtEnd{})
		self.Stop()
	})
	require.NoError(t, <-ended)
	assert.EqualValues(t, 1, system.Panics.Load())
}
