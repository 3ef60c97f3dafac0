package capture_test

import (
	"bytes"
	"errors"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/transport"
	"github.com/openisi/isi/transport/capture"
)

// twoLinks interleaves the same frames, with the same call reference, on two links.
func twoLinks(t *testing.T) *bytes.Buffer {
	var file bytes.Buffer
	w := capture.NewWriter(&file)
	for _, f := range []capture.Frame{
		{Side: transport.Network, Sent: true, Octets: []byte("\x02\x01\x7f")},
		{Side: transport.Network, Octets: []byte("\x02\x01\x73")},
		{Side: transport.User, Sent: true, Octets: []byte("\x00\x01\x00\x00\x08\x02\x00\x01\x45\x08\x02\x81\x90")},
	} {
		for _, f.Link = range []string{"a-b", "b-c"} {
			f.At = time.Unix(1, 0)
			w.Write(f)
		}
	}
	require.NoError(t, w.Flush())
	return &file
}

func TestEachLinkIsAnInterface(t *testing.T) {
	r, err := pcapgo.NewNgReader(twoLinks(t), pcapgo.DefaultNgReaderOptions)
	require.NoError(t, err)
	for link := range 2 {
		packet, info, err := r.ReadPacketData()
		require.NoError(t, err)
		assert.Equal(t, link, info.InterfaceIndex)
		assert.Equal(t, "\x00\x04\x20\xfd\x00\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x30\x02\x01\x7f", string(packet))
	}
}

func TestTsharkReadsIt(t *testing.T) {
	if _, err := exec.LookPath("tshark"); err != nil {
		t.Skip("tshark is not installed")
	}
	tshark := exec.Command("tshark", "-r", "-", "-T", "fields", "-E", "separator=,",
		"-e", "frame.interface_name", "-e", "lapd.direction", "-e", "q931.message_type", "-e", "_ws.malformed")
	tshark.Stdin = twoLinks(t)
	out, err := tshark.Output()
	require.NoError(t, err)
	assert.Equal(t, []string{"a-b,1,,", "b-c,1,,", "a-b,0,,", "b-c,0,,", "a-b,0,0x45,", "b-c,0,0x45,"}, strings.Fields(string(out)))
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestFlushReportsAnErrorEvenWithoutFrames(t *testing.T) {
	require.ErrorIs(t, capture.NewWriter(fullDisk{}).Flush(), errFull)
}
