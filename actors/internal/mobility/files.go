package mobility

import (
	"slices"

	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// works gives the register's name for each kind of the tables' work.
var works = []register.Work{
	mobility.ReportDeregistration: register.ReportDeregistration,
	mobility.ReportDisabling:      register.ReportDisabling,
	mobility.ReportMigration:      register.ReportMigration,
	mobility.RemoveVisitor:        register.RemoveVisitor,
	mobility.RestoreVisitor:       register.RestoreVisitor,
	mobility.UpdateProfile:        register.UpdateProfile,
	mobility.ReportAttachment:     register.ReportAttachment,
	mobility.UpdateGroup:          register.UpdateGroup,
	mobility.Recover:              register.Recover,
}

func subjectOf(p register.Pending) mobility.Subject {
	return mobility.Subject{Subscriber: p.Subscriber, Group: p.Group}
}

func pendingOf(s mobility.Subject, d mobility.Debt) register.Pending {
	return register.Pending{Subscriber: s.Subscriber, Group: s.Group, Work: works[d.Work], SwMI: d.To, Stamp: d.Stamp}
}

// load reads the file on a subject. A group's file has only the pending updates for the peer.
func load(r register.Records, s mobility.Subject, peer models.MNI) (f mobility.File) {
	note := func(p register.Pending) {
		if w := slices.Index(works, p.Work); w >= 0 {
			f = f.Owe(mobility.Debt{Work: mobility.Work(w), To: p.SwMI, Stamp: p.Stamp})
		}
	}
	if s.Subscriber == (models.ITSI{}) {
		if g, known := r.Group(s.Group); known {
			f.Group = models.Some(mobility.GroupRecord{Attached: models.ListOf(g.Attached...), LinkedTo: g.LinkedTo})
		}
		f.Members = r.AttachedTo(s.Group) > 0
		for _, w := range []mobility.Work{mobility.ReportAttachment, mobility.UpdateGroup, mobility.Recover} {
			if p, found := r.Pending(pendingOf(s, mobility.Debt{Work: w, To: peer})); found {
				note(p)
				f.Members = f.Members || p.Attached // the application may attach this SwMI for members who do not register
			}
		}
		return f
	}
	if h, known := r.Home(s.Subscriber); known {
		f.Home = models.Some(mobility.HomeRecord{Profile: h.Profile, Mandate: h.Mandate, Serving: h.Serving.Or(0), Stamp: h.Stamp})
	}
	if v, here := r.Visitor(s.Subscriber); here {
		f.Visit = models.Some(mobility.Visit{
			Profile: v.Profile, Mandate: v.Mandate, Stamp: v.Stamp, Local: v.Local, Cell: v.Cell, Presence: v.Presence,
		})
	}
	for p := range r.PendingFor(s.Subscriber) {
		note(p)
	}
	return f
}

// hasTarget reports whether the register has what a request names beside its
// subject: a host address, or a group that controls its own calls.
func hasTarget(r register.Records, request mobility.Params) bool {
	if to, linked := request.Record.LinkedTo.Get(); linked {
		g, known := r.Group(to)
		return known && !g.LinkedTo.Present && !g.ForwardTo.Present
	}
	_, known := r.Home(request.Profile.ForwardTo.Value)
	return known
}

// store writes what has changed in a file.
func store(tx *register.Tx, s mobility.Subject, before, after mobility.File) error {
	if home := after.Home.Value; home != before.Home.Value {
		if err := storeHome(tx, s.Subscriber, before.Home.Value.Mandate, home); err != nil {
			return err
		}
	}
	if after.Visit != before.Visit {
		if err := storeVisit(tx, s.Subscriber, after.Visit); err != nil {
			return err
		}
	}
	if after.Group != before.Group {
		g, _ := tx.Group(s.Group)
		g.ID, g.Attached, g.LinkedTo = s.Group, after.Group.Value.Attached.Slice(), after.Group.Value.LinkedTo
		if err := tx.PutGroup(g); err != nil {
			return err
		}
	}
	for d := range before.Owed.Without(after.Owed.Contains).All() {
		tx.DeletePending(pendingOf(s, d))
	}
	for d := range after.Owed.Without(before.Owed.Contains).All() {
		p := pendingOf(s, d)
		p.Attached = d.Work == mobility.ReportAttachment && after.Members
		tx.Owe(p)
	}
	return nil
}

func storeHome(tx *register.Tx, id models.ITSI, was models.Mandate, home mobility.HomeRecord) error {
	if err := tx.SetProfile(id, home.Profile); err != nil {
		return err
	}
	if home.Mandate != was {
		storeOrder(tx, id, home.Profile, home.Mandate, models.Obeyed)
	}
	return tx.ChangeHome(id, func(h *register.Home) {
		h.Mandate, h.Serving, h.Stamp = home.Mandate, optional(home.Serving), home.Stamp
	})
}

// storeOrder follows a change of mandate. A new order becomes pending for the terminal, and the mandate ending removes it.
func storeOrder(tx *register.Tx, id models.ITSI, p models.Profile, mandate, ending models.Mandate) {
	order := register.Pending{Subscriber: id, Work: register.DeliverOrder, Order: p.Order()}
	switch mandate {
	case models.Ordered:
		tx.Owe(order)
	case ending:
		tx.DeletePending(order)
	}
}

func storeVisit(tx *register.Tx, id models.ITSI, now models.Optional[mobility.Visit]) error {
	visit, here := now.Get()
	if !here {
		tx.DeleteVisitor(id)
		return nil
	}
	v, _ := tx.Visitor(id)
	if visit.Mandate != v.Mandate && visit.Profile.Disabled == models.Enabled {
		// The terminal may have been disabled in another network, so it gets the enable, unless the home withdraws that.
		storeOrder(tx, id, visit.Profile, visit.Mandate, models.Unordered)
	}
	v.ID, v.Mandate, v.Stamp, v.Local, v.Presence = id, visit.Mandate, visit.Stamp, visit.Local, visit.Presence
	if err := tx.PutVisitor(v); err != nil || v.Profile == visit.Profile {
		return err
	}
	return tx.CopyProfile(id, visit.Profile)
}

// recall queues again every update that a peer's register has had from this SwMI.
func recall(tx *register.Tx, self, peer models.MNI) error {
	var subjects []mobility.Subject
	groups := map[models.GTSI]bool{}
	for v := range tx.Visitors() {
		if v.ID.MNI == peer {
			subjects = append(subjects, mobility.Subject{Subscriber: v.ID})
		}
		for g := range v.Attached.All() {
			if g.MNI == peer && !groups[g] {
				groups[g] = true
				subjects = append(subjects, mobility.Subject{Group: g})
			}
		}
	}
	for h := range tx.Homes() {
		if h.Serving == models.Some(peer) {
			subjects = append(subjects, mobility.Subject{Subscriber: h.ID})
		}
	}
	for g := range tx.Groups() {
		if g.ID.MNI == self && g.LinkedTo.Present {
			subjects = append(subjects, mobility.Subject{Group: g.ID})
		}
	}
	for _, s := range subjects {
		f := load(tx.Records, s, peer)
		if err := store(tx, s, f, f.Recall(self, peer, s)); err != nil {
			return err
		}
	}
	return nil
}
