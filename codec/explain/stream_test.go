package explain

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
)

func TestAStreamReassemblesEachDirectionApartAndThroughRepeats(t *testing.T) {
	const delay = "\x9c"
	apdu := rose.AppendMessage(nil, 1, rose.Message{Source: rose.GroupCall, Destination: rose.GroupCall, PDU: delay})
	facilities := []pss1.Facility{{APDUs: string(apdu)}}
	message, err := pss1.Encode(pss1.Message{CallRef: pss1.CallRef{Value: 1}, Type: pss1.TypeFacility, Facilities: facilities})
	require.NoError(t, err)
	segments, err := pss1.Split(string(message), 22)
	require.NoError(t, err)
	require.Len(t, segments, 3)

	var s Stream
	last := func(segment int, cr bool) string {
		frame, err := lapd.Encode(lapd.Frame{CR: cr, Info: segments[segment]})
		require.NoError(t, err)
		r := s.Frame(frame, Origin{})
		require.NoError(t, r.Err())
		return strings.TrimPrefix(r.sections[len(r.sections)-1].Title, "ISI-")
	}
	assert.Equal(t, []string{"SEGMENT", "SEGMENT", "SEGMENT", "SEGMENT", "DELAY", "SEGMENT"},
		[]string{last(0, true), last(1, true), last(2, false), last(1, true), last(2, true), last(2, true)})
}
