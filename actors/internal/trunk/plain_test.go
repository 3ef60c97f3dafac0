package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

// phone is the user of a plain call.
type phone struct{ heard []string }

func (p *phone) Alerting()                     { p.heard = append(p.heard, "alerting") }
func (p *phone) Answered()                     { p.heard = append(p.heard, "answered") }
func (p *phone) Cleared(cause pss1.CauseValue) { p.heard = append(p.heard, cause.String()) }
func (p *phone) Samples([]byte)                {}

// newPABX returns a foreign PABX, whose calls the trunk's user lets ring.
func newPABX(t *testing.T) *foreign {
	return newForeign(t, func(c *trunk.Config) {
		c.Called = func(call trunk.Call, _, _ pss1.Number) trunk.CallUser {
			call.Alert()
			return &phone{}
		}
	})
}

func TestAPlainTrunkTakesALawAndNothingElse(t *testing.T) {
	for bearer, taken := range map[pss1.Bearer]bool{
		pss1.Speech: true, pss1.Audio: true, "\x80\x90": true,
		"\x80\x90\xa2": false, pss1.Unrestricted64k: false, pss1.CallIndependent: false,
	} {
		answers := newPABX(t).say(setup("", func(m *pss1.Message) { m.Bearer.Value, m.Facilities = bearer, nil }))
		if !taken {
			only(t, answers, pss1.TypeReleaseComplete, pss1.BearerNotImplemented)
			continue
		}
		require.Len(t, answers, 2, bearer)
		assert.Equal(t, pss1.TypeAlerting, answers[1].Type)
	}
}

func TestAPlainSetupNeedsNoCalledNumber(t *testing.T) {
	f := newPABX(t)
	answers := f.sayOctets(theirHeader + "\x05\x04\x03\x80\x90\xa3\x18\x03\xa9\x83\x85")
	require.Len(t, answers, 2)
	assert.Equal(t, pss1.TypeAlerting, answers[1].Type)
	assert.Zero(t, f.system.ProtocolErrors.Load())
}

func TestAPABXCannotSpeakISI(t *testing.T) {
	f := newPABX(t)
	f.say(setup("", func(m *pss1.Message) { m.Bearer.Value, m.Facilities = pss1.Speech, nil }))
	reject := only(t, f.say(carrying(pss1.TypeFacility, good(1))), pss1.TypeFacility, 0)
	assert.NotEmpty(t, reject.Facilities)
	assert.Zero(t, f.system.Panics.Load())
}

func TestAPlainCallRingsLongAndEndsWithTheLastAttemptsCause(t *testing.T) {
	f, p := newPABX(t), &phone{}
	f.Dial(pss1.Number{Digits: "4711"}, pss1.Number{}, p)
	first := only(t, f.await(time.Second), pss1.TypeSetup, 0)
	assert.Equal(t, pss1.Speech, first.Bearer.Value)
	assert.Empty(t, first.Facilities)

	refusal := pss1.Message{CallRef: first.CallRef.Reply(), Type: pss1.TypeReleaseComplete}
	refusal.Cause = models.Some(pss1.LocalCause(pss1.ChannelNotAvailable))
	ref := only(t, f.say(refusal), pss1.TypeSetup, 0).CallRef.Reply()
	f.say(pss1.Message{CallRef: ref, Type: pss1.TypeAlerting})
	assert.Empty(t, f.await(2*time.Minute))
	f.say(pss1.Message{CallRef: ref, Type: pss1.TypeDisconnect, Cause: models.Some(pss1.LocalCause(pss1.CallRejected))})
	assert.Equal(t, []string{"alerting", "call rejected"}, p.heard)
}
