package sim

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAScenarioCanSetEveryFieldOfAProfile(t *testing.T) {
	s, err := Parse("s.yaml", []byte(preamble+`subscribers:
  - {id: 240-1-1, serial: 7, class: 3, withheld: [duplex], bar_incoming: all, bar_outgoing: all, forward_to: 244-1-7, disabled: traffic,
     groups: [240-1-9000], organisation: 4, fleet: 5, priority: 2, dispatcher: true, rights: [transfer]}`))
	require.NoError(t, err)
	for field, value := range reflect.ValueOf(s.subscribers[0].Profile).Fields() {
		assert.False(t, value.IsZero(), field.Name)
	}
}
