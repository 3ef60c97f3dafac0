package actors

import (
	"github.com/openisi/isi/actors/internal/session"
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
	// InDoubt says that the link is up but has not answered its last polls, so new calls prefer the peer's other links.
	InDoubt bool `json:"in_doubt,omitempty"`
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
	all := partsOf(e).Links.All()
	list := make([]LinkStatus, len(all))
	for i, l := range all {
		list[i] = statusOf(l)
	}
	return list
}

func statusOf(l *session.Link) LinkStatus {
	t := l.Status()
	s := LinkStatus{
		Peer: l.Peer, Side: l.Side(), Numbering: l.Numbering(), Gateway: l.Gateway,
		Up: t.Up, Layer1: t.Layer1, State: string(t.Supervisor), DataLink: string(t.DataLink), Misconfiguration: t.Misconfiguration,
		InDoubt: t.InDoubt, Sessions: make([]SessionStatus, len(t.Sessions)), Counters: LinkCounters(t.Counts),
	}
	for slot := range timeslot.Bearers.All() {
		s.Timeslots = append(s.Timeslots, TimeslotStatus{slot, string(t.Timeslots[slot])})
	}
	for i, c := range t.Sessions {
		s.Sessions[i] = SessionStatus{c.Serial, c.CallRef, c.Incoming, c.CallIndependent, string(c.State), c.Timeslot}
	}
	return s
}
