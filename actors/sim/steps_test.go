package sim

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAMessageStepSaysWhatIsWrongWithIt(t *testing.T) {
	for step, want := range map[string]string{
		"to: 208-1-1": "one of status, text, data and octets",
		"status: 1":   "one of to and group",
		"status: 1, to: individual 33.1/751-2-10-123": "in none of the plan's ranges",
		"status: 1, to: list 33.1/750-2-10-123":       "expanded where it is defined",
		"status: 1, to: individual 750":               "bad TETRAPOL address",
	} {
		_, err := Parse("a.yaml", []byte(strings.Join([]string{
			"swmis: {france: {mni: 208-1, tetrapol: {system: 33.1, ranges: [750]}}}",
			"steps: [{at: 0s, swmi: france, do: message, user: 208-1-2, " + step + "}]",
		}, "\n")))
		require.ErrorContains(t, err, want)
	}
}

func TestBadSSPDUsAreRefusedInTheFile(t *testing.T) {
	for _, text := range []string{"0c4", "xy", "0c/9", "0c/0", "0c/-1", "0c/"} {
		_, err := parseBits(text)
		require.ErrorContains(t, err, "bad SS PDU", text)
	}
}

func TestAScenarioCanSetEveryFieldOfAProfile(t *testing.T) {
	s, err := Parse("s.yaml", []byte(preamble+`subscribers:
  - {id: 240-1-1, serial: 7, class: 3, withheld: [duplex], bar_incoming: all, bar_outgoing: all, forward_to: 244-1-7, disabled: traffic,
     groups: [240-1-9000], organisation: 4, fleet: 5, priority: 2, dispatcher: true, rights: [transfer]}`))
	require.NoError(t, err)
	for field, value := range reflect.ValueOf(s.subscribers[0].Profile).Fields() {
		assert.False(t, value.IsZero(), field.Name)
	}
}
