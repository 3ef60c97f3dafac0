package terminals

import (
	"context"
	"errors"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/terminal"
	"github.com/openisi/isi/models"
)

// What a terminal asks of its network becomes a request to that SwMI's engine.

// uplink is what the radio network holds for a terminal.
type uplink struct {
	demand   terminal.Path // for the floor, until it ceases
	call     *privateLeg
	ringing  *privateLeg // the call that it is being told of
	speaking *terminal.Path
}

// privateLeg is a terminal's end of a private call.
type privateLeg struct {
	network  *network
	id       models.CallID
	question *actors.IncomingCall
	with     models.ITSI
	floor    models.Floor
	duplex   bool
}

func (c *privateLeg) talker() models.Optional[models.ITSI] {
	if c != nil && (c.duplex || c.floor == models.FloorThere) {
		return models.Some(c.with)
	}
	return models.Optional[models.ITSI]{}
}

func onPath(p terminal.Path) terminal.Data { return terminal.Data{Voice: terminal.Voice{Path: p}} }

func fromNetwork(mni models.MNI) terminal.Data { return onPath(terminal.Path{Network: mni}) }

// request passes a terminal's output to the engine. If the engine refuses it, the terminal gets the radio network's answer, or times out.
func (m *mobile) request(out terminal.Message) {
	ctx := context.Background()
	d := out.Data
	switch out.Signal {
	case terminal.AlertReq:
		m.call = m.ringing
		m.call.question.Alert()
		return
	case terminal.AnswerReq:
		if m.call == nil {
			m.call = m.ringing
		}
		m.call.question.Answer()
		return
	case terminal.BusyReq:
		m.ringing.question.Reject(models.CauseCalledBusy)
		return
	}
	n := m.network(d.Network)
	var err error
	var failure *fsm.Signal
	switch out.Signal {
	case terminal.RegisterReq:
		err = n.Engine.Terminals().Register(ctx, d.Registration)
		failure = terminal.Refused
		d.Refusal = models.RefusedTemporarily
	case terminal.AttachReq:
		var preferred models.Optional[models.GTSI]
		preferred.Value, preferred.Present = d.Groups.Find(func(models.GTSI) bool { return true })
		err = n.Engine.Terminals().Attach(ctx, m.ID, preferred)
	case terminal.DetachReq:
		err = n.Engine.Terminals().Detach(ctx, m.ID, models.Detached)
	case terminal.DemandReq:
		m.demand = d.Path
		failure = terminal.Denied
		err = m.askToTalk(ctx, n, d.Path, d.Urgent)
	case terminal.CeaseReq:
		m.cease(ctx, n, d.Path)
	case terminal.DialReq:
		m.call = &privateLeg{network: n, with: d.User}
		failure = terminal.Cleared
		m.call.id, err = n.Engine.Individual().Dial(ctx, models.IndividualCall{Caller: models.Party{ID: m.ID}, Called: d.User, Hook: true})
	case terminal.HangUpReq:
		if m.call != nil { // it may cross the clearing
			_ = n.Engine.Individual().HangUp(ctx, m.call.id)
		}
		m.call = nil
	case terminal.EmergencyReq:
		err = n.Engine.Emergencies().Call(ctx, models.EmergencyCall{User: m.ID, Cell: d.Cell})
		if errors.Is(err, actors.ErrUnavailable) { // the cell's broadcast would have said so
			failure = terminal.Failed
		}
	}
	if err == nil {
		return
	}
	m.run.Refused(n.Name, m.ID, err)
	if failure == terminal.Cleared {
		m.call = nil
	}
	if failure != nil {
		m.give(failure, d)
	}
}

// askToTalk also sets up a group call, because a demand activates only a talkgroup.
func (m *mobile) askToTalk(ctx context.Context, n *network, p terminal.Path, urgent bool) error {
	user := models.Party{ID: m.ID}
	if p.Way == terminal.InPrivate {
		if m.call.duplex || m.call.floor == models.FloorHere {
			m.give(terminal.Granted, onPath(p))
			return nil
		}
		return n.Engine.Individual().Talk(ctx, m.call.id, 0)
	}
	if l, _ := n.describe(p.Group); l.Kind == terminal.GroupCall && n.call(p.Group) == nil {
		return n.Engine.Call(ctx, models.CallRequest{Group: p.Group, Caller: user})
	}
	demand := models.Demand{Group: p.Group, User: user}
	if urgent {
		demand.Priority = models.DemandEmergency
	}
	return n.Engine.Talk(ctx, demand)
}

// cease drops its errors: it may cross the end of the call.
func (m *mobile) cease(ctx context.Context, n *network, p terminal.Path) {
	if p == m.demand {
		m.demand = terminal.Path{}
	}
	switch {
	case p.Way == terminal.InGroup:
		_ = n.Engine.Cease(ctx, p.Group, models.Party{ID: m.ID})
	case m.call != nil && !m.call.duplex:
		m.call.floor = models.FloorFree
		_ = n.Engine.Individual().Cease(ctx, m.call.id)
	}
}

var errCeased = errors.New("the user has ceased")

// speak sends frames to the network for as long as the user has the floor.
func (m *mobile) speak() {
	path, sends := m.machine.Sends()
	if !sends || path.Way != terminal.InGroup && path.Way != terminal.InPrivate {
		m.speaking = nil
		return
	}
	if m.speaking != nil {
		return
	}
	m.speaking = &path
	n := m.network(path.Network)
	n.Speak(func(frame []byte) error {
		switch {
		case m.speaking != &path:
			return errCeased
		case path.Way == terminal.InPrivate:
			return n.Engine.Individual().SendSpeech(context.Background(), m.call.id, frame)
		}
		return n.Engine.SendSpeech(context.Background(), path.Group, frame)
	})
}
