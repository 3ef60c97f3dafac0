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

// idler never ends by itself. It is also its own connection.
type idler struct{ closed *int }

func (idler) Start(*Transaction)           {}
func (idler) Received(*Leg, anf.PDU, bool) {}
func (idler) Lost(*Leg)                    {}
func (idler) End()                         {}
func (idler) Clear(pss1.CauseValue)        {}
func (idler) Send(anf.PDU)                 {}
func (i idler) Close(anf.PDU)              { *i.closed++ }

func TestOnePeerCannotCrowdOutAnotherAndCloseEndsAll(t *testing.T) {
	var work []func()
	h := NewHost(Config{
		System:  shell.NewSystem(shell.Config{SwMI: 1, Clock: shell.RealClock{}, Log: slog.New(slog.DiscardHandler), Schedule: func(f func()) { work = append(work, f) }}),
		Bars:    func(models.MNI, models.Feature) bool { return false },
		Admits:  func(models.MNI) bool { return true },
		Refused: func(models.MNI, rose.Entity, string) {},
	})
	i := idler{new(int)}
	h.Serve(Service{Entity: rose.MobilityManagement, Accept: func(peer models.MNI, _ anf.PDU) (fmt.Stringer, Behaviour, error) { return peer, i, nil }})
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
