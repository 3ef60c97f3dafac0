// Package fallback is TETRAPOL's fallback modes (PAS 0001-1-2 clause 7). It records each cut in the
// rules at once. One actor then runs the table of fsm/fallback for the network and for each cell that is cut off.
//
// It imports the seam and fsm/fallback, and reaches group calls through [Channels].
package fallback

import (
	"fmt"
	"slices"
	"sync"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/models"
)

// Channels is what a fallback mode needs of the group call. No method blocks.
type Channels interface {
	EstablishChannel(channel models.GTSI, user models.Party, p models.ExternalPriority) error
	WithdrawChannel(channel models.GTSI)
	ReleaseChannel(channel models.GTSI)
}

// subject is a cell or, without one, the network.
type subject = models.Optional[models.Cell]

// Service takes the reports of cuts. Any goroutine may use it.
type Service struct {
	service.Base
	channels Channels
	actors   busy.Count

	mu     sync.Mutex
	unread []change // they wait here, because a mailbox would drop them if the actor failed
	actor  models.Optional[shell.Address[struct{}]]
	closed bool
}

// New returns the service. It has an actor only while the network has a cut.
func New(env *service.Env, channels Channels) *Service {
	return &Service{Base: service.Base{Env: env}, channels: channels}
}

// Report makes or mends a cut.
func (s *Service) Report(d models.Disconnection, isCut bool) error {
	switch {
	case s.Rules.Technology != models.TETRAPOL:
		return fmt.Errorf("fallback modes are %w in a TETRA network", errs.ErrUnavailable)
	case d.Mode == models.NormalMode || d.Mode > models.ControllerDisconnected:
		return errs.Invalid("%q is no cut", d.Mode)
	case (d.Mode == models.NetworkDisconnected) != (len(d.Cells) == 0) || len(d.Cells) > models.MaxCells:
		return errs.Invalid("the network's cut names no cells, and any other 1 to %d", models.MaxCells)
	}
	s.record(d, isCut)
	s.Rules.Notify(rules.CutsChanged{}) // also after a mend, which separates a cell from those that stay cut off
	return nil
}

func (s *Service) record(d models.Disconnection, isCut bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if d.Mode == models.NetworkDisconnected {
		s.Rules.Cuts.CutNetwork(isCut)
		s.post(subject{})
		return
	}
	s.Rules.Cuts.CutCells(d, isCut)
	for _, cell := range d.Cells {
		s.post(models.Some(cell))
	}
}

// Changed implements [service.Service]. The network is cut off when all of its links are down.
// That does not hold if its only peers are TETRA networks, because it is then no part of a larger network.
func (s *Service) Changed(change rules.Change) {
	if _, ofLink := change.(rules.LinkChanged); !ofLink {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	links := s.Links.All()
	hasPeer := slices.ContainsFunc(links, func(l *session.Link) bool { return s.Rules.SharesTETRAPOL(l.Peer) })
	if s.Rules.Cuts.SetLinksDown(hasPeer && !slices.ContainsFunc(links, (*session.Link).Up)) {
		s.post(subject{})
	}
}

// post gives the actor the present facts about a subject. The lock is held, here and in wake.
func (s *Service) post(about subject) {
	if !s.closed {
		s.unread = append(s.unread, change{about: about, facts: s.Rules.Cuts.Facts(about)})
		s.wake()
	}
}

func (s *Service) wake() {
	if !s.actor.Present {
		s.actors.Begin()
		s.actor = models.Some(shell.Spawn[struct{}](s.System, name{}, &actor{service: s}))
	}
	s.actor.Value.Send(struct{}{})
}

// Close implements [service.Service]. The actor first takes the reports that wait for it.
func (s *Service) Close(done func()) {
	s.mu.Lock()
	s.closed = true
	if s.actor.Present {
		s.wake()
	}
	s.mu.Unlock()
	s.actors.WhenIdle(done)
}
