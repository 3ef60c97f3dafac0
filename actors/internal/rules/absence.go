package rules

import (
	"sync"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Absences has the groups whose latest call went on without this SwMI, because it left, refused or was dropped.
// The controlling SwMI invites such a SwMI again when it attaches. Any goroutine may use it.
type Absences struct{ groups sync.Map }

// Add notes that this SwMI is out of a group's call. It ignores a group that the register
// does not know, so that a peer's invitations cannot fill the memory. That group's first member attaches anyway.
func (a *Absences) Add(r register.Records, group models.GTSI) {
	_, defined := r.Group(group)
	if (defined || r.AttachedTo(group) > 0) && !group.IsFederal() { // a federal group has no home to tell
		a.groups.Store(group, true)
	}
}

// Remove notes that this SwMI has been invited to a group's call.
func (a *Absences) Remove(group models.GTSI) { a.groups.Delete(group) }

// AttachAgain queues an attachment for each of the groups whose call this SwMI is out of.
// The SwMI does not hear when that call ends, so each absence causes only one attachment.
func (a *Absences) AttachAgain(tx *register.Tx, groups models.List[models.GTSI]) {
	for group := range groups.All() {
		if _, absent := a.groups.LoadAndDelete(group); absent {
			tx.Owe(register.Pending{Work: register.ReportAttachment, SwMI: group.MNI, Group: group, Attached: true})
		}
	}
}
