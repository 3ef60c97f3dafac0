package groupcall

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/models"
)

// SendSpeech sends a frame to the controlling SwMI.
func (s *Service) SendSpeech(group models.GTSI, frame []byte) error {
	member, err := s.find(memberOf(s.Rules.Standing.Carrier(group)))
	if err != nil {
		return err
	}
	uplink := member.Uplink.Load()
	if uplink == nil {
		return fmt.Errorf("%w to the group %s: it is not connected", errs.ErrNoCall, group)
	}
	return uplink.Speak(frame)
}

// routeSpeech routes the talker's traffic to every other connected SwMI.
func (c *controller) routeSpeech() {
	c.holdSpeech()
	_, id, _ := c.master.Talker()
	talker := c.session(id)
	if c.talker != nil && c.talker != talker {
		c.talker.Route.Store(nil)
	}
	c.talker = talker
	if talker == nil {
		return
	}
	var listeners []*session.End
	for id := range c.master.Connected() {
		if end := c.session(id); end != nil && end != talker {
			listeners = append(listeners, end)
		}
	}
	for _, end := range c.self.Sessions {
		if end.HoldsSpeech() && end != talker {
			listeners = append(listeners, end)
		}
	}
	if r := talker.Route.Load(); r == nil || !slices.Equal(r.Sessions, listeners) {
		talker.Route.Store(&session.Route{Sessions: listeners})
	}
}

// holdSpeech keeps the first frames of a call for the SwMIs that answer just after the caller was connected.
func (c *controller) holdSpeech() {
	if c.connected && !slices.ContainsFunc(c.self.Sessions, (*session.End).HoldsSpeech) {
		return
	}
	now := c.System.Clock.Now()
	if !c.connected {
		for _, end := range c.self.Sessions {
			end.HoldSpeech(now)
		}
	}
	for id := range c.master.Connected() {
		if end := c.session(id); end != nil {
			end.ReleaseSpeech(now)
			c.dropHeldSpeech(end.Peer)
		}
	}
}

// dropHeldSpeech is for a SwMI that is connected. On a second session it would hear the frames twice, or hear its own.
func (c *controller) dropHeldSpeech(swmi models.MNI) {
	for _, end := range c.self.Sessions {
		if end.Peer == swmi {
			end.DropHeldSpeech()
		}
	}
}

// routeSpeech opens and closes the paths of speech.
func (m *member) routeSpeech() {
	present, _ := m.roles.Connected()
	end := m.session(present.Session)
	for _, other := range m.self.Sessions {
		if other != end {
			other.ExpectSpeech() // the first frames may overtake ISI-CONNECT
		}
	}
	if end == m.connectedSession {
		return
	}
	if m.connectedSession != nil {
		m.connectedSession.Route.Store(nil)
	}
	m.connectedSession = end
	if end == nil {
		m.self.Ref.Uplink.Store(nil)
		return
	}
	queues, group := m.Callbacks, m.group
	end.Route.Store(&session.Route{User: func(frame []byte) { queues.Speech(group, frame) }})
	m.self.Ref.Uplink.Store(&session.Route{Sessions: []*session.End{end}})
}

// deliverEarlySpeech runs when the application has been told of all that has changed.
func (m *member) deliverEarlySpeech() {
	if m.connectedSession != nil {
		m.connectedSession.DeliverEarlySpeech()
	}
}
