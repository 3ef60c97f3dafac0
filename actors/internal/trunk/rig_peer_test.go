package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// foreign is a trunk with a scripted peer on the user side. The peer does just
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
	return newWorld(0).addForeign(t, edits...)
}

func (w *world) addForeign(t testing.TB, edits ...func(*trunk.Config)) *foreign {
	f := &foreign{world: w, t: t}
	f.node = newNode(f.world, transport.Network, foreignLink{f}, edits...)
	f.settle()
	require.True(t, f.Up())
	return f
}

type foreignLink struct{ *foreign }

func (l foreignLink) Start(r transport.Receiver) {
	l.receiver = r
	r.Layer1(true)
}

func (foreignLink) Close() error { return nil }

func (l foreignLink) Send(_ models.Timeslot, octets []byte) {
	switch frame, _ := lapd.Decode(octets); {
	case frame.Kind == lapd.SABME:
		l.vs, l.vr = 0, 0
		l.frame(lapd.Frame{Kind: lapd.UA, PF: true}, false)
	case frame.Kind == lapd.I:
		l.vr = l.vr.Next()
		l.heard = append(l.heard, frame.Info)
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
	f.post(m)
	return f.await(time.Millisecond)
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
	m.Bearer = models.Some(pss1.Unrestricted64k)
	m.Channel = models.Some(pss1.ChannelOf(5))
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
