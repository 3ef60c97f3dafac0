package store

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestChangesShareAWriteAndFailAlone(t *testing.T) {
	var work []func()
	s := &Writer{Register: register.New(), Go: func(f func()) { work = append(work, f) }}
	first, last := models.GTSI{SSI: 1}, models.GTSI{SSI: 3}
	var outcomes []error
	for ssi := first.SSI; ssi <= last.SSI; ssi++ {
		s.Write(func(tx *register.Tx) error {
			_, committed := s.Register.Group(first)
			assert.False(t, committed)
			err := tx.PutGroup(register.Group{ID: models.GTSI{SSI: ssi}})
			if ssi == 2 {
				panic("a slip")
			}
			return err
		}, func(err error) {
			_, kept := s.Register.Group(models.GTSI{SSI: ssi})
			assert.Equal(t, err == nil, kept)
			outcomes = append(outcomes, err)
		})
	}
	idle := false
	s.WhenIdle(func() { idle = true })
	require.Len(t, work, 1)
	require.Equal(t, 3, s.Len())
	require.False(t, idle)

	work[0]()
	assert.True(t, idle)
	require.Len(t, outcomes, 3)
	require.NoError(t, outcomes[0])
	require.ErrorContains(t, outcomes[1], "a slip")
	require.NoError(t, outcomes[2])
}

func TestTheBacklogHasALimit(t *testing.T) {
	var latest func()
	s := &Writer{Register: register.New(), Go: func(f func()) { latest = f }}
	var outcome error
	for range maxBacklog + 1 {
		s.Write(nil, func(err error) { outcome = err })
	}
	latest()
	require.ErrorIs(t, outcome, ErrBehind)
	assert.Equal(t, maxBacklog, s.Len())
}
