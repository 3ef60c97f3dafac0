package trunk

import (
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/session"
)

// What a trunk does while its peer has another link: it probes its own, and lets its sessions go when that fails.

var otherLinksChanged = fsm.Primitive("other links changed")

// OtherLinksChanged makes the trunk ask [Config.OtherLinks] again.
func (t *Trunk) OtherLinksChanged() { t.address.Send(trunkInput{signal: otherLinksChanged}) }

// Mover is a [User] or [ConnectionUser] that may be able to go on over another link.
// If it can, and another link works, its session is lost at once when this link is down.
type Mover interface{ CanMove() bool }

func moves(user any) bool {
	m, ok := user.(Mover)
	return ok && m.CanMove()
}

// prober runs the table "link-probe", within the trunk's actor.
type prober struct {
	shell.Table[datalink.Probing, datalink.Data]
	trunk *trunkActor
}

func (p *prober) Deliver(out fsm.Message[datalink.Data]) {
	a := p.trunk
	switch out.Signal {
	case datalink.OtherLinkReq:
		if _, work := a.otherLinks(); work {
			p.Fire(datalink.OtherLinkConf, datalink.Data{})
		}
	case datalink.Silent:
		a.self.Log().Warn("the link is given up: it does not answer, and another link to the peer does")
		a.linkSupervisor.fire(out.Signal)
	default:
		a.link.Load().Send(linkInput{signal: out.Signal})
	}
}

func (p *prober) Settled() {
	a := p.trunk
	inDoubt := p.Machine.State() == datalink.InDoubt
	if a.inDoubt.Swap(inDoubt) && !inDoubt && a.Up() {
		a.self.Guard(a.config.Answering)
	}
}

// otherLinks is [Config.OtherLinks], or its default.
func (a *trunkActor) otherLinks() (exist, work bool) {
	if a.config.OtherLinks == nil {
		return false, false
	}
	return a.config.OtherLinks()
}

// probeIf starts or stops the probe.
func (a *trunkActor) probeIf(up bool) {
	switch exist, _ := a.otherLinks(); {
	case exist && up:
		a.prober.Fire(datalink.ProbeOn, datalink.Data{})
	case exist:
		a.prober.Fire(datalink.ProbeOff, datalink.Data{})
	}
}

// failOver ends the sessions that can move, if this link is down and another works. A short alarm loses nothing, so they wait for its end.
func (a *trunkActor) failOver() {
	if _, work := a.otherLinks(); !work || a.Up() || a.inAlarm {
		return
	}
	for _, c := range a.calls {
		if user := c.user.Load(); user != nil && (moves(user.session) || moves(user.connection)) {
			a.toSession(c, input{signal: session.AbortReq, data: session.Data{Cause: pss1.TemporaryFailure}})
		}
	}
}
