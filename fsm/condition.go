package fsm

import "slices"

// question is an SDL decision with several named answers. Its function only reads the variables.
type question struct {
	name    string
	answers []string
	decide  func(*firing) int // the index of the answer
}

// Ask declares a decision and all of its answers. It returns the function by which a row selects one. decide only reads the variables.
//
//go:noinline
func Ask[V, D comparable, A ~string](name string, decide func(v *V, in D) A, answers ...A) func(A) Condition[V, D] {
	q := &question{name: name, decide: func(f *firing) int {
		typed := f.typed.(*typedFiring[V, D])
		return slices.Index(answers, decide(&typed.instance.Vars, typed.in.Data))
	}}
	for _, a := range answers {
		q.answers = append(q.answers, string(a))
	}
	return func(a A) Condition[V, D] { return Condition[V, D]{q, slices.Index(answers, a)} }
}

// Condition is one answer to a question: what a row needs in order to fire.
type Condition[V, D comparable] condition

type condition struct {
	question *question
	answer   int
}

// When declares a named condition. Its function only reads the variables.
//
//go:noinline
func When[V, D comparable](name string, holds func(v *V, in D) bool) Condition[V, D] {
	return Condition[V, D]{question: &question{name: name, answers: []string{Yes, No}, decide: func(f *firing) int {
		if typed := f.typed.(*typedFiring[V, D]); holds(&typed.instance.Vars, typed.in.Data) {
			return 0
		}
		return 1
	}}}
}

// Not returns the opposite of a condition that has two answers.
//
//go:noinline
func Not[V, D comparable](c Condition[V, D]) Condition[V, D] {
	if c.question == nil || c.answer < 0 || len(c.question.answers) != 2 {
		return Condition[V, D]{c.question, -1} // refused by Define
	}
	return Condition[V, D]{c.question, 1 - c.answer}
}
