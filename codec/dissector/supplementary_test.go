package dissector_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

func TestTsharkShowsSSInformationWholeAndCutShort(t *testing.T) {
	ssPDUs := models.ListOf(models.BitsOf([]byte{0xa0}, 3), models.BitsOf([]byte{1, 2, 3}, 24))
	dispatcher := models.MustParseITSI("242-1-9")
	for filter, c := range map[string]struct {
		operation rose.Code
		pdu       isigc.PDU
	}{
		"isiss.":       {rose.TetraIsiMessage, isigc.Supplementary{ToUsers: true, PDUs: ssPDUs}},
		"isi_private.": {rose.PrivateIsiMessage, isigc.Authorisation{Step: isigc.AuthorisationAccept, Dispatcher: dispatcher}},
	} {
		octets, err := isigc.Encode(c.pdu)
		require.NoError(t, err)
		var apdus [][]byte
		for n := range octets {
			message := rose.Message{Destination: rose.SupplementaryServices, PDU: string(octets[:n+1])}
			apdus = append(apdus, rose.AppendMessageUnder(nil, c.operation, 1, message))
		}
		for n, packet := range dissect(t, apdus) {
			requireAgreement(t, packet, filter, c.pdu.Protocol(), octets[:n+1])
		}
	}
}
