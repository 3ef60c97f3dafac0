package actors

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Part is a SwMI's part in a call. It can have several at once.
type Part uint8

// The parts.
const (
	Controlling   Part = iota // FE2
	Participating             // FE1 or FE3
	Dispatching               // a dispatcher here is asked to authorise the call
	Calling                   // the originating end of an individual call
	Called                    // its terminating end
)

var partWords = models.Words[Part]{"controlling", "participating", "dispatching", "calling", "called"}

func (p Part) String() string { return partWords.Name(p) }

// userOf returns the user at an end of an individual call.
func (p Part) userOf(c models.IndividualCall) models.ITSI {
	if p == Calling {
		return c.Caller.ID
	}
	return c.Called
}

// CallStatus is how one part in a call stands.
type CallStatus struct {
	Group    models.GTSI   `json:",omitempty"` // zero for an individual call
	Call     models.CallID `json:",omitempty"` // zero for a group call
	Part     Part
	Kind     models.GroupKind `json:",omitempty"` // of a TETRAPOL group's call
	Local    bool             `json:",omitempty"` // it goes on without its master
	Machines []fsm.Status
	SwMIs    []models.MNI // that it has sessions with
	Talker   models.Optional[models.Party]
}

// Calls returns the parts that this SwMI has in calls, each as its last transition left it.
func (e *Engine) Calls() (calls []CallStatus) {
	for _, s := range e.seats.all() {
		if shown := s.shown.Load(); shown != nil {
			call := *shown
			call.Machines, call.SwMIs = append([]fsm.Status(nil), call.Machines...), append([]models.MNI(nil), call.SwMIs...)
			calls = append(calls, call)
		}
	}
	return calls
}

// show publishes the seat's status, so that reading it never waits for an actor.
func (h *host) show(group models.GTSI, machines []fsm.Status, talker models.Optional[models.Party]) {
	status := &CallStatus{Group: group, Call: h.seat.key.call, Part: h.seat.key.part, Machines: machines, Talker: talker}
	status.Kind, status.Local = h.terms.Kind, h.terms.Local
	for _, p := range h.ports {
		status.SwMIs = append(status.SwMIs, p.peer)
	}
	h.seat.shown.Store(status)
}

// talker returns who had the floor when the seat last showed its status.
func (s *seat) talker() (talker models.Optional[models.Party]) {
	if shown := s.shown.Load(); shown != nil {
		talker = shown.Talker
	}
	return talker
}
