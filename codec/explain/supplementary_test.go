package explain_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/explain"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

func TestSSInformationIsExplainedAndEncodedAgain(t *testing.T) {
	ssPDUs := models.ListOf(models.BitsOf([]byte{0x0c}, 8))
	for heading, c := range map[string]struct {
		operation rose.Code
		layer     explain.Layer
		pdu       isigc.PDU
	}{
		"ANF-ISISS  ISI-SS-INFORMATION (0c)":    {rose.TetraIsiMessage, explain.ISISS, isigc.Supplementary{PDUs: ssPDUs}},
		"Private  ISI-SS-INFORMATION (request)": {rose.PrivateIsiMessage, explain.Private, isigc.Authorisation{}},
	} {
		octets, err := isigc.Encode(c.pdu)
		require.NoError(t, err)
		apdu := rose.AppendMessageUnder(nil, c.operation, 1, rose.Message{Destination: rose.SupplementaryServices, PDU: string(octets)})
		for _, r := range []explain.Report{explain.Octets(apdu, explain.Auto), explain.Octets(octets, c.layer)} {
			require.NoError(t, r.Err())
			assert.Contains(t, r.String(), heading)
			again, err := explain.Encode(jsonOf(t, r))
			require.NoError(t, err)
			assert.Equal(t, [][]byte{octets}, again)
		}
	}
}
