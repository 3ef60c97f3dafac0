package datalink

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
)

// observedProbe is a probe, with what has happened since it last started or had an answer.
type observedProbe struct {
	fsm.Instance[Probing, Data]
	polls, otherWorked uint8 // polls stops at 7
	answered           bool  // since it started
	asking, gaveUp     bool
}

func (p *observedProbe) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	p.asking, p.gaveUp = false, false
	switch {
	case in.Signal == AnswerInd, p.State() == notProbing:
		p.polls, p.otherWorked = 0, 0
		p.answered = p.State() != notProbing
	case in.Signal == OtherLinkConf:
		p.otherWorked++
	}
	p.Instance.Fire(in, observe.Outputs(out, func(m fsm.Message[Data]) {
		if m.Signal == pollReq && in.Signal != ProbeOn {
			p.polls = min(p.polls+1, intervalsToGiveUp)
		}
		p.asking = p.asking || m.Signal == OtherLinkReq
		p.gaveUp = p.gaveUp || m.Signal == Silent
	}))
}

func linkProbe() *check.Model {
	m := check.New("link-probe")
	m.Covers(Probe.Description())
	p := check.NewProcess(m, "probe", &observedProbe{Instance: Probe.New(Probing{})})
	p.Route(observe.Alone)
	p.Inputs(func(self *observedProbe, app *check.Application[Data]) {
		for _, s := range []*fsm.Signal{ProbeOn, ProbeOff, AnswerInd} {
			app.May(s, Data{})
		}
		if self.asking {
			app.May(OtherLinkConf, Data{})
		}
	})
	m.Timers().MayRunAtEnd()
	claim := observe.Claims(p)
	m.End(claim(func(*observedProbe) bool { return true }))
	m.Always("a link is in doubt until its first answer, and from the third poll without one", claim(func(p *observedProbe) bool {
		return p.State() == notProbing || (p.State() == InDoubt) == (!p.answered || p.polls >= intervalsToDoubt)
	}))
	m.Always("it is given up after seven polls, and only if another link has worked during four", claim(func(p *observedProbe) bool {
		if p.gaveUp {
			return p.polls == intervalsToGiveUp && p.otherWorked >= intervalsToGiveUp-intervalsToDoubt
		}
		return p.otherWorked < intervalsToGiveUp
	}))
	m.Always("it polls until it is stopped", claim(func(p *observedProbe) bool {
		return p.Running(probeInterval) != (p.State() == notProbing)
	}))
	m.Sometimes("a link is given up", claim(func(p *observedProbe) bool { return p.gaveUp }))
	return m
}
