package individual

import (
	"slices"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

// The sessions of an end's legs, and the speech on them.

func legOf(s *session.End) individual.Leg { return individual.Leg(s.Number) }

// session returns a leg's session, or nil.
func (e *end) session(l individual.Leg) *session.End {
	for _, s := range e.self.Sessions {
		if legOf(s) == l {
			return s
		}
	}
	return nil
}

func (e *end) hasForeignLeg() bool {
	return slices.ContainsFunc(e.self.Sessions, func(s *session.End) bool { return s.Peer != e.SwMI })
}

func (e *end) send(out individual.Message) {
	l, pdu := out.Data.Leg, e.tables.PDU(out, e.SwMI)
	if redirect, ok := pdu.(isiic.Redirect); ok && redirect.Visited.Present {
		visited, _ := e.Register.Route(out.Data.SwMI)
		redirect.Visited.Value.Number = visited.Number
		pdu = redirect
	}
	switch s := e.session(l); {
	case individual.Opens(out.Signal):
		e.self.Open(session.Number(l), out.Data.SwMI, pdu, out.Data.Call.Priority)
	case s == nil: // the peer has closed it
	case individual.Closes(out.Signal):
		e.self.Close(s, pdu)
	default:
		s.Send(pdu)
	}
}

// view is how an end stood after its last transition. Requests are checked against it.
type view struct {
	end         *call.Ref
	call        models.IndividualCall
	established bool
	users       []models.ITSI // the caller, and the called users that the end knows of
	peers       []models.MNI
	master      models.CallID // the call master's end, if it is in this SwMI
}

// publish opens and closes the paths of speech, and publishes the end's view.
func (e *end) publish() {
	v := &view{end: e.self.Ref, call: e.tables.Call()}
	v.users = append(v.users, v.call.Caller.ID)
	var inCall []*session.End
	for l, user := range e.tables.Called() {
		if !e.tables.Intrudes(l) {
			v.users = append(v.users, user)
		}
		s := e.session(l)
		if s == nil {
			continue
		}
		v.peers = append(v.peers, s.Peer)
		if e.tables.Active(l) {
			inCall = append(inCall, s)
		}
		if s.Far != nil && v.end.Part == call.Called {
			v.master = s.Far.Owner.(*call.Ref).Call
		}
	}
	v.established = len(inCall) > 0
	e.claim.view.Store(v)
	e.routeSpeech(inCall)
}
