package transaction

import (
	"fmt"
	"log/slog"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// idleBehaviour never ends by itself. It is also its own connection.
type idleBehaviour struct{ closed *int }

func (idleBehaviour) Start(*Transaction)           {}
func (idleBehaviour) Received(*Leg, anf.PDU, bool) {}
func (idleBehaviour) Lost(*Leg)                    {}
func (idleBehaviour) End()                         {}
func (idleBehaviour) Clear(pss1.CauseValue)        {}
func (idleBehaviour) Send(anf.PDU)                 {}
func (i idleBehaviour) Close(anf.PDU)              { *i.closed++ }

func TestOnePeerCannotCrowdOutAnotherAndCloseEndsAll(t *testing.T) {
	var work []func()
	schedule := func(f func()) { work = append(work, f) }
	h := NewHost(Config{
		System:  shell.NewSystem(shell.Config{SwMI: 1, Clock: shell.RealClock{}, Log: slog.New(slog.DiscardHandler), Schedule: schedule}),
		Bars:    func(models.MNI, models.Feature) bool { return false },
		Admits:  func(models.MNI) bool { return true },
		Refused: func(models.MNI, rose.Entity, string) {},
	})
	i := idleBehaviour{new(int)}
	accept := func(peer models.MNI, _ anf.PDU) (fmt.Stringer, Behaviour, error) { return peer, i, nil }
	h.Serve(Service{Entity: rose.MobilityManagement, Accept: accept})
	for range MaxPerPeer {
		h.Connected(2, i, isimm.Recovery{})
	}
	assert.Equal(t, trunk.Refusal(pss1.Congestion), h.Connected(2, i, isimm.Recovery{}))
	h.Connected(3, i, isimm.Recovery{})
	require.Equal(t, MaxPerPeer+1, h.Len())

	done := false
	h.Close(func() { done = true })
	for ; len(work) > 0; work = work[1:] {
		work[0]()
	}
	assert.True(t, done)
	assert.Equal(t, MaxPerPeer+1, *i.closed)
	_, err := h.Begin(models.MNI(1), i)
	assert.ErrorIs(t, err, errs.ErrClosed)
}
