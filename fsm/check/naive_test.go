package check_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/msc"
)

// This file checks random systems of two automata twice: with the checker, and
// with an explorer that shares no code with it and is simple enough to check by reading.

const (
	modes     = 3
	inputUser = 2 // the inputs before it are messages
	inputTime = 3
)

var signals = []*fsm.Signal{fsm.PDU("x"), fsm.PDU("y"), fsm.Primitive("user"), fsm.Timer("T", time.Second)}

type rule struct {
	missing     bool
	next        int
	sends       string // a byte for each signal
	start, stop bool
}

type side struct {
	rules     [modes][4]rule
	may, must [modes]bool
	lossy     bool
}

type system struct {
	sides                  [2]side
	capacity               int
	inputs, expiries, cuts int
	quietTimers            bool
}

func randomSystem(r *rand.Rand) *system {
	oneIn := func(n int) bool { return r.IntN(n) == 0 }
	s := &system{capacity: 1 + r.IntN(2), inputs: r.IntN(3), expiries: r.IntN(2), cuts: r.IntN(2), quietTimers: oneIn(2)}
	for i := range s.sides {
		d := &s.sides[i]
		d.lossy = oneIn(3)
		for mode := range modes {
			d.may[mode], d.must[mode] = oneIn(2), oneIn(2)
			for input := range signals {
				d.rules[mode][input] = rule{oneIn(20), r.IntN(modes), []string{"", "", "\x00", "\x01", "\x01\x00"}[r.IntN(5)], oneIn(4), oneIn(3)}
			}
		}
	}
	return s
}

func finished(mode [2]int) bool { return mode == [2]int{2, 2} }
func unsafe(mode [2]int) bool   { return mode == [2]int{1, 2} }
func trigger(mode [2]int) bool  { return mode[0] == 1 }
func goal(mode [2]int) bool     { return mode[1] == 2 }

type automaton struct {
	*side
	name string
	mode int
}

func (a *automaton) Status() []fsm.Status {
	return []fsm.Status{{Machine: a.name, State: fsm.State(fmt.Sprint(a.mode))}}
}

func (a *automaton) Fire(in fsm.Message[none], out fsm.Sink[none]) {
	r := a.rules[a.mode][slices.Index(signals, in.Signal)]
	if r.missing {
		out.Fired(fsm.Transition{Machine: a.name, State: a.Status()[0].State, Input: in.Signal})
		return
	}
	for _, signal := range r.sends {
		out.Send(fsm.Message[none]{Signal: signals[signal]})
	}
	if r.start {
		out.StartTimer(signals[inputTime], time.Second)
	} else if r.stop {
		out.CancelTimer(signals[inputTime])
	}
	a.mode = r.next
}

func (s *system) model() *check.Model {
	m := check.New("random")
	inputs := m.Budget("inputs", s.inputs)
	var processes [2]*check.Process[automaton, none]
	var inboxes [2]*check.Channel[none]
	for i, name := range []string{"a", "b"} {
		processes[i] = check.NewProcess(m, name, &automaton{side: &s.sides[i], name: name})
		processes[i].Inputs(func(self *automaton, app *check.Application[none]) {
			if self.may[self.mode] {
				app.May(signals[inputUser], none{}, inputs)
			}
			if self.must[self.mode] {
				app.Must(signals[inputUser], none{})
			}
		})
		inboxes[i] = processes[i].Channel("to "+name, s.capacity).BackPressure()
		if s.sides[i].lossy {
			inboxes[i].Lossy()
		}
	}
	processes[0].SendsOn(inboxes[1])
	processes[1].SendsOn(inboxes[0])
	rule := m.Timers().Spend(m.Budget("expiries", s.expiries))
	if s.quietTimers {
		rule.WhenQuiet()
	}
	m.Fault("cut", m.Budget("cuts", s.cuts)).Empties(inboxes[0], inboxes[1]).Queues(inboxes[0].Send(signals[1], none{})).Closes(inboxes[1])

	of := func(claim func([2]int) bool) check.Predicate {
		return func(s *check.State) bool { return claim([2]int{processes[0].In(s).mode, processes[1].In(s).mode}) }
	}
	m.End(of(finished))
	m.Always("safe", of(func(mode [2]int) bool { return !unsafe(mode) }))
	m.Sometimes("goal", of(goal))
	m.Eventually("goal", of(goal))
	m.LeadsTo("trigger to goal", of(trigger), of(goal))
	return m
}

type world struct {
	mode                   [2]int
	running                [2]bool
	inbox                  [2]string
	inputs, expiries, cuts int
}

func (w world) quiet() bool { return w.inbox == [2]string{} }

type arc struct {
	to         world
	obligation string // empty unless the move is due
	failure    bool
	unanswered string
}

func (s *system) arcs(w world) (arcs []arc) {
	give := func(from world, i, input int, due bool) {
		a := arc{to: from}
		if due {
			a.obligation = fmt.Sprint(i, input)
		}
		if r := s.sides[i].rules[w.mode[i]][input]; r.missing {
			a.unanswered = fmt.Sprintf("%c: %d, %s", 'a'+i, w.mode[i], signals[input])
		} else {
			a.to.mode[i], a.to.running[i] = r.next, r.start || from.running[i] && !r.stop
			if closed := i == 0 && w.cuts > 0; !closed {
				a.to.inbox[1-i] += r.sends
			}
		}
		if len(a.to.inbox[1-i]) <= s.capacity {
			arcs = append(arcs, a)
		}
	}
	for i, d := range s.sides {
		if w.inbox[i] != "" {
			next := w
			next.inbox[i] = w.inbox[i][1:]
			give(next, i, int(w.inbox[i][0]), true)
			if d.lossy {
				arcs = append(arcs, arc{to: next, failure: true})
			}
		}
		if d.may[w.mode[i]] && w.inputs < s.inputs {
			next := w
			next.inputs++
			give(next, i, inputUser, false)
		}
		if d.must[w.mode[i]] {
			give(w, i, inputUser, true)
		}
	}
	busy := len(obligations(w, arcs)) > 0
	for i := range s.sides {
		if w.running[i] && (w.quiet() || !s.quietTimers) && (w.expiries < s.expiries || !busy) {
			next := w
			next.running[i] = false
			next.expiries = min(w.expiries+1, s.expiries)
			give(next, i, inputTime, true)
		}
	}
	if w.cuts < s.cuts {
		next := w
		next.inbox = [2]string{"\x01", ""}
		next.cuts = w.cuts + 1
		arcs = append(arcs, arc{to: next, failure: true})
	}
	return arcs
}

func obligations(w world, arcs []arc) []arc {
	return slices.DeleteFunc(slices.Clone(arcs), func(a arc) bool { return a.obligation == "" || a.to == w })
}

type space map[world][]arc

// distances returns how far each world is from one, along the arcs to follow.
func (g space) distances(from world, follow func(arc) bool) map[world]int {
	distance := map[world]int{from: 0}
	for queue := []world{from}; len(queue) > 0; queue = queue[1:] {
		for _, a := range g[queue[0]] {
			if _, seen := distance[a.to]; !seen && follow(a) {
				distance[a.to] = distance[queue[0]] + 1
				queue = append(queue, a.to)
			}
		}
	}
	return distance
}

// closure returns, for each world of a set, those of the set that it reaches.
func (g space) closure(set map[world]bool, follow func(arc) bool) map[world]map[world]int {
	reaches := map[world]map[world]int{}
	for w := range set {
		reaches[w] = g.distances(w, func(a arc) bool { return set[a.to] && follow(a) })
	}
	return reaches
}

func every(arc) bool { return true }

// fairCycles returns the worlds to which a fair run can keep returning without meeting the goal.
func (g space) fairCycles() map[world]bool {
	set := map[world]bool{}
	for w := range g {
		if !goal(w.mode) {
			set[w] = true
		}
	}
	for size := -1; size != len(set); {
		size = len(set)
		reaches := g.closure(set, every)
		for w := range reaches {
			done := map[string]bool{}
			for v := range reaches[w] {
				for _, a := range obligations(v, g[v]) {
					if _, returns := reaches[a.to][w]; returns {
						done[a.obligation] = true
					}
				}
			}
			if slices.ContainsFunc(obligations(w, g[w]), func(a arc) bool { return !done[a.obligation] }) {
				delete(set, w)
			}
		}
	}
	return set
}

// violations returns each distinct violation with the length of a shortest run to it. A run that avoids a goal is not measured.
func (g space) violations() map[string]int {
	found := map[string]int{"never: goal": 0}
	all := map[world]bool{}
	note := func(what string, steps int) {
		if known, ok := found[what]; !ok || steps < known {
			found[what] = steps
		}
	}
	for w := range g {
		all[w] = true
	}
	atEnd := func(w world) bool { return finished(w.mode) && w.quiet() }
	stuck := func(w world) bool { return !atEnd(w) && len(obligations(w, g[w])) == 0 }
	unaided := g.closure(all, func(a arc) bool { return !a.failure })
	fairCycles := g.fairCycles()
	for w, depth := range g.distances(world{}, every) {
		where := fmt.Sprintf("a in %d, b in %d", w.mode[0], w.mode[1])
		for _, a := range g[w] {
			if a.unanswered != "" {
				note("no answer: "+a.unanswered, depth+1)
			}
		}
		for i, running := range w.running {
			if running && atEnd(w) {
				note(fmt.Sprintf("left behind: T still runs at the end, with %c in 2", 'a'+i), depth)
			}
		}
		if stuck(w) {
			note("deadlock: "+where, depth)
		}
		if unsafe(w.mode) {
			note("not always: safe", depth)
		}
		if goal(w.mode) {
			delete(found, "never: goal")
			continue
		}
		for v := range g.distances(w, func(a arc) bool { return !goal(a.to.mode) }) {
			if fairCycles[v] && depth == 0 {
				note("not eventually: goal", 0)
			}
			if fairCycles[v] && trigger(w.mode) {
				note("not in every run: trigger to goal", 0)
			}
		}
	}
	for w, depth := range g.distances(world{}, every) {
		if !slices.ContainsFunc(slices.Collect(maps.Keys(unaided[w])), func(v world) bool {
			_, returns := unaided[v][w]
			return !returns || atEnd(v) || stuck(v)
		}) {
			note("no way out", depth)
		}
	}
	return found
}

func TestAgreesWithANaiveExplorer(t *testing.T) {
	const maxStates = 120 // the naive explorer takes cubic time
	kinds := map[check.Kind]int{}
	cycles := 0
	for seed := range uint64(500) {
		s := randomSystem(rand.New(rand.NewPCG(seed, 0)))
		g := space{}
		transitions := 0
		for queue := []world{{}}; len(queue) > 0; queue = queue[1:] {
			if _, seen := g[queue[0]]; !seen {
				g[queue[0]] = s.arcs(queue[0])
				for _, a := range g[queue[0]] {
					queue = append(queue, a.to)
					transitions = transitions + 1
				}
			}
		}
		m := s.model()
		r := m.Run(t.Context(), check.Options{KeepGoing: true})
		require.True(t, r.Complete, "seed %d", seed)
		require.Equal(t, []int{len(g), transitions}, []int{r.States, r.Transitions}, "seed %d", seed)

		got := map[string]int{}
		for _, v := range slices.Backward(r.Violations) {
			kinds[v.Kind]++
			what, _, _ := strings.Cut(v.String(), ";")
			switch v.Kind {
			case check.NoWayOut:
				got["no way out"] = v.Steps
			case check.Eventually, check.LeadsTo:
				got[what] = 0
			default:
				got[what] = v.Steps
			}
			if slices.ContainsFunc(v.Chart.Events, func(e msc.Event) bool { return strings.Contains(e.Label, "for ever") }) {
				cycles++
			}
		}
		if len(g) <= maxStates {
			require.Equal(t, g.violations(), got, "seed %d", seed)
		}
		isSafety := func(v check.Violation) bool { return v.Kind < check.NoWayOut || v.Kind == check.Always }
		if i := slices.IndexFunc(r.Violations, isSafety); i >= 0 {
			first := m.Run(t.Context(), check.Options{}).Violations
			require.Len(t, first, 1, "seed %d", seed)
			require.Equal(t, r.Violations[i].Steps, first[0].Steps, "seed %d: the first violation is a shortest one", seed)
		}
	}
	assert.Len(t, kinds, 8, "the systems show every kind of violation but a panic and a missing route: %v", kinds)
	assert.Greater(t, cycles, 20)
}
