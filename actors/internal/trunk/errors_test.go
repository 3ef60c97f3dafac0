package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/models"
)

// post sends a message, and lets nothing run.
func (f *foreign) post(m pss1.Message) {
	octets, err := pss1.Encode(m)
	require.NoError(f.t, err)
	f.frame(lapd.Frame{Kind: lapd.I, NS: f.vs, NR: f.vr, Info: string(octets)}, true)
	f.vs = f.vs.Next()
}

func statusOf(s pss1.CallState, cause pss1.CauseValue) pss1.Message {
	return pss1.Message{CallRef: theirs, Type: pss1.TypeStatus, CallState: models.Some(s), Cause: models.Some(pss1.LocalCause(cause))}
}

const theirHeader = "\x08\x02\x00\x09"

func TestClause58AFaultyMessageDrawsStatusAndTheCallGoesOn(t *testing.T) {
	for name, c := range map[string]struct {
		octets     string
		cause      pss1.CauseValue
		diagnostic string
	}{
		"unknown type":           {"\x33", pss1.UnknownMessageType, "\x33"},
		"out of sequence":        {"\x02", pss1.MessageIncompatibleWithState, ""},
		"overlap sending":        {"\x0d", pss1.MessageIncompatibleWithState, ""},
		"restart of a call":      {"\x46\x79\x01\x87", pss1.MessageIncompatibleOrUnknown, ""},
		"missing element":        {"\x62", pss1.MandatoryElementMissing, "\x1c"},
		"invalid element":        {"\x62\x1c\x01\x00", pss1.InvalidElementContents, "\x1c"},
		"comprehension required": {"\x03\x0a\x01\x00", pss1.MandatoryElementMissing, "\x0a"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newForeign(t)
			u := f.activeCall()
			status := only(t, f.sayOctets(theirHeader+c.octets), pss1.TypeStatus, c.cause)
			assert.Equal(t, c.diagnostic, status.Cause.Value.Diagnostic)
			assert.Equal(t, pss1.StateActive, status.CallState.Value)
			assert.Empty(t, u.endings)
			assert.Zero(t, f.system.Panics.Load())

			only(t, f.sayOctets("\x08\x02\x00\x63"+c.octets), pss1.TypeReleaseComplete, pss1.InvalidCallReference)
		})
	}
}

func TestClause58WhatIsPassedOver(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	for name, octets := range map[string]string{
		"another protocol":     "\x09\x02\x00\x09\x45",
		"too short":            theirHeader,
		"dummy call reference": "\x08\x00\x45\x08\x02\x81\x90",
		"NOTIFY":               theirHeader + "\x6e\x27\x01\x80",
		"INFORMATION":          theirHeader + "\x7b",
		"unknown element":      theirHeader + "\x03\x55\x01\x00",
		"invalid, optional":    theirHeader + "\x03\x08\x00",
		"out of order, twice":  theirHeader + "\x7d\x14\x01\x0a\x08\x02\x81\x9f\x14\x01\x00",
	} {
		assert.Empty(t, f.sayOctets(octets), name)
	}
	assert.Empty(t, u.endings)
}

func TestClause586AFaultyClearingMessageStillClears(t *testing.T) {
	for octets, c := range map[string]struct {
		answer pss1.MessageType
		cause  pss1.CauseValue
	}{
		"\x45":                 {pss1.TypeRelease, pss1.MandatoryElementMissing},
		"\x45\x08\x00":         {pss1.TypeRelease, pss1.InvalidElementContents},
		"\x4d":                 {pss1.TypeReleaseComplete, pss1.MandatoryElementMissing},
		"\x4d\x08\x02\x81\x90": {pss1.TypeReleaseComplete, 0},
	} {
		f := newForeign(t)
		u := f.activeCall()
		only(t, f.sayOctets(theirHeader+octets), c.answer, c.cause)
		assert.Equal(t, lost, u.endings)
	}
}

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

func TestT301EndsACallThatOnlyRings(t *testing.T) {
	f := newForeign(t)
	u := f.open(pdu(1))
	ref := only(t, f.await(0), pss1.TypeSetup, 0).CallRef.Reply()
	f.say(pss1.Message{CallRef: ref, Type: pss1.TypeCallProceeding})
	f.pass(session.T310.Duration() - time.Second)
	f.say(pss1.Message{CallRef: ref, Type: pss1.TypeAlerting})
	assert.Empty(t, f.await(session.T301.Duration()-time.Second))
	only(t, f.await(time.Second), pss1.TypeDisconnect, pss1.NoAnswer)
	assert.Equal(t, lost, u.endings)
}

func TestAChannelMayBeUsedInTheMessageAfterReleaseComplete(t *testing.T) {
	for seed := range uint64(50) {
		f := newForeign(t)
		f.activeCall()
		f.dice = newDice(seed)
		f.post(pss1.Message{CallRef: theirs, Type: pss1.TypeReleaseComplete})
		only(t, f.say(setup(good(1), nil)), pss1.TypeCallProceeding, 0)
	}
}
