package lapf_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/lapf"
	"github.com/openisi/isi/models"
)

func TestTableB2(t *testing.T) {
	assert.Equal(t, []byte{0x06, 0x51, 0xaa}, lapf.Append(nil, lapf.DLCIOf(1), []byte{0xaa}))
	assert.Equal(t, []byte{0x0e, 0x31}, lapf.Append(nil, lapf.DLCIOf(31), nil))
}

func TestTableA1(t *testing.T) {
	for dlci := range lapf.DLCI(1024) {
		slot, used := dlci.Timeslot()
		require.Equal(t, dlci >= 21 && dlci <= 51 && dlci != 36, used, dlci)
		if used {
			require.Equal(t, models.Timeslot(dlci-20), slot)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"\x06\x51\xaa", "\x04\x5f", "\x07\x51", "\x06\x50", "\x06"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, frame []byte) {
		dlci, payload, err := lapf.Decode(frame)
		if len(frame) < 2 || frame[0]&1 == 1 || frame[1]&1 == 0 {
			require.ErrorAs(t, err, new(*codec.FieldError))
			return
		}
		require.NoError(t, err)
		require.Equal(t, append([]byte{frame[0] | 2, frame[1] &^ 0xe}, frame[2:]...), lapf.Append(nil, dlci, payload))
	})
}
