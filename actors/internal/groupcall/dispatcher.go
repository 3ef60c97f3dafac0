package groupcall

import (
	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// dispatcher asks a dispatcher of this SwMI about the calls to one restricted group (annex B).
type dispatcher struct {
	actor
	machine groupcall.Dispatcher
	runner  *shell.Runner[groupcall.Params]
}

func (s *Service) newDispatcher(key call.Key) call.Behaviour {
	return &dispatcher{actor: actor{Service: s, group: key.Group}, machine: groupcall.Standard().NewDispatcher()}
}

func (d *dispatcher) Start(self *call.Actor) {
	d.self = self
	d.runner = shell.Run(self.Actor, &d.machine, d)
}

func (d *dispatcher) Receive(message call.Message) {
	switch m := message.(type) {
	case call.Closing:
		d.runner.Fire(groupcall.AuthoriseResp, groupcall.Params{PDU: isigc.Authorisation{Step: isigc.AuthorisationReject}})
	case answer:
		if m.question == d.question {
			d.runner.Fire(m.input.Signal, m.input.Data)
		}
	default:
		if in, ok := d.input(message); ok {
			d.runner.Fire(in.Signal, in.Data)
		}
	}
}

// Deliver implements [shell.Host].
func (d *dispatcher) Deliver(out groupcall.Message) {
	if d.transmit(out) {
		return
	}
	asked := out.Data.PDU.(isigc.Authorisation)
	if out.Signal == groupcall.AuthoriseInd {
		d.question++
		d.app.Authorise(asked, d.answerTo())
	} else {
		d.Callbacks.Tell(asked.Group, models.Authorising{Group: asked.Group, Caller: asked.Caller, Stage: models.Withdrawn})
	}
}

// Settled implements [shell.Host].
func (d *dispatcher) Settled() {
	d.self.Publish(d.status(d.machine.Status()))
	if d.machine.Idle() {
		d.self.StopIfUnused()
	}
}

func (*dispatcher) End() {}
