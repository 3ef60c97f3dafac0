//go:build unix

package hdlc_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/hdlc"
)

// osmocom is the path of our driver for libosmocore's HDLC.
type osmocom string

func buildOsmocom(t testing.TB) osmocom {
	probe := exec.Command("gcc", "-E", "-include", "osmocom/core/isdnhdlc.h", "-x", "c", os.DevNull)
	if err := probe.Run(); err != nil {
		require.Empty(t, os.Getenv("CI"), "CI needs gcc and libosmocore-dev: %v", err)
		t.Skip("gcc or libosmocore-dev is not installed")
	}
	path := filepath.Join(t.TempDir(), "osmocom")
	out, err := exec.Command("gcc", "-O2", "-o", path, "testdata/osmocom.c", "-losmocore").CombinedOutput()
	require.NoError(t, err, "%s", out)
	return osmocom(path)
}

func (o osmocom) run(t testing.TB, verb string, rounds int, input []byte) ([]byte, time.Duration) {
	var report bytes.Buffer
	driver := exec.Command(string(o), verb, strconv.Itoa(rounds))
	driver.Stdin, driver.Stderr = bytes.NewReader(input), &report
	output, err := driver.Output()
	require.NoError(t, err, report.String())
	took, err := time.ParseDuration(report.String() + "ns")
	require.NoError(t, err)
	return output, took
}

func listOf(frames [][]byte) (list []byte) {
	for _, f := range frames {
		list = append(binary.BigEndian.AppendUint16(list, uint16(len(f))), f...)
	}
	return list
}

func randomFrames(n, least, most int) (frames [][]byte, octets int) {
	source := rand.NewChaCha8([32]byte{})
	for range n {
		frame := make([]byte, least+rand.New(source).IntN(most-least+1))
		_, _ = source.Read(frame)
		frames = append(frames, frame)
		octets = octets + len(frame)
	}
	return frames, octets
}

func TestAgreesWithOsmocom(t *testing.T) {
	peer := buildOsmocom(t)
	frames, _ := randomFrames(3000, 3, maxFrame)
	for i, frame := range frames[:1000] { // mostly ones, for much stuffing
		for j := range frame {
			frame[j] |= ^byte(1 << ((i + j*j) % 9))
		}
	}

	stream, _ := peer.run(t, "encode", 0, listOf(frames))
	got, counters := decode(stream, 1000)
	require.Equal(t, hdlc.Counters{Frames: uint64(len(frames))}, counters)
	require.Equal(t, frames, got)

	for _, fill := range []hdlc.Fill{hdlc.Ones, hdlc.Flags} {
		e := hdlc.Encoder{Fill: fill}
		stream := []byte(nil)
		for i, frame := range frames {
			stream = e.AppendIdle(e.AppendFrame(stream, frame), i%4)
		}
		list, _ := peer.run(t, "decode", 0, e.AppendIdle(stream, 2))
		require.True(t, bytes.Equal(listOf(frames), list), "fill %d", fill)
	}
}

// The benchmarks use too many frames for a branch predictor to learn.
const benchmarkFrames = 4000

func BenchmarkBesidePeerHDLCEncode(b *testing.B) {
	frames, octets := randomFrames(benchmarkFrames, 100, 260)
	stream := make([]byte, 0, 2*octets)
	besidePeer(b, "encode", listOf(frames), octets, func() {
		e := hdlc.Encoder{Fill: hdlc.Flags}
		out := stream
		for _, frame := range frames {
			out = e.AppendIdle(e.AppendFrame(out, frame), 2) // as many flags as the peer's driver
		}
	})
}

func BenchmarkBesidePeerHDLCDecode(b *testing.B) {
	frames, octets := randomFrames(benchmarkFrames, 100, 260)
	e := hdlc.Encoder{Fill: hdlc.Flags}
	stream := []byte(nil)
	for _, frame := range frames {
		stream = e.AppendFrame(stream, frame)
	}
	stream = e.AppendIdle(stream, 2)
	d := hdlc.NewDecoder(maxFrame)
	kept := make([]byte, 0, octets)
	besidePeer(b, "decode", stream, octets, func() {
		kept = kept[:0]
		d.Decode(stream, func(frame []byte) { kept = append(kept, frame...) })
	})
	require.Len(b, kept, octets)
}

// besidePeer compares processor time, which a busy machine does not distort.
func besidePeer(b *testing.B, verb string, input []byte, octets int, round func()) {
	peer := buildOsmocom(b)
	b.SetBytes(int64(octets))
	b.ReportAllocs()
	start := cpuTime(b)
	for b.Loop() {
		round()
	}
	ours := (cpuTime(b) - start).Seconds() / float64(b.N)

	const peerRounds = 10
	_, took := peer.run(b, verb, peerRounds, input)
	theirs := took.Seconds() / peerRounds
	b.ReportMetric(float64(octets)/ours/1e6, "MB/cpu-s")
	b.ReportMetric(float64(octets)/theirs/1e6, "peer-MB/cpu-s")
	b.ReportMetric(theirs/ours, "x-peer")
}

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	require.NoError(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
