package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
)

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

var (
	brokenPDU   = invoke(rose.GroupCall, []byte{byte(isigc.TypeTxDemand) << 2})
	invalidInfo = rose.ReturnError{ID: 7, Code: rose.InvalidInfoElement}
	unknown     = rose.Invoke{ID: 7, Operation: rose.LocalCode(99)}
	noArgument  = rose.Invoke{ID: 7, Operation: rose.TetraIsiMessage}
)

func TestABadAPDUIsAnsweredAndTheCallGoesOn(t *testing.T) {
	for name, c := range map[string]struct {
		apdu   string
		answer rose.APDU
		logged string
	}{
		"broken PDU":        {brokenPDU, invalidInfo, "bit"},
		"missing entity":    {invoke(rose.ShortData, []byte{0}), unknown.Reject(rose.UnrecognizedOperation), "does not have"},
		"unknown operation": {string(rose.Encode(unknown)), unknown.Reject(rose.UnrecognizedOperation), "operation"},
		"no argument":       {string(rose.Encode(noArgument)), unknown.Reject(rose.MistypedArgument), "bit"},
		"unknown APDU":      {"\xa9\x00", rose.Reject{Problem: rose.UnrecognizedAPDU}, "bit"},
		"result":            {string(rose.Encode(rose.ReturnResult{ID: 7})), unknown.Reject(rose.ResultUnexpected), "the peer sent"},
		"reject":            {string(rose.Encode(unknown.Reject(rose.MistypedArgument))), nil, "the peer sent"},
		"error":             {string(rose.Encode(invalidInfo)), nil, "the peer sent"},
	} {
		t.Run(name, func(t *testing.T) {
			f := newForeign(t)
			u := f.activeCall()
			answers := f.say(carrying(pss1.TypeFacility, good(3)+c.apdu+good(4)))
			if c.answer == nil {
				assert.Empty(t, answers)
			} else {
				assert.Equal(t, string(rose.Encode(c.answer)), only(t, answers, pss1.TypeFacility, 0).Facilities[0].APDUs)
			}
			assert.Equal(t, pdus(1, 3, 4), u.pdus)
			assert.Empty(t, u.endings)
			assert.EqualValues(t, 1, f.system.ProtocolErrors.Load())
			assert.Contains(t, f.log.String(), c.logged)
		})
	}
}

func TestTheInterpretationAPDU(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	m := carrying(pss1.TypeFacility, string(rose.Encode(unknown)))
	m.Facilities[0].Interpretation = pss1.DiscardIfUnknown
	assert.Empty(t, f.say(m))
	requireNoErrors(t, f.node)

	m.Facilities[0].Interpretation = pss1.ClearCallIfUnknown
	answers := f.say(m)
	require.Len(t, answers, 2)
	only(t, answers[1:], pss1.TypeDisconnect, pss1.FacilityRejected)
	assert.Equal(t, lost, u.endings)
}

func TestABrokenLastPDUIsAnsweredInRelease(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	release := only(t, f.say(carrying(pss1.TypeDisconnect, brokenPDU)), pss1.TypeRelease, pss1.MandatoryElementMissing)
	assert.Equal(t, string(rose.Encode(invalidInfo)), release.Facilities[0].APDUs)
	assert.Equal(t, lost, u.endings)
}

func TestASetupThatCannotBeTaken(t *testing.T) {
	for cause, m := range map[pss1.CauseValue]pss1.Message{
		pss1.FacilityRejected:        setup(brokenPDU, nil),
		pss1.IncompatibleDestination: setup("", func(m *pss1.Message) { m.Facilities = nil }),
		pss1.MandatoryElementMissing: setup(good(1), func(m *pss1.Message) { m.Bearer.Present = false }),
		pss1.BearerNotImplemented:    setup(good(1), func(m *pss1.Message) { m.Bearer.Value = "\x80\x90\xa3" }),
		pss1.NoSuchChannel:           setup(good(1), func(m *pss1.Message) { m.Channel.Value = pss1.ChannelOf(16) }),
	} {
		t.Run(cause.String(), func(t *testing.T) {
			f := newForeign(t)
			refusal := only(t, f.say(m), pss1.TypeReleaseComplete, cause)
			assert.Equal(t, cause == pss1.FacilityRejected, len(refusal.Facilities) == 1)
			assert.Empty(t, f.called)
			requireIdle(t, f.node)
		})
	}
}

func TestAnUnknownCallReference(t *testing.T) {
	f := newForeign(t)
	status := func(s pss1.CallState) pss1.Message { return statusOf(s, pss1.NormalUnspecified) }
	answer := only(t, f.say(carrying(pss1.TypeFacility, good(1))), pss1.TypeReleaseComplete, pss1.InvalidCallReference)
	assert.Equal(t, theirs.Reply(), answer.CallRef)
	only(t, f.say(pss1.Message{CallRef: theirs, Type: pss1.TypeRelease}), pss1.TypeReleaseComplete, pss1.InvalidCallReference)
	only(t, f.say(status(pss1.StateActive)), pss1.TypeReleaseComplete, pss1.MessageIncompatibleWithState)
	only(t, f.say(pss1.Message{CallRef: theirs, Type: pss1.TypeStatusEnquiry}), pss1.TypeStatus, pss1.ResponseToStatusEnquiry)
	assert.Empty(t, f.say(status(pss1.StateNull)))
	assert.Empty(t, f.say(pss1.Message{CallRef: theirs, Type: pss1.TypeReleaseComplete}))
	assert.Empty(t, f.say(setup(good(1), func(m *pss1.Message) { m.CallRef.FromDestination = true })))
	requireIdle(t, f.node)
}

// Whatever the peer says, nothing panics, and nothing is left once the user has closed.
func FuzzPeer(f *testing.F) {
	for _, m := range []pss1.Message{
		setup(good(1), func(m *pss1.Message) { m.CallRef.Value++ }), setup(brokenPDU, nil),
		restartOf(5), restartOf(), independent(setup(good(1), func(m *pss1.Message) { m.CallRef.Value++ })),
		{CallRef: theirs, Type: pss1.TypeSegment, Body: "\x00\x02\x81\x62\x1c"}, statusOf(pss1.StateCallReceived, pss1.NormalUnspecified),
		carrying(pss1.TypeFacility, good(3)+brokenPDU), carrying(pss1.TypeDisconnect, good(3)),
		{CallRef: pss1.CallRef{Value: 1, FromDestination: true}, Type: pss1.TypeConnect},
	} {
		octets, _ := pss1.Encode(m)
		f.Add(octets, octets[:len(octets)-1])
	}
	f.Fuzz(func(t *testing.T, first, second []byte) {
		peer := newForeign(t)
		peer.activeCall()
		caller := peer.open(pdu(1))
		peer.pass(0)
		for _, octets := range [][]byte{first, second} {
			peer.sayOctets(string(octets[:min(len(octets), lapd.MaxInfo)]))
		}
		for _, u := range append(peer.called, caller) {
			require.LessOrEqual(t, len(u.endings), 1)
			u.Close(nil)
		}
		peer.pass(time.Minute)
		require.Zero(t, peer.system.Panics.Load(), peer.log.String())
		require.True(t, peer.Up())
		requireIdle(t, peer.node)
	})
}
