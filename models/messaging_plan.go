package models

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"
)

// MessagingPlan is what an operator defines for user messages and status (PAS 0001-1-2 clauses 6.2 and 6.3).
type MessagingPlan struct {
	// Lists gives the members of each list address of this SwMI, for messages, status and multiparty calls (PAS 0001-1-3 clause 4.2.1.3).
	Lists map[ITSI][]ITSI
	// Alternates gives the alternate recipient of a subscriber. Both are of this SwMI.
	Alternates map[ITSI]ITSI
	// External has the addresses of the external data terminal.
	External []ITSI
	// The other ports that the application has.
	X400, BackUp, Log, Garbage bool

	Status []StatusRoute

	// The lifetime of a message at one SwMI, by priority: 6, 4 and 2 minutes by default, so that
	// a failure at the second comes within the 15 minutes that a terminal waits (6.2.2.3.2).
	Routine, Urgent, Flash time.Duration
	// Notices is the lifetime of a delivery's notification, a week by default.
	Notices time.Duration
	// Capacity is the number of envelopes that are held at once, 1,000 by default.
	Capacity int
	// Queue is the length of the queue of a port that does not answer, 200 by default.
	Queue int
	// InMemory has inter-personal messages confirmed although the register has no
	// data folder, so that a restart loses them. Otherwise they are refused.
	InMemory bool
}

// MaxMessagingCapacity bounds a plan's Capacity and Queue.
const MaxMessagingCapacity = 2_000

// StatusRoute says who gets the status messages of a fleet's terminals.
type StatusRoute struct {
	Fleet Fleet
	Cells []Cell // none stands for each cell that has no route of its own
	To    []ITSI // dispatchers, and lists of them
}

// WithDefaults returns a copy of the plan that shares nothing with it, with its zero limits filled in.
func (p MessagingPlan) WithDefaults() MessagingPlan {
	p.Routine = cmp.Or(p.Routine, 6*time.Minute)
	p.Urgent = cmp.Or(p.Urgent, 4*time.Minute)
	p.Flash = cmp.Or(p.Flash, 2*time.Minute)
	p.Notices = cmp.Or(p.Notices, 7*24*time.Hour)
	p.Capacity = cmp.Or(p.Capacity, 1_000)
	p.Queue = cmp.Or(p.Queue, 200)
	p.Lists = maps.Clone(p.Lists)
	p.Alternates = maps.Clone(p.Alternates)
	p.External = slices.Clone(p.External)
	p.Status = slices.Clone(p.Status)
	for list, members := range p.Lists {
		p.Lists[list] = slices.Clone(members)
	}
	for i, r := range p.Status {
		p.Status[i] = StatusRoute{r.Fleet, slices.Clone(r.Cells), slices.Clone(r.To)}
	}
	return p
}

// Validate reports what is wrong with the plan of a SwMI, if anything is.
func (p MessagingPlan) Validate(swmi MNI) error {
	if min(p.Routine, p.Urgent, p.Flash, p.Notices) < 0 || min(p.Capacity, p.Queue) < 0 || max(p.Capacity, p.Queue) > MaxMessagingCapacity {
		return fmt.Errorf("a lifetime or a limit is negative, or a limit is above %d", MaxMessagingCapacity)
	}
	own := slices.Clone(p.External)
	for _, list := range slices.SortedFunc(maps.Keys(p.Lists), ITSI.Compare) {
		members := p.Lists[list]
		own = append(own, list)
		switch {
		case len(members) == 0 || len(members) > MaxRecipients:
			return fmt.Errorf("the list %s needs 1 to %d members", list, MaxRecipients)
		case slices.Contains(p.External, list) || slices.ContainsFunc(members, p.IsList):
			return fmt.Errorf("the list %s has a list as a member, or the external data terminal's address", list)
		}
	}
	for _, user := range slices.SortedFunc(maps.Keys(p.Alternates), ITSI.Compare) {
		alternate := p.Alternates[user]
		own = append(own, user, alternate)
		if user == alternate || p.IsList(user) || p.IsList(alternate) || slices.Contains(p.External, user) {
			return fmt.Errorf("%s cannot have the alternate %s: a subscriber has another, or the external data terminal", user, alternate)
		}
	}
	if i := slices.IndexFunc(own, func(id ITSI) bool { return id.MNI != swmi }); i >= 0 {
		return fmt.Errorf("%s is not an address of %s", own[i], swmi)
	}
	return p.validateStatus()
}

func (p MessagingPlan) validateStatus() error {
	for i, r := range p.Status {
		if n := len(p.Expand(r.To...)); n == 0 || n > MaxRecipients {
			return fmt.Errorf("a status route of fleet %s needs 1 to %d dispatchers", r.Fleet, MaxRecipients)
		}
		for _, other := range p.Status[:i] {
			shared := slices.ContainsFunc(r.Cells, func(c Cell) bool { return slices.Contains(other.Cells, c) })
			if other.Fleet == r.Fleet && (shared || len(r.Cells)+len(other.Cells) == 0) {
				return errors.New("fleet " + r.Fleet.String() + " has two status routes for one cell")
			}
		}
	}
	return nil
}

// IsList reports whether an address is one of the plan's lists.
func (p MessagingPlan) IsList(id ITSI) bool { return len(p.Lists[id]) > 0 }

// Expand replaces each list by its members, and names nobody twice.
func (p MessagingPlan) Expand(addresses ...ITSI) (all []ITSI) {
	for _, address := range addresses {
		members := p.Lists[address]
		if len(members) == 0 {
			members = []ITSI{address}
		}
		for _, id := range members {
			if !slices.Contains(all, id) {
				all = append(all, id)
			}
		}
	}
	return all
}

// Dispatchers returns those who get the status messages of a fleet's terminals in a cell.
func (p MessagingPlan) Dispatchers(fleet Fleet, cell Cell) []ITSI {
	var to []ITSI
	for _, r := range p.Status {
		switch {
		case r.Fleet != fleet:
		case slices.Contains(r.Cells, cell):
			return p.Expand(r.To...)
		case len(r.Cells) == 0:
			to = r.To
		}
	}
	return p.Expand(to...)
}
