package mobility

import (
	"cmp"
	"slices"

	"github.com/openisi/isi/models"
)

// Subject is what a transaction is about: a subscriber, a group, or with neither the two SwMIs.
type Subject struct {
	Subscriber models.ITSI
	Group      models.GTSI
}

// File is what a SwMI holds on a subject.
type File struct {
	Home  models.Optional[HomeRecord]
	Visit models.Optional[Visit]
	Group models.Optional[GroupRecord]
	Owed  models.List[Debt] // in the order in which they are delivered

	// What the tables only read.
	Members bool // users here are attached to the group
	Target  bool // the register has the subscriber or group that the request names beside its subject
	Room    bool // the peer may add a record to the register, or restore a disabling
}

// HomeRecord is a subscriber as their home has them.
type HomeRecord struct {
	Profile models.Profile
	Mandate models.Mandate
	Serving models.MNI   // zero while they are registered nowhere
	Stamp   models.Stamp // of the news that set Serving
}

// Visit is a subscriber as the SwMI that serves them has them.
type Visit struct {
	Profile  models.Profile
	Mandate  models.Mandate
	Stamp    models.Stamp // of their registration
	Local    bool         // their home has yet to confirm it
	Cell     models.Cell
	Presence models.Presence
}

func (v Visit) disabledByHome() bool {
	return v.Profile.Disabled != models.Enabled && v.Mandate != models.Claimed
}

// copy takes on the home's profile. Only an order lessens the disabling.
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

// GroupRecord is a group as its home has it, or a copy of that.
type GroupRecord struct {
	Attached models.List[models.MNI] // in order
	LinkedTo models.Optional[models.GTSI]
}

// Work is a kind of news that one SwMI owes to another.
type Work uint8

// The kinds of work.
const (
	ReportDeregistration Work = iota
	ReportDisabling           // before the migration, whose answer then has it
	ReportMigration
	RemoveVisitor
	RestoreVisitor
	UpdateProfile
	ReportAttachment
	UpdateGroup
	Recover
)

// Debt is work that is owed until the SwMI has answered. Its content is read
// from the file when it is sent, so it is never out of date.
type Debt struct {
	Work Work
	To   models.MNI
	// Stamp is when the cause arose. It rises whenever the work is owed anew, so
	// that the answer to an earlier delivery cannot settle it.
	Stamp models.Stamp
}

// Owe returns the file with the debt, in place of any for the same work and SwMI.
func (f File) Owe(d Debt) File {
	if old, owed := f.debt(d.Work, d.To); owed {
		d.Stamp = max(d.Stamp, old.Stamp+1)
	}
	debts := append(f.waive(d.Work, d.To).Owed.Slice(), d)
	slices.SortFunc(debts, func(a, b Debt) int { return cmp.Or(cmp.Compare(a.Work, b.Work), cmp.Compare(a.To, b.To)) })
	f.Owed = models.ListOf(debts...)
	return f
}

func (f File) debt(w Work, to models.MNI) (Debt, bool) {
	return f.Owed.Find(func(d Debt) bool { return d.Work == w && d.To == to })
}

func (f File) owes(w Work, to models.MNI) bool {
	_, owed := f.debt(w, to)
	return owed
}

func (f File) waive(w Work, to models.MNI) File {
	f.Owed = f.Owed.Without(func(d Debt) bool { return d.Work == w && d.To == to })
	return f
}

// report leaves the visit for the home to judge. The home is the one arbiter:
// whenever two pieces of news may have crossed, it is asked again.
func (f File) report(home models.MNI) File {
	f.Visit.Value.Local = true
	return f.waive(ReportDeregistration, home).Owe(Debt{ReportMigration, home, f.Visit.Value.Stamp})
}

func (f File) endVisit(home models.MNI) File {
	f.Visit = models.Optional[Visit]{}
	return f.waive(ReportMigration, home)
}

// announce owes the group's record to those that need its link: the SwMI that controls it, and the others given.
func (f File) announce(self models.MNI, others ...models.MNI) File {
	for _, swmi := range append(others, f.Group.Value.LinkedTo.Value.MNI) {
		if swmi != 0 && swmi != self {
			f = f.Owe(Debt{Work: UpdateGroup, To: swmi})
		}
	}
	return f
}

// Recall returns the file with all owed again that a peer, which has lost its register, had from this SwMI.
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
