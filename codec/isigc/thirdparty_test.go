package isigc

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/internal/codectest"
)

// formNames turns the name of a field into the other encoder's, in lower case.
var formNames = strings.NewReplacer(
	"call resource time", "call resource timeout",
	"calling group identifier", "calling group type identifier",
	"calling group mcc", "calling group mni mcc", "calling group mnc", "calling group mni mnc",
	"originating swmi m", "originating swmi mni m",
	"calling party information present", "call amalgamation", // the bit's name in an older edition
	"forwarded-to group ssi", "forwarded to gssi", "forwarded-to group m", "group linking home swmi m",
	"numbering plan", "numbering plan identification",
	"request to transmit", "request to tx data",
	"security level", "security level at ai",
	"set-up", "setup",
)

// formValue finds the one input of the other encoder's form that a field shows.
func formValue(t *testing.T, inputs map[string]string, field string) string {
	want := formNames.Replace(strings.ToLower(field))
	var found []string
	for key, value := range inputs {
		key = strings.ToLower(strings.ReplaceAll(key, "_", " "))
		byRole := (strings.HasPrefix(want, "party ") || want == "esn") && strings.HasSuffix(key, " "+want)
		if key == want || byRole || want == "clir" && strings.HasPrefix(key, "ss clir") {
			found = append(found, value)
		}
	}
	require.Len(t, found, 1, field)
	return found[0]
}

func TestAnotherEncodersPDUsDecodeToItsInputs(t *testing.T) {
	data := codectest.SharedVectors(t, 2, "third-party-encoder.jsonl")
	tested := 0
	for _, v := range readLines[struct {
		ANF, PDU, Hex string
		Inputs        map[string]string
	}](t, data) {
		if v.ANF != "isigc" {
			continue
		}
		tested++
		pdu, fields, err := GroupCall.Explain(codectest.Hex(t, v.Hex))
		require.NoError(t, err, v.Hex)
		assert.Contains(t, anf.Name(pdu), "ISI-"+v.PDU)
		digits := ""
		notified := "0"
		for _, f := range fields[1:] {
			switch f.Name {
			case "external number length":
				continue
			case "digit":
				digits += f.Value.String()
				continue
			case "notification indicator":
				notified = "1"
			}
			want, err := strconv.ParseInt(formValue(t, v.Inputs, f.Name), 0, 64)
			require.NoError(t, err)
			assert.Equal(t, want, f.Value.Int64(), "%s: %s", v.PDU, f.Name)
		}
		assert.Equal(t, v.Inputs["T2_Notification_Indicator"], notified)
		if digits != "" {
			assert.Equal(t, formValue(t, v.Inputs, "ESN"), digits)
		}
	}
	assert.Positive(t, tested)
}
