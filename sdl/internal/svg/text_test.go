package svg

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"
)

func lines(t Text) (all []string) {
	for _, s := range t {
		all = append(all, s.Text)
	}
	return all
}

func TestNamesBreakAtTheirJoints(t *testing.T) {
	assert.Equal(t, []string{"GC-ChangeDelay", "_req"}, lines(Plain.Wrap("GC-ChangeDelay_req", 100)))
	assert.Equal(t, []string{"ISI-", "ORIGINATING", "SETUP"}, lines(Plain.Wrap("ISI-ORIGINATING SETUP", 90)))
	assert.Equal(t, []string{"T1,", "ISI-TX WAIT"}, lines(Plain.WrapPhrases([]string{"T1,", "ISI-TX WAIT"}, 70)))
}

func TestWrapFitsAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := rapid.OneOf(rapid.String(), rapid.StringMatching(`[aW語_ -]{0,80}`)).Draw(t, "text")
		width := rapid.IntRange(20, 200).Draw(t, "width")
		text := Strong.Wrap(s, width)
		assert.LessOrEqual(t, text.Width(), width)
		solid := func(s string) string { return strings.Join(strings.Fields(s), "") }
		assert.Equal(t, solid(Printable(s)), solid(strings.Join(lines(text), "")))
	})
}
