package fsm

import "slices"

// rule is a [Rule] without its types. Its methods return a changed copy, so one rule can be the start of several.
type rule struct {
	inputs     []*Signal
	conditions []condition
	steps      []step
	row        Row // the fields that all of its rows share
	mistake    string
}

type step struct {
	Step
	run func(*firing) // the task, or what builds and sends the output
}

type sheet struct {
	states []State
	rules  []*rule
}

// copy is not inlined, for the reason given in rule.go.
//
//go:noinline
func (r *rule) copy() *rule {
	if r == nil {
		return &rule{}
	}
	c := *r
	c.conditions, c.steps = slices.Clip(c.conditions), slices.Clip(c.steps)
	return &c
}

func (r *rule) when(c condition) *rule {
	r = r.copy()
	r.conditions = append(r.conditions, c)
	return r
}

func (r *rule) do(name string, task func(*firing)) *rule {
	r = r.copy()
	r.steps = append(r.steps, step{Step{Action: ActionTask, Text: name}, task})
	return r
}

func (r *rule) add(action Action, signals []*Signal) *rule {
	r = r.copy()
	for _, s := range signals {
		r.steps = append(r.steps, step{Step: Step{Action: action, Signal: s}})
	}
	return r
}

func (r *rule) with(text string, build func(*firing)) *rule {
	r = r.copy()
	last := len(r.steps) - 1
	if last < 0 || r.steps[last].Action != ActionSend || r.steps[last].run != nil {
		r.mistake = "With must follow Send"
		return r
	}
	r.steps = slices.Clone(r.steps)
	r.steps[last].Text, r.steps[last].run = text, build
	return r
}

func (r *rule) to(next State) *rule {
	r = r.copy()
	r.row.Next = next
	return r
}

func (r *rule) answer(a Answer, reason string) *rule {
	r = r.copy()
	r.row.Answer, r.row.Reason = a, reason
	return r
}

func (r *rule) per(source string) *rule {
	r = r.copy()
	r.row.Source = source
	return r
}

func (r *rule) added(why string) *rule {
	r = r.copy()
	r.row.Added = why
	return r
}

func (r *rule) amended(how string) *rule {
	r = r.copy()
	r.row.Amended = how
	return r
}
