//go:build linux

package trunk_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

func TestAgainstLibpri(t *testing.T) {
	program := buildWithLibpri(t, "libpri_peer")
	t.Parallel()
	for _, side := range []transport.Side{transport.Network, transport.User} {
		run := func(name string, numbering models.ChannelNumbering, test func(*testing.T, *exchange)) {
			t.Run(fmt.Sprintf("as %s/%s", side, name), func(t *testing.T) {
				t.Parallel()
				x := newExchange(t, program, side, 1-side, numbering)
				x.expect("up")
				x.untilIdle()
				test(t, x)
				x.untilIdle()
				assert.Zero(t, x.system.ProtocolErrors.Load()+x.system.Panics.Load())
			})
		}
		run("calls", models.TimeslotNumbers, callsBothWays)
		run("calls with logical numbers", models.LogicalNumbers, callsBothWays)
		run("no ISI", models.TimeslotNumbers, callsWithoutISI)
		run("restarts", models.TimeslotNumbers, restartsBothWays)
		run("dropped frames", models.TimeslotNumbers, droppedFrames)

		t.Run("both as "+side.String(), func(t *testing.T) {
			t.Parallel()
			x := newExchange(t, program, side, side, models.TimeslotNumbers)
			x.until("told of the misconfiguration", func(s trunk.Status) bool { return s.Misconfiguration != "" })
			assert.False(t, x.Up())
		})
	}
}

// callOut holds a call to libpri, which ignores the ISI PDU and answers.
func (x *exchange) callOut(user *counter) (trunk.Session, models.Timeslot) {
	x.t.Helper()
	slot := models.FirstTimeslot
	if x.Side() == transport.User {
		slot = models.LastTimeslot
	}
	s := x.Open(pdu(1), user)
	x.expect(fmt.Sprintf("ring %s 2001", slot))
	x.untilActive(slot)
	return s, slot
}

func (x *exchange) callIn() trunk.Session {
	x.t.Helper()
	x.line.addPDU.Store(true)
	x.tell("call 17")
	x.expect("answered")
	x.untilActive(17)
	return <-x.offered
}

func (x *exchange) clearHere(s trunk.Session) {
	x.t.Helper()
	s.Close(pdu(3))
	x.expect("disconnected 16", "cleared")
	x.untilIdle()
}

func (x *exchange) clearThere() {
	x.t.Helper()
	x.tell("hangup 16")
	x.expect("released 16")
	x.untilIdle()
}

func callsBothWays(t *testing.T, x *exchange) {
	var caller counter
	s, _ := x.callOut(&caller)
	s.Send(pdu(2))
	x.clearHere(s)
	x.callOut(&caller)
	x.clearThere()
	x.clearHere(x.callIn())
	x.callIn()
	x.clearThere()
	assert.EqualValues(t, 1, caller.endings.Load())
	assert.EqualValues(t, 1, x.callee.endings.Load())
}

func callsWithoutISI(t *testing.T, x *exchange) {
	x.tell("call 5")
	x.expect("released 88")
	x.tell("connection")
	x.expect("released 88")
	assert.Empty(t, x.offered)
}

func restartsBothWays(t *testing.T, x *exchange) {
	x.callIn()
	x.tell("restart 17")
	x.expect("acknowledged 17")
	x.untilIdle()
	assert.EqualValues(t, 1, x.callee.endings.Load())

	var caller counter
	_, slot := x.callOut(&caller)
	x.restart(slot)
	x.expect("released 41", "restarted "+slot.String())
	assert.EqualValues(t, 1, caller.endings.Load())
	x.restart(2, 3)
	x.expect("restarted 2", "restarted 3")
	x.restart()
	x.expect("restarted 0")
	s, _ := x.callOut(&caller)
	x.clearHere(s)
}

func droppedFrames(t *testing.T, x *exchange) {
	// SETUP is found missing by T200. CALL PROCEEDING is found missing by the CONNECT behind it, which draws REJ.
	x.line.loseSent.Store(true)
	x.line.loseReceived.Store(true)
	s, _ := x.callOut(&counter{})
	// libpri's REJ asks for the first of these.
	x.line.loseSent.Store(true)
	s.Send(pdu(2))
	x.clearHere(s)
	// libpri's T200 finds its own SETUP missing.
	x.line.loseReceived.Store(true)
	x.clearHere(x.callIn())

	assert.GreaterOrEqual(t, x.Status().Counts.Retransmissions, uint64(2))
	assert.EqualValues(t, 1, x.Status().Counts.Establishments)
}
