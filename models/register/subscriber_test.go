package register_test

import (
	"errors"
	"flag"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

var (
	anna  = models.MustParseITSI("240-1-1001")
	bjorn = models.MustParseITSI("242-1-1001")
)

func update(t *testing.T, r *register.Register, change register.Change) {
	t.Helper()
	require.NoError(t, r.Update(change))
}

func TestAStampNeverGoesBack(t *testing.T) {
	r := register.New()
	put := func(stamp models.Stamp) []error {
		return r.UpdateEach(
			func(tx *register.Tx) error { return tx.PutHome(register.Home{ID: anna, Stamp: stamp}) },
			func(tx *register.Tx) error { return tx.PutVisitor(register.Visitor{ID: anna, Stamp: stamp}) })
	}
	require.Equal(t, []error{nil, nil}, put(5))
	for _, err := range put(4) {
		require.ErrorIs(t, err, register.ErrStale)
	}
	require.Equal(t, []error{nil, nil}, put(5))
}

func TestAChangeThatFailsLeavesTheOthersOfItsBatch(t *testing.T) {
	folder := t.TempDir()
	failure := errors.New("no")
	r := open(t, folder)
	visit := func(id models.ITSI, group models.GTSI, err error) register.Change {
		return func(tx *register.Tx) error {
			return errors.Join(tx.PutVisitor(register.Visitor{ID: id, Attached: models.ListOf(group)}), err)
		}
	}
	errs := r.UpdateEach(visit(anna, police, nil), visit(anna, fire, failure), visit(bjorn, fire, failure), visit(bjorn, police, nil))
	require.ErrorIs(t, errs[1], failure)
	require.NoError(t, errors.Join(errs[0], errs[3]))
	for range 2 {
		assert.Equal(t, 2, r.AttachedTo(police))
		assert.Zero(t, r.AttachedTo(fire))
		assert.Len(t, slices.Collect(r.AllPending()), 1)
		require.NoError(t, r.Close())
		r = open(t, folder)
	}
}

func TestOnlyTheFirstAttachmentAndTheLastDetachmentAreReported(t *testing.T) {
	r := register.New()
	reports := func(change register.Change) (attached []bool) {
		update(t, r, change)
		update(t, r, func(tx *register.Tx) error {
			for p := range tx.AllPending() {
				attached = append(attached, p.Attached)
				assert.True(t, tx.Finish(p))
			}
			return nil
		})
		return attached
	}
	come := func(id models.ITSI) register.Change {
		return func(tx *register.Tx) error {
			return tx.PutVisitor(register.Visitor{ID: id, Attached: models.ListOf(police)})
		}
	}
	leave := func(id models.ITSI) register.Change {
		return func(tx *register.Tx) error { tx.DeleteVisitor(id); return nil }
	}
	assert.Equal(t, []bool{true}, reports(come(anna)))
	assert.Empty(t, reports(come(bjorn)))
	assert.Empty(t, reports(leave(anna)))
	assert.Equal(t, []bool{false}, reports(leave(bjorn)))
}

func TestAGroupIsActiveWhereAPresentTerminalPrefersIt(t *testing.T) {
	r := register.New()
	activeIn := func(cell models.Cell, presence models.Presence) []bool {
		update(t, r, func(tx *register.Tx) error {
			return tx.PutVisitor(register.Visitor{ID: anna, Cell: cell, Presence: presence, Preferred: models.Some(police)})
		})
		return []bool{r.ActiveIn(police, 1), r.ActiveIn(police, 2), r.ActiveIn(fire, 1)}
	}
	assert.Equal(t, []bool{true, false, false}, activeIn(1, models.Present))
	assert.Equal(t, []bool{false, true, false}, activeIn(2, models.Present))
	assert.Equal(t, []bool{false, false, false}, activeIn(2, models.Detached))
}

func TestTheAcknowledgementOfAnOrderDoesNotFinishALaterOne(t *testing.T) {
	update(t, register.New(), func(tx *register.Tx) error {
		order := func(d models.Disabling) register.Pending {
			require.NoError(t, tx.SetProfile(anna, models.Profile{Disabled: d}))
			return slices.Collect(tx.PendingFor(anna))[0]
		}
		first, _, last := order(models.TrafficDisabled), order(models.Enabled), order(models.TrafficDisabled)
		assert.False(t, tx.Finish(first))
		assert.True(t, tx.Finish(last))
		return nil
	})
}

var population = flag.Int("subscribers", 10_000, "the number of subscribers whose memory is measured")

func TestARegisteredSubscriberCostsAtMost1500Octets(t *testing.T) {
	heap := func() int {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return int(m.HeapAlloc)
	}
	r := register.New()
	before := heap()
	update(t, r, func(tx *register.Tx) (err error) {
		for n := range models.SSI(*population) {
			id := models.ITSI{MNI: anna.MNI, SSI: n}
			p := models.Profile{Serial: models.Serial(n), Groups: models.ListOf(police, fire, models.GTSI{MNI: anna.MNI, SSI: n/20<<1 | 1})}
			err = errors.Join(err, tx.PutHome(register.Home{ID: id, Profile: p}),
				tx.PutVisitor(register.Visitor{ID: id, Profile: p, Attached: p.Groups}))
		}
		return err
	})
	each := (heap() - before) / *population
	t.Log(each, "octets each")
	assert.LessOrEqual(t, each, 1500)
	assert.Equal(t, *population, r.AttachedTo(police))
}
