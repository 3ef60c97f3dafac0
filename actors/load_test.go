package actors_test

import (
	"flag"
	"runtime"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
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

// load is a SwMI that controls groups, and one that calls them.
type load struct {
	testing.TB
	*enginetest.Rig
	master, member *enginetest.SwMI
	events         chan models.Event // the member's, of group number 0
	connected      atomic.Int64      // calls, at the member
	registered     atomic.Int64      // terminals, at the member
}

func newLoad(t testing.TB, rig *enginetest.Rig, links int, atMaster actors.Application) *load {
	l := &load{TB: t, Rig: rig, events: make(chan models.Event, 16)}
	rig.Unobserved = true
	policy := models.Policy{HangTime: 24 * time.Hour, TalkTime: 24 * time.Hour}
	l.master = rig.Start(actors.Config{MNI: masterMNI, Policy: policy, Application: atMaster})
	l.member = rig.Start(actors.Config{MNI: memberMNI, Policy: policy, Application: actors.Application{Event: l.note}})
	require.NoError(t, l.master.SetPeer(t.Context(), actors.Peer{MNI: memberMNI, SetupRate: 100_000}))
	for range links {
		rig.Join(l.master, l.member)
	}
	l.define(0)
	return l
}

func (l *load) note(e models.Event) {
	var group models.GTSI
	switch e := e.(type) {
	case models.Connected:
		l.connected.Add(1)
		group = e.Group
	case models.Registered:
		l.registered.Add(1)
	case models.Talking:
		group = e.Group
	case models.Silence:
		group = e.Group
	case models.Released:
		group = e.Group
	}
	if group == groupNumber(0) {
		l.events <- e
	}
}

func groupNumber(n int) models.GTSI { return models.GTSI{MNI: masterMNI, SSI: models.SSI(9000 + n)} }

func (l *load) define(n int, listeners ...models.MNI) {
	require.NoError(l, l.master.Register().PutGroup(register.Group{ID: groupNumber(n), Attached: append(listeners, memberMNI)}))
}

// expect makes a request, waits for the member's next event, and returns how long that took.
func expect[E models.Event](l *load, request func() error) time.Duration {
	start := l.Clock.Now()
	if err := request(); err != nil {
		l.Fatal(err)
	}
	if l.Run != nil { // on the real clock, polling would add to the time
		l.Until(func() bool { return len(l.events) > 0 })
	}
	if e, ok := (<-l.events).(E); !ok {
		l.Fatalf("another event came than %T", e)
	}
	return l.Clock.Now().Sub(start)
}

// cycle is a group call from its set-up to its release, with a second turn on the floor.
// Between its steps, pause lets the acknowledgements leave the line.
func (l *load) cycle(pause func()) (setup, grant time.Duration) {
	ctx, group := l.Context(), groupNumber(0)
	call := models.CallRequest{Group: group, Caller: talker}
	setup = expect[models.Connected](l, func() error { return l.member.Call(ctx, call) })
	expect[models.Silence](l, func() error { return l.member.Cease(ctx, group, talker) })
	pause()
	grant = expect[models.Talking](l, func() error { return l.member.Talk(ctx, models.Demand{Group: group, User: talker}) })
	expect[models.Released](l, func() error { return l.master.Release(ctx, group) })
	pause()
	return setup, grant
}

// quiet is longer than any acknowledgement takes.
const quiet = 20 * time.Millisecond

func (l *load) rest() { l.Run(quiet) }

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
	l := newLoad(t, enginetest.New(t, 1), 1, actors.Application{})
	const warmUp = 300
	for range warmUp {
		l.cycle(l.rest)
	}
	heap, goroutines, status := liveHeap(), runtime.NumGoroutine(), l.master.Status()
	for range *soakCalls {
		l.cycle(l.rest)
	}
	growth := liveHeap() - heap
	t.Logf("after %d calls the heap has changed by %d bytes", *soakCalls, growth)
	require.Less(t, growth, int64(256<<10))
	require.LessOrEqual(t, runtime.NumGoroutine(), goroutines)
	require.Equal(t, status, l.master.Status())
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
	ctx, rig := t.Context(), enginetest.NewOnRealClock(t)
	norway, finland := rig.Start(actors.Config{MNI: unit.ID.MNI}), rig.Start(actors.Config{MNI: patrol.ID.MNI})
	rig.Unobserved = true
	sweden := rig.Start(actors.Config{MNI: police.MNI, Policy: models.Policy{ConnectWhen: models.ConnectWhenAll}})
	var taps []*speechTap
	for _, peer := range []*enginetest.SwMI{norway, finland} {
		e1 := transport.NewE1(rig.Clock, transport.E1Options{})
		taps = append(taps, &speechTap{Link: e1.End(transport.Network), came: make(chan func(), 1)})
		require.NoError(t, sweden.AddLink(ctx, actors.Link{Peer: peer.MNI(), Transport: taps[len(taps)-1]}))
		peer.Plug(e1, transport.User, sweden.MNI())
	}
	rig.Until(func() bool { return sweden.Status().LinksUp == len(taps) })
	require.NoError(t, sweden.Register().PutGroup(register.Group{ID: police, Attached: []models.MNI{finland.MNI()}}))
	require.NoError(t, norway.Call(ctx, models.CallRequest{Group: police, Caller: unit}))
	enginetest.Await[models.Connected](norway)
	enginetest.Await[models.Connected](finland)
	require.NoError(t, norway.SendSpeech(ctx, police, make([]byte, 38)))

	const runs = 10_000 // so that what the idle actors allocate meanwhile rounds to nothing
	assert.Zero(t, testing.AllocsPerRun(runs, receive(t, taps[0].came)))
	assert.EqualValues(t, runs+1, taps[1].went.Load())
	assert.Zero(t, taps[0].went.Load())
}
