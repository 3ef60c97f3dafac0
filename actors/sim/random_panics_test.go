package sim_test

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

func driverOf[S driver](w *randomWorld) (found S) {
	for _, s := range w.drivers {
		if s, is := s.(S); is {
			found = s
		}
	}
	return found
}

func sendLongMessage(from, to *swmi) {
	content := models.DataContent(bytes.Repeat([]byte{'x'}, 250))
	m := models.ShortMessage{From: from.party(101), To: models.Some(to.id(101)), Content: content}
	driverOf[*shortData](from.randomWorld).send(from, m)
}

// Each script runs in a world where nothing else happens, once with a panic at each of the actor's first steps in SwMI a.
// The checks of the random worlds then require that every request of every service has its answer.
func TestAPanicLeavesNoRequestUnansweredAndNoWorkUndone(t *testing.T) {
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
		{"inter-personal", 1, func(a, b *swmi) { driverOf[*messaging](a.randomWorld).submit(a, a.id(101), b.id(101)) }},
		{"submission", 6, func(a, b *swmi) { driverOf[*messaging](a.randomWorld).submit(a, a.id(101), b.id(101)) }},
		{"mm-visited", 2, func(a, _ *swmi) {
			s := driverOf[*mobility](a.randomWorld)
			s.register(s.terminals[len(travellers)], a)
		}},
		{"delivery", 23, func(a, _ *swmi) {
			s := driverOf[*mobility](a.randomWorld)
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
				w := newRandomWorld(t, 0, 0)
				a, b := w.swmis[0], w.swmis[1]
				w.activeFaults = actorPanics
				a.plannedPanic = plannedPanic{services, c.actor, step}
				c.script(a, b)
				w.world.Run(time.Second)
				require.Equal(t, 1, a.injected)
				w.finish()
			})
		}
	}
}
