//go:build unix

package actors_test

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/actors/internal/speedtest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// BenchmarkBesidePeerWire has the line itself for its peer: on the virtual clock
// the engines take no time, so what is left is what the frames need at 64 kbit/s.
func BenchmarkBesidePeerWire(b *testing.B) {
	ideal := newLoad(b, enginetest.New(b, 1), 1, actors.Application{})
	ideal.rest()
	wireSetup, wireGrant := ideal.cycle(ideal.rest)

	l := newLoad(b, enginetest.NewOnRealClock(b), 1, actors.Application{})
	var setups, grants, timers []time.Duration
	for b.Loop() {
		setup, grant := l.cycle(func() { time.Sleep(quiet) })
		setups = append(setups, setup)
		grants = append(grants, grant)
		timers = append(timers, twoTimers(wireGrant))
	}
	report := func(name string, took []time.Duration, wire time.Duration) float64 {
		slices.Sort(took)
		median := took[len(took)/2]
		b.ReportMetric(wire.Seconds()*1e3, name+"-wire-ms")
		b.ReportMetric(median.Seconds()*1e3, name+"-median-ms")
		b.ReportMetric(took[len(took)*99/100].Seconds()*1e3, name+"-p99-ms")
		return wire.Seconds() / median.Seconds()
	}
	report("timers", timers, wireGrant)
	b.ReportMetric(min(report("setup", setups, wireSetup), report("grant", grants, wireGrant)), "x-peer")
}

// twoTimers returns how long a demand and its grant take with no engine: only the line's two timers. It shows the machine's own delays.
func twoTimers(wire time.Duration) time.Duration {
	clock, done := actors.RealClock{}, make(chan struct{})
	start := clock.Now()
	clock.AfterFunc(wire/2, func() { clock.AfterFunc(wire/2, func() { close(done) }) })
	<-done
	return time.Since(start)
}

const timeslotsOfLink = 30

// fill connects calls to the groups from 1 to n, which have members in the listeners too.
func (l *load) fill(n int, listeners ...models.MNI) {
	for i := 1; i <= n; i++ {
		l.define(i, listeners...)
		require.NoError(l, l.member.Call(l.Context(), models.CallRequest{Group: groupNumber(i), Caller: talker}))
		if i%timeslotsOfLink == 0 || i == n {
			l.Until(func() bool { return l.connected.Load() == int64(i) })
		}
	}
}

// BenchmarkFullLoad has every timeslot of 63 links carry a talker's speech, on the real
// clock. An operation is a frame period, in which one of the calls is released and made
// again. The cores are those of both engines, the emulated lines and the talkers together.
func BenchmarkFullLoad(b *testing.B) {
	const links, calls, period = 63, 63 * timeslotsOfLink, 60 * time.Millisecond
	var heard atomic.Int64
	l := newLoad(b, enginetest.NewOnRealClock(b), links, actors.Application{Speech: func(models.GTSI, []byte) { heard.Add(1) }})
	l.fill(calls, masterMNI)
	ctx, frame, sent := b.Context(), make([]byte, 38), int64(0)
	ticks := time.NewTicker(period)
	defer ticks.Stop()

	// A call's turn takes three periods: it falls silent, it is released, and it is made again.
	const turn = 3
	resting := func(call, now int) bool { return (now-call+1+calls)%calls <= turn }
	start, began := speedtest.CPUTime(b), time.Now()
	for now := 0; b.Loop(); now++ {
		<-ticks.C
		if now >= 1 {
			require.NoError(b, l.master.Release(ctx, groupNumber((now-1)%calls+1)))
		}
		if now >= 2 {
			require.NoError(b, l.member.Call(ctx, models.CallRequest{Group: groupNumber((now-2)%calls + 1), Caller: talker}))
		}
		for call := 1; call <= calls; call++ {
			if !resting(call, now) {
				if err := l.member.SendSpeech(ctx, groupNumber(call), frame); err != nil {
					b.Fatal(err)
				}
				sent++
			}
		}
	}
	took := time.Since(began)
	b.ReportMetric((speedtest.CPUTime(b)-start).Seconds()/took.Seconds(), "cores")
	b.ReportMetric(float64(sent)/took.Seconds(), "frames/s")
	time.Sleep(time.Second)
	b.ReportMetric(float64(sent-heard.Load()), "frames-lost")
}

// BenchmarkCallAmongOthers is a group call's cycle through both engines, and the memory of a call's leg in one of them.
func BenchmarkCallAmongOthers(b *testing.B) {
	for _, others := range []int{200, 2000} {
		b.Run(fmt.Sprint(others), func(b *testing.B) {
			rig := enginetest.New(b, 1)
			rig.LAPD.T200 = time.Minute // or the probes of all the links would count against the one call
			l := newLoad(b, rig, others/timeslotsOfLink+1, actors.Application{})
			empty := liveHeap()
			l.fill(others)
			l.rest()
			perLeg := float64(liveHeap()-empty) / float64(2*others)
			b.ReportAllocs()
			start := speedtest.CPUTime(b)
			for b.Loop() {
				l.cycle(l.rest)
			}
			b.ReportMetric(float64((speedtest.CPUTime(b)-start).Microseconds())/float64(b.N), "cpu-µs/op")
			b.ReportMetric(perLeg, "B/leg")
		})
	}
}

const fleetSize = 50

// officer returns the nth subscriber of a SwMI, who is in a fleet and has 8 groups: one of the
// whole network's, two of a region of 200 fleets, three of the fleet's, and two that differ from colleague to colleague.
func officer(home models.MNI, n int) (models.ITSI, models.Profile) {
	const regionSize, taskGroups = 200, 500
	fleet := n / fleetSize
	region := fleet / regionSize
	var groups models.List[models.GTSI]
	for _, number := range []int{
		1, 2000 + 2*region, 2001 + 2*region, 10_000 + 3*fleet, 10_001 + 3*fleet, 10_002 + 3*fleet,
		100 + n*7%taskGroups, 100 + taskGroups + n*13%taskGroups,
	} {
		groups = groups.Append(models.GTSI{MNI: home, SSI: models.SSI(10_000_000 + number)})
	}
	return models.ITSI{MNI: home, SSI: models.SSI(n + 1)}, models.Profile{
		Serial: models.Serial(n + 1), Class: 3, Withheld: models.ServicesOf(models.ServiceInterconnect), Groups: groups,
	}
}

// registered returns the record of a subscriber who is attached to the first six of their groups, and listens to the fleet's.
func registered(id models.ITSI, profile models.Profile) register.Visitor {
	const toACell = 1000
	groups := profile.Groups.Slice()
	return register.Visitor{
		ID: id, Profile: profile, Serial: profile.Serial, Cell: models.Cell(id.SSI/toACell + 1),
		Attached: models.ListOf(groups[:6]...), Preferred: models.Some(groups[3]),
	}
}

// populate puts n subscribers in an engine's register, and returns the memory that each takes.
func (l *load) populate(e *enginetest.SwMI, n int, put func(tx *register.Tx, i int) error) float64 {
	const batch = 10_000
	empty := liveHeap()
	for first := 0; first < n; first += batch {
		require.NoError(l, e.Register().Update(func(tx *register.Tx) (err error) {
			for i := first; i < min(first+batch, n) && err == nil; i++ {
				err = put(tx, i)
			}
			for report := range tx.AllPending() {
				tx.Finish(report) // the groups' homes have long heard of these members
			}
			return err
		}))
	}
	return float64(liveHeap()-empty) / float64(n)
}

// BenchmarkMigrationAmongSubscribers is a migration through both engines, from a home where all are registered to
// a SwMI with a tenth as many visitors from a third. A subscriber at home has a home record and a visitor record.
//
// The first of a fleet to arrive also has the fleet's groups attached at their home. So that this is as frequent
// at both sizes, the travellers come from the same number of fleets, which are spread over the whole register.
func BenchmarkMigrationAmongSubscribers(b *testing.B) {
	const travellers = 100_000
	for _, subscribers := range []int{travellers, 1_000_000} {
		b.Run(fmt.Sprint(subscribers), func(b *testing.B) {
			l := newLoad(b, enginetest.New(b, 1), 1, actors.Application{})
			atHome := l.populate(l.master, subscribers, func(tx *register.Tx, i int) error {
				id, profile := officer(masterMNI, i)
				return errors.Join(
					tx.PutHome(register.Home{ID: id, Profile: profile, Serving: models.Some(masterMNI)}),
					tx.PutVisitor(registered(id, profile)))
			})
			visiting := l.populate(l.member, subscribers/10, func(tx *register.Tx, i int) error {
				return tx.PutVisitor(registered(officer(models.MustParseMNI("244-1"), i)))
			})
			b.ReportAllocs()
			frames := func() uint64 { return l.member.Links()[0].Counters.FramesSent }
			before, start := frames(), speedtest.CPUTime(b)
			for n := 0; b.Loop(); n++ {
				const stride = 7919 // a prime, to wander through the register
				traveller := n * stride % travellers
				fleet := traveller / fleetSize * (subscribers / travellers)
				id, profile := officer(masterMNI, fleet*fleetSize+traveller%fleetSize)
				require.NoError(b, l.member.Terminals().Register(b.Context(), models.Registration{Subscriber: id, Serial: profile.Serial}))
				l.Until(func() bool { return l.registered.Load() > int64(n) })
				l.rest()
			}
			b.ReportMetric(float64((speedtest.CPUTime(b)-start).Microseconds())/float64(b.N), "cpu-µs/op")
			b.ReportMetric(float64(frames()-before)/float64(b.N), "frames/op")
			b.ReportMetric(atHome, "B/subscriber")
			b.ReportMetric(visiting, "B/visitor")
		})
	}
}
