package main

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/explain"
	"github.com/openisi/isi/codec/pss1"
)

func TestTheSegmentsOfACaptureAreReassembled(t *testing.T) {
	const facility = "\x08\x02\x00\x01\x62\x1c\x21\x9f\xaa\x06\x80\x01\x00\x82\x01\x00" +
		"\xa1\x16\x02\x02\x0c\xc0\x06\x05\x04\x00\x83\x08\x00\x30\x09\x80\x01\x04\x81\x01\x04\x82\x01\x9c"
	segments, err := pss1.Split(facility, 30)
	require.NoError(t, err)
	var file bytes.Buffer
	w := pcapgo.NewWriter(&file)
	require.NoError(t, w.WriteFileHeader(maxCaptured, linkTypeLAPD))
	for i, segment := range segments {
		frame := append([]byte{0, 1, byte(i << 1), 0}, segment...)
		require.NoError(t, w.WritePacket(gopacket.CaptureInfo{Timestamp: time.Unix(1, 0), CaptureLength: len(frame), Length: len(frame)}, frame))
	}

	var showsPDU []bool
	require.NoError(t, decodeCapture(openPcap, &file, func(r explain.Report) error {
		var out strings.Builder
		require.NoError(t, r.WriteJSON(&out))
		showsPDU = append(showsPDU, strings.Contains(out.String(), "ISI-DELAY"))
		return r.Err()
	}))
	require.Equal(t, []bool{false, true}, showsPDU)
}
