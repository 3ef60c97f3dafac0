package trunk_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/restart"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

func restartOf(slots ...models.Timeslot) pss1.Message {
	if slots == nil {
		return pss1.Message{Type: pss1.TypeRestart, Restart: models.Some(pss1.RestartAllInterfaces)}
	}
	return pss1.Message{Type: pss1.TypeRestart, Restart: models.Some(pss1.RestartChannels), Channel: models.Some(pss1.ChannelOf(slots...))}
}

func acknowledging(m pss1.Message) pss1.Message {
	m.Type, m.CallRef = pss1.TypeRestartAcknowledge, m.CallRef.Reply()
	return m
}

var succeeded = &[]error{nil}

func TestARestartClearsItsOwnChannelsAtBothEnds(t *testing.T) {
	p := upPair(t)
	first, firstCallee := p.call(t)
	second, secondCallee := p.call(t)
	outcome := p.b.restart(1, 9)
	p.settle()
	assert.Equal(t, succeeded, outcome)
	assert.Equal(t, [][]string{lost, lost, nil, nil}, [][]string{first.endings, firstCallee.endings, second.endings, secondCallee.endings})

	outcome = p.a.restart()
	p.settle()
	assert.Equal(t, succeeded, outcome)
	assert.Equal(t, [][]string{lost, lost}, [][]string{second.endings, secondCallee.endings})
	requireIdle(t, p.a, p.b)
	p.call(t)
	requireNoErrors(t, p.a, p.b)
}

func TestRestartsMayCross(t *testing.T) {
	p := upPair(t)
	p.call(t)
	a, b := p.a.restart(), p.b.restart(1)
	p.settle()
	assert.Equal(t, succeeded, a)
	assert.Equal(t, succeeded, b)
	requireIdle(t, p.a, p.b)
	requireNoErrors(t, p.a, p.b)
}

func TestARestartOfAListOrOfTheInterfaceClearsABusyChannel(t *testing.T) {
	single := restartOf()
	single.Restart.Value = pss1.RestartInterface
	for _, m := range []pss1.Message{restartOf(5), restartOf(2, 5, 31), restartOf(), single} {
		f := newForeign(t)
		u := f.activeCall()
		assert.Equal(t, []pss1.Message{acknowledging(m)}, f.say(m))
		assert.Equal(t, lost, u.endings)
		requireIdle(t, f.node)
		f.activeCall() // with the same call reference and timeslot
		requireNoErrors(t, f.node)
	}
}

func TestARestartForEachChannelAtOnceIsAnsweredInTurn(t *testing.T) {
	f := newForeign(t)
	f.activeCall()
	var want []pss1.Message
	for slot := range timeslot.Bearers.All() {
		f.post(restartOf(slot))
		want = append(want, acknowledging(restartOf(slot)))
	}
	assert.Equal(t, want, f.await(time.Millisecond))
	requireIdle(t, f.node)
}

func TestARestartThatIsNeverAcknowledgedLocksNoChannel(t *testing.T) {
	f := newForeign(t)
	outcome := f.restart(1, 5)
	assert.Equal(t, []pss1.Message{restartOf(1, 5)}, f.await(0))
	assert.Equal(t, trunk.Restarting, f.Status().Timeslots[5])
	only(t, f.say(setup(good(1), nil)), pss1.TypeReleaseComplete, pss1.ChannelNotAvailable)
	f.open(pdu(1))
	m := only(t, f.await(0), pss1.TypeSetup, 0)
	assert.Equal(t, pss1.ChannelOf(2), m.Channel.Value, "the hunt passes timeslot 1 over")
	f.say(pss1.Message{CallRef: m.CallRef.Reply(), Type: pss1.TypeReleaseComplete})

	second := f.restart()
	assert.Empty(t, f.say(acknowledging(restartOf(1))))
	assert.Equal(t, &[]error{restart.ErrUnderWay}, second)
	assert.Equal(t, []pss1.Message{restartOf(5)}, f.await(restart.T316.Duration()), "only what is outstanding is repeated")
	assert.Empty(t, f.await(restart.T316.Duration()))
	assert.Equal(t, &[]error{restart.ErrUnanswered}, outcome)
	f.activeCall()
}

func TestARestartIsAlwaysAnswered(t *testing.T) {
	p := upPair(t)
	p.line.SetLoss(1)
	failing, interrupted := p.a.restart(), p.b.restart()
	p.b.Close(nil)
	p.pass(0)
	p.line.Cut()
	p.pass(3 * time.Second)
	down, closed := p.a.restart(), p.b.restart()
	p.settle()
	assert.Equal(t, []*[]error{{restart.ErrLinkDown}, {restart.ErrLinkDown}}, []*[]error{failing, down})
	assert.Equal(t, []*[]error{{trunk.ErrClosed}, {trunk.ErrClosed}}, []*[]error{interrupted, closed})
}

func TestWhatIsWrongOnTheGlobalCallReference(t *testing.T) {
	noChannel := restartOf(5)
	noChannel.Channel.Present = false
	for cause, m := range map[pss1.CauseValue]pss1.Message{
		pss1.MandatoryElementMissing: noChannel,
		pss1.NoSuchChannel:           restartOf(16),
		pss1.InvalidCallReference:    {Type: pss1.TypeRelease},
	} {
		f := newForeign(t)
		u := f.activeCall()
		status := only(t, f.say(m), pss1.TypeStatus, cause)
		assert.Equal(t, pss1.CallRef{FromDestination: true}, status.CallRef)
		assert.Empty(t, f.say(status), "STATUS draws no answer")
		assert.Empty(t, u.endings)
	}
}

func TestLogicalChannelNumbersOnTheWire(t *testing.T) {
	f := newForeign(t, func(c *trunk.Config) { c.Numbering = models.LogicalNumbers })
	on := func(channel models.Timeslot) pss1.Message {
		return setup(good(1), func(m *pss1.Message) { m.Channel.Value = pss1.ChannelOf(channel) })
	}
	only(t, f.say(on(31)), pss1.TypeReleaseComplete, pss1.NoSuchChannel)
	assert.Equal(t, pss1.ChannelOf(16), only(t, f.say(on(16)), pss1.TypeCallProceeding, 0).Channel.Value)
	require.Equal(t, timeslot.Busy, f.Status().Timeslots[17])
	assert.Equal(t, []pss1.Message{acknowledging(restartOf(16))}, f.say(restartOf(16)))
	requireIdle(t, f.node)
}
