package fsm

// The tables call the builders in this file and in condition.go thousands of times, at start-up only.
// Inlining them nearly doubles the time to compile a table, so the larger ones are marked noinline.

// Rule is a row being written. Its methods add to it from left to right, and its steps are taken in that order. A rule with
// several inputs, or placed in several states, makes a row for each.
type Rule[V, D comparable] struct{ rule *rule }

// On starts a rule for the given inputs. Left at that, it consumes them and stays.
//
//go:noinline
func On[V, D comparable](inputs ...*Signal) Rule[V, D] { return Rule[V, D]{&rule{inputs: inputs}} }

// Otherwise starts a rule for those of the inputs that the rules before it do
// not fully answer. It ends in [Rule.Ignore] or [Rule.Unexpected].
//
//go:noinline
func Otherwise[V, D comparable](inputs ...*Signal) Rule[V, D] {
	return Rule[V, D]{&rule{inputs: inputs, row: Row{Fallback: true}}}
}

// If adds conditions, all of which must hold. The first row that matches fires.
//
//go:noinline
func (r Rule[V, D]) If(conditions ...Condition[V, D]) Rule[V, D] {
	for _, c := range conditions {
		r.rule = r.rule.when(condition(c))
	}
	return r
}

// Task is a named change of the variables.
type Task[V, D comparable] struct {
	name string
	run  func(*firing)
}

// NewTask declares a task.
//
//go:noinline
func NewTask[V, D comparable](name string, run func(v *V, in D)) Task[V, D] {
	return Task[V, D]{name, func(f *firing) {
		typed := f.typed.(*typedFiring[V, D])
		run(&typed.instance.Vars, typed.in.Data)
	}}
}

// Do adds tasks.
func (r Rule[V, D]) Do(tasks ...Task[V, D]) Rule[V, D] {
	for _, t := range tasks {
		r.rule = r.rule.do(t.name, t.run)
	}
	return r
}

// Send adds outputs. They carry the input's data, unless [Rule.With] follows.
func (r Rule[V, D]) Send(outputs ...*Signal) Rule[V, D] {
	return Rule[V, D]{r.rule.add(ActionSend, outputs)}
}

// Content makes the data of an output. It chooses what the output carries and how many copies go, never which signal it is, so a
// row cannot send an output that it does not declare. Its function only reads the variables.
type Content[V, D comparable] struct {
	text  string
	build func(*firing)
}

// One declares the content of an output that is sent once. The text, which may be empty, stands beside the signal's name in diagrams.
//
//go:noinline
func One[V, D comparable](text string, build func(v *V, in D) D) Content[V, D] {
	return Content[V, D]{text, func(f *firing) {
		typed := f.typed.(*typedFiring[V, D])
		typed.send(build(&typed.instance.Vars, typed.in.Data))
	}}
}

// Each declares the content of an output that goes to any number of receivers.
//
//go:noinline
func Each[V, D comparable](text string, build func(v *V, in D, send func(D))) Content[V, D] {
	return Content[V, D]{text, func(f *firing) {
		typed := f.typed.(*typedFiring[V, D])
		build(&typed.instance.Vars, typed.in.Data, typed.send)
	}}
}

// With gives the output just before it its content.
func (r Rule[V, D]) With(c Content[V, D]) Rule[V, D] { return Rule[V, D]{r.rule.with(c.text, c.build)} }

// Start starts timers, or restarts them if they run.
func (r Rule[V, D]) Start(timers ...*Signal) Rule[V, D] {
	return Rule[V, D]{r.rule.add(ActionStart, timers)}
}

// Cancel stops timers, if they run.
func (r Rule[V, D]) Cancel(timers ...*Signal) Rule[V, D] {
	return Rule[V, D]{r.rule.add(ActionCancel, timers)}
}

// To sets the next state. Without it the machine stays where it is.
func (r Rule[V, D]) To(next State) Rule[V, D] { return Rule[V, D]{r.rule.to(next)} }

// Stop ends the machine, and with it its timers.
func (r Rule[V, D]) Stop() Rule[V, D] { return r.To(Stopped) }

// Save keeps the input until the state has changed, as SDL's save does. A timer's expiry cannot be saved.
func (r Rule[V, D]) Save() Rule[V, D] { return Rule[V, D]{r.rule.answer(Save, "")} }

// Ignore drops the input, for the given reason.
func (r Rule[V, D]) Ignore(reason string) Rule[V, D] {
	return Rule[V, D]{r.rule.answer(Ignore, reason)}
}

// Unexpected drops the input as a protocol error. It is a claim that correct
// neighbours never send the input here, and the model checker verifies that.
func (r Rule[V, D]) Unexpected(reason string) Rule[V, D] {
	return Rule[V, D]{r.rule.answer(Unexpected, reason)}
}

// Per cites the clause or figure that the rule comes from.
func (r Rule[V, D]) Per(source string) Rule[V, D] { return Rule[V, D]{r.rule.per(source)} }

// Added marks a rule that the standard's SDL lacks, and says why it is needed.
func (r Rule[V, D]) Added(why string) Rule[V, D] { return Rule[V, D]{r.rule.added(why)} }

// Amended marks a rule that is in the cited figure but differs from it.
func (r Rule[V, D]) Amended(how string) Rule[V, D] { return Rule[V, D]{r.rule.amended(how)} }

// Sheet is the rules of one or more states.
type Sheet[V, D comparable] sheet

// In gives a state rules. A state may be named again to give it more.
func In[V, D comparable](state State, rules ...Rule[V, D]) Sheet[V, D] {
	return InEach([]State{state}, rules...)
}

// InEach gives several states the same rules.
//
//go:noinline
func InEach[V, D comparable](states []State, rules ...Rule[V, D]) Sheet[V, D] {
	s := Sheet[V, D]{states: states}
	for _, r := range rules {
		s.rules = append(s.rules, r.rule.copy())
	}
	return s
}
