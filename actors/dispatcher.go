package actors

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// Authorisation asks a dispatcher in this SwMI whether a caller may call a
// restricted group (EN 300 392-3-13 annex B). If the answer is no longer needed,
// [models.Authorising] says so.
type Authorisation struct {
	Group      models.GTSI
	Caller     models.Party
	Dispatcher models.ITSI
	groupReply
}

// Accept lets the call go on to the group.
func (a *Authorisation) Accept() {
	a.final(groupcall.AuthoriseResp, isigc.Authorisation{Step: isigc.AuthorisationAccept})
}

// Divert asks to speak to the caller first. This SwMI is offered a call that
// includes the dispatcher, and Accept or Reject must follow.
func (a *Authorisation) Divert() {
	a.interim(groupcall.AuthoriseResp, isigc.Authorisation{Step: isigc.AuthorisationDiverted})
}

// Reject refuses the caller.
func (a *Authorisation) Reject() {
	a.final(groupcall.AuthoriseResp, isigc.Authorisation{Step: isigc.AuthorisationReject})
}

// dispatcherActor puts the requests for one group's calls to a dispatcher of this SwMI.
type dispatcherActor struct {
	host
	dispatcher groupcall.Dispatcher
	runner     *shell.Runner[groupcall.Params]
	question   *ticket
}

func newDispatcher(e *Engine, s *seat) *dispatcherActor {
	return &dispatcherActor{host: host{engine: e, seat: s}, dispatcher: groupcall.Standard().NewDispatcher()}
}

func (d *dispatcherActor) Start(self *shell.Actor, address shell.Address[envelope]) {
	d.self, d.address, d.runner = self, address, shell.Run(self, &d.dispatcher, d)
}

func (d *dispatcherActor) Receive(e envelope) {
	e, left := d.supplementary(e, d.seat.key.group, func(models.MNI) []*port { return nil })
	switch {
	case !left:
	case e.closing:
		d.runner.Fire(groupcall.AuthoriseResp, groupcall.Params{PDU: isigc.Authorisation{Step: isigc.AuthorisationReject}})
	case e.answers == nil || e.answers == d.question:
		if in, ok := d.input(e); ok {
			d.runner.Fire(in.Signal, in.Data)
		}
	}
}

// Deliver implements [shell.Host].
func (d *dispatcherActor) Deliver(out groupcall.Message) {
	if d.transmit(out) {
		return
	}
	request := out.Data.PDU.(isigc.Authorisation)
	if out.Signal != groupcall.AuthoriseInd {
		d.engine.tell(request.Group, models.Authorising{Group: request.Group, Caller: request.Caller, Stage: models.Withdrawn})
		return
	}
	d.question = &ticket{d.address}
	q := &Authorisation{Group: request.Group, Caller: request.Caller, Dispatcher: request.Dispatcher, groupReply: d.question.reply()}
	ask(d.engine, q.Group, d.engine.config.Application.Authorise, q, q.Accept, q.Reject)
}

// Settled implements [shell.Host].
func (d *dispatcherActor) Settled() {
	d.show(d.seat.key.group, d.dispatcher.Status(), models.Optional[models.Party]{})
	if d.dispatcher.Idle() {
		d.retire()
	}
}

func (d *dispatcherActor) End(error) { d.end() }
