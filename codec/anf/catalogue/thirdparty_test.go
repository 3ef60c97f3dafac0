package catalogue_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/codectest"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/isisds"
)

// inputNames gives the other encoder's names for a field, where they are not ours. The first that a form has counts.
var inputNames = map[string]string{
	"set-up time-out": "call_timeout_setup_phase", "call time-out": "call_timeout", "simplex/duplex": "simplex_duplex_selection",
	"hook method": "hook_method_selection", "security level": "security_level_at_ai security_level_at_calling_user_ai",
	"resource allocation": "setup_resource_allocation", "forward switched": "call_forward_switched",
	"override SS-CAD":        "override_ss_cad_invocation",
	"presentation indicator": "connected_party_presentation_indicator calling_party_presentation_indicator",
	"MSISDN present":         "msisdn_present_as_esn calling_party_msisdn_present_as_esn msisdn_present_ext_sn",
	"numbering plan":         "numbering_plan_identification calling_party_numbering_plan_identification",
	"type of number":         "calling_party_type_of_number", "screening indicator": "calling_party_screening_indicator",
	"fleet call": "call_identified_as_fleet_call", "connected fleet SSI": "fleet_ssi", "calling fleet SSI": "fleet_ssi",
	"called fleet SSI": "forwarded_to_fleet_ssi", "trombone or loop": "possible_isi_trombone", "user migrated": "called_to_user_migrated",
	"addressed to originating SwMI": "pdu_to_originating_swmi", "cause of return": "cause_for_pdu_to_originating_swmi",
	"forwarded-to party SSI": "forwarded_party_ssi", "forwarded-to party MCC": "forwarded_party_mcc",
	"forwarded-to party MNC": "forwarded_party_mnc", "called number length": "called_party_esn called_party_ext",
	"external number length":     "calling_party_esn connected_party_esn calling_party_ext",
	"forwarded-to number length": "forwarded_party_esn", "PISN number length": "pisn visited_swmi_pisn",
	"short data type identifier": "short_data_type_id",

	"invoke id": "anf_isimm_invoke_id", "SSI": "gssi issi", "member SSI": "issi", "member MNI present": "subscriber_mni_present",
	"home SwMI MCC": "group_mni_mcc subscriber_mni_mcc", "home SwMI MNC": "group_mni_mnc subscriber_mni_mnc",
	"MNIs present": "group_mni_present mni_present", "restricted migration support": "restricted_migration",
	"profile sets": "profile_set_references", "profile exchange support": "profile_exchange",
	"group information support": "group_information", "subscriber information support": "subscriber_information",
	"call restoration support": "call_restoration", "call restoration number": "call_restoration",
	"de-registration type": "deregistration_type", "initiator": "swmi_mm_initiated",
	"acceptable profile sets present": "acceptable_profile_set_present",
}

func inputFor(t *testing.T, inputs map[string]string, field string) string {
	plain := strings.NewReplacer(" ", "_", "-", "_").Replace(strings.ToLower(field))
	names := append(strings.Fields(inputNames[field]), plain, strings.Replace(plain, "swmi_", "swmi_mni_", 1))
	if strings.HasSuffix(field, "rejection cause") {
		names = []string{"reject_cause"}
	}
	i := slices.IndexFunc(names, func(name string) bool { return inputs[name] != "" })
	require.GreaterOrEqual(t, i, 0, "no input for %q", field)
	return inputs[names[i]]
}

func TestAnotherEncodersPDUsOfTheOtherANFsDecodeToItsInputs(t *testing.T) {
	data := codectest.SharedVectors(t, 3, "third-party-encoder.jsonl")
	protocols := map[string]*anf.Protocol{"isiic": isiic.Standard, "isimm": isimm.Standard, "isisds": isisds.Standard}
	seen := map[string]bool{}
	lines := 0
	for line := range bytes.Lines(data) {
		var v struct {
			ANF, PDU, Hex string
			Inputs        map[string]string
		}
		require.NoError(t, json.Unmarshal(line, &v))
		if protocols[v.ANF] == nil {
			continue
		}
		pdu, err := protocols[v.ANF].Decode(codectest.Hex(t, v.Hex))
		if errors.Is(err, anf.ErrUnsupported) {
			continue
		}
		require.NoError(t, err, v.PDU)
		seen[anf.Name(pdu)] = true
		lines = lines + 1
		assert.Regexp(t, "(?i)-"+strings.ReplaceAll(v.PDU, " ", ".* "), anf.Name(pdu), "its names are short forms of ours")
		inputs := map[string]string{}
		for name, value := range v.Inputs {
			inputs[strings.ToLower(name)] = value
		}
		t.Run(v.PDU, func(t *testing.T) { requireInputs(t, pdu, inputs) })
	}
	for _, p := range protocols {
		for _, name := range p.Names() {
			assert.True(t, seen[name], "no line has %s", name)
		}
	}
	t.Log(lines, "lines of", len(seen), "PDUs")
}

func requireInputs(t *testing.T, pdu anf.PDU, inputs map[string]string) {
	octets, err := anf.Encode(pdu)
	require.NoError(t, err)
	_, fields, _ := pdu.Protocol().Explain(octets)
	for i, f := range fields[1:] {
		switch {
		case f.Name == "user defined data": // behind a header that the encoder makes up
			assert.True(t, bytes.HasSuffix(f.Value.Bytes(), []byte(inputs["user_defined_data_4"])))
		case slices.Contains([]string{"digit", "reserved", "length indicator", "sealed contents"}, f.Name):
		case strings.HasSuffix(f.Name, "number length"):
			digits := ""
			for _, digit := range fields[i+2:][:f.Value.Int64()] {
				digits += digit.Value.String()
			}
			assert.Equal(t, inputFor(t, inputs, f.Name), digits)
		default:
			want, err := strconv.ParseInt(inputFor(t, inputs, f.Name), 0, 64)
			require.NoError(t, err)
			assert.Equal(t, want, f.Value.Int64(), f.Name)
		}
	}
	for name, value := range inputs {
		if element, isFlag := strings.CutPrefix(name, "t2_"); isFlag {
			first := cmp.Or(firstFields[element], strings.ReplaceAll(element, "_", " "))
			assert.Equal(t, value == "1", slices.ContainsFunc(fields, func(f codec.Field) bool { return f.Name == first }), name)
		}
	}
}

var firstFields = map[string]string{
	"basic_service_information": "circuit mode type", "pisn": "PISN number length", "subscriber_mni": "home SwMI MCC",
}
