package check

import "slices"

// maxNodes leaves one bit for an edge's flag, and one for the store's table to grow.
const maxNodes = 1 << 30

// mark is what the search found out about a state.
type mark uint8

const (
	markEnd      mark = 1 << iota
	markDeadlock      // already reported
	markOpen          // some of its moves were not followed, so nothing is claimed about its future
)

// edge is the node that a move leads to, and a flag.
type edge uint32

const edgeFailure edge = 1 << 31

func (e edge) target() node { return node(e &^ edgeFailure) }

// obligation numbers a set of due moves to which a run must be fair.
type obligation uint32

const noObligation obligation = 0

type obligationKey struct {
	kind  moveKind
	actor int32
	input id
}

// graph holds the moves between the states visited, for the liveness properties. Moves that change nothing are left out.
type graph struct {
	wanted bool
	marks  column[mark]
	ends   column[int] // where each node's edges end
	edges  column[edge]

	obligationIDs map[obligationKey]obligation // nil unless a property needs fairness
	obligations   column[obligation]           // of each edge
}

func (g *graph) init(m *Model) {
	if slices.ContainsFunc(m.properties, func(p property) bool { return p.kind >= Eventually }) {
		g.obligationIDs = map[obligationKey]obligation{}
	}
	g.wanted = m.end != nil || g.obligationIDs != nil
}

// addEdge adds an edge to the node that addNode adds next.
func (g *graph) addEdge(to node, m *move) {
	if !g.wanted {
		return
	}
	e := edge(to)
	if m.kind.failure() {
		e |= edgeFailure
	}
	g.edges.add(e)
	if g.obligationIDs != nil {
		g.obligations.add(g.obligationOf(m))
	}
}

func (g *graph) addNode(marks mark) {
	if g.wanted {
		g.marks.add(marks)
		g.ends.add(g.edges.length)
	}
}

func (g *graph) obligationOf(m *move) obligation {
	if !m.kind.due() {
		return noObligation
	}
	key := obligationKey{m.kind, m.actor, m.input}
	d := g.obligationIDs[key]
	if d == noObligation {
		d = obligation(len(g.obligationIDs) + 1)
		g.obligationIDs[key] = d
	}
	return d
}

func (g *graph) marksOf(n node) mark {
	if int(n) >= g.marks.length {
		return markOpen
	}
	return g.marks.at(int(n))
}

// span returns the indices of a node's edges. A node that was never visited has none.
func (g *graph) span(n node) (from, to int) {
	if int(n) >= g.ends.length {
		return 0, 0
	}
	if n > 0 {
		from = g.ends.at(int(n) - 1)
	}
	return from, g.ends.at(int(n))
}

// componentFinder finds strongly connected components by Tarjan's algorithm, without recursion, as a path may be millions of states long.
type componentFinder struct {
	*graph
	low   []uint32 // zero until a node is met, and finished once its component is
	stack []node
	path  []frame
}

type frame struct {
	node      node
	order     uint32 // the node's place on the stack, from one
	next, end int
}

const finished = ^uint32(0)

// split reports each component that the root reaches along the edges to follow
// and that has not been reported, after all those that the component leads to.
func (t *componentFinder) split(root node, follow func(edge) bool, report func(component []node)) {
	if t.low[root] != 0 {
		return
	}
	t.enter(root)
	for len(t.path) > 0 {
		f := &t.path[len(t.path)-1]
		if f.next < f.end {
			e := t.edges.at(f.next)
			switch to := e.target(); {
			case !follow(e):
			case t.low[to] == 0:
				t.enter(to)
				continue // the edge is looked at again on return
			default:
				t.low[f.node] = min(t.low[f.node], t.low[to])
			}
			f.next++
			continue
		}
		if t.low[f.node] == f.order {
			component := t.stack[f.order-1:]
			report(component)
			for _, n := range component {
				t.low[n] = finished
			}
			t.stack = t.stack[:f.order-1]
		}
		t.path = t.path[:len(t.path)-1]
	}
}

func (t *componentFinder) enter(n node) {
	t.stack = append(t.stack, n)
	t.low[n] = uint32(len(t.stack))
	from, to := t.span(n)
	t.path = append(t.path, frame{n, t.low[n], from, to})
}
