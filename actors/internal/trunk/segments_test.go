package trunk_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/reassembly"
	"github.com/openisi/isi/transport"
)

var long = withProprietary(213)

func TestALongPDUCrossesALossyLineInSegments(t *testing.T) {
	p := newPair(transport.E1Options{Loss: 0.1, Seed: 1})
	p.pass(10 * time.Second)
	var want []anf.PDU
	for range 10 {
		p.a.open(long)
		want = append(want, long)
	}
	p.pass(10 * time.Second)
	var got []anf.PDU
	for _, u := range p.b.called {
		got = append(got, u.pdus...)
	}
	assert.Equal(t, want, got)
	assert.Equal(t, "SEGMENT", p.a.sent()[0])
	assert.Positive(t, p.a.Status().Counts.Retransmissions)
	requireNoErrors(t, p.a, p.b)
}

func inEight(t *testing.T) []string {
	octets, err := pss1.Encode(carrying(pss1.TypeFacility, good(3)+good(4)))
	require.NoError(t, err)
	segments, err := pss1.Split(string(octets), 17)
	require.NoError(t, err)
	require.Len(t, segments, pss1.MaxSegments)
	return segments
}

func TestAnnexH3EightSegmentsAreReassembled(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	for _, segment := range inEight(t) {
		assert.Empty(t, f.sayOctets(segment))
		f.pass(reassembly.T314.Duration() - time.Second)
	}
	assert.Equal(t, pdus(1, 3, 4), u.pdus)
	requireNoErrors(t, f.node)
}

func TestAnnexH3ACallThatLosesSegmentsIsCleared(t *testing.T) {
	segments := inEight(t)
	for name, interrupt := range map[string]func(*foreign) []pss1.Message{
		"T314":            func(f *foreign) []pss1.Message { return f.await(reassembly.T314.Duration()) },
		"a gap":           func(f *foreign) []pss1.Message { return f.sayOctets(segments[2]) },
		"another message": func(f *foreign) []pss1.Message { return f.sayOctets("\x08\x02\x00\x63\x5a") },
		"a ninth":         func(f *foreign) []pss1.Message { return f.sayOctets(theirHeader + "\x60\x00\x02\x88\x62") },
		"a reset": func(f *foreign) []pss1.Message {
			f.vs, f.vr = 0, 0
			f.frame(lapd.Frame{Kind: lapd.SABME, PF: true}, true)
			return f.await(0)
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := newForeign(t)
			u := f.activeCall()
			f.sayOctets(segments[0])
			answers := interrupt(f)
			require.NotEmpty(t, answers)
			only(t, answers[:1], pss1.TypeDisconnect, pss1.TemporaryFailure)
			assert.Equal(t, pdus(1), u.pdus)
			assert.Equal(t, lost, u.endings)
		})
	}
}

func TestTsharkReassemblesOurSegments(t *testing.T) {
	tshark, err := exec.LookPath("tshark")
	need(t, "tshark", err)
	t.Parallel()
	p := upPair(t)
	p.a.open(long)
	p.settle()

	file, err := os.Create(filepath.Join(t.TempDir(), "segments.pcap"))
	require.NoError(t, err)
	const linkTypeLAPD = 203
	w := pcapgo.NewWriter(file)
	require.NoError(t, w.WriteFileHeader(1024, linkTypeLAPD))
	p.a.frames(func(at time.Time, f lapd.Frame) {
		if f.Kind == lapd.I {
			octets, _ := lapd.Encode(f)
			require.NoError(t, w.WritePacket(gopacket.CaptureInfo{Timestamp: at, CaptureLength: len(octets), Length: len(octets)}, octets))
		}
	})
	require.NoError(t, file.Close())

	out, err := exec.CommandContext(t.Context(), tshark, "-n", "-r", file.Name(), "-T", "fields",
		"-e", "q931.segment.count", "-e", "q932.ros.global", "-e", "q931.called_party_number.digits", "-e", "_ws.malformed").Output()
	require.NoError(t, err)
	assert.Equal(t, []string{"2", "0.4.0.392.0", "2001"}, strings.Fields(string(out)))
}
