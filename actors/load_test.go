package actors_test

import (
	"flag"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

var soakCalls = flag.Int("calls", 1000, "the number of calls in TestCallsLeaveHeapAndGoroutinesFlat")

var (
	masterMNI = models.MustParseMNI("240-1")
	memberMNI = models.MustParseMNI("242-1")
	talker    = models.Party{ID: models.ITSI{MNI: memberMNI, SSI: 1}}
)

// rig is a SwMI that controls groups and one that calls them, on a world's clock or, without one, the real clock.
type rig struct {
	testing.TB
	world          *sim.World
	master, member *actors.Engine
	events         chan models.Event // the member's, of the group whose SSI is 0
	connected      atomic.Int64      // calls, at the member
}

func newRig(t testing.TB, world *sim.World, links int, atMaster, atMember actors.Application) *rig {
	r := &rig{TB: t, world: world, events: make(chan models.Event, 16)}
	hear := atMember.Event
	atMember.Event = func(e models.Event) {
		if r.note(e); hear != nil {
			hear(e)
		}
	}
	var clock actors.Clock = actors.RealClock{}
	start := actors.New
	if world != nil {
		clock, start = world.Clock(), world.Add
	}
	var err error
	policy := models.Policy{HangTime: 24 * time.Hour, TalkTime: 24 * time.Hour}
	r.master, err = start(actors.Config{MNI: masterMNI, Policy: policy, Application: atMaster})
	require.NoError(t, err)
	r.member, err = start(actors.Config{MNI: memberMNI, Policy: policy, Application: atMember})
	require.NoError(t, err)
	require.NoError(t, r.master.SetPeer(t.Context(), actors.Peer{MNI: memberMNI, SetupRate: 100_000}))
	for range links {
		line := transport.NewE1(clock, transport.E1Options{})
		require.NoError(t, r.master.AddLink(t.Context(), actors.Link{Peer: memberMNI, Side: transport.Network, Transport: line.End(transport.Network)}))
		require.NoError(t, r.member.AddLink(t.Context(), actors.Link{Peer: masterMNI, Side: transport.User, Transport: line.End(transport.User)}))
	}
	r.await(func() bool { return r.master.Status().LinksUp+r.member.Status().LinksUp == 2*links })
	r.define(0)
	return r
}

func (r *rig) note(e models.Event) {
	var group models.GTSI
	switch e := e.(type) {
	case models.Connected:
		r.connected.Add(1)
		group = e.Group
	case models.Talking:
		group = e.Group
	case models.Silence:
		group = e.Group
	case models.Released:
		group = e.Group
	}
	if group == groupNumber(0) {
		r.events <- e
	}
}

func groupNumber(n int) models.GTSI { return models.GTSI{MNI: masterMNI, SSI: models.SSI(9000 + n)} }

func (r *rig) define(n int, listeners ...models.MNI) {
	require.NoError(r, r.master.Register().PutGroup(register.Group{ID: groupNumber(n), Attached: append(listeners, memberMNI)}))
}

// await is for what has no event. Only a benchmark uses it on the real clock.
func (r *rig) await(done func() bool) {
	if r.world != nil {
		require.True(r, r.world.RunUntil(time.Minute, done))
	} else {
		require.Eventually(r, done, time.Minute, time.Millisecond)
	}
}

// expect makes a request, waits for the member's next event, and returns how long that took.
func expect[E models.Event](r *rig, request func() error) time.Duration {
	now := time.Now
	if r.world != nil {
		now = r.world.Clock().Now
	}
	start := now()
	if err := request(); err != nil {
		r.Fatal(err)
	}
	if r.world != nil && !r.world.RunUntil(time.Minute, func() bool { return len(r.events) > 0 }) {
		r.Fatal("no event came")
	}
	if e, ok := (<-r.events).(E); !ok {
		r.Fatalf("another event came than %T", e)
	}
	return now().Sub(start)
}

// cycle is a group call from its set-up to its release, with a second turn on the floor.
// Between its steps, pause lets the acknowledgements leave the line.
func (r *rig) cycle(pause func()) (setup, grant time.Duration) {
	ctx, group := r.Context(), groupNumber(0)
	setup = expect[models.Connected](r, func() error { return r.member.Call(ctx, models.CallRequest{Group: group, Caller: talker}) })
	expect[models.Silence](r, func() error { return r.member.Cease(ctx, group, talker) })
	pause()
	grant = expect[models.Talking](r, func() error { return r.member.Talk(ctx, models.Demand{Group: group, User: talker}) })
	expect[models.Released](r, func() error { return r.master.Release(ctx, group) })
	pause()
	return setup, grant
}

// quiet is longer than any acknowledgement takes.
const quiet = 20 * time.Millisecond

func (r *rig) rest() { r.world.Run(quiet) }

func liveHeap() int64 {
	var m runtime.MemStats
	for range 3 { // what has a clean-up function goes a collection later
		runtime.GC()
	}
	runtime.ReadMemStats(&m)
	return int64(m.HeapAlloc)
}

// For a million:
//
//	go test ./actors -run Flat -calls 1000000 -timeout 1h -v
func TestCallsLeaveHeapAndGoroutinesFlat(t *testing.T) {
	r := newRig(t, sim.NewWorld(1), 1, actors.Application{}, actors.Application{})
	const warmUp = 300
	for range warmUp {
		r.cycle(r.rest)
	}
	heap, goroutines, status := liveHeap(), runtime.NumGoroutine(), r.master.Status()
	for range *soakCalls {
		r.cycle(r.rest)
	}
	growth := liveHeap() - heap
	t.Logf("after %d calls the heap has changed by %d bytes", *soakCalls, growth)
	require.Less(t, growth, int64(256<<10))
	require.LessOrEqual(t, runtime.NumGoroutine(), goroutines)
	require.Equal(t, status, r.master.Status())
	require.NoError(t, r.world.Close())
}
