package individual

import (
	"slices"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/models"
)

// SendSpeech sends a frame, if the user may talk now.
func (s *Service) SendSpeech(id models.CallID, frame []byte) error {
	ref, err := s.find(id)
	if err != nil {
		return err
	}
	uplink := ref.Uplink.Load()
	if uplink == nil {
		return errs.ErrNoPath
	}
	return uplink.Speak(frame)
}

func (e *end) routeSpeech(inCall []*session.End) {
	sends, hears := e.tables.Speech()
	var uplink *session.Route
	if sends {
		uplink = &session.Route{Sessions: inCall}
	} else if len(inCall) > 0 {
		uplink = &session.Route{} // a user without the floor is heard by nobody
	}
	e.self.Ref.Uplink.Store(uplink)
	var hear func([]byte)
	if hears {
		hear = e.user.Hear
	}
	for _, s := range e.self.Sessions {
		switch {
		case e.tables.Talks(legOf(s)):
			others := slices.DeleteFunc(slices.Clone(inCall), func(other *session.End) bool { return other == s })
			s.Route.Store(&session.Route{Sessions: others, User: hear})
		case hears && (sends || e.self.Ref.Part == call.Called): // in duplex, or away from the call master
			s.Route.Store(&session.Route{User: hear})
		case e.self.Ref.Part == call.Called && (sends || len(inCall) == 0):
			// The first frames may overtake an interruption, or ISIIC-CONNECT ACKNOWLEDGE.
			s.ExpectSpeech()
			s.Route.Store(nil)
		default:
			s.RefuseEarlySpeech()
			s.Route.Store(nil)
		}
	}
}

// deliverEarlySpeech runs when the user has been told of all that has changed.
func (e *end) deliverEarlySpeech() {
	for _, s := range e.self.Sessions {
		s.DeliverEarlySpeech()
	}
}
