package draw

import (
	"fmt"
	"slices"

	"github.com/openisi/isi/fsm"
)

// node is a place in the decision tree of one input: a decision, the steps of a row, or, with neither, a gap in the table.
type node struct {
	question string
	branches []branch
	row      *fsm.Row

	uses int // how many branches lead here
}

type branch struct {
	answer string
	to     *node
}

// elseAnswer is Z.100's name for the answers that a decision does not list.
const elseAnswer = "else"

// candidate is a row that can still match, with its conditions not yet decided.
type candidate struct {
	row  *fsm.Row
	open []fsm.Outcome
}

// treeBuilder turns "the first row that matches fires" into decisions. It always asks the next open question of the first
// candidate. So a later row appears under every branch on which the earlier rows fail.
type treeBuilder struct {
	table *fsm.Description
	known map[string]*node // equal subtrees are one node
}

func decisionTree(d *fsm.Description, rows []*fsm.Row) *node {
	candidates := make([]candidate, len(rows))
	for i, r := range rows {
		candidates[i] = candidate{r, r.Conditions}
	}
	return treeBuilder{d, map[string]*node{}}.build(candidates)
}

func (p treeBuilder) build(candidates []candidate) *node {
	if i := slices.IndexFunc(candidates, func(c candidate) bool { return len(c.open) == 0 }); i >= 0 {
		candidates = candidates[:i+1]
	}
	key := ""
	for _, c := range candidates {
		key += fmt.Sprintf("%p%#v", c.row, append([]fsm.Outcome{}, c.open...))
	}
	n := p.known[key]
	if n == nil {
		n = &node{}
		p.known[key] = n
		switch {
		case len(candidates) == 0:
		case len(candidates[0].open) == 0:
			n.row = candidates[0].row
		default:
			p.decide(n, candidates)
		}
	}
	n.uses++
	return n
}

func (p treeBuilder) decide(n *node, candidates []candidate) {
	n.question = candidates[0].open[0].Question
	var answers []string
	for _, c := range candidates {
		for _, o := range c.open {
			if o.Question == n.question && !slices.Contains(answers, o.Answer) {
				answers = append(answers, o.Answer)
			}
		}
	}
	binary := p.isBinary(n.question)
	if binary {
		answers = []string{fsm.Yes, fsm.No}
	}
	for _, answer := range answers {
		n.branches = append(n.branches, branch{answer, p.build(given(candidates, fsm.Outcome{Question: n.question, Answer: answer}))})
	}
	// A row that does not ask is for the answers that are left, if any are.
	rest := slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool {
		return slices.ContainsFunc(c.open, func(o fsm.Outcome) bool { return o.Question == n.question })
	})
	if !binary && len(rest) > 0 && len(answers) != len(p.table.Answers[n.question]) {
		n.branches = append(n.branches, branch{elseAnswer, p.build(rest)})
	}
}

func (p treeBuilder) isBinary(question string) bool {
	return !slices.ContainsFunc(p.table.Rows, func(r *fsm.Row) bool {
		return slices.ContainsFunc(r.Conditions, func(o fsm.Outcome) bool {
			return o.Question == question && o.Answer != fsm.Yes && o.Answer != fsm.No
		})
	})
}

// given returns the candidates that remain once a question is answered.
func given(candidates []candidate, answer fsm.Outcome) (remaining []candidate) {
	for _, c := range candidates {
		open := slices.DeleteFunc(slices.Clone(c.open), func(o fsm.Outcome) bool { return o == answer })
		if !slices.ContainsFunc(open, func(o fsm.Outcome) bool { return o.Question == answer.Question }) {
			remaining = append(remaining, candidate{c.row, open})
		}
	}
	return remaining
}

// rows returns the rows that the node leads to, each once.
func (n *node) rows() (rows []*fsm.Row) {
	seen := map[*node]bool{}
	var visit func(*node)
	visit = func(n *node) {
		if seen[n] {
			return
		}
		seen[n] = true
		if n.row != nil {
			rows = append(rows, n.row)
		}
		for _, b := range n.branches {
			visit(b.to)
		}
	}
	visit(n)
	return rows
}

// shared reports whether the node is better drawn once, behind a connector, than under each branch that leads to it.
func (n *node) shared() bool {
	const short = 2 // steps
	return n.uses > 1 && (n.branches != nil || n.row != nil && len(n.row.Steps) > short)
}

// columns returns how many columns the node takes if nothing limits it.
func (n *node) columns() (sum int) {
	for _, b := range n.branches {
		if b.to.shared() {
			sum++
		} else {
			sum += b.to.columns()
		}
	}
	return max(1, sum)
}
