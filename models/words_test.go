package models_test

import (
	"encoding"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

func readsItsOwnWords[T interface {
	~uint8
	fmt.Stringer
}](t *testing.T) {
	for n := range 256 {
		want := T(n)
		if want.String() == fmt.Sprint("reserved ", n) {
			continue
		}
		var got T
		require.NoError(t, any(&got).(encoding.TextUnmarshaler).UnmarshalText([]byte(strings.ToUpper(want.String()))))
		require.Equal(t, want, got)
	}
}

func TestEnumerationsReadTheirOwnWords(t *testing.T) {
	readsItsOwnWords[models.Cause](t)
	readsItsOwnWords[models.Grant](t)
	readsItsOwnWords[models.CallPriority](t)
	readsItsOwnWords[models.DemandPriority](t)
	readsItsOwnWords[models.CallStatus](t)
	readsItsOwnWords[models.CircuitMode](t)
	readsItsOwnWords[models.CommunicationType](t)
	readsItsOwnWords[models.SecurityLevel](t)
	readsItsOwnWords[models.Notification](t)
	readsItsOwnWords[models.ResourceAllocation](t)
	readsItsOwnWords[models.ResourceIndicator](t)
}

func TestWordsIgnoreHyphensAndListTheChoices(t *testing.T) {
	var p models.DemandPriority
	require.NoError(t, p.UnmarshalText([]byte("Preemptive")))
	assert.Equal(t, models.DemandPreEmptive, p)
	require.EqualError(t, p.UnmarshalText([]byte("urgent")),
		`unknown TX demand priority "urgent"; use one of "low", "high", "pre-emptive", "emergency"`)
}

func TestCallPriorityIsANumberOrAWord(t *testing.T) {
	var p models.CallPriority
	require.NoError(t, p.UnmarshalText([]byte("13")))
	assert.Equal(t, "pre-emptive 2", p.String())
	require.ErrorContains(t, p.UnmarshalText([]byte("16")), "a number from 0 to 15")
}
