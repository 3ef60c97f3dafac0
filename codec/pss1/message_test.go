package pss1_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

var (
	call1    = pss1.CallRef{Value: 1}
	messages = map[string]pss1.Message{
		"08020001 05 a1 04028890 1803a98391 1c0e9faa068001008201008b0101a100 6c058932343231 70058932343031 94 310183": {
			CallRef: call1, Type: pss1.TypeSetup, SendingComplete: true,
			Bearer: models.Some(pss1.Unrestricted64k), Channel: models.Some(pss1.ChannelOf(17)),
			Facilities: []pss1.Facility{{Interpretation: pss1.ClearCallIfUnknown, APDUs: "\xa1\x00"}},
			Calling:    models.Some(pss1.PrivateNumber("2421")), Called: models.Some(pss1.PrivateNumber("2401")),
			Transit: models.Some[pss1.TransitCount](3),
		},
		"08020001 05 0402a880 1801ac 70028931": {
			CallRef: call1, Type: pss1.TypeSetup, Bearer: models.Some(pss1.CallIndependent),
			Channel: models.Some(pss1.Channel{Signalling: true}), Called: models.Some(pss1.PrivateNumber("1")),
		},
		"0801b0 07 18018a 2801 41 4c0321a335": {
			CallRef: pss1.CallRef{Value: 0x30, FromDestination: true, Form: pss1.OneOctet}, Type: pss1.TypeConnect,
			Channel: models.Some(pss1.Channel{Timeslots: pss1.TimeslotsOf(2), BasicRate: true}),
			Connected: models.Some(pss1.Number{
				Digits: "5", Plan: models.PlanE164, Type: models.NumberNational,
				Privacy: models.Some(pss1.Privacy{Presentation: pss1.PresentationRestricted, Screening: models.NetworkProvided}),
			}),
			Other: []pss1.Element{{ID: 0x28, Contents: "A"}},
		},
		"08028001 45 08028190 0802819f 9d320181 96 1801ff a2": {
			CallRef: call1.Reply(), Type: pss1.TypeDisconnect, Cause: models.Some(pss1.LocalCause(pss1.NormalClearing)),
			Other: []pss1.Element{
				{ID: pss1.ElementCause, Contents: "\x81\x9f"}, {ID: 0x532, Contents: "\x81", NonLocking: true},
				{ID: 0x618, Contents: "\xff"}, {ID: 0x6a2},
			},
		},
		"08020001 7d 0802819e 14010a": {
			CallRef: call1, Type: pss1.TypeStatus,
			Cause: models.Some(pss1.LocalCause(pss1.ResponseToStatusEnquiry)), CallState: models.Some(pss1.StateActive),
		},
		"08020000 46 1805a98301029f 790180": {
			Type: pss1.TypeRestart, Channel: models.Some(pss1.ChannelOf(1, 2, 31)), Restart: models.Some(pss1.RestartChannels),
		},
		"0800 62 1c0e9faa0b800100820101a303800131": {
			CallRef: pss1.CallRef{Form: pss1.Dummy}, Type: pss1.TypeFacility,
			Facilities: []pss1.Facility{{Destination: pss1.Endpoint{AnyPINX: true, Address: "\x80\x011"}}},
		},
		"08020001 60 00028162 1cff": {CallRef: call1, Type: pss1.TypeSegment, Body: "\x00\x02\x81\x62\x1c\xff"},
	}
)

func TestMessagesBothWays(t *testing.T) {
	for digits, want := range messages {
		octets := codectest.Hex(t, digits)
		got, err := pss1.Decode(octets)
		require.NoError(t, err, digits)
		assert.Equal(t, want, got)
		encoded, err := pss1.Encode(want)
		require.NoError(t, err)
		assert.Equal(t, octets, encoded)
	}
}

func TestAnyCallReferenceAndChannelsSurvive(t *testing.T) {
	codectest.Check(t, func(t *rapid.T) {
		want := pss1.Message{
			CallRef: pss1.CallRef{Value: rapid.Uint16Max(pss1.MaxCallRef).Draw(t, "value"), FromDestination: rapid.Bool().Draw(t, "flag")},
			Type:    pss1.TypeCallProceeding,
			Channel: models.Some(pss1.Channel{
				Timeslots: pss1.Timeslots(rapid.Uint32().Draw(t, "timeslots") &^ 1),
				Preferred: rapid.Bool().Draw(t, "preferred"),
				Interface: rapid.SampledFrom([]string{"", "\x81", "\x01\x82"}).Draw(t, "interface"),
			}),
		}
		octets, err := pss1.Encode(want)
		require.NoError(t, err)
		got, err := pss1.Decode(octets)
		require.NoError(t, err)
		require.Equal(t, want, got)
	})
}

func TestASlotMapIsRead(t *testing.T) {
	m, err := pss1.Decode(codectest.Hex(t, "08020000 46 1806a993 80000006 790180"))
	require.NoError(t, err)
	assert.Equal(t, pss1.ChannelOf(1, 2, 31), m.Channel.Value)
}

func TestTheROSEProfileIsReadButNeverSent(t *testing.T) {
	m, err := pss1.Decode(codectest.Hex(t, "08020001 62 1c03 91 a100"))
	require.NoError(t, err)
	assert.Equal(t, []pss1.Facility{{APDUs: "\xa1\x00", ROSEProfile: true, NoNFE: true}}, m.Facilities)
	octets, err := pss1.Encode(m)
	require.NoError(t, err)
	assert.Equal(t, codectest.Hex(t, "08020001 62 1c0b 9f aa06800100820100 a100"), octets)
}

func TestAnUnreadableHeaderIsMarked(t *testing.T) {
	for _, digits := range []string{"", "09020001 05", "08", "0803000001 05", "080200", "08020001"} {
		_, err := pss1.Decode(codectest.Hex(t, digits))
		require.ErrorIs(t, err, pss1.ErrHeader, digits)
	}
}

func TestAFaultCarriesItsCause(t *testing.T) {
	for _, c := range []struct {
		body, where string
		value       pss1.CauseValue
		diagnostic  string
	}{
		{"33", "message type at bit 32", pss1.UnknownMessageType, "\x33"},
		{"05 1803a98381", "bearer capability at bit 80", pss1.MandatoryElementMissing, "\x04"},
		{"05 04028890 1803a983a0", "channel identification at bit 72", pss1.InvalidElementContents, "\x18"},
		{"05 04028890 1803a98381", "called party number", pss1.MandatoryElementMissing, "\x70"},
		{"45", "cause at bit 40", pss1.MandatoryElementMissing, "\x08"},
		{"45 080281", "cause at bit 40: truncated", pss1.InvalidElementContents, "\x08"},
		{"7d 0802819e", "call state", pss1.MandatoryElementMissing, "\x14"},
		{"46 790180", "channel identification", pss1.MandatoryElementMissing, "\x18"},
		{"46 790181", "class 1 is reserved", pss1.InvalidElementContents, "\x79"},
		{"62 1c069faa03800100", "facility, NFE destination at bit 104", pss1.InvalidElementContents, "\x1c"},
		{"07 0a0100", "element 0x0a at bit 40", pss1.MandatoryElementMissing, "\x0a"},
	} {
		m, err := pss1.Decode(codectest.Hex(t, "08020001"+c.body))
		var fault *pss1.Error
		require.ErrorAs(t, err, &fault, c.body)
		require.ErrorContains(t, err, c.where)
		assert.Equal(t, pss1.Cause{Value: c.value, Location: pss1.LocalPrivateNetwork, Diagnostic: c.diagnostic}, fault.Cause())
		assert.Equal(t, call1, m.CallRef, "the answer needs the call reference")
	}
}

func TestAnInvalidOptionalElementLeavesTheMessageUsable(t *testing.T) {
	m, err := pss1.Decode(codectest.Hex(t, "08020001 07 1800 4c028931"))
	require.NoError(t, err)
	assert.False(t, m.Channel.Present)
	assert.Equal(t, models.PISN("1"), m.Connected.Value.Digits)
	require.Len(t, m.Invalid, 1)
	assert.Equal(t, pss1.ElementChannel, m.Invalid[0].Element)
}

func TestValuesThatDoNotFitAreRefused(t *testing.T) {
	facility := func(n int) []pss1.Facility {
		return []pss1.Facility{{Interpretation: pss1.ClearCallIfUnknown, APDUs: strings.Repeat("x", n)}}
	}
	for field, m := range map[string]pss1.Message{
		"call reference":         {CallRef: pss1.CallRef{Value: pss1.MaxCallRef + 1}},
		"cause":                  {Cause: models.Some(pss1.LocalCause(128))},
		"channel identification": {Channel: models.Some(pss1.ChannelOf(32))},
		"called party number":    {Called: models.Some(pss1.PrivateNumber("ø"))},
		"transit counter":        {Transit: models.Some[pss1.TransitCount](32)},
		"facility":               {Facilities: facility(pss1.MaxAPDUs + 1)},
		"sending complete":       {Other: []pss1.Element{{ID: pss1.ElementSendingComplete, Contents: "x"}}},
	} {
		m.Type = pss1.TypeSetup
		octets, err := pss1.Append([]byte("kept"), m)
		var fault *codec.FieldError
		require.ErrorAs(t, err, &fault, field)
		assert.Equal(t, field, fault.Field)
		assert.Equal(t, "kept", string(octets))
	}
	_, err := pss1.Encode(pss1.Message{Type: pss1.TypeSetup, Facilities: facility(pss1.MaxAPDUs)})
	require.NoError(t, err)
}

func FuzzDecode(f *testing.F) {
	for digits := range messages {
		f.Add(codectest.Hex(f, digits))
	}
	f.Fuzz(func(t *testing.T, octets []byte) {
		m, err := pss1.Decode(octets)
		if err != nil {
			require.ErrorAs(t, err, new(*codec.FieldError))
			return
		}
		encoded, err := pss1.Encode(m)
		if err != nil {
			require.ErrorContains(t, err, "facility", "only the NFE that is added can overflow")
			return
		}
		again, err := pss1.Decode(encoded)
		require.NoError(t, err)
		require.Empty(t, again.Invalid)
		require.Len(t, again.Other, len(m.Other))
		require.Len(t, again.Facilities, len(m.Facilities))
		m.Invalid, m.Other, m.Facilities = nil, again.Other, again.Facilities
		require.Equal(t, m, again)
	})
}
