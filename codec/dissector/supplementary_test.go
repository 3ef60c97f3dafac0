package dissector_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

func TestTsharkShowsSSInformationWholeAndCutShort(t *testing.T) {
	for filter, c := range map[string]struct {
		operation rose.Code
		pdu       isigc.PDU
	}{
		"isiss.":       {rose.TetraIsiMessage, isigc.Supplementary{ToUsers: true, PDUs: models.ListOf(models.BitsOf([]byte{0xa0}, 3), models.BitsOf([]byte{1, 2, 3}, 24))}},
		"isi_private.": {rose.PrivateIsiMessage, isigc.Authorisation{Step: isigc.AuthorisationAccept, Dispatcher: models.MustParseITSI("242-1-9")}},
	} {
		octets, err := isigc.Encode(c.pdu)
		require.NoError(t, err)
		var apdus [][]byte
		for n := range octets {
			apdus = append(apdus, rose.AppendMessageUnder(nil, c.operation, 1, rose.Message{Destination: rose.SupplementaryServices, PDU: string(octets[:n+1])}))
		}
		for n, packet := range dissect(t, apdus) {
			_, want, err := c.pdu.Protocol().Explain(octets[:n+1])
			got := packet.find(filter)
			require.Len(t, got, len(want), "%x", octets[:n+1])
			require.Equal(t, err != nil, packet.find("tetra_isi.malformed") != nil, "%x: %v", octets[:n+1], err)
			for i, field := range want {
				value, _ := new(big.Int).SetString(got[i].Show, 0)
				require.Equal(t, field.Value.String(), value.String(), field.Name)
			}
		}
	}
}
