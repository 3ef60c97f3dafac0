package session

import (
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
)

// modelData is what a model's channels carry. Each attempt at a call has its own
// timeslot, whose number therefore serves as its call reference.
type modelData struct {
	Data
	ref models.Timeslot
}

// party is a session in a model: the table, the trunk's routing by call
// reference, and a record of what has happened to its user and its timeslot.
type party struct {
	fsm.Instance[Variables, Data]
	table  *fsm.Table[Variables, Data]
	callee bool
	ref    models.Timeslot

	opened, closed bool
	endings        uint8
	holds          models.Timeslot // granted, and not freed
	broken         bool            // it stopped with a timeslot or a user left over, or told its user too much
}

func (p *party) Fire(in fsm.Message[modelData], out fsm.Sink[modelData]) {
	message := fsm.Message[Data]{Signal: in.Signal, Data: in.Data.Data}
	unknown := in.Signal.Kind() == fsm.KindPDU && (in.Data.ref != p.ref || p.State() == fsm.Stopped)
	switch {
	case unknown && in.Signal == setup && p.callee:
		*p = party{Instance: p.table.New(Variables{}), table: p.table, callee: true, ref: in.Data.ref, broken: p.broken}
	case unknown:
		stray := p.table.New(Variables{})
		if p.table == Connection { // nothing says what kind of connection a stray message was for
			stray = Table.New(Variables{})
		}
		stray.Fire(message, recorder{&party{ref: in.Data.ref}, out})
		return
	case in.Signal == OpenReq:
		p.opened = true
	case in.Signal == CloseReq:
		p.closed = true
	case in.Signal == timeslot.Granted:
		p.holds = in.Data.Slot
		p.ref = in.Data.Slot
	}
	p.Instance.Fire(message, recorder{p, out})
	if p.State() == fsm.Stopped {
		untold := p.opened && !p.closed && p.endings == 0
		*p = party{table: p.table, callee: p.callee, broken: p.broken || untold || p.holds != 0}
	}
}

// recorder notes a party's outputs, and gives them its call reference.
type recorder struct {
	*party
	fsm.Sink[modelData]
}

func (r recorder) Send(out fsm.Message[Data]) {
	switch out.Signal {
	case OfferInd:
		r.opened = true
	case ReceivedInd:
		r.broken = r.broken || r.endings > 0
	case LastInd, LostInd:
		r.endings++
		r.broken = r.broken || r.endings > 1
	case timeslot.Free:
		r.broken = r.broken || r.holds != out.Data.Slot
		r.holds = 0
	case SeizeReq:
		r.ref = 0
	case disconnect, release:
		if out.Data.Cause != pss1.MessageIncompatibleWithState {
			out.Data.Cause = pss1.NormalClearing // no row tests the cause, so more causes would only multiply the states
		}
	}
	r.Sink.Send(fsm.Message[modelData]{Signal: out.Signal, Data: modelData{out.Data, r.ref}})
}
