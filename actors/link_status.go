package actors

import (
	"context"
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// LinkStatus is a snapshot of a link. States are spelt as in "isi diagram".
type LinkStatus struct {
	Peer      models.MNI              `json:"peer"`
	Side      transport.Side          `json:"side"`
	Numbering models.ChannelNumbering `json:"numbering"`
	// Gateway marks the link to a PABX, whose Peer is this SwMI.
	Gateway models.Optional[models.ITSI] `json:"gateway,omitzero"`

	Up       bool   `json:"up"`        // calls can be made
	Layer1   bool   `json:"layer1"`    // the transport reports a sound line
	State    string `json:"state"`     // of the machine "supervisor"
	DataLink string `json:"data_link"` // of the machine "datalink"
	// Misconfiguration says what the operators must change before the link can come up.
	Misconfiguration string `json:"misconfiguration,omitempty"`

	Timeslots []TimeslotStatus `json:"timeslots"` // the 30 B channels, in order
	Sessions  []SessionStatus  `json:"sessions"`  // oldest first
	Counters  LinkCounters     `json:"counters"`
}

// TimeslotStatus is the state of a B channel: IDLE, SEIZED, BUSY or RESTARTING.
type TimeslotStatus struct {
	Timeslot models.Timeslot `json:"timeslot"`
	State    string          `json:"state"`
}

// SessionStatus is a snapshot of a PSS1 connection.
type SessionStatus struct {
	Number          uint64          `json:"number"`         // as in the log: "session 7 to 240-1"
	CallReference   uint16          `json:"call_reference"` // 0 while it has none
	Incoming        bool            `json:"incoming"`
	CallIndependent bool            `json:"call_independent,omitempty"`
	State           string          `json:"state"`
	Timeslot        models.Timeslot `json:"timeslot,omitempty"`
}

// LinkCounters is what has happened on a link's D channel since it was added.
type LinkCounters struct {
	FramesSent       uint64 `json:"frames_sent"`
	FramesReceived   uint64 `json:"frames_received"`
	FramesDropped    uint64 `json:"frames_dropped"`  // of those received, unread: they came too fast
	Retransmissions  uint64 `json:"retransmissions"` // of I frames
	Establishments   uint64 `json:"establishments"`  // of the data link, resets included
	ReceiverBusy     uint64 `json:"receiver_busy"`   // the times that this end asked the peer to wait
	RestartsSent     uint64 `json:"restarts_sent"`   // RESTART messages, repeats included
	RestartsReceived uint64 `json:"restarts_received"`
	RestartsFailed   uint64 `json:"restarts_failed"`
	Refused          uint64 `json:"refused"` // sessions and restarts that met a limit
}

// Links returns a snapshot of each link, in the order in which they were added.
// It waits for no actor, so it also serves when the engine is overloaded.
func (e *Engine) Links() []LinkStatus {
	all := e.links.all()
	list := make([]LinkStatus, len(all))
	for i, l := range all {
		list[i] = l.status()
	}
	return list
}

func (l *peerLink) status() LinkStatus {
	t := l.Status()
	s := LinkStatus{
		Peer: l.peer, Side: l.Side(), Numbering: l.Numbering(), Gateway: l.gateway,
		Up: t.Up, Layer1: t.Layer1, State: string(t.Supervisor), DataLink: string(t.DataLink), Misconfiguration: t.Misconfiguration,
		Sessions: make([]SessionStatus, len(t.Sessions)), Counters: LinkCounters(t.Counts),
	}
	for slot := range timeslot.Bearers.All() {
		s.Timeslots = append(s.Timeslots, TimeslotStatus{slot, string(t.Timeslots[slot])})
	}
	for i, c := range t.Sessions {
		s.Sessions[i] = SessionStatus{c.Serial, c.CallRef, c.Incoming, c.CallIndependent, string(c.State), c.Timeslot}
	}
	return s
}

// ErrRestartFailed says that a link is down or is being restarted already, or
// that the peer did not acknowledge.
var ErrRestartFailed = errors.New("restart failed")

// RestartLink returns timeslots to idle at both ends of every link to a peer or,
// given none, the whole of those links. Their sessions are lost. It waits for the
// peer's acknowledgement, for 10 s at most; with or without it, the timeslots
// are then back in service. If the context ends first, the restart goes on.
func (e *Engine) RestartLink(ctx context.Context, peer models.MNI, timeslots ...models.Timeslot) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, slot := range timeslots {
		if !slot.IsBearer() {
			return fmt.Errorf("%w: timeslot %s is no B channel; use 1 to 15 and 17 to 31", ErrInvalid, slot)
		}
	}
	var chosen []*peerLink
	for _, l := range e.links.all() {
		if l.peer == peer {
			chosen = append(chosen, l)
		}
	}
	if len(chosen) == 0 {
		return fmt.Errorf("%w %s", ErrNoRoute, peer)
	}

	var unanswered busy.Count
	failures, done := make([]error, len(chosen)), make(chan struct{})
	for i, l := range chosen {
		unanswered.Begin()
		l.Restart(pss1.TimeslotsOf(timeslots...), func(err error) {
			if errors.Is(err, trunk.ErrClosed) {
				failures[i] = ErrClosed
			} else if err != nil {
				failures[i] = fmt.Errorf("%w: link %d to %s: %w", ErrRestartFailed, i+1, peer, err)
			}
			unanswered.End()
		})
	}
	unanswered.WhenIdle(func() { close(done) })
	if err := e.config.Scheduler.Await(ctx, done); err != nil {
		return err
	}
	return errors.Join(failures...)
}
