package isimm_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/rose"
)

func FuzzRedactFrameOnlyClearsBits(f *testing.F) {
	const pdu = "\x28\x00\x00\x00\x00\x03secret"
	whole := rose.AppendMessage(nil, 1, rose.Message{Source: rose.MobilityManagement, Destination: rose.MobilityManagement, PDU: pdu})
	require.NotContains(f, string(isimm.RedactFrame(whole)), "secret")
	for n := range len(whole) + 1 {
		f.Add(whole[:n])
	}
	f.Fuzz(func(t *testing.T, frame []byte) {
		before := bytes.Clone(frame)
		redacted := isimm.RedactFrame(frame)
		require.Equal(t, before, frame)
		require.Len(t, redacted, len(frame))
		for i := range frame {
			require.Zero(t, redacted[i]&^frame[i])
		}
	})
}
