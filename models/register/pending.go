package register

import (
	"iter"
	"slices"

	"github.com/openisi/isi/models"
)

// Work is a kind of message that a SwMI has yet to send to a terminal or to another SwMI.
type Work uint8

// The kinds of work. A data folder holds their numbers, so a new kind goes last.
const (
	DeliverOrder         Work = iota // to the terminal
	DeliverGroups                    // to the terminal
	ReportMigration                  // to the subscriber's home
	ReportDeregistration             // to the subscriber's home
	ReportAttachment                 // to the group's home: whether this SwMI has members now
	RemoveVisitor                    // at the SwMI that the subscriber has left
	UpdateProfile                    // at the SwMI that serves the subscriber
	RestoreVisitor                   // at that SwMI, which has lost its register
	UpdateGroup                      // at a SwMI that controls the group, or has members of it while it is linked
	Recover                          // from the SwMI, as this one has lost its register
	ReportDisabling                  // to the subscriber's home: an enable that is obeyed, or a disabling that it has lost
)

var workWords = models.Words[Work]{
	"deliver order", "deliver groups", "report migration", "report deregistration", "report attachment", "remove visitor", "update profile",
	"restore visitor", "update group", "recover", "report disabling",
}

func (w Work) String() string { return workWords.Name(w) }

// UnmarshalText reads the words of String.
func (w *Work) UnmarshalText(text []byte) error { return workWords.Unmarshal("work", text, w) }

// Pending is work that is kept until it is acknowledged. Put it in the same change as its cause, so that a crash cannot lose it.
//
// Subscriber, Work, SwMI and Group name it, and a later one of the same name replaces it.
type Pending struct {
	Subscriber models.ITSI // zero for work on a group alone
	Work       Work
	SwMI       models.MNI  // to which it goes; zero for the terminal
	Group      models.GTSI // zero for work on a subscriber alone

	Stamp    models.Stamp // of its cause
	Order    models.Order // for DeliverOrder
	Attached bool         // for ReportAttachment
}

func (p *Pending) key() []byte {
	return slices.Concat(subscriberKey(p.Subscriber), []byte{byte(p.Work)}, swmiKey(p.SwMI), groupKey(p.Group))
}

// Pending returns the work with the same Subscriber, Work, SwMI and Group as like.
func (r Records) Pending(like Pending) (Pending, bool) { return pending.get(r, like.key()) }

// PendingFor yields the work that concerns a subscriber, in the order of its kinds.
func (r Records) PendingFor(id models.ITSI) iter.Seq[Pending] {
	return pending.all(r, subscriberKey(id))
}

// AllPending yields all work, by subscriber.
func (r Records) AllPending() iter.Seq[Pending] { return pending.all(r, nil) }

// PutPending adds work, or replaces that of the same name.
func (tx *Tx) PutPending(p Pending) { pending.put(tx, p) }

// Owe is PutPending with a stamp later than that of the work which it replaces. So an acknowledgement of the old work cannot
// finish the new.
func (tx *Tx) Owe(p Pending) {
	old, _ := tx.Pending(p)
	p.Stamp = max(p.Stamp, old.Stamp+1)
	tx.PutPending(p)
}

// DeletePending removes the work with the same Subscriber, Work, SwMI and Group as like, if there is any.
func (tx *Tx) DeletePending(like Pending) { pending.delete(tx, like.key()) }

// Finish removes work that has been done, unless it was replaced meanwhile, and reports whether it did.
func (tx *Tx) Finish(done Pending) bool {
	if now, found := tx.Pending(done); !found || now != done {
		return false
	}
	tx.DeletePending(done)
	return true
}
