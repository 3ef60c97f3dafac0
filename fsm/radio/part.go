package radio

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Part is a claim in one of its cells. It runs the table channel. If the claim is trunked by
// transmission, the table saving runs in front of that.
type Part struct{ saving, channel fsm.Instance[variables, Data] }

// NewPart returns a part that has asked for nothing yet.
func NewPart(terms Terms) Part {
	p := Part{channel: channelTable.New(variables{Terms: terms})}
	if terms.Trunking != models.MessageTrunking {
		p.saving = savingTable.New(variables{})
	}
	return p
}

// Fire implements [fsm.Machine].
func (p *Part) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	switch in.Signal {
	case granted, waiting, refused, taken, tWait, tHold, tRecent:
		p.channel.Fire(in, out)
		return
	case ReleaseReq:
		p.saving.Fire(in, out)
		p.channel.Fire(in, out)
		return
	}
	between := relay{Sink: out}
	switch {
	case p.saving.State() != fsm.Stopped:
		in.Data.Known.held = p.hasChannel()
		p.saving.Fire(in, &between)
	case in.Signal == ActivateReq:
		between.next = fsm.Message[Data]{Signal: need, Data: in.Data}
	case in.Signal == DeactivateReq:
		between.next.Signal = done
	}
	if between.next.Signal != nil {
		p.channel.Fire(between.next, out)
	}
}

// Status implements [fsm.Machine].
func (p *Part) Status() []fsm.Status { return append(p.saving.Status(), p.channel.Status()...) }

// hasChannel reports whether the claim has a channel in the cell.
func (p *Part) hasChannel() bool { return p.channel.State() == inUse || p.channel.State() == holding }

// Over reports whether the claim has ended in the cell.
func (p *Part) Over() bool { return p.channel.State() == fsm.Stopped }

// relay holds the signal from savingTable to channelTable until the transition is over.
type relay struct {
	fsm.Sink[Data]
	next fsm.Message[Data]
}

func (r *relay) Send(out fsm.Message[Data]) {
	if out.Signal == need || out.Signal == done {
		r.next = out
	} else {
		r.Sink.Send(out)
	}
}
