package trunk_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// connectionUser records what a connection tells it.
type connectionUser struct {
	trunk.Connection
	got     []anf.PDU
	endings []string
	cause   pss1.CauseValue
}

func (c *connectionUser) Delivered(pdu anf.PDU, last bool) {
	c.got = append(c.got, pdu)
	if last {
		c.endings = append(c.endings, "last")
	}
}

func (c *connectionUser) Cleared(cause pss1.CauseValue) {
	c.endings = append(c.endings, "lost")
	c.cause = cause
}

// shortData returns a PDU of 16 octets more than its text.
func shortData(text string) anf.PDU {
	return isisds.Unitdata{Content: models.DataContent([]byte(text))}
}

func status() string {
	octets, _ := anf.Encode(isisds.Unitdata{Content: models.StatusContent(40000)})
	return invoke(rose.ShortData, octets)
}

func (n *node) connect(first anf.PDU) *connectionUser {
	c := &connectionUser{}
	c.Connection = n.Connect(first, c)
	return c
}

// taking makes a trunk accept connections, and add them to the list.
func taking(list *[]*connectionUser) func(*trunk.Config) {
	return func(config *trunk.Config) {
		config.Connected = func(connection trunk.Connection, first anf.PDU) trunk.ConnectionUser {
			c := &connectionUser{Connection: connection, got: []anf.PDU{first}}
			*list = append(*list, c)
			return c
		}
	}
}

func independent(m pss1.Message) pss1.Message {
	m.Bearer.Value = pss1.CallIndependent
	m.Channel.Value = pss1.Channel{Signalling: true}
	return m
}

func TestAConnectionCarriesPDUsBothWaysWithoutATimeslot(t *testing.T) {
	var called []*connectionUser
	p := newPair(transport.E1Options{}, taking(&called))
	caller := p.a.connect(shortData("a")) // before the link is up
	caller.Send(shortData("b"))
	p.settle()
	require.Len(t, called, 1)
	assert.Zero(t, p.a.BusyTimeslots()+p.b.BusyTimeslots())
	want := trunk.SessionStatus{Serial: 1, CallRef: 1, Incoming: true, CallIndependent: true, State: "ACTIVE"}
	assert.Equal(t, []trunk.SessionStatus{want}, p.b.Status().Sessions)

	called[0].Send(shortData("c"))
	called[0].Close(shortData("d"))
	p.settle()
	assert.Equal(t, []anf.PDU{shortData("a"), shortData("b")}, called[0].got)
	assert.Equal(t, []anf.PDU{shortData("c"), shortData("d")}, caller.got)
	assert.Equal(t, last, caller.endings)
	assert.Equal(t, []string{"CALL PROCEEDING", "CONNECT", "FACILITY", "RELEASE"}, p.b.sent())
	requireIdle(t, p.a, p.b)
	requireNoErrors(t, p.a, p.b)
}

func TestClosingAConnectionAtOnceDropsNoPDU(t *testing.T) {
	var called []*connectionUser
	p := upPair(t, taking(&called))
	want := []anf.PDU{shortData(strings.Repeat("a", 200)), shortData("b"), shortData(strings.Repeat("c", 203))}
	caller := p.a.connect(want[0])
	caller.Send(want[1])
	caller.Close(want[2])
	p.pass(time.Second)
	require.Len(t, called, 1)
	assert.Equal(t, want, called[0].got)
	assert.Equal(t, last, called[0].endings)
	requireIdle(t, p.a, p.b)
	requireNoErrors(t, p.a, p.b)
}

func TestAConnectionEndsWithItsLinkOrItsInterface(t *testing.T) {
	for name, end := range map[string]func(*pair){
		"cut":     func(p *pair) { p.line.Cut() },
		"restart": func(p *pair) { p.b.restart() },
		"close":   func(p *pair) { p.a.Close(nil) },
	} {
		var called []*connectionUser
		p := upPair(t, taking(&called))
		caller := p.a.connect(shortData("a"))
		p.settle()
		p.a.restart(1)
		p.settle()
		require.Empty(t, caller.endings, "the restart of a channel does not affect it")
		end(p)
		p.pass(3 * time.Second)
		assert.Equal(t, [][]string{lost, lost}, [][]string{caller.endings, called[0].endings}, name)
		assert.Zero(t, p.a.Sessions()+p.b.Sessions(), name)
	}
}

func TestTheSetupOfAConnectionIsSentOnce(t *testing.T) {
	f := newForeign(t)
	c := f.connect(shortData("a"))
	only(t, f.await(0), pss1.TypeSetup, 0)
	assert.Contains(t, f.heard[0], "\x04\x02\xa8\x80\x18\x01\xac")
	only(t, f.await(session.T303.Duration()), pss1.TypeReleaseComplete, pss1.RecoveryOnTimerExpiry)
	assert.Equal(t, lost, c.endings)
}

func TestAConnectionThatNobodyTakes(t *testing.T) {
	f := newForeign(t)
	only(t, f.say(independent(setup(status(), nil))), pss1.TypeReleaseComplete, pss1.FacilityNotImplemented)
	noPDU := setup("", func(m *pss1.Message) { m.Facilities = nil })
	only(t, f.say(independent(noPDU)), pss1.TypeReleaseComplete, pss1.IncompatibleDestination)
	assert.Empty(t, f.called)
	requireIdle(t, f.node)
}

func TestAConnectionsUserHearsThePeersCause(t *testing.T) {
	var called []*connectionUser
	p := upPair(t, taking(&called))
	unwanted, taken := p.b.connect(shortData("a")), p.a.connect(shortData("b"))
	p.settle()
	called[0].Close(nil)
	p.settle()
	assert.Equal(t, []pss1.CauseValue{pss1.FacilityNotImplemented, pss1.NormalClearing}, []pss1.CauseValue{unwanted.cause, taken.cause})
}

func TestAUserHearsOnlyThePDUsOfItsOwnANF(t *testing.T) {
	var called []*connectionUser
	p := upPair(t, taking(&called))
	caller := p.a.connect(shortData("a"))
	caller.Send(isimm.DeregistrationResponse{})
	caller.Send(pdu(1))
	caller.Send(shortData("b"))
	misplaced := p.a.connect(pdu(1))
	call := p.a.open(pdu(1))
	p.settle()
	p.b.called[0].Send(pdu(3))
	call.Send(isiic.TxDemand{})
	call.Send(shortData("c"))
	call.Send(pdu(2))
	p.pass(time.Second)
	require.Len(t, called, 1)
	assert.Equal(t, []anf.PDU{shortData("a"), shortData("b")}, called[0].got)
	assert.Equal(t, pss1.FacilityRejected, misplaced.cause)
	assert.Equal(t, pdus(1, 2), p.b.called[0].pdus)
}

func TestARefusalGivesItsCause(t *testing.T) {
	f := newForeign(t, func(c *trunk.Config) {
		c.Connected = func(trunk.Connection, anf.PDU) trunk.ConnectionUser {
			return trunk.Refusal(pss1.ServiceNotAvailable)
		}
	})
	only(t, f.say(independent(setup(status(), nil))), pss1.TypeReleaseComplete, pss1.ServiceNotAvailable)
	f.incoming = func(*user) trunk.User { return trunk.Refusal(pss1.Congestion) }
	assert.Empty(t, only(t, f.say(setup(good(1), nil)), pss1.TypeReleaseComplete, pss1.Congestion).Facilities)
	f.incoming = func(u *user) trunk.User { u.Close(pdu(2)); return trunk.Refusal(pss1.Congestion) }
	assert.Len(t, only(t, f.say(setup(good(1), nil)), pss1.TypeReleaseComplete, pss1.Congestion).Facilities, 1)
	requireIdle(t, f.node)
}
