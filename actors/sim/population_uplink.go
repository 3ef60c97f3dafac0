package sim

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
	rung     *privateLeg // the call that it is being told of
	speaking *terminal.Path
}

// privateLeg is a terminal's end of a private call.
type privateLeg struct {
	node     *node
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

// request passes an output on. One that the engine does not take is answered as the radio network would, or else times out.
func (m *mobile) request(out terminal.Message) {
	ctx, d := context.Background(), out.Data
	switch out.Signal {
	case terminal.AlertReq:
		m.call = m.rung
		m.call.question.Alert()
		return
	case terminal.AnswerReq:
		if m.call == nil {
			m.call = m.rung
		}
		m.call.question.Answer()
		return
	case terminal.BusyReq:
		m.rung.question.Reject(models.CauseCalledBusy)
		return
	}
	n := m.node(d.Network)
	var err error
	var failure *fsm.Signal
	switch out.Signal {
	case terminal.RegisterReq:
		err = n.engine.Terminals().Register(ctx, d.Registration)
		failure, d.Refusal = terminal.Refused, models.RefusedTemporarily
	case terminal.AttachReq:
		var preferred models.Optional[models.GTSI]
		preferred.Value, preferred.Present = d.Groups.Find(func(models.GTSI) bool { return true })
		err = n.engine.Terminals().Attach(ctx, m.ID, preferred)
	case terminal.DetachReq:
		err = n.engine.Terminals().Detach(ctx, m.ID, models.Detached)
	case terminal.DemandReq:
		m.demand, failure = d.Path, terminal.Denied
		err = m.askToTalk(ctx, n, d.Path, d.Urgent)
	case terminal.CeaseReq:
		m.cease(ctx, n, d.Path)
	case terminal.DialReq:
		m.call, failure = &privateLeg{node: n, with: d.User}, terminal.Cleared
		m.call.id, err = n.engine.Individual().Dial(ctx, models.IndividualCall{Caller: models.Party{ID: m.ID}, Called: d.User, Hook: true})
	case terminal.HangUpReq:
		if m.call != nil { // it may cross the clearing
			_ = n.engine.Individual().HangUp(ctx, m.call.id)
		}
		m.call = nil
	case terminal.EmergencyReq:
		err = n.engine.Emergencies().Call(ctx, models.EmergencyCall{User: m.ID, Cell: d.Cell})
		if errors.Is(err, actors.ErrUnavailable) { // the cell's broadcast would have said so
			failure = terminal.Failed
		}
	}
	if err == nil {
		return
	}
	m.run.note(entry{kind: kindEvent, from: n.name, name: "error", words: []string{m.ID.String(), errorWord(err)}})
	if failure == terminal.Cleared {
		m.call = nil
	}
	if failure != nil {
		m.give(failure, d)
	}
}

// askToTalk also sets up a group call, which unlike a talkgroup no demand activates.
func (m *mobile) askToTalk(ctx context.Context, n *node, p terminal.Path, urgent bool) error {
	user := models.Party{ID: m.ID}
	if p.Way == terminal.InPrivate {
		if m.call.duplex || m.call.floor == models.FloorHere {
			m.give(terminal.Granted, onPath(p))
			return nil
		}
		return n.engine.Individual().Talk(ctx, m.call.id, 0)
	}
	if l, _ := n.describe(p.Group); l.Kind == terminal.GroupCall && n.downlink().call(p.Group) == nil {
		return n.engine.Call(ctx, models.CallRequest{Group: p.Group, Caller: user})
	}
	demand := models.Demand{Group: p.Group, User: user}
	if urgent {
		demand.Priority = models.DemandEmergency
	}
	return n.engine.Talk(ctx, demand)
}

// cease drops its errors: it may cross the end of the call.
func (m *mobile) cease(ctx context.Context, n *node, p terminal.Path) {
	if p == m.demand {
		m.demand = terminal.Path{}
	}
	switch {
	case p.Way == terminal.InGroup:
		_ = n.engine.Cease(ctx, p.Group, models.Party{ID: m.ID})
	case m.call != nil && !m.call.duplex:
		m.call.floor = models.FloorFree
		_ = n.engine.Individual().Cease(ctx, m.call.id)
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
	n := m.node(path.Network)
	_ = n.startBurst(burst{frames: maxFrames}, func(frame []byte) error {
		switch {
		case m.speaking != &path:
			return errCeased
		case path.Way == terminal.InPrivate:
			return n.engine.Individual().SendSpeech(context.Background(), m.call.id, frame)
		}
		return n.engine.SendSpeech(context.Background(), path.Group, frame)
	})
}
