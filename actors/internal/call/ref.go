package call

import (
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/fifo"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Part is a SwMI's part in a call.
type Part uint8

// The parts, which package actors documents.
const (
	Controlling Part = iota
	Participating
	Dispatching
	Calling
	Called
)

var partWords = models.Words[Part]{"controlling", "participating", "dispatching", "calling", "called"}

func (p Part) String() string { return partWords.Name(p) }

// Key names one part in the calls to a group, or one end of an individual call.
type Key struct {
	Part  Part
	Group models.GTSI
	Call  models.CallID // in place of the group
}

// String returns the name of the key's actor.
func (k Key) String() string {
	if k.Call != 0 {
		return k.Call.String()
	}
	return [...]string{"fe2 ", "member ", "dispatch "}[k.Part] + k.Group.String()
}

// Ref is a call's actor as others see it. The actor publishes here what others read without a message.
// Any goroutine may use it.
type Ref struct {
	Key
	Status atomic.Pointer[Status]        // as the last transition left it; nil before the first
	Uplink atomic.Pointer[session.Route] // of the speech from this SwMI; nil while the call takes none

	retention atomic.Pointer[models.CallPriority]
	address   shell.Address[Message]

	// Guarded by the registry.
	unread  fifo.Queue[Message]
	aliases []Key
}

// Status is how one part in a call stands.
type Status struct {
	Group    models.GTSI // by which the application knows the call
	Kind     models.GroupKind
	Local    bool
	Owner    bool // this SwMI has the call's owner
	Machines []fsm.Status
	SwMIs    []models.MNI
	Talker   models.Optional[models.Party]
}

// Send queues a message. A nil Ref drops it, as does an actor that has ended.
func (r *Ref) Send(message Message) {
	if r != nil {
		r.address.Send(message)
	}
}

// Talker returns who has the floor. A nil Ref has no talker.
func (r *Ref) Talker() (models.Party, bool) {
	if r != nil {
		if status := r.Status.Load(); status != nil {
			return status.Talker.Get()
		}
	}
	return models.Party{}, false
}

// SetRetention sets the retention value of the present call's sessions.
func (r *Ref) SetRetention(value models.CallPriority) { r.retention.Store(&value) }

// ResetRetention makes the retention value the call's priority again.
func (r *Ref) ResetRetention() { r.retention.Store(nil) }

// CheckRetention returns [errs.ErrInvalid] for a value that is out of range.
func CheckRetention(value models.CallPriority) error {
	if value > models.Emergency {
		return errs.Invalid("a retention value is from 0 to %d", models.Emergency)
	}
	return nil
}

// Retention implements [session.Owner].
func (r *Ref) Retention() (value models.Optional[models.CallPriority]) {
	if set := r.retention.Load(); set != nil {
		return models.Some(*set)
	}
	return value
}

// Received implements [session.Owner].
func (r *Ref) Received(end *session.End, pdu anf.PDU, last bool) { r.Send(Received{end, pdu, last}) }

// Preempted implements [session.Owner].
func (r *Ref) Preempted(end *session.End) { r.Send(Preempted{end}) }
