package dissector_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/codec/dissector"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
)

// node is a packet, a protocol or a field of tshark's PDML.
type node struct {
	Name     string `xml:"name,attr"`
	Show     string `xml:"show,attr"`
	Label    string `xml:"showname,attr"`
	Children []node `xml:",any"`
}

func (n node) find(prefix string) (found []node) {
	if strings.HasPrefix(n.Name, prefix) {
		found = append(found, n)
	}
	for _, child := range n.Children {
		found = append(found, child.find(prefix)...)
	}
	return found
}

var plugin = sync.OnceValues(dissector.Lua)

// dissect has tshark read a FACILITY message for each APDU.
func dissect(t *testing.T, apdus [][]byte) []node {
	if _, err := exec.LookPath("tshark"); err != nil {
		require.Empty(t, os.Getenv("CI"), "CI needs tshark")
		t.Skip("tshark is not installed")
	}
	lua, err := plugin()
	require.NoError(t, err)
	script := filepath.Join(t.TempDir(), "isi.lua")
	require.NoError(t, os.WriteFile(script, []byte(lua), 0o600))

	const linkTypeLAPD = 203
	var file, stderr bytes.Buffer
	w := pcapgo.NewWriter(&file)
	require.NoError(t, w.WriteFileHeader(1024, linkTypeLAPD))
	for _, apdu := range apdus {
		message, err := pss1.Encode(pss1.Message{
			CallRef: pss1.CallRef{Value: 1}, Type: pss1.TypeFacility, Facilities: []pss1.Facility{{APDUs: string(apdu)}},
		})
		require.NoError(t, err)
		frame, err := lapd.Encode(lapd.Frame{Kind: lapd.I, Info: string(message)})
		require.NoError(t, err)
		require.NoError(t, w.WritePacket(gopacket.CaptureInfo{CaptureLength: len(frame), Length: len(frame)}, frame))
	}

	tshark := exec.Command("tshark", "-X", "lua_script:"+script, "-r", "-", "-T", "pdml")
	tshark.Stdin, tshark.Stderr = &file, &stderr
	out, err := tshark.Output()
	require.NoError(t, err, stderr.String())
	require.NotContains(t, stderr.String(), "Lua")
	var pdml node
	require.NoError(t, xml.Unmarshal(out, &pdml))
	require.Len(t, pdml.Children, len(apdus))
	require.Empty(t, pdml.find("_ws.lua.error"))
	require.NotEmpty(t, pdml.find("tetra_isi"), "tshark did not run the script; some builds refuse to as root")
	return pdml.Children
}

func vectors(t *testing.T) (pdus [][]byte) {
	lines, err := os.ReadFile("../isigc/testdata/isigc.jsonl")
	require.NoError(t, err)
	for line := range bytes.Lines(lines) {
		var v struct{ Hex string }
		require.NoError(t, json.Unmarshal(line, &v))
		pdus = append(pdus, codectest.Hex(t, v.Hex))
	}
	require.NotEmpty(t, pdus)
	return pdus
}

// Damaged vectors reach what intact ones do not: faults, unknown elements and the reserved PDUs.
func TestTsharkShowsWhatOurDecoderReads(t *testing.T) {
	pdus := vectors(t)
	random := rand.New(rand.NewPCG(3, 92))
	for _, pdu := range vectors(t) {
		for range 4 {
			damaged, bit := bytes.Clone(pdu), random.IntN(8*len(pdu))
			damaged[bit/8] ^= 0x80 >> (bit % 8)
			pdus = append(pdus, damaged)
		}
		pdus = append(pdus, pdu[:1+random.IntN(len(pdu))])
	}
	// TX WAIT, TX CONTINUE, and DTMF of edition 1.
	pdus = append(pdus, codectest.Hex(t, "dd5a80"), codectest.Hex(t, "e0"), codectest.Hex(t, "9544010920"))
	var apdus [][]byte
	for _, pdu := range pdus {
		apdus = append(apdus, rose.AppendMessage(nil, 1, rose.Message{Source: rose.GroupCall, Destination: rose.GroupCall, PDU: string(pdu)}))
	}

	for i, packet := range dissect(t, apdus) {
		requireAgreement(t, packet, "isigc.", isigc.GroupCall, pdus[i])
	}
}

func TestTsharkShowsTheOtherANFs(t *testing.T) {
	var protocols []*anf.Protocol
	var pdus, apdus [][]byte
	random := rand.New(rand.NewPCG(3, 92))
	for _, p := range catalogue.Protocols() {
		if p.Entity() == rose.GroupCall || p.Entity() == rose.SupplementaryServices {
			continue
		}
		d, err := p.Describe()
		require.NoError(t, err)
		operation := map[bool]rose.Code{false: rose.TetraIsiMessage, true: rose.PrivateIsiMessage}[p.Private()]
		for seen := map[string]int{}; len(seen) < len(p.Names()); {
			pdu, err := p.Assemble(codectest.Sample(d, random.IntN))
			require.NoError(t, err)
			whole, _ := anf.Encode(pdu)
			if len(whole) > 200 {
				continue
			}
			seen[anf.Name(pdu)]++
			if seen[anf.Name(pdu)] > 1 {
				continue
			}
			for _, octets := range [][]byte{whole, whole[:max(1, len(whole)-1)], whole[:1+random.IntN(len(whole))]} {
				protocols = append(protocols, p)
				pdus = append(pdus, octets)
				apdus = append(apdus, rose.AppendMessageUnder(nil, operation, 1, rose.Message{Destination: p.Entity(), PDU: string(octets)}))
			}
		}
	}
	for i, packet := range dissect(t, apdus) {
		requireAgreement(t, packet, strings.ReplaceAll(protocols[i].Layer(), "-", "_")+".", protocols[i], pdus[i])
	}
}

func requireAgreement(t *testing.T, packet node, filter string, p *anf.Protocol, octets []byte) {
	_, want, err := p.Explain(octets)
	got := packet.find(filter)
	require.Len(t, got, len(want), "%x", octets)
	require.Equal(t, err != nil, packet.find("tetra_isi.malformed") != nil, "%x: %v", octets, err)
	for j, field := range want {
		if field.Name == "sealed contents" {
			require.Equal(t, "withheld", got[j].Show)
			continue
		}
		value, _ := new(big.Int).SetString(got[j].Show, 0)
		require.Equal(t, field.Value.String(), value.String(), "%x: %s", octets, field.Name)
		label := field.Name + ": "
		if field.Meaning != "" && field.Bits <= 8 {
			label += fmt.Sprintf("%s (%v)", field.Meaning, field.Value)
		}
		require.True(t, strings.HasPrefix(got[j].Label, label), "%x: %q is not %q", octets, got[j].Label, label)
	}
}

func TestTheEnvelopeInItsOtherForms(t *testing.T) {
	var apdus [][]byte
	for _, argument := range []string{
		"30 81 0a 800104 810104 8202 ac80",                 // a long length
		"30 80 800104 810104 a280 0401ac 040180 0000 0000", // indefinite, and in segments
		"30 0d 800104 810104 8202 ac80 9f7f00",             // with an extension
		"30 09 800106 810106 8201 00",                      // an ANF that has no layouts
		"30 06 800104 810104",
	} {
		invoke := append(append([]byte{0x02, 0x01, 0x01}, rose.TetraIsiMessage...), codectest.Hex(t, argument)...)
		apdus = append(apdus, append([]byte{0xa1, byte(len(invoke))}, invoke...))
	}
	packets := dissect(t, apdus)
	for _, packet := range packets[:3] {
		assert.Equal(t, "PDU type: ISI-DISCONNECT (43)", packet.find("isigc.pdu_type")[0].Label)
		assert.Empty(t, packet.find("tetra_isi.malformed"))
	}
	assert.Equal(t, "destination entity: call unrelated signalling (6)", packets[3].find("tetra_isi.destination")[0].Label)
	assert.Empty(t, packets[3].find("isigc"))
	assert.NotEmpty(t, packets[4].find("tetra_isi.malformed"))
}
