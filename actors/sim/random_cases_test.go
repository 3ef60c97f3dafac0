package sim_test

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

// What the random worlds have found, in worlds where nothing else happens. The same books check them.

func calmWorld(t *testing.T) (c *chaos, first, second *swmi) {
	c = newChaos(t, 0)
	c.climate = 0
	return c, c.swmis[0], c.swmis[1]
}

func serviceOf[S service](c *chaos) (found S) {
	for _, s := range c.services {
		if s, is := s.(S); is {
			found = s
		}
	}
	return found
}

func sendLongMessage(from, to *swmi) {
	content := models.DataContent(bytes.Repeat([]byte{'x'}, 250))
	serviceOf[*shortData](from.chaos).send(from, models.ShortMessage{From: from.party(101), To: models.Some(to.id(101)), Content: content})
}

func TestAPanicLeavesNoRequestUnansweredAndNoWorkUndone(t *testing.T) {
	// Each script runs with a panic at each of the actor's first steps, in SwMI a.
	for _, c := range []struct {
		actor  string
		steps  int
		script func(a, b *swmi)
	}{
		{"member", 2, func(a, _ *swmi) {
			a.noError(a.talk(mergingTalkgroup, a.party(10)))
			a.noError(a.talk(mergingTalkgroup, a.party(11)))
			a.call(models.CallRequest{Group: mergingTalkgroup, Caller: a.party(10)})
		}},
		{"fe1", 1, func(a, _ *swmi) { a.call(models.CallRequest{Group: calledGroups[0], Caller: a.party(1)}) }},
		{"gateway", 1, func(a, _ *swmi) {
			call, _ := a.newCall(byTelephone, a.id(101), a.id(gatewaySSI))
			a.noError(a.opened(call.Caller.ID, call.Area)(a.engine.Individual().Dial(a.t.Context(), call)))
		}},
		{"long PDU", 1, func(a, b *swmi) { sendLongMessage(b, a) }},
		{"inter-personal", 1, func(a, b *swmi) { serviceOf[*messaging](a.chaos).submit(a, a.id(101), b.id(101)) }},
		{"submission", 6, func(a, b *swmi) { serviceOf[*messaging](a.chaos).submit(a, a.id(101), b.id(101)) }},
		{"mm-visited", 2, func(a, _ *swmi) {
			s := serviceOf[*mobility](a.chaos)
			s.register(s.terminals[len(travellers)], a)
		}},
		{"delivery", 23, func(a, _ *swmi) {
			s := serviceOf[*mobility](a.chaos)
			visitor := s.terminals[len(travellers)]
			s.register(visitor, a)
			for _, disabling := range []models.Disabling{models.TrafficDisabled, models.Enabled} {
				a.world.Run(time.Second)
				s.disable(visitor, disabling)
			}
		}},
		{"fallback", 5, func(a, _ *swmi) {
			cut := models.Disconnection{Mode: models.ControllerDisconnected, Cells: []models.Cell{7}}
			a.noError(a.engine.Fallback().Disconnect(a.t.Context(), cut))
			a.world.Run(time.Second)
			a.noError(a.engine.Fallback().Reconnect(a.t.Context(), cut))
		}},
	} {
		for step := range c.steps {
			t.Run(fmt.Sprint(c.actor, " ", step), func(t *testing.T) {
				world, a, b := calmWorld(t)
				world.weather, a.fuse = actorPanics, fuse{services, c.actor, step}
				c.script(a, b)
				world.world.Run(time.Second)
				require.Equal(t, 1, a.planted)
				world.finish()
			})
		}
	}
}

func TestHalfAMessageIsNotAcceptedByAnEngineThatCloses(t *testing.T) {
	c, a, b := calmWorld(t)
	sendLongMessage(a, b)
	require.True(t, c.world.RunUntil(time.Second, func() bool { return b.engine.Status().Transactions > 0 }))
	require.NoError(t, b.engine.Close(t.Context()))
	b.reviveAfter(0)
	c.finish()
}

func TestARestartedEngineDoesNotSpeakOnItsOldSessions(t *testing.T) {
	c, a, b := calmWorld(t)
	dialled, _ := c.newCall(plain, a.id(1), b.id(101))
	require.NoError(t, a.opened(dialled.Caller.ID, dialled.Area)(a.engine.Individual().Dial(t.Context(), dialled)))
	c.world.Run(time.Second)
	a.kill()
	a.reviveAfter(0)
	c.world.Run(0)
	sendLongMessage(c.swmis[0], b)
	c.finish()
	require.Equal(t, 1, c.reached[eventMilestone(models.MessageReceived{})])
}

func TestALocalMergerLeavesNoTalkerUnheardInTheMastersCall(t *testing.T) {
	c, a, _ := calmWorld(t)
	require.NoError(t, a.talk(mergedTalkgroup, a.party(12)))
	c.world.Run(time.Second)
	require.True(t, a.calls[mergedTalkgroup].here)
	c.lines[0].Cut()
	c.world.Run(10 * time.Millisecond)
	merger := models.Merger{Group: mergingTalkgroup, Talkgroups: []models.GTSI{mergedTalkgroup}, Dispatcher: a.party(dispatcherSSI)}
	require.NoError(t, a.engine.Merge(t.Context(), merger))
	c.world.Run(100 * time.Millisecond)
	c.lines[0].Mend()
	c.world.Run(2 * time.Second)
	c.rest(0)
	c.finish()
}

func TestAMergerEndsACallThatWaitsForAdmission(t *testing.T) {
	c, a, master := calmWorld(t)
	master.silent = true
	require.NoError(t, a.talk(mergedTalkgroup, a.party(12)))
	c.world.Run(time.Second)
	master.silent = false
	merger := models.Merger{Group: mergingTalkgroup, Talkgroups: []models.GTSI{mergedTalkgroup}, Dispatcher: a.party(dispatcherSSI)}
	require.NoError(t, a.engine.Merge(t.Context(), merger))
	c.world.Run(35 * time.Second)
	require.True(t, a.inCall(mergingTalkgroup))
	require.False(t, a.inCall(mergedTalkgroup))
	c.finish()
}

func TestATransferThatCrossesAnInclusionLeavesTheCallAnswered(t *testing.T) {
	c, a, b := calmWorld(t)
	dialled, _ := c.newCall(withServices, a.id(firstOfficer), b.id(firstOfficer))
	require.NoError(t, a.opened(dialled.Caller.ID, dialled.Area)(a.engine.Individual().Dial(t.Context(), dialled)))
	c.world.Run(time.Second)
	call := a.someCall(withServices)
	require.NoError(t, b.engine.Individual().Transfer(t.Context(), b.someCall(withServices), b.party(firstOfficer+1)))
	require.NoError(t, a.engine.Individual().Include(t.Context(), call, a.id(firstOfficer+1)))
	c.world.Run(time.Second)
	require.True(t, a.ends[call].answered)
	require.Equal(t, 1, c.reached[eventMilestone(models.PartyLeft{})])
	require.Equal(t, 2, c.reached[eventMilestone(models.PartyJoined{})])
	c.finish()
}

func TestARenewedEmergencyCallThatPanicsHasItsOutcome(t *testing.T) {
	c, a, _ := calmWorld(t)
	emergencies := a.engine.Emergencies()
	require.NoError(t, emergencies.Open(t.Context(), a.id(dispatcherSSI), 1))
	c.world.Run(time.Second)
	user := a.id(firstPatrol + 3) // in that cell, and with no crisis channel
	require.NoError(t, emergencies.Call(t.Context(), models.EmergencyCall{User: user}))
	a.pressed, a.presses[user] = true, 1
	c.world.Run(0)
	require.True(t, a.served[user])
	c.climate, c.weather, a.fuse = actorPanics, actorPanics, fuse{services, "emergency " + user.String(), 2}
	require.NoError(t, a.engine.ReleaseAs(t.Context(), models.EmergencyChannel(a.mni, 1), a.id(dispatcherSSI)))
	c.world.Run(time.Second)
	require.Equal(t, 1, a.planted)
	require.False(t, a.served[user])
	c.finish()
}

func TestALocalCallWhoseMemberPanicsStillReturnsToItsMaster(t *testing.T) {
	c, a, master := calmWorld(t)
	channel := coveredGroups[2].ID
	c.lines[0].Cut()
	c.world.Run(time.Second)
	a.call(models.CallRequest{Group: channel, Caller: a.party(10)})
	c.world.Run(8 * time.Second)
	require.True(t, a.inCall(channel))
	c.climate, c.weather, a.fuse = actorPanics, actorPanics, fuse{services, "member " + channel.String(), 0}
	c.world.Run(10 * time.Second)
	require.Equal(t, 1, a.planted)
	require.False(t, master.inCall(channel))
	c.lines[0].Mend()
	c.world.Run(30 * time.Second)
	require.True(t, master.inCall(channel))
	c.finish()
}

func TestACrisisThatBeganInABriefCutGoesToTheMaster(t *testing.T) {
	c, a, master := calmWorld(t)
	channel, crisis := coveredGroups[2].ID, models.ExternalCrisis.With(0)
	a.call(models.CallRequest{Group: channel, Caller: a.party(10)})
	c.world.Run(time.Second)
	c.lines[0].Cut()
	c.world.Run(time.Second)
	a.silent = true // so its local call is not admitted
	a.call(models.CallRequest{Group: channel, Caller: a.party(dispatcherSSI), ByOperator: true, Priority: crisis})
	c.world.Run(100 * time.Millisecond)
	a.silent = false
	c.lines[0].Mend()
	before := c.reached[coveredConnected[channel]]
	c.world.Run(12 * time.Second)
	require.Equal(t, before+len(tetrapolNetworks), c.reached[coveredConnected[channel]], "the crisis connects them all anew")
	require.True(t, a.inCall(channel) && master.inCall(channel))
	c.finish()
}
