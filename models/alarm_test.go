package models_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

func TestAlarmsReadBack(t *testing.T) {
	got := models.LOS
	for want := range 2 * models.RAI {
		text, err := want.MarshalText()
		require.NoError(t, err)
		require.NoError(t, got.UnmarshalText(text))
		require.Equal(t, want, got)
	}
	require.ErrorContains(t, got.UnmarshalText([]byte("LOS red")), `unknown alarm "red"`)
}
