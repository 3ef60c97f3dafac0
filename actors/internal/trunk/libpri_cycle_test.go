//go:build linux

package trunk_test

import (
	"fmt"
	"os/exec"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/speedtest"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/transport"
)

// telephone counts the answers and endings of plain calls.
type telephone struct{ answers, endings int }

func (*telephone) Alerting()                 {}
func (*telephone) Samples([]byte)            {}
func (p *telephone) Answered()               { p.answers++ }
func (p *telephone) Cleared(pss1.CauseValue) { p.endings++ }

// oneThread runs mailboxes on the goroutine that settles it. Timers may add to it from theirs.
type oneThread chan func()

func (q oneThread) settle() { q.until(func() bool { return true }) }

// until does not take an empty queue for the end: a timer's goroutine may be about to add a mailbox that has work.
func (q oneThread) until(done func() bool) {
	for len(q) > 0 || !done() {
		(<-q)()
	}
}

// BenchmarkBesidePeerCallCycle is both ends of a basic call with 29 others up, on
// one thread and the real clock. The call has no ISI PDU, as libpri's has none.
// Processor time is compared, that of the garbage collector included.
func BenchmarkBesidePeerCallCycle(b *testing.B) {
	program := buildWithLibpri(b, "libpri_cycle")
	thread, caller, callee := make(oneThread, 1024), &telephone{}, &telephone{}
	near, far := &wire{}, &wire{}
	near.far, far.far = far, near
	end := func(side transport.Side, link transport.Link) *trunk.Trunk {
		answer := func(c trunk.Call, _, _ pss1.Number) trunk.CallUser {
			c.Answer()
			return callee
		}
		t := start(shell.RealClock{}, func(work func()) { thread <- work }, trunk.Config{Side: side, Link: link, Called: answer})
		b.Cleanup(func() { t.Close(nil); thread.settle() })
		return t
	}
	end(transport.User, far)
	t := end(transport.Network, near)
	place := func() trunk.Call {
		answers := caller.answers
		defer thread.until(func() bool { return caller.answers > answers })
		return t.Dial(pss1.PrivateNumber("2001"), pss1.PrivateNumber("1001"), caller)
	}
	const others = 29
	for range others {
		place()
	}

	b.ReportAllocs()
	before := t.Status().Counts
	cpuBefore := speedtest.CPUTime(b)
	for b.Loop() {
		place().Clear(pss1.NormalClearing)
		thread.until(func() bool { return t.BusyTimeslots() == others && callee.endings == caller.answers-others })
	}
	ours := (speedtest.CPUTime(b) - cpuBefore).Seconds() / float64(b.N)
	after := t.Status().Counts
	require.Equal(b, others+b.N, caller.answers)
	require.Equal(b, b.N, callee.endings)

	const peerCalls = 200_000
	out, err := exec.CommandContext(b.Context(), program, strconv.Itoa(peerCalls)).Output()
	require.NoError(b, err)
	var took time.Duration
	var frames float64
	_, err = fmt.Sscan(string(out), &took, &frames)
	require.NoError(b, err)
	theirs := took.Seconds() / peerCalls
	b.ReportMetric(1/ours, "calls/cpu-s")
	b.ReportMetric(1/theirs, "peer-calls/cpu-s")
	b.ReportMetric(float64(after.FramesSent+after.FramesReceived-before.FramesSent-before.FramesReceived)/float64(b.N), "frames/op")
	b.ReportMetric(frames/peerCalls, "peer-frames/op")
	b.ReportMetric(theirs/ours, "x-peer")
}
