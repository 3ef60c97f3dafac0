package check

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/openisi/isi/fsm"
)

// DefaultMaxStates keeps an infinite model from taking all memory.
const DefaultMaxStates = 20_000_000

// Options steer a search. The zero value stops at the first violation.
type Options struct {
	// MaxStates ends the search as incomplete. Zero means [DefaultMaxStates].
	MaxStates int

	// KeepGoing collects the shortest counterexample of each distinct violation: of each machine, state and input without an answer,
	// the input being dropped as in SDL; of each combination of control states that hangs; and of each property.
	KeepGoing bool

	// Progress is called every few thousand states, on the goroutine of Run.
	Progress func(Progress)
}

// Progress says how far a search has come.
type Progress struct {
	States      int
	Transitions int
	Depth       int // the most moves that a state explored is from the start
}

// pollEvery is the number of states between looks at the context.
const pollEvery = 1 << 12

// Run explores the model. Cancelling the context makes the result incomplete.
func (m *Model) Run(ctx context.Context, options Options) *Result {
	began := time.Now()
	s := newSearch(m, options)
	s.explore(ctx)
	s.analyse(ctx)
	r := s.result()
	r.Elapsed = time.Since(began)
	return r
}

// finding is a violation whose chart has not been drawn yet.
type finding struct {
	kind       Kind
	key        string // what makes it distinct
	what       string
	where      *process
	transition fsm.Transition
	trail      trail
}

type findingKey struct {
	kind Kind
	key  string
}

type search struct {
	*moveGenerator
	options    Options
	store      *store
	parents    column[node]
	graph      graph
	progress   Progress
	packed     []uint64 // the states after the moves from the one being visited
	hashes     []uint64
	prefetched uint32 // keeps the reads of successors from being optimised away

	coverage  Coverage
	settled   []bool // for each property: has a state refuted Always, or shown Sometimes
	findings  []finding
	found     map[findingKey]bool
	limits    []Limit
	overflows map[int32]bool
	outOfRoom bool
	cutShort  bool // the search stopped at a violation
	cancelled bool
}

func newSearch(m *Model, options Options) *search {
	if options.MaxStates <= 0 {
		options.MaxStates = DefaultMaxStates
	}
	options.MaxStates = min(options.MaxStates, maxNodes)
	for _, p := range m.processes {
		p.reset()
	}
	for _, c := range m.channels {
		c.reset()
	}
	s := &search{
		moveGenerator: &moveGenerator{State: State{m, make([]id, m.slots)}, next: make([]id, m.slots)},
		options:       options, store: newStore(m.slots),
		coverage: Coverage{tables: slices.Clone(m.tables), fired: map[*fsm.Row]bool{}},
		settled:  make([]bool, len(m.properties)), found: map[findingKey]bool{}, overflows: map[int32]bool{},
	}
	s.graph.init(m)

	for _, h := range channelHops(m.initially) {
		s.send(h.channel, h.message)
		if s.full != nil {
			panic("check: the initial messages do not fit in " + s.full.name)
		}
	}
	s.finish(moveFault, 0, 0, nil)
	s.store.reserve(s.changes)
	start := make([]uint64, s.store.stride)
	s.store.apply(start, s.changes)
	s.reach(0, start, hash(start))
	return s
}

func (s *search) explore(ctx context.Context) {
	levelEnd := 1
	for n := 0; n < s.store.count && !s.outOfRoom; n++ {
		if n == levelEnd {
			// A violation in a move is one step longer than a violation in a state of the same level. So the shortest is known only at the
			// end of a level.
			s.cutShort = s.foundEnough()
			if s.cutShort {
				return
			}
			levelEnd = s.store.count
			s.progress.Depth++
		}
		if n%pollEvery == 0 {
			if s.interrupted(ctx) {
				return
			}
			if n > 0 && s.options.Progress != nil {
				s.options.Progress(s.progress)
			}
		}
		s.visit(node(n))
		s.cutShort = s.foundEnough() && s.findings[len(s.findings)-1].trail.last == nil
		if s.cutShort {
			return
		}
	}
}

// foundEnough reports whether the search has found all the violations that it was asked for.
func (s *search) foundEnough() bool { return len(s.findings) > 0 && !s.options.KeepGoing }

func (s *search) interrupted(ctx context.Context) bool {
	if !s.cancelled && ctx.Err() != nil {
		s.cancelled = true
		s.limits = append(s.limits, Limit{Reason: "interrupted: " + context.Cause(ctx).Error()})
	}
	return s.cancelled
}

// load makes a stored state the present one, and lists its moves.
func (s *search) load(n node) {
	s.store.unpack(n, s.slots)
	s.expand()
}

// successors packs the state after each move, and reads its place in the
// table. Those reads miss the cache, so they are made together and the processor overlaps them.
func (s *search) successors(n node) {
	s.store.reserve(s.changes)
	s.packed, s.hashes = s.packed[:0], s.hashes[:0]
	from := s.store.words(n)
	for i := range s.moves {
		m := &s.moves[i]
		at := len(s.packed)
		s.packed = append(s.packed, from...)
		var h uint64
		if !m.idle() {
			s.store.apply(s.packed[at:], s.changes[m.from:m.to])
			h = hash(s.packed[at:])
		}
		s.hashes = append(s.hashes, h)
	}
	for _, h := range s.hashes {
		s.prefetched += s.store.table[h&uint64(len(s.store.table)-1)]
	}
}

func (s *search) successor(i int) []uint64 { return s.packed[i*s.store.stride:][:s.store.stride] }

func (s *search) visit(n node) {
	s.load(n)
	s.successors(n)
	var marks mark
	for i := range s.moves {
		m := &s.moves[i]
		if m.effect != nil && !m.effect.taken {
			s.take(n, *m)
		}
		switch {
		case m.effect != nil && m.effect.panicked:
			marks |= markOpen
		case m.overflow != noOverflow:
			marks |= markOpen
			s.overflow(n, *m)
		case m.idle():
			s.progress.Transitions++
		default:
			if to, stored := s.reach(n, s.successor(i), s.hashes[i]); stored {
				s.progress.Transitions++
				s.graph.addEdge(to, m)
			} else {
				marks |= markOpen
			}
		}
	}
	s.graph.addNode(marks | s.checkState(n))
}

// reach returns the node of a state, and stores the state if it is new and there is room.
func (s *search) reach(from node, words []uint64, h uint64) (node, bool) {
	n, free, found := s.store.find(words, h)
	switch {
	case found:
		return n, true
	case s.store.count < s.options.MaxStates:
		s.parents.add(from)
		s.progress.States++
		return s.store.add(words, h, free), true
	case !s.outOfRoom:
		s.outOfRoom = true
		s.limits = append(s.limits, Limit{Reason: "the limit of " + count(s.options.MaxStates, "state") + " was reached"})
	}
	return 0, false
}

// take notes the rows and faults of an effect, the first time that a move has it.
func (s *search) take(n node, m move) {
	m.effect.taken = true
	for _, row := range m.effect.rows {
		s.coverage.fired[row] = true
	}
	for _, f := range m.effect.findings {
		s.report(f, n, &m)
	}
}

func (s *search) overflow(n node, m move) {
	if s.overflows[m.overflow] {
		return
	}
	s.overflows[m.overflow] = true
	c := s.model.channels[m.overflow]
	s.limits = append(s.limits, Limit{
		Reason: fmt.Sprintf("%s overflows its capacity of %d", c.name, c.capacity),
		where:  c.to, trail: s.trailTo(n, new(m)),
	})
}

// report keeps a finding in a state, or in a move from it, unless it has one like it.
func (s *search) report(f finding, n node, last *move) {
	if key := (findingKey{f.kind, f.key}); !s.found[key] {
		s.found[key] = true
		f.trail = s.trailTo(n, last)
		s.findings = append(s.findings, f)
	}
}

// checkState checks the present state, whose moves are listed.
func (s *search) checkState(n node) (marks mark) {
	for i, p := range s.model.properties {
		switch p.kind {
		case Always:
			if !s.settled[i] && !p.holds(&s.State) {
				s.settled[i] = true
				s.report(finding{kind: Always, key: p.name, what: p.name}, n, nil)
			}
		case Sometimes:
			s.settled[i] = s.settled[i] || p.holds(&s.State)
		}
	}
	switch {
	case s.model.end != nil && s.Quiet() && s.model.end(&s.State):
		s.leftBehind(n)
		return markEnd
	case !s.hasProgress():
		f := finding{kind: Deadlock, key: s.describe()}
		f.what = f.key
		if s.blocked != nil {
			f.what += "; a sender waits for room in " + s.blocked.name
		}
		s.report(f, n, nil)
		return markDeadlock
	}
	return 0
}

func (s *search) leftBehind(n node) {
	for _, p := range s.model.processes {
		l := p.local(&s.State)
		for running := l.running; running != 0; running &= running - 1 {
			if t := &p.timers[bits.TrailingZeros64(uint64(running))]; !t.atEnd {
				what := fmt.Sprintf("%s still runs at the end, with %s", t.signal, p.describe(l.value))
				s.report(finding{kind: LeftBehind, key: what, what: what, where: p}, n, nil)
			}
		}
	}
}
