package trunk

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// timeslotActor runs one B channel, and publishes whose traffic it carries.
type timeslotActor struct {
	shell.Table[timeslot.Variables, timeslot.Data]
	trunk *Trunk
	slot  models.Timeslot
}

func (t *Trunk) toTimeslot(slot models.Timeslot, signal *fsm.Signal, from *call) {
	t.slots[slot].Send(fsm.Message[timeslot.Data]{Signal: signal, Data: timeslot.Data{Holder: from}})
}

func (a *timeslotActor) Start(self *shell.Actor, _ shell.Address[fsm.Message[timeslot.Data]]) {
	a.Run(self, timeslot.Table.New(timeslot.Variables{SideA: a.trunk.sideA()}), a)
}

func (a *timeslotActor) Receive(in fsm.Message[timeslot.Data]) { a.Fire(in.Signal, in.Data) }

func (a *timeslotActor) Deliver(out fsm.Message[timeslot.Data]) {
	c := out.Data.Holder.(*call)
	switch out.Signal {
	case timeslot.ThroughConnect:
		c.channel.Store(uint32(a.slot))
	case timeslot.Disconnect: // the timeslot is now idle, so publish removes its holder
	case timeslot.Granted:
		a.trunk.holders[a.slot].Store(c)
		fallthrough
	default:
		c.actor.Send(input{signal: out.Signal, data: session.Data{Slot: a.slot}})
	}
}

func (a *timeslotActor) Settled() { a.publish(a.Machine.State()) }

func (a *timeslotActor) End(error) { a.publish(timeslot.Idle) }

func (a *timeslotActor) publish(state fsm.State) {
	a.trunk.locked(func() { a.trunk.status.Timeslots[a.slot] = state })
	if state != timeslot.Idle {
		a.trunk.taken.Or(1 << a.slot)
		return
	}
	a.trunk.holders[a.slot].Store(nil)
	a.trunk.taken.And(^(uint32(1) << a.slot))
	a.trunk.vacated()
}
