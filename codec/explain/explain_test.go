package explain_test

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/explain"
	"github.com/openisi/isi/codec/internal/codectest"
)

// One ISI-TX DEMAND, at each layer.
const (
	pdu      = "c20000fa4f200040"
	invoke   = "a11c0201010605040083080030108001048101048208" + pdu
	contents = "9faa06800100820100" + invoke
	message  = "08020001621c27" + contents
	frame    = "00010000" + message
)

func jsonOf(t testing.TB, r explain.Report) string {
	var out strings.Builder
	require.NoError(t, r.WriteJSON(&out))
	return out.String()
}

func TestTheLayerIsGuessed(t *testing.T) {
	for digits, heading := range map[string]string{
		frame: "LAPD  I", message: "PSS1  FACILITY", contents: "Facility", "1c27" + contents: "Facility",
		invoke: "ROSE  invoke 1", pdu: "ANF-ISIGC  ISI-TX DEMAND (242-1-1001, pre-emptive)",
		// These start like a protocol profile or an APDU.
		"9f08": "ANF-ISIGC  ISI-DELAY", "91a10000": "ANF-ISIGC  ISI-CONNECT", "a2": "ANF-ISIGC  ISI-POLL USER",
	} {
		r := explain.Octets(codectest.Hex(t, digits), explain.Auto)
		require.NoError(t, r.Err(), digits)
		assert.Regexp(t, "^"+regexp.QuoteMeta(heading), r.String())
	}
}

func TestEveryPrefixOfAFrameIsBrokenOrHasNoPDU(t *testing.T) {
	octets := codectest.Hex(t, frame)
	for n := range octets {
		r := explain.Octets(octets[:n], explain.LAPD)
		if n == 4 {
			require.NoError(t, r.Err(), "an I frame may be empty")
		} else {
			require.ErrorContains(t, r.Err(), " at bit ", "%d octets", n)
		}
	}
}

func TestHexAsPeoplePasteIt(t *testing.T) {
	want := explain.Octets(codectest.Hex(t, pdu), explain.Auto).String()
	for _, text := range []string{
		"C2 00 00 FA 4F 20 00 40\n", "c2:00:00:fa:4f:20:00:40", "C2-00-00-FA-4F-20-00-40", "0x" + pdu,
		"{0xc2, 0x0, 0x00, 0xfa,\n 0x4f, 0x20, 0x00, 0x40};", `"\xc2\x00\x00\xfa\x4f\x20\x00\x40"`,
		"# a demand\n\nc2000\n0fa4f\n200040 # the end", "c2\u00a00000fa\u200b4f200040",
		"0000   c2 00 00 fa   ....\n0004   4f 20 00 40   O .@",
		"00000000: c200 00fa 4f20 0040                      ....O .@",
		"00000000  c2 00 00 fa  4f 20 00 40  |....O .@|\n00000008",
	} {
		reports, err := explain.Hex(text, explain.Auto)
		require.NoError(t, err, text)
		require.Len(t, reports, 1, text)
		assert.Equal(t, want, reports[0].String(), text)
	}
}

func TestLinesThatStandAloneAreAMessageEach(t *testing.T) {
	reports, err := explain.Hex(frame+"\n\n02017f\nc200\n", explain.Auto)
	require.NoError(t, err)
	require.Len(t, reports, 3)
	assert.Contains(t, reports[1].String(), "line 3\nLAPD  SABME")
	require.ErrorContains(t, reports[2].Err(), "party SSI at bit 10")
}

func TestBadHexSaysWhere(t *testing.T) {
	for text, want := range map[string]string{
		" \n":                "no hex digits",
		"c2\n0g":             `line 2: 'g' in "0g" is not a hex digit`,
		"c20":                "odd number of hex digits, 3",
		"c2 0 0":             `line 1: "0" has an odd number`,
		"0000  c2\n0010  00": "line 2: the offset in the dump should be 0001",
	} {
		_, err := explain.Hex(text, explain.Auto)
		require.ErrorContains(t, err, want)
	}
}

func TestTheVectorsGoThroughJSONAndBack(t *testing.T) {
	data, err := os.ReadFile("../isigc/testdata/isigc.jsonl")
	require.NoError(t, err)
	for line := range strings.Lines(string(data)) {
		var v struct{ Hex string }
		require.NoError(t, json.Unmarshal([]byte(line), &v))
		octets := codectest.Hex(t, v.Hex)
		for _, text := range []string{line, jsonOf(t, explain.Octets(octets, explain.Auto))} {
			pdus, err := explain.Encode(text)
			require.NoError(t, err)
			assert.Equal(t, [][]byte{octets}, pdus)
		}
	}
}

// owner is the first field of a Proprietary element.
const owner = `, {"name": "proprietary owner", "value": 1}`

func delayWith(fields string) string {
	return `{"fields": [{"name": "PDU type", "value": 39}` + fields + `]}`
}

func TestEditsChangePresenceAndLength(t *testing.T) {
	const unknown = `, {"name": "type 3 element identifier", "value": 3}`
	for fields, want := range map[string]string{
		``: "9c",
		`, {"name": "notification indicator", "value": "0x02"}`:                               "9f08",
		unknown + `, {"name": "type 3 element data", "bits": 3.0, "value": 5.0}`:              "9e9803a0",
		owner + `, {"name": "proprietary data", "bits": 72, "value": "0xff0000000000000001"}`: "9ef85001ff000000000000000100",
	} {
		pdus, err := explain.Encode("[" + delayWith(fields) + "]")
		require.NoError(t, err)
		assert.Equal(t, want, hex.EncodeToString(pdus[0]))
		again, err := explain.Encode(jsonOf(t, explain.Octets(pdus[0], explain.ISIGC)))
		require.NoError(t, err)
		assert.Equal(t, pdus, again)
	}
}

func TestBadEditsSayWhatToChange(t *testing.T) {
	demand := jsonOf(t, explain.Octets(codectest.Hex(t, pdu), explain.Auto))
	edit := func(old, changed string) string { return strings.Replace(demand, old, changed, 1) }
	for want, text := range map[string]string{
		`line 2: ISI-TX DEMAND: field 6, "party MCC": 1024 does not fit in 10 bits`: demand + edit(`"value":242`, `"value":1024`),

		`-1 does not fit`:                            edit(`"value":242`, `"value":-1`),
		`1e+21 is not a whole number`:                edit(`"value":242`, `"value":1e+21`),
		`field 6, "party MCC": it has no "value"`:    edit(`"value":242`, `"vaule":242`),
		`its width is fixed at 24 bits, not 32`:      edit(`"bits":24`, `"bits":32`),
		`"clr", stands where "CLIR" belongs`:         edit(`"CLIR"`, `"clr"`),
		`it is 2, but 0 "digit" fields follow`:       edit(`"bits":5,"value":0`, `"value":2`),
		`"pdu" says ISI-DELAY, but the field`:        edit(`ISI-TX DEMAND`, `ISI-DELAY`),
		`"fields.bits" cannot be a JSON bool`:        edit(`"bits":24`, `"bits":true`),
		`the fields end where "PDU type" belongs`:    `{"pdu": "ISI-DELAY", "fields": []}`,
		`"call status", stands where the PDU ends`:   delayWith(`, {"name": "call status", "value": 1}`),
		`"proprietary data": give its width in bits`: delayWith(owner + `, {"name": "proprietary data", "value": 1}`),
		`ends in the middle`:                         demand[:40],
		`brackets of the JSON do not match`:          demand + "}",
		`the object has no "fields"`:                 `{}`,
		`line 4: bad JSON`:                           demand + "{\n\"fields\": [],\n}",
		`bad JSON`:                                   pdu,
		`there is no ISI PDU`:                        jsonOf(t, explain.Octets([]byte{2, 1, 0x7f}, explain.LAPD)),
	} {
		_, err := explain.Encode(text)
		require.ErrorContains(t, err, want)
	}
}

func TestRealFramesReadAsWiresharkReadsThem(t *testing.T) {
	frameSummary := regexp.MustCompile(`TEI:0?(\d+) (?:I|. (?:P, |F, )?|., )(?:func=(\w+))?` +
		`(?:, (N\(R\)=\d+))?(?:, (N\(S\)=\d+))?(?: \| (?:Identity.*|(.*)))?$`)
	for line := range strings.Lines(string(codectest.SharedVectors(t, 2, "real-frames.tsv"))) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		row := strings.Split(strings.TrimSpace(line), "\t")
		digits := row[2]
		want := []string{row[3]}
		switch row[1] {
		case "ie":
			want = []string{"RELEASE", map[string]string{"1c": "ROSE  invoke", "08": "value 100"}[digits[:2]]}
			digits = "080200014d" + digits
		case "lapd":
			parts := frameSummary.FindStringSubmatch(row[3])
			require.NotNil(t, parts, line)
			want = append(parts[2:], "TEI "+parts[1]+",")
		}
		r := explain.Octets(codectest.Hex(t, digits), explain.Auto)
		require.NoError(t, r.Err(), line)
		for _, words := range want {
			assert.Contains(t, r.String(), words, line)
		}
	}
}

func TestAnotherEncodersMessagesYieldTheirPDUs(t *testing.T) {
	for line := range strings.Lines(string(codectest.SharedVectors(t, 2, "third-party-encoder.jsonl"))) {
		var v struct {
			Hex     string
			Message string `json:"facility_message"`
		}
		require.NoError(t, json.Unmarshal([]byte(line), &v))
		r := explain.Octets(codectest.Hex(t, v.Message), explain.Auto)
		if !errors.Is(r.Err(), anf.ErrUnsupported) { // such as the PDUs of call restoration
			require.NoError(t, r.Err(), line)
		}
		if strings.Contains(r.String(), "contents withheld") {
			assert.NotContains(t, r.String()+jsonOf(t, r), v.Hex[12:], "key material is never shown")
		} else {
			assert.Regexp(t, "TETRA message +"+v.Hex+"\n", r.String())
		}
	}
}

func FuzzOctets(f *testing.F) {
	for _, digits := range []string{frame, message, contents, invoke, pdu} {
		f.Add(codectest.Hex(f, digits))
	}
	f.Fuzz(func(t *testing.T, octets []byte) {
		r := explain.Octets(octets, explain.Auto)
		require.Equal(t, r.Err() != nil, strings.Contains(r.String(), "\n  broken: "))
		if text := jsonOf(t, r); r.Err() == nil && !strings.HasPrefix(text, `{"pdu":""`) {
			_, err := explain.Encode(text)
			require.NoError(t, err)
		}
	})
}

func FuzzText(f *testing.F) {
	f.Add("0000  c2 00   ..\n0002  00")
	f.Add("0x9c,\n9c")
	f.Add(delayWith(owner + `, {"name": "proprietary data", "bits": 9, "value": "0x1"}`))
	f.Fuzz(func(t *testing.T, text string) {
		reports, err := explain.Hex(text, explain.Auto)
		require.Equal(t, err == nil, len(reports) > 0)
		pdus, _ := explain.Encode(text)
		for _, octets := range pdus {
			require.NoError(t, explain.Octets(octets, explain.ISIGC).Err())
		}
	})
}
