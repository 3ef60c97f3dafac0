package isigc

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
)

var caller = models.Party{ID: models.MustParseITSI("242-1-1001")}

// binary packs a string of 0s and 1s, with spaces between the fields.
func binary(t *testing.T, bits string) (octets []byte) {
	for chunk := range slices.Chunk([]byte(strings.ReplaceAll(bits, " ", "")), 8) {
		n, err := strconv.ParseUint(string(chunk), 2, 8)
		require.NoError(t, err)
		octets = append(octets, byte(n<<(8-len(chunk))))
	}
	return octets
}

func TestTrueIsSentAsZeroWhereZeroMeansYes(t *testing.T) {
	for name, pdu := range map[string]PDU{
		"transmission request permission": TxGranted{RequestAllowed: true},
		"request to transmit":             OriginatingSetup{WantsToTransmit: true},
		"group attachment indicator":      OriginatingSetup{Attached: true},
		"group call SwMI type":            SetupAcknowledge{Caller: models.Some(Caller{})},
	} {
		octets, err := Encode(pdu)
		require.NoError(t, err)
		_, fields, err := GroupCall.Explain(octets)
		require.NoError(t, err)
		i := slices.IndexFunc(fields, func(f codec.Field) bool { return f.Name == name })
		assert.Zero(t, fields[i].Value.Sign(), name)
	}
}

func TestOtherFormsAreReadButNeverSent(t *testing.T) {
	const (
		unknown     = " 1 0011 00000000011 101 "
		proprietary = " 1 1111 00000001000 00000101 "
	)
	for _, c := range []struct {
		name, received, sent string
		pdu                  PDU
	}{
		{"a stray zero bit", "101000 1 0 0", "101000 1 0", PollUser{Kind: PollPercentage}},
		{"an O-bit that promises nothing", "100111 1 0 0", "100111 0", Delay{}},
		{
			"edition 1 DTMF", "100101 010 1 0 1 0001 00000001000 0111 1011 0", "100101 010 1 0 1 0001 00000001011 000 0111 1011 0",
			ParticipantInfo{DTMF: models.Some(models.DTMF{Digits: "7#"})},
		},
		{
			"an unknown element, out of order", "100111 1 0" + proprietary + unknown + "0", "100111 1 0" + unknown + proprietary + "0",
			Delay{Extras: Extras{
				Proprietary: models.Some(models.Proprietary{Owner: 5}),
				Unknown:     models.ListOf(codec.Type3{ID: 3, Data: models.BitsOf([]byte{0xbf}, 3)}),
			}},
		},
	} {
		pdu, err := Decode(binary(t, c.received))
		require.NoError(t, err, c.name)
		assert.Equal(t, c.pdu, pdu, c.name)
		octets, err := Encode(pdu)
		require.NoError(t, err)
		assert.Equal(t, binary(t, c.sent), octets, c.name)
	}
}

func TestReservedPDUsKeepTheirOctets(t *testing.T) {
	for _, octets := range []string{"\xdc", "\xe0\x00", "\xdc\xf2\x00\x04", "\xe3\xff"} {
		pdu, err := Decode([]byte(octets))
		require.NoError(t, err)
		encoded, err := Encode(pdu)
		require.NoError(t, err)
		assert.Equal(t, octets, string(encoded))
	}
}

func TestABrokenPDUNamesTheFieldAndTheBit(t *testing.T) {
	zeros := func(n int) string { return strings.Repeat("0", n) }
	for bits, want := range map[string]string{
		"":                                   "PDU type at bit 0: truncated",
		"101101 0":                           "PDU type at bit 0: not supported: 45 is no group call PDU",
		"100101 011 0":                       "ISI-INFO: ISI-INFO type at bit 6: not supported: 3 is reserved",
		"100111 0 1":                         "ISI-DELAY: padding at bit 7",
		"101011 0 000001 1 1 0":              "ISI-DISCONNECT: notification indicator at bit 15: truncated",
		"100111 1 0 1 0011" + zeros(12):      "type 3 element length at bit 13: 0 is reserved",
		"100111 1 0 1 1111 00000000100 0000": "proprietary owner at bit 24: truncated: it needs 8 bits, with 4 left",

		"100101 010 1 0 1 0001 00000000101 001 00 0":    "DTMF at bit 30: 2 bits left over",
		"110000" + zeros(52) + "00001 1101" + zeros(10): "ISI-TX DEMAND: digit at bit 63: 13 is reserved",
		"100010" + zeros(186) + "1" + zeros(11):         "group profiles present at bit 192: not supported",
	} {
		pdu, err := Decode(binary(t, bits))
		require.ErrorContains(t, err, want)
		assert.Nil(t, pdu)
	}
}

func TestAValueThatDoesNotFitIsNeverTruncated(t *testing.T) {
	users := func(n int) models.List[models.ITSI] { return models.ListOf(make([]models.ITSI, n)...) }
	digits := func(s string) PDU { return TxDemand{Party: models.Party{Number: models.ExternalNumber{Digits: s}}} }
	unknown := func(id codec.Type3ID, n int) PDU {
		return Delay{Extras: Extras{Unknown: models.ListOf(codec.Type3{ID: id, Data: models.BitsOf(make([]byte, 256), n)})}}
	}
	for want, pdu := range map[string]PDU{
		"TX demand priority at bit 6: 4 does not fit in 2 bits": TxDemand{Priority: 4},

		"forwarded-to group SSI at bit 6":  Reroute{Group: models.GTSI{SSI: 1 << 24}},
		"forwarded-to group MCC at bit 30": Reroute{Group: models.GTSI{MNI: 1 << 24}},
		"number of critical users":         SetupInitiate{CriticalUsers: users(16)},
		"polled party length":              PollResponse{Addresses: users(43)},
		"external number length":           digits(strings.Repeat("1", 32)),
		"'A' is not one of":                digits("1A"),
		"more than 254 digits":             CallInfo{DTMF: models.Some(models.DTMF{Digits: strings.Repeat("1", 255)})},
		"16 does not fit in 4 bits":        unknown(16, 1),
		"0 bits are outside":               unknown(2, 0),
		"2048 bits are outside":            unknown(2, 2048),
		"15 is not unknown":                unknown(15, 8),
		"no PDU":                           nil,
	} {
		octets, err := anf.Append([]byte("kept"), pdu)
		require.ErrorContains(t, err, want)
		assert.Equal(t, "kept", string(octets))
	}
}

func TestSummaryUsesTheWordsOfAnnexC(t *testing.T) {
	for pdu, want := range map[PDU]string{
		OriginatingSetup{Calling: caller, Priority: models.Emergency}:  "242-1-1001; emergency",
		SetupInitiate{Calling: caller, Owner: true, Amalgamated: true}: "242-1-1001; owner; amalgamated",
		SetupAcknowledge{}:                                         "",
		Connect{Grant: models.GrantedToAnother}:                    "not owner; granted to another",
		CallInfo{Status: models.Some(models.StatusConnected)}:      "call connected",
		Release{Kind: DelaySetup}:                                  "delay",
		Release{Cause: models.CauseUserRequested}:                  "complete; user requested",
		TxDemand{Party: caller, Priority: models.DemandPreEmptive}: "242-1-1001; pre-emptive",
		TxGranted{Party: caller, Grant: models.Queued}:             "242-1-1001; queued",
		ResourceResponse{Indicator: models.ResourcesNotReserved}:   "not reserved",
	} {
		assert.Equal(t, want, strings.Join(Summary(pdu), "; "))
	}
}
