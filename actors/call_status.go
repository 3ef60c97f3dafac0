package actors

import (
	"slices"

	"github.com/openisi/isi/actors/internal/call"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Part is a SwMI's part in a call. It can have several at once.
type Part uint8

// The parts.
const (
	Controlling   = Part(call.Controlling)   // FE2
	Participating = Part(call.Participating) // FE1 or FE3
	Dispatching   = Part(call.Dispatching)   // a dispatcher here is asked to authorise the call
	Calling       = Part(call.Calling)       // the originating end of an individual call
	Called        = Part(call.Called)        // its terminating end
)

func (p Part) String() string { return call.Part(p).String() }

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
	for _, ref := range partsOf(e).Calls.All() {
		if s := ref.Status.Load(); s != nil {
			calls = append(calls, CallStatus{
				Group: s.Group, Call: ref.Call, Part: Part(ref.Part), Kind: s.Kind, Local: s.Local, Talker: s.Talker,
				Machines: append([]fsm.Status(nil), s.Machines...), SwMIs: slices.Clone(s.SwMIs),
			})
		}
	}
	return calls
}
