package codec_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// A PDU travels in a ROSE invoke, in a Facility element, in a PSS1 message, in a LAPD frame.
func Example() {
	pdu, _ := isigc.Encode(isigc.TxDemand{
		Priority: models.DemandPreEmptive,
		Party:    models.Party{ID: models.MustParseITSI("242-1-1001")},
	})
	invoke := rose.AppendMessage(nil, 1, rose.Message{Source: rose.GroupCall, Destination: rose.GroupCall, PDU: string(pdu)})
	message, _ := pss1.Encode(pss1.Message{
		CallRef:    pss1.CallRef{Value: 1},
		Type:       pss1.TypeFacility,
		Facilities: []pss1.Facility{{APDUs: string(invoke)}},
	})
	frame, _ := lapd.Encode(lapd.Frame{Kind: lapd.I, Info: string(message)})
	fmt.Printf("%x\n%x\n", pdu, frame)
	// Output:
	// c20000fa4f200040
	// 0001000008020001621c279faa06800100820100a11c0201010605040083080030108001048101048208c20000fa4f200040
}

// BenchmarkBasicCall encodes and decodes the 13 frames of a call that carries no ISI PDU: seven messages and six acknowledgements.
func BenchmarkBasicCall(b *testing.B) {
	channel := models.Some(pss1.ChannelOf(1))
	cause := models.Some(pss1.LocalCause(pss1.NormalClearing))
	messages := []pss1.Message{
		{
			Type: pss1.TypeSetup, Bearer: models.Some(pss1.Unrestricted64k), Channel: channel,
			Calling: models.Some(pss1.PrivateNumber("1001")), Called: models.Some(pss1.PrivateNumber("2001")),
		},
		{Type: pss1.TypeCallProceeding, Channel: channel},
		{Type: pss1.TypeConnect, Channel: channel},
		{Type: pss1.TypeConnectAcknowledge},
		{Type: pss1.TypeDisconnect, Cause: cause},
		{Type: pss1.TypeRelease, Cause: cause},
		{Type: pss1.TypeReleaseComplete, Cause: cause},
	}
	buffer := make([]byte, 0, 300)
	check := func(err error) {
		if err != nil {
			require.NoError(b, err)
		}
	}
	cross := func(f lapd.Frame) lapd.Frame {
		octets, err := lapd.Append(buffer, f)
		check(err)
		f, err = lapd.Decode(octets)
		check(err)
		return f
	}
	b.ReportAllocs()
	for b.Loop() {
		for i := range messages {
			octets, err := pss1.Append(buffer, messages[i])
			check(err)
			_, err = pss1.Decode(cross(lapd.Frame{Info: string(octets)}).Info)
			check(err)
			if i > 0 {
				cross(lapd.Frame{Kind: lapd.RR})
			}
		}
	}
}

// BenchmarkSetupInitiate encodes and decodes the largest PDU of an ordinary call.
func BenchmarkSetupInitiate(b *testing.B) {
	var pdu isigc.PDU = isigc.SetupInitiate{Service: models.GroupSpeech(), Group: models.MustParseGTSI("240-1-9000")}
	buffer := make([]byte, 0, 64)
	b.ReportAllocs()
	for b.Loop() {
		octets, err := anf.Append(buffer, pdu)
		if err == nil {
			_, err = isigc.Decode(octets)
		}
		if err != nil {
			require.NoError(b, err)
		}
	}
}
