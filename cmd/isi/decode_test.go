package main

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	sabmeOctets = "\x02\x01\x7f"
	sentHeader  = "\x00\x04\x20\xfd\x00\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x30"
)

func recordInfo(index int, frame string) gopacket.CaptureInfo {
	at := time.Unix(1e9, 0).Add(time.Duration(index) * 1500 * time.Microsecond)
	return gopacket.CaptureInfo{Timestamp: at, CaptureLength: len(frame), Length: len(frame)}
}

func pcapOf(t testing.TB, linkType layers.LinkType, frames ...string) []byte {
	var file bytes.Buffer
	w := pcapgo.NewWriter(&file)
	require.NoError(t, w.WriteFileHeader(300, linkType))
	for i, frame := range frames {
		require.NoError(t, w.WritePacket(recordInfo(i, frame), []byte(frame)))
	}
	return file.Bytes()
}

// mixedPcapng has an Ethernet frame, then a LAPD frame with its end cut off.
func mixedPcapng(t testing.TB) []byte {
	var file bytes.Buffer
	w, err := pcapgo.NewNgWriter(&file, layers.LinkTypeEthernet)
	require.NoError(t, err)
	require.NoError(t, w.WritePacket(recordInfo(0, "other"), []byte("other")))
	const frame = sentHeader + "\x00\x01\x00\x00"
	info := recordInfo(1, frame)
	info.Length += 5
	info.InterfaceIndex, err = w.AddInterface(pcapgo.NgInterface{Name: "north", LinkType: linkTypeLinuxLAPD})
	require.NoError(t, err)
	require.NoError(t, w.WritePacket(info, []byte(frame)))
	require.NoError(t, w.Flush())
	return file.Bytes()
}

func decodeInput(input []byte, flags ...string) (string, error) {
	var out strings.Builder
	command := decodeCommand()
	command.SilenceUsage, command.SilenceErrors = true, true
	command.SetArgs(append(flags, "-"))
	command.SetIn(bytes.NewReader(input))
	command.SetOut(&out)
	err := command.Execute()
	return out.String(), err
}

func TestDecodeGoesOnAfterABrokenFrame(t *testing.T) {
	out, err := decodeInput(pcapOf(t, linkTypeLAPD, "\x02\x01", sabmeOctets))
	require.ErrorContains(t, err, "1 of 2 broken; the first is frame 1, 0.000 ms: LAPD: control field at bit 16")
	assert.Contains(t, out, "frame 2, 1.500 ms\nLAPD  SABME P/F\n")
}

func TestDecodeShowsTheLinkAndDirection(t *testing.T) {
	out, err := decodeInput(mixedPcapng(t))
	require.NoError(t, err)
	assert.Contains(t, out, `frame 2, 1.500 ms, "north", sent, last 5 octets not captured`+"\nLAPD  I")

	out, err = decodeInput(pcapOf(t, linkTypeLinuxLAPD, "\x00\x00"+sentHeader[2:]+sabmeOctets), "--json")
	require.NoError(t, err)
	assert.Contains(t, out, `{"pdu":"","fields":[],"frame":1,"at_ms":0,"direction":"received"`)
}

func TestDecodeRefusesOtherAndDamagedCaptures(t *testing.T) {
	whole, ng := pcapOf(t, linkTypeLAPD, sabmeOctets, sabmeOctets), mixedPcapng(t)
	for _, c := range []struct {
		input []byte
		want  string
	}{
		{pcapOf(t, layers.LinkTypeEthernet, "other"), "link type 1, not LAPD"},
		{pcapOf(t, linkTypeLAPD), "has no frames"},
		{whole[:10], "header is damaged"},
		{whole[:len(whole)-1], "damaged at frame 2"},
		{whole[:len(whole)-len(sabmeOctets)], "damaged at frame 2"},
		{ng[:len(ng)-10], "damaged at frame 2"},
	} {
		_, err := decodeInput(c.input)
		require.ErrorContains(t, err, c.want)
	}
}

func FuzzDecodeInput(f *testing.F) {
	f.Add(pcapOf(f, linkTypeLAPD, sabmeOctets))
	f.Add(mixedPcapng(f))
	f.Add([]byte("\xff\xfe9\x00c\x00"))
	f.Fuzz(func(t *testing.T, input []byte) {
		out, err := decodeInput(input)
		require.True(t, out != "" || err != nil, "there is always an explanation or an error")
	})
}
