package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/session"
)

func TestClause5811ReceivingStatus(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	assert.Empty(t, f.say(statusOf(pss1.StateActive, pss1.UnknownElement)))
	assert.Empty(t, f.say(statusOf(pss1.StateDisconnectRequest, pss1.NormalUnspecified)))
	assert.Empty(t, u.endings)

	for cause, m := range map[pss1.CauseValue]pss1.Message{
		pss1.MessageIncompatibleWithState: statusOf(pss1.StateCallInitiated, pss1.NormalUnspecified),
		pss1.UnknownMessageType:           statusOf(pss1.StateActive, pss1.UnknownMessageType), // as from a peer without SEGMENT
	} {
		f := newForeign(t)
		u := f.activeCall()
		only(t, f.say(m), pss1.TypeDisconnect, cause)
		assert.Equal(t, lost, u.endings)
	}
}

func TestClause5810ACallWhoseTimeslotThePeerOffersAgainIsAskedAfter(t *testing.T) {
	doubted := func() (*foreign, *user) {
		f := newForeign(t)
		u := f.activeCall()
		answers := f.say(setup(good(1), func(m *pss1.Message) { m.CallRef.Value++ }))
		require.Len(t, answers, 2)
		require.Equal(t, theirs.Reply(), only(t, answers[1:], pss1.TypeStatusEnquiry, 0).CallRef)
		return f, u
	}
	for _, cause := range []pss1.CauseValue{pss1.ResponseToStatusEnquiry, pss1.UnknownMessageType} {
		f, u := doubted()
		f.say(statusOf(pss1.StateActive, cause))
		assert.Empty(t, f.await(time.Minute))
		assert.Empty(t, u.endings)
	}

	f, u := doubted()
	f.say(statusOf(pss1.StateNull, pss1.ResponseToStatusEnquiry))
	assert.Equal(t, lost, u.endings)
	requireIdle(t, f.node)

	f, u = doubted()
	only(t, f.await(session.T322.Duration()), pss1.TypeStatusEnquiry, 0)
	only(t, f.await(session.T322.Duration()), pss1.TypeDisconnect, pss1.TemporaryFailure)
	assert.Equal(t, lost, u.endings)
}

func TestACallThatThePeerHasSilentlyForgottenEndsAtTheAudit(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	only(t, f.await(trunk.Audit), pss1.TypeStatusEnquiry, 0)
	f.say(statusOf(pss1.StateActive, pss1.ResponseToStatusEnquiry))
	only(t, f.await(trunk.Audit), pss1.TypeStatusEnquiry, 0)
	assert.Empty(t, u.endings)
	f.say(statusOf(pss1.StateNull, pss1.ResponseToStatusEnquiry))
	assert.Equal(t, lost, u.endings)
	requireIdle(t, f.node)
}
