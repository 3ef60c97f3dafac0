package transaction

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/shortdata"
	"github.com/openisi/isi/models"
)

// legUser is a leg as its connection sees it.
type legUser Leg

func (l *legUser) Delivered(pdu anf.PDU, last bool) {
	l.owner.Post(func() { (*Leg)(l).receive(pdu, last) })
}

func (l *legUser) Cleared(cause pss1.CauseValue) {
	l.owner.Post(func() { (*Leg)(l).lose(cause) })
}

func (l *Leg) lose(cause pss1.CauseValue) {
	if l.open() {
		l.forget()
		l.Cause = cause
		l.owner.behaviour.Lost(l)
	}
}

func (l *Leg) receive(pdu anf.PDU, last bool) {
	if !l.open() {
		return
	}
	if l.isPaced(pdu) && !last {
		l.owner.host.pacerTo(l.Peer).arrived(l)
	}
	switch p := pdu.(type) {
	case isisds.Receipt:
		if l.pacer != nil {
			l.pacer.receipt(l)
		}
	case isisds.Segment:
		if l.joiner == nil {
			l.joiner = &joiner{leg: l, machine: shortdata.Segments.New(shortdata.Collection{})}
			l.joiner.runner = shell.Run(l.owner.self, &l.joiner.machine, l.joiner)
		}
		l.joiner.last = last
		l.joiner.runner.Fire(shortdata.Segment, p)
	default:
		if l.joiner != nil && l.joiner.machine.Running(shortdata.TSegment) {
			l.joiner.runner.Fire(shortdata.Interruption, isisds.Segment{})
		} else {
			l.pass(pdu, last)
		}
	}
	if last {
		l.lose(0) // this does nothing if the last PDU went to the behaviour
	}
}

func (l *Leg) pass(pdu anf.PDU, last bool) {
	if last {
		l.forget()
	}
	l.owner.behaviour.Received(l, pdu, last)
}

// joiner runs a leg's table of segments.
type joiner struct {
	leg     *Leg
	machine fsm.Instance[shortdata.Collection, isisds.Segment]
	runner  *shell.Runner[isisds.Segment]
	last    bool // the latest segment ended the connection
}

func (j *joiner) Deliver(out fsm.Message[isisds.Segment]) {
	l := j.leg
	if out.Signal == shortdata.WholeInd {
		pdu, _ := out.Data.Whole() // the table has read it
		l.pass(pdu, j.last)
	} else if l.open() {
		l.wire.Clear(pss1.TemporaryFailure)
		l.lose(pss1.TemporaryFailure)
	}
}

func (*joiner) Settled() {}

// segmentedOpening is the behaviour of a peer's transaction until its first PDU is whole, and shows its service.
type segmentedOpening struct {
	peer models.MNI
	self *Transaction
}

func (u *segmentedOpening) String() string { return "long PDU from " + u.peer.String() }

func (u *segmentedOpening) Start(self *Transaction) { u.self = self }

func (u *segmentedOpening) Received(leg *Leg, first anf.PDU, last bool) {
	t := u.self
	_, behaviour, cause := t.host.admit(u.peer, first, false)
	if behaviour == nil {
		leg.Clear(cause)
		t.Stop()
		return
	}
	t.behaviour = behaviour
	behaviour.Start(t)
	behaviour.Received(leg, first, last)
}

func (u *segmentedOpening) Lost(*Leg) { u.self.Stop() }

// End never releases normally, because the sender would then think that its PDU was accepted.
func (u *segmentedOpening) End() {
	for len(u.self.legs) > 0 {
		u.self.legs[0].Clear(pss1.TemporaryFailure)
	}
}
