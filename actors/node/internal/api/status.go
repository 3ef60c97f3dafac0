package api

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Status is the state of a node.
type Status struct {
	MNI      models.MNI
	Started  time.Time
	Ready    bool
	NotReady string `json:"not_ready,omitempty"` // why
	actors.Status
	Audience
}

// Link is the engine's view of a link, with its transport's.
type Link struct {
	Name string // the peer and the link's place among that peer's, as in "242-1/1"
	Kind string
	actors.LinkStatus
	Transport transport.Status
}

// Health is the answer to a probe that succeeds.
type Health struct{ OK bool }

func (s *Server) status(none) (Status, error) {
	status := Status{MNI: s.Engine.MNI(), Started: s.Started.UTC(), Status: s.Engine.Status(), Audience: s.Hub.audience()}
	status.DroppedSpeech += int(s.Hub.speechDropped.Load())
	switch {
	case s.Stopping():
		status.NotReady = Stopping
	case status.Links > 0 && status.LinksUp == 0:
		status.NotReady = "no link is up"
	case s.Hub.config.RequireApplication && !status.Application:
		status.NotReady = "no application is attached"
	case status.ApplicationHung || status.Hung > 0:
		status.NotReady = hungReason
	default:
		status.Ready = true
	}
	return status, nil
}

func (s *Server) ready(none) (Health, error) {
	if status, _ := s.status(none{}); !status.Ready {
		return Health{}, notReady.Errorf("%s", status.NotReady)
	}
	return Health{OK: true}, nil
}

func (s *Server) peers(none) (peers []actors.Peer, _ error) {
	for _, l := range s.Engine.Links() {
		if !l.Gateway.Present && !slices.ContainsFunc(peers, func(p actors.Peer) bool { return p.MNI == l.Peer }) {
			peers = append(peers, s.Engine.Peer(l.Peer))
		}
	}
	return peers, nil
}

// checkPeer refuses an identity that has no link, so that an operator who mistypes one does not think that a peer is barred.
func (s *Server) checkPeer(mni models.MNI) error {
	if !slices.ContainsFunc(s.Engine.Links(), func(l actors.LinkStatus) bool { return l.Peer == mni && !l.Gateway.Present }) {
		return notFound.Errorf("%s is not a peer of this node", mni)
	}
	return nil
}

// IdleTimeslot is the state of a B channel that a call may take.
const IdleTimeslot = "IDLE"

// TimeslotsInUse returns the number of B channels that are not idle.
func (l Link) TimeslotsInUse() (n int) {
	for _, slot := range l.Timeslots {
		if slot.State != IdleTimeslot {
			n++
		}
	}
	return n
}
