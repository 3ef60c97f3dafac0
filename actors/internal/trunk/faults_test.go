package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/models"
)

// These are faults that other stacks have met on real links. docs/links.md lists them all, each with its test.

func TestAShortAlarmDoesNotLeaveTheLinkMarkedDown(t *testing.T) {
	f := newForeign(t)
	f.receiver.Layer1(false)
	f.pass(10 * time.Millisecond)
	f.receiver.Layer1(true) // the peer saw no alarm, so LAPD has nothing to report
	f.pass(0)
	assert.True(t, f.Up())
	assert.EqualValues(t, 1, f.Status().Counts.Establishments)
	f.activeCall()
}

func TestT309IsCancelledWhenTheLinkReturns(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	f.receiver.Layer1(false)
	f.pass(session.T309.Duration() - time.Second)
	f.receiver.Layer1(true)
	only(t, f.await(time.Minute), pss1.TypeStatus, pss1.NormalUnspecified)
	assert.Empty(t, u.endings)
}

func TestLayer3IsNotCalledWithinALayer2Transition(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	var acknowledged, heard bool
	f.observe = func(r trace.Record) {
		if frame, ok := r.What.(trace.Frame); ok && frame.Sent {
			acknowledged = true
		}
	}
	u.hook = func() {
		heard = true
		assert.True(t, acknowledged, "the data link has done with the frame")
		f.Close(nil)
	}
	f.say(carrying(pss1.TypeFacility, good(3)))
	f.pass(time.Minute)
	require.True(t, heard)
	requireGone(t, f.node)
	requireNoErrors(t, f.node)
}

func TestProgressIsAcceptedInTheActiveState(t *testing.T) {
	f := newForeign(t)
	u := f.activeCall()
	assert.Empty(t, f.sayOctets(theirHeader+"\x03\x1e\x02\x81\x88"))
	assert.Empty(t, u.endings)
	requireNoErrors(t, f.node)
}

func TestConnectHasNoElementBeyondTheMinimum(t *testing.T) {
	f := newForeign(t)
	f.say(setup(good(1), nil))
	f.called[0].Send(pdu(2))
	connect := only(t, f.await(0), pss1.TypeConnect, 0)
	assert.Equal(t, pss1.Message{
		CallRef: theirs.Reply(), Type: pss1.TypeConnect, Facilities: connect.Facilities, Connected: models.Some(pss1.PrivateNumber("1001")),
	}, connect)
}

func TestALockingShiftAndEitherLengthOfBearerAreAccepted(t *testing.T) {
	for _, bearer := range []pss1.Bearer{"\x88\x90", "\x88\x90\xa1"} {
		f := newForeign(t)
		only(t, f.say(setup(good(1), func(m *pss1.Message) {
			m.Bearer.Value, m.Other = bearer, []pss1.Element{{ID: 6<<8 | 0x28, Contents: "\x81"}, {ID: 6<<8 | 0x70, Contents: "?"}}
		})), pss1.TypeCallProceeding, 0)
		requireNoErrors(t, f.node)
	}
}
