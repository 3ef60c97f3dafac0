//go:build unix

package actors_test

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	require.NoError(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func (r *rig) close() {
	require.NoError(r, r.member.Close(context.Background()))
	require.NoError(r, r.master.Close(context.Background()))
}

// BenchmarkBesidePeerWire has the line itself for its peer: on the virtual clock
// the engines take no time, so what is left is what the frames need at 64 kbit/s.
func BenchmarkBesidePeerWire(b *testing.B) {
	ideal := newRig(b, sim.NewWorld(1), 1, actors.Application{}, actors.Application{})
	ideal.rest()
	wireSetup, wireGrant := ideal.cycle(ideal.rest)
	require.NoError(b, ideal.world.Close())

	r := newRig(b, nil, 1, actors.Application{}, actors.Application{})
	defer r.close()
	var setups, grants []time.Duration
	for b.Loop() {
		setup, grant := r.cycle(func() { time.Sleep(quiet) })
		setups, grants = append(setups, setup), append(grants, grant)
	}
	report := func(name string, took []time.Duration, wire time.Duration) float64 {
		slices.Sort(took)
		median := took[len(took)/2]
		b.ReportMetric(wire.Seconds()*1e3, name+"-wire-ms")
		b.ReportMetric(median.Seconds()*1e3, name+"-median-ms")
		b.ReportMetric(took[len(took)*99/100].Seconds()*1e3, name+"-p99-ms")
		return wire.Seconds() / median.Seconds()
	}
	b.ReportMetric(min(report("setup", setups, wireSetup), report("grant", grants, wireGrant)), "x-peer")
}

const timeslotsOfLink = 30

// fill connects calls to the groups from 1 to n, which have members in the listeners too.
func (r *rig) fill(n int, listeners ...models.MNI) {
	for i := 1; i <= n; i++ {
		r.define(i, listeners...)
		require.NoError(r, r.member.Call(r.Context(), models.CallRequest{Group: groupNumber(i), Caller: talker}))
		if i%timeslotsOfLink == 0 || i == n {
			r.await(func() bool { return r.connected.Load() == int64(i) })
		}
	}
}

// BenchmarkFullLoad has every timeslot of 63 links carry a talker's speech, on the real
// clock. An operation is a frame period, in which one of the calls is released and made
// again. The cores are those of both engines, the emulated lines and the talkers together.
func BenchmarkFullLoad(b *testing.B) {
	const links, calls, period = 63, 63 * timeslotsOfLink, 60 * time.Millisecond
	var heard atomic.Int64
	r := newRig(b, nil, links, actors.Application{Speech: func(models.GTSI, []byte) { heard.Add(1) }}, actors.Application{})
	defer r.close()
	r.fill(calls, masterMNI)
	ctx, frame, sent := b.Context(), make([]byte, 38), int64(0)
	ticks := time.NewTicker(period)
	defer ticks.Stop()

	// A call's turn takes three periods: it falls silent, it is released, and it is made again.
	const turn = 3
	resting := func(call, now int) bool { return (now-call+1+calls)%calls <= turn }
	start, began := cpuTime(b), time.Now()
	for now := 0; b.Loop(); now++ {
		<-ticks.C
		if now >= 1 {
			require.NoError(b, r.master.Release(ctx, groupNumber((now-1)%calls+1)))
		}
		if now >= 2 {
			require.NoError(b, r.member.Call(ctx, models.CallRequest{Group: groupNumber((now-2)%calls + 1), Caller: talker}))
		}
		for call := 1; call <= calls; call++ {
			if !resting(call, now) {
				if err := r.member.SendSpeech(ctx, groupNumber(call), frame); err != nil {
					b.Fatal(err)
				}
				sent++
			}
		}
	}
	took := time.Since(began)
	b.ReportMetric((cpuTime(b)-start).Seconds()/took.Seconds(), "cores")
	b.ReportMetric(float64(sent)/took.Seconds(), "frames/s")
	time.Sleep(time.Second)
	b.ReportMetric(float64(sent-heard.Load()), "frames-lost")
}

// BenchmarkCallAmongOthers is a group call's cycle through both engines, and the memory of a call's leg in one of them.
func BenchmarkCallAmongOthers(b *testing.B) {
	for _, others := range []int{200, 2000} {
		b.Run(fmt.Sprint(others), func(b *testing.B) {
			r := newRig(b, sim.NewWorld(1), others/timeslotsOfLink+1, actors.Application{}, actors.Application{})
			empty := liveHeap()
			r.fill(others)
			r.rest()
			perLeg := float64(liveHeap()-empty) / float64(2*others)
			b.ReportAllocs()
			start := cpuTime(b)
			for b.Loop() {
				r.cycle(r.rest)
			}
			b.ReportMetric(float64((cpuTime(b)-start).Microseconds())/float64(b.N), "cpu-µs/op")
			b.ReportMetric(perLeg, "B/leg")
			require.NoError(b, r.world.Close())
		})
	}
}

// BenchmarkMigrationAmongSubscribers is a migration through both engines, and the memory of a subscriber at home.
func BenchmarkMigrationAmongSubscribers(b *testing.B) {
	for _, subscribers := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(subscribers), func(b *testing.B) {
			registered := 0
			r := newRig(b, sim.NewWorld(1), 1, actors.Application{}, actors.Application{Event: func(e models.Event) {
				if _, ok := e.(models.Registered); ok {
					registered++
				}
			}})
			empty := liveHeap()
			require.NoError(b, r.master.Register().Update(func(tx *register.Tx) error {
				for i := range subscribers {
					if err := tx.PutHome(register.Home{ID: models.ITSI{MNI: masterMNI, SSI: models.SSI(i + 1)}}); err != nil {
						return err
					}
				}
				return nil
			}))
			each := float64(liveHeap()-empty) / float64(subscribers)
			start := cpuTime(b)
			for n := 0; b.Loop(); n++ {
				const stride = 7919 // a prime, to wander through the register
				id := models.ITSI{MNI: masterMNI, SSI: models.SSI(n*stride%subscribers + 1)}
				require.NoError(b, r.member.Terminals().Register(b.Context(), models.Registration{Subscriber: id}))
				r.await(func() bool { return registered > n })
				r.rest()
			}
			b.ReportMetric(float64((cpuTime(b)-start).Microseconds())/float64(b.N), "cpu-µs/op")
			b.ReportMetric(each, "B/subscriber")
			require.NoError(b, r.world.Close())
		})
	}
}
