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
	"github.com/openisi/isi/transport"
)

func TestT303RepeatsTheSameOctetsOnce(t *testing.T) {
	f := newForeign(t)
	u := f.open(pdu(1))
	m := only(t, f.await(0), pss1.TypeSetup, 0)
	assert.Equal(t, pss1.ClearCallIfUnknown, m.Facilities[0].Interpretation)
	only(t, f.await(4*time.Second), pss1.TypeSetup, 0)
	assert.Equal(t, f.heard[0], f.heard[1])
	only(t, f.await(4*time.Second), pss1.TypeReleaseComplete, pss1.RecoveryOnTimerExpiry)
	assert.Equal(t, lost, u.endings)
	requireIdle(t, f.node)
}

func TestT313T305AndT308EndACallThatThePeerForgets(t *testing.T) {
	f := newForeign(t)
	f.say(setup(good(1), nil))
	assert.Empty(t, f.say(setup(good(1), nil)), "a repeated SETUP")
	require.Len(t, f.called, 1)
	f.called[0].Send(pdu(2))
	only(t, f.await(0), pss1.TypeConnect, 0)

	for _, kind := range []pss1.MessageType{pss1.TypeDisconnect, pss1.TypeRelease, pss1.TypeRelease} {
		only(t, f.await(4*time.Second), kind, pss1.RecoveryOnTimerExpiry)
	}
	only(t, f.await(4*time.Second), pss1.TypeReleaseComplete, pss1.RecoveryOnTimerExpiry)
	assert.Equal(t, lost, f.called[0].endings)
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

// dropsClearing is a link on which the peer cannot read DISCONNECT and RELEASE, as if resets had discarded them.
type dropsClearing struct{ transport.Link }

func (l dropsClearing) Send(slot models.Timeslot, octets []byte) {
	frame, _ := lapd.Decode(octets)
	if m, _ := pss1.Decode(frame.Info); m.Type == pss1.TypeDisconnect || m.Type == pss1.TypeRelease {
		frame.Info = "\x09" + frame.Info[1:] // another protocol
		octets, _ = lapd.Encode(frame)
	}
	l.Link.Send(slot, octets)
}

func TestASessionThatGivesUpAtT308TellsItsPeer(t *testing.T) {
	p := upPair(t, func(c *trunk.Config) { c.Link = dropsClearing{c.Link} })
	caller, callee := p.call(t)
	callee.Close(nil)
	p.pass(session.T305.Duration() + 2*session.T308.Duration())
	require.Empty(t, caller.endings)
	p.settle()
	assert.Equal(t, lost, caller.endings)
	requireIdle(t, p.a, p.b)
}
