package check

import (
	"context"
	"slices"
)

// analyse checks the liveness properties. It assumes that open states are good, so a violation in a part of the graph is a
// violation in the whole.
func (s *search) analyse(ctx context.Context) {
	goOn := func() bool {
		s.cutShort = s.cutShort || s.foundEnough()
		return !s.cutShort && !s.interrupted(ctx)
	}
	if s.model.end != nil && goOn() {
		s.checkWayOut()
	}
	for _, p := range s.model.properties {
		if p.kind >= Eventually && goOn() {
			s.checkLiveness(p)
		}
	}
	for i, p := range s.model.properties {
		if p.kind == Sometimes && !s.settled[i] && len(s.limits) == 0 && !s.cutShort {
			s.findings = append(s.findings, finding{kind: Sometimes, what: p.name})
		}
	}
}

// checkWayOut reports the components that have no end in them and that only a loss or fault leaves. Every state that cannot reach
// an end leads into such a component, which shows the reader what hangs.
func (s *search) checkWayOut() {
	t := componentFinder{graph: &s.graph, low: make([]uint32, s.store.count)}
	follow := func(e edge) bool { return e&edgeFailure == 0 }
	var entries []node
	report := func(component []node) {
		for _, n := range component {
			if t.marksOf(n) != 0 {
				return
			}
			for i, end := t.span(n); i < end; i++ {
				if e := t.edges.at(i); follow(e) && t.low[e.target()] == finished {
					return
				}
			}
		}
		entries = append(entries, slices.Min(component))
	}
	// Edges mostly lead to later nodes, so from the last one the walks are short.
	for n := s.store.count - 1; n >= 0; n-- {
		t.split(node(n), follow, report)
	}
	slices.Sort(entries)
	for _, n := range entries {
		s.store.unpack(n, s.slots)
		where := s.describe()
		s.report(finding{kind: NoWayOut, key: where, what: where}, n, nil)
	}
}

// livenessCheck looks for a fair run that avoids a goal for ever.
type livenessCheck struct {
	componentFinder
	goal    []bool
	trigger []bool

	// region tells apart the sets of states that are being, or have been,
	// examined. When the refinement is over, only fair components are in one.
	region  []region
	regions region
}

type region uint32

const noRegion region = 0

func (s *search) checkLiveness(p property) {
	n := s.store.count
	u := livenessCheck{
		componentFinder: componentFinder{graph: &s.graph, low: make([]uint32, n)},
		goal:            make([]bool, n), trigger: make([]bool, n), region: make([]region, n),
	}
	u.trigger[0] = true
	var avoiding []node
	for i := n - 1; i >= 0; i-- {
		s.store.unpack(node(i), s.slots)
		u.goal[i] = p.holds(&s.State)
		if p.kind == LeadsTo {
			u.trigger[i] = p.trigger(&s.State)
		}
		if !u.goal[i] && u.marksOf(node(i))&markOpen == 0 {
			avoiding = append(avoiding, node(i))
		}
	}
	if !u.refine(avoiding) {
		return
	}
	if stem, entry, found := u.stem(); found {
		cycle := u.cycle(entry)
		s.findings = append(s.findings, finding{kind: p.kind, what: p.name, trail: trail{stem: stem, cycle: cycle, stops: len(cycle) == 0}})
	}
}

// refine finds the components, within a set of states, in which a fair run can stay. A component is unfair if an obligation is
// due in it and is never met. The part of it in which that obligation is not due may still be fair.
func (u *livenessCheck) refine(states []node) (found bool) {
	doneIn := make([]region, len(u.obligationIDs)+1)
	for work := [][]node{states}; len(work) > 0; {
		states, work = work[len(work)-1], work[:len(work)-1]
		whole := u.newRegion(states)
		for _, n := range states {
			u.low[n] = 0
		}
		follow := func(e edge) bool { return u.region[e.target()] == whole }
		report := func(component []node) {
			r := u.newRegion(component)
			for _, n := range component {
				for i, end := u.span(n); i < end; i++ {
					if u.region[u.edges.at(i).target()] == r {
						doneIn[u.obligations.at(i)] = r
					}
				}
			}
			var rest []node
			for _, n := range component {
				if u.hasUnmetObligation(n, doneIn, r) {
					u.region[n] = noRegion
				} else {
					rest = append(rest, n)
				}
			}
			if len(rest) == len(component) {
				found = true
			} else if len(rest) > 0 {
				work = append(work, rest)
			}
		}
		for _, n := range states {
			u.split(n, follow, report)
		}
	}
	return found
}

func (u *livenessCheck) newRegion(states []node) region {
	u.regions++
	for _, n := range states {
		u.region[n] = u.regions
	}
	return u.regions
}

func (u *livenessCheck) hasUnmetObligation(n node, doneIn []region, r region) bool {
	for i, end := u.span(n); i < end; i++ {
		if d := u.obligations.at(i); d != noObligation && doneIn[d] != r {
			return true
		}
	}
	return false
}

// stem returns a shortest path that passes the trigger, and from there reaches a fair component without passing the goal. It
// searches pairs of a node and a bit, which says whether the goal is being waited for.
func (u *livenessCheck) stem() (stem []step, entry node, found bool) {
	pair := func(n node, waiting bool) uint32 {
		if (waiting || u.trigger[n]) && !u.goal[n] {
			return uint32(n)<<1 | 1
		}
		return uint32(n) << 1
	}
	start := pair(0, false)
	parents := make([]uint32, 2*len(u.goal)) // plus one
	parents[start] = start + 1
	for queue := []uint32{start}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		n, waiting := node(at>>1), at&1 != 0
		if waiting && u.region[n] != noRegion {
			for ; at != start; at = parents[at] - 1 {
				stem = append(stem, step{to: node(at >> 1)})
			}
			slices.Reverse(stem)
			return stem, n, true
		}
		for i, end := u.span(n); i < end; i++ {
			if next := pair(u.edges.at(i).target(), waiting); parents[next] == 0 {
				parents[next] = at + 1
				queue = append(queue, next)
			}
		}
	}
	return nil, 0, false
}

// cycle returns a fair round trip from a state of a fair component: it meets every obligation that is due in a state which it
// passes. It is empty if the run can simply stop.
func (u *livenessCheck) cycle(entry node) (cycle []step) {
	done := map[obligation]bool{noObligation: true}
	var due []obligation
	pass := func(n node) {
		for i, end := u.span(n); i < end; i++ {
			due = append(due, u.obligations.at(i))
		}
	}
	pass(entry)
	for at := entry; ; {
		due = slices.DeleteFunc(due, func(d obligation) bool { return done[d] })
		if len(due) == 0 && at == entry {
			return cycle
		}
		for _, st := range u.walk(at, func(st step) bool { return slices.Contains(due, st.obligation) || len(due) == 0 && st.to == entry }) {
			cycle = append(cycle, st)
			at = st.to
			done[st.obligation] = true
			pass(at)
		}
	}
}

// walk returns a shortest path within a component whose last step is as wanted.
func (u *livenessCheck) walk(from node, wanted func(step) bool) []step {
	type arrival struct {
		from node
		by   step
	}
	arrivals := map[node]arrival{from: {}}
	for queue := []node{from}; ; queue = queue[1:] {
		n := queue[0]
		for i, end := u.span(n); i < end; i++ {
			st := step{u.edges.at(i).target(), u.obligations.at(i)}
			if u.region[st.to] != u.region[from] {
				continue
			}
			if wanted(st) {
				path := []step{st}
				for ; n != from; n = arrivals[n].from {
					path = append(path, arrivals[n].by)
				}
				slices.Reverse(path)
				return path
			}
			if _, seen := arrivals[st.to]; !seen {
				arrivals[st.to] = arrival{n, st}
				queue = append(queue, st.to)
			}
		}
	}
}
