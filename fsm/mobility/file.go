package mobility

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/models"
)

// Subject is what a transaction is about: a subscriber or a group. If both are zero, it is about the two SwMIs.
type Subject struct {
	Subscriber models.ITSI
	Group      models.GTSI
}

// File is a SwMI's records of one subject, with the updates about it that other SwMIs still need.
type File struct {
	Home  models.Optional[HomeRecord]
	Visit models.Optional[Visit]
	Group models.Optional[GroupRecord]
	Owed  models.List[Debt] // the pending updates, in the order of delivery

	// The tables only read these fields.
	Members bool // users here are attached to the group
	Target  bool // the register has the second subscriber or group that the request names
	Room    bool // the peer may add a record to the register, or restore a disabling
}

// HomeRecord is the home SwMI's record of a subscriber.
type HomeRecord struct {
	Profile models.Profile
	Mandate models.Mandate
	Serving models.MNI   // zero while they are registered nowhere
	Stamp   models.Stamp // the time of the event that set Serving
}

// Visit is the serving SwMI's record of a subscriber.
type Visit struct {
	Profile  models.Profile
	Mandate  models.Mandate
	Stamp    models.Stamp // the time of their registration
	Local    bool         // their home has not yet confirmed the registration
	Cell     models.Cell
	Presence models.Presence
}

func (v Visit) disabledByHome() bool {
	return v.Profile.Disabled != models.Enabled && v.Mandate != models.Claimed
}

// copy takes over the home's profile. Only an order can reduce the disabling.
func (v *Visit) copy(p models.Profile, m models.Mandate) {
	if !m.FromHome() {
		m = models.Unordered
		if p.Disabled < v.Profile.Disabled {
			p.Disabled, p.Serial = v.Profile.Disabled, cmp.Or(v.Profile.Serial, p.Serial)
			if v.Mandate == models.Claimed {
				m = models.Claimed
			}
		}
	}
	v.Profile, v.Mandate = p, m
}

// GroupRecord is the home SwMI's record of a group, or a copy of that record.
type GroupRecord struct {
	Attached models.List[models.MNI] // in order
	LinkedTo models.Optional[models.GTSI]
}

// Work is a kind of update that one SwMI must send to another.
type Work uint8

// The kinds of work.
const (
	ReportDeregistration Work = iota
	ReportDisabling           // goes before the migration, so that the migration's answer includes the disabling
	ReportMigration
	RemoveVisitor
	RestoreVisitor
	UpdateProfile
	ReportAttachment
	UpdateGroup
	Recover
)

// Debt is a pending update for a SwMI. It stays in the file until that SwMI has answered. Its content
// is read from the file when it is sent, so it is never out of date.
type Debt struct {
	Work Work
	To   models.MNI
	// Stamp is the time of the cause. It rises each time that the update is queued again, so that the
	// answer to an earlier delivery cannot remove the update.
	Stamp models.Stamp
}

// Owe returns the file with the update queued. The update replaces any other of the same kind for the same SwMI.
func (f File) Owe(d Debt) File {
	if old, found := f.pending(d.Work, d.To); found {
		d.Stamp = max(d.Stamp, old.Stamp+1)
	}
	updates := append(f.withoutPending(d.Work, d.To).Owed.Slice(), d)
	slices.SortFunc(updates, func(a, b Debt) int { return cmp.Or(cmp.Compare(a.Work, b.Work), cmp.Compare(a.To, b.To)) })
	f.Owed = models.ListOf(updates...)
	return f
}

func (f File) pending(w Work, to models.MNI) (Debt, bool) {
	return f.Owed.Find(func(d Debt) bool { return d.Work == w && d.To == to })
}

func (f File) hasPending(w Work, to models.MNI) bool {
	_, found := f.pending(w, to)
	return found
}

func (f File) withoutPending(w Work, to models.MNI) File {
	f.Owed = f.Owed.Without(func(d Debt) bool { return d.Work == w && d.To == to })
	return f
}

// report marks the visit as unconfirmed, and queues a migration for the home. Only the home decides who
// serves a subscriber, so it is asked again whenever two messages may have crossed.
func (f File) report(home models.MNI) File {
	f.Visit.Value.Local = true
	return f.withoutPending(ReportDeregistration, home).Owe(Debt{ReportMigration, home, f.Visit.Value.Stamp})
}

func (f File) endVisit(home models.MNI) File {
	f.Visit = models.Optional[Visit]{}
	return f.withoutPending(ReportMigration, home)
}

// announce queues the group's record for the SwMIs that need its link: the controlling SwMI, and the others given.
func (f File) announce(self models.MNI, others ...models.MNI) File {
	for _, swmi := range append(others, f.Group.Value.LinkedTo.Value.MNI) {
		if swmi != 0 && swmi != self {
			f = f.Owe(Debt{Work: UpdateGroup, To: swmi})
		}
	}
	return f
}

// Recall returns the file with everything queued again that a peer had from this SwMI. Use it when the peer has lost its register.
func (f File) Recall(self, peer models.MNI, s Subject) File {
	switch g := f.Group.Value; {
	case f.Visit.Present && s.Subscriber.MNI == peer:
		if f.Visit.Value.disabledByHome() {
			f = f.Owe(Debt{Work: ReportDisabling, To: peer})
		}
		return f.report(peer)
	case f.Home.Value.Serving == peer:
		return f.Owe(Debt{Work: RestoreVisitor, To: peer})
	case f.Members && s.Group.MNI == peer:
		return f.Owe(Debt{Work: ReportAttachment, To: peer})
	case s.Group.MNI == self && g.LinkedTo.Present && (g.LinkedTo.Value.MNI == peer || g.Attached.Contains(peer)):
		return f.Owe(Debt{Work: UpdateGroup, To: peer})
	}
	return f
}
