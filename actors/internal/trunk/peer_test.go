package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// foreign is a link with a scripted user side at its far end, which does just
// enough LAPD to let a test send any PSS1 message.
type foreign struct {
	*world
	*node
	t        testing.TB
	receiver transport.Receiver
	vs, vr   lapd.Seq
	heard    []string
}

func newForeign(t testing.TB, edits ...func(*trunk.Config)) *foreign {
	f := &foreign{world: &world{}, t: t}
	f.node = newNode(f.world, transport.Network, foreignLink{f}, edits...)
	f.settle()
	require.True(t, f.Up())
	return f
}

type foreignLink struct{ *foreign }

func (l foreignLink) Start(r transport.Receiver) { l.receiver = r; r.Layer1(true) }
func (foreignLink) Close() error                 { return nil }

func (l foreignLink) Send(_ models.Timeslot, octets []byte) {
	switch frame, _ := lapd.Decode(octets); {
	case frame.Kind == lapd.SABME:
		l.vs, l.vr = 0, 0
		l.frame(lapd.Frame{Kind: lapd.UA, PF: true}, false)
	case frame.Kind == lapd.I:
		l.vr, l.heard = l.vr.Next(), append(l.heard, frame.Info)
		fallthrough
	case frame.IsCommand(lapd.Network):
		l.frame(lapd.Frame{Kind: lapd.RR, NR: l.vr, PF: frame.PF}, false)
	}
}

func (f *foreign) frame(frame lapd.Frame, command bool) {
	frame.CR = lapd.User.CR(command)
	octets, err := lapd.Encode(frame)
	require.NoError(f.t, err)
	f.receiver.Frame(models.SignallingTimeslot, octets)
}

// sayOctets sends a message, and returns those that answer it.
func (f *foreign) sayOctets(octets string) []pss1.Message {
	f.frame(lapd.Frame{Kind: lapd.I, NS: f.vs, NR: f.vr, Info: octets}, true)
	f.vs = f.vs.Next()
	return f.await(time.Millisecond)
}

func (f *foreign) say(m pss1.Message) []pss1.Message {
	octets, err := pss1.Encode(m)
	require.NoError(f.t, err)
	return f.sayOctets(string(octets))
}

func (f *foreign) await(d time.Duration) (messages []pss1.Message) {
	before := len(f.heard)
	f.pass(d)
	for _, octets := range f.heard[before:] {
		m, err := pss1.Decode(octets)
		require.NoError(f.t, err)
		messages = append(messages, m)
	}
	return messages
}

func only(t testing.TB, messages []pss1.Message, kind pss1.MessageType, cause pss1.CauseValue) pss1.Message {
	t.Helper()
	require.Len(t, messages, 1)
	require.Equal(t, kind, messages[0].Type)
	require.Equal(t, cause, messages[0].Cause.Value.Value)
	return messages[0]
}

var theirs = pss1.CallRef{Value: 9}

func invoke(to rose.Entity, octets []byte) string {
	return string(rose.AppendMessage(nil, 7, rose.Message{Source: to, Destination: to, PDU: string(octets)}))
}

func good(n int) string {
	octets, _ := anf.Encode(pdu(n))
	return invoke(rose.GroupCall, octets)
}

func carrying(kind pss1.MessageType, apdus string) pss1.Message {
	return pss1.Message{CallRef: theirs, Type: kind, Facilities: []pss1.Facility{{APDUs: apdus}}}
}

func setup(apdus string, edit func(*pss1.Message)) pss1.Message {
	m := carrying(pss1.TypeSetup, apdus)
	m.Bearer, m.Channel = models.Some(pss1.Unrestricted64k), models.Some(pss1.ChannelOf(5))
	m.Called = models.Some(pss1.PrivateNumber("1001"))
	if edit != nil {
		edit(&m)
	}
	return m
}

// activeCall has the peer call, and be answered.
func (f *foreign) activeCall() *user {
	only(f.t, f.say(setup(good(1), nil)), pss1.TypeCallProceeding, 0)
	u := f.called[len(f.called)-1]
	u.Send(pdu(2))
	only(f.t, f.await(0), pss1.TypeConnect, 0)
	f.say(pss1.Message{CallRef: theirs, Type: pss1.TypeConnectAcknowledge})
	return u
}

var (
	brokenPDU   = invoke(rose.GroupCall, []byte{byte(isigc.TypeTxDemand) << 2})
	invalidInfo = rose.ReturnError{ID: 7, Code: rose.InvalidInfoElement}
	unknown     = rose.Invoke{ID: 7, Operation: rose.LocalCode(99)}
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
		"no argument":       {string(rose.Encode(rose.Invoke{ID: 7, Operation: rose.TetraIsiMessage})), unknown.Reject(rose.MistypedArgument), "bit"},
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

func TestABusyChannelIsRefusedOrReplaced(t *testing.T) {
	f := newForeign(t)
	f.activeCall()
	m := setup(good(1), func(m *pss1.Message) { m.CallRef.Value++ })
	answers := f.say(m)
	require.Len(t, answers, 2)
	only(t, answers[:1], pss1.TypeReleaseComplete, pss1.ChannelNotAvailable)
	only(t, answers[1:], pss1.TypeStatusEnquiry, 0)
	m.Channel.Value.Preferred = true
	assert.Equal(t, pss1.ChannelOf(1), only(t, f.say(m), pss1.TypeCallProceeding, 0).Channel.Value)
}

func TestAnUnknownCallReference(t *testing.T) {
	f := newForeign(t)
	status := func(s pss1.CallState) pss1.Message {
		return pss1.Message{CallRef: theirs, Type: pss1.TypeStatus, CallState: models.Some(s), Cause: models.Some(pss1.LocalCause(pss1.NormalUnspecified))}
	}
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

func TestAFacilityFromThePeerLetsTheCallerSend(t *testing.T) {
	f := newForeign(t)
	f.open(pdu(1)).Send(pdu(2))
	ref := only(t, f.await(0), pss1.TypeSetup, 0).CallRef.Reply()
	assert.Empty(t, f.say(pss1.Message{CallRef: ref, Type: pss1.TypeCallProceeding, Channel: models.Some(pss1.ChannelOf(1))}))
	m := carrying(pss1.TypeFacility, good(3))
	m.CallRef = ref
	only(t, f.say(m), pss1.TypeFacility, 0)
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
