package check

import (
	"fmt"
	"time"

	"github.com/openisi/isi/fsm"
)

// Process is a machine in a model. M is the machine's value, and D the data of its signals.
type Process[M, D comparable] struct {
	process
	initial   M
	asMachine func(*M) fsm.Machine[D]
	route     func(self *M, out fsm.Message[D]) Route
	inputs    []func(self *M, app *Application[D])
	detail    func(fsm.Message[D]) string

	values   interner[M]
	messages interner[fsm.Message[D]]
	scratch  M
}

// NewProcess adds a process that starts as a copy of the given machine: a pointer to an [fsm.Instance], or to a struct of
// several. No timer of it may be running yet.
func NewProcess[M, D comparable, P interface {
	*M
	fsm.Machine[D]
}](m *Model, name string, initial P) *Process[M, D] {
	p := &Process[M, D]{initial: *initial, asMachine: func(value *M) fsm.Machine[D] { return P(value) }}
	p.process = process{model: m, name: name, lifeline: name, slot: m.newSlot(), machine: p}
	m.processes = append(m.processes, &p.process)
	return p
}

// Route says where each output goes. As in an actor, outputs are routed once the input has been handled: self is the value after it.
func (p *Process[M, D]) Route(route func(self *M, out fsm.Message[D]) Route) *Process[M, D] {
	p.route = route
	return p
}

// SendsOn is the usual [Process.Route]: PDUs go on the channel, and primitives to the application.
func (p *Process[M, D]) SendsOn(c *Channel[D]) *Process[M, D] {
	return p.Route(func(_ *M, out fsm.Message[D]) Route {
		if out.Signal.Kind() == fsm.KindPDU {
			return c.Carry(out)
		}
		return ToApplication()
	})
}

// Inputs says what the process's application may or must give it, while it has the value self. Further calls add to that.
func (p *Process[M, D]) Inputs(offer func(self *M, app *Application[D])) *Process[M, D] {
	p.inputs = append(p.inputs, offer)
	return p
}

// Detail supplies what a chart shows in brackets after the process's inputs and indications.
func (p *Process[M, D]) Detail(detail func(fsm.Message[D]) string) *Process[M, D] {
	p.detail = detail
	return p
}

// Lifeline names the process's lifeline in charts, which others may share. By default it has one of its own.
func (p *Process[M, D]) Lifeline(name string) *Process[M, D] {
	p.lifeline = name
	return p
}

// In returns the process's value in a state. It must not be changed.
func (p *Process[M, D]) In(s *State) *M { return p.values.values[p.local(s).value] }

// Runs reports whether a timer of the process is running in a state.
func (p *Process[M, D]) Runs(s *State, timer *fsm.Signal) bool {
	for i, t := range p.timers {
		if t.signal == timer {
			return p.local(s).running&(1<<i) != 0
		}
	}
	return false
}

// Application collects the inputs that are on offer to a process. An input is
// on offer only while all of its budgets last, and spends one of each.
type Application[D comparable] struct {
	messages *interner[fsm.Message[D]]
	offers   []offer
}

// May offers an input that the application is free never to give.
func (a *Application[D]) May(signal *fsm.Signal, data D, budgets ...*Budget) {
	a.add(moveOptional, signal, data, budgets)
}

// Must offers an input that the application is required to give, such as each of the answers
// to a question. There is no deadlock while one is on offer.
func (a *Application[D]) Must(signal *fsm.Signal, data D, budgets ...*Budget) {
	a.add(moveRequired, signal, data, budgets)
}

func (a *Application[D]) add(kind moveKind, signal *fsm.Signal, data D, budgets []*Budget) {
	a.offers = append(a.offers, offer{kind, a.messages.intern(&fsm.Message[D]{Signal: signal, Data: data}), budgets})
}

func (p *Process[M, D]) start() id {
	p.values = interner[M]{}
	return p.values.intern(&p.initial)
}

func (p *Process[M, D]) expiry(timer *fsm.Signal) id {
	return p.messages.intern(&fsm.Message[D]{Signal: timer})
}

func (p *Process[M, D]) offers(value id) []offer {
	app := Application[D]{messages: &p.messages}
	for _, offer := range p.inputs {
		offer(p.values.values[value], &app)
	}
	return app.offers
}

func (p *Process[M, D]) status(value id) []fsm.Status {
	return p.asMachine(p.values.values[value]).Status()
}

func (p *Process[M, D]) label(input id) label { return p.labelOf(*p.messages.values[input]) }

func (p *Process[M, D]) labelOf(message fsm.Message[D]) label {
	l := label{name: message.Signal.String()}
	if p.detail != nil && message.Signal.Kind() != fsm.KindTimer {
		l.detail = p.detail(message)
	}
	return l
}

func (p *Process[M, D]) fire(from configuration, input id) (r reaction) {
	in := *p.messages.values[input]
	out := recorder[D]{process: &p.process, running: from.running}
	defer func() {
		r.transitions = out.transitions
		if cause := recover(); cause != nil {
			r.panicked = fmt.Sprintf("%s, on %s: %v", p.describe(from.value), in.Signal, cause)
		}
	}()
	if in.Signal.Kind() == fsm.KindTimer {
		out.CancelTimer(in.Signal)
	}
	p.scratch = *p.values.values[from.value]
	p.asMachine(&p.scratch).Fire(in, &out)
	r.configuration = configuration{p.values.intern(&p.scratch), out.running}
	for _, sent := range out.sent {
		o := output{signal: sent.Signal, after: sent.after, label: func() label { return p.labelOf(sent.Message) }}
		if p.route != nil {
			o.Route = p.route(p.values.values[r.value], sent.Message)
		}
		r.outputs = append(r.outputs, o)
	}
	return r
}

// recorder is the sink of a process.
type recorder[D comparable] struct {
	process     *process
	running     timerSet
	transitions []fsm.Transition
	sent        []recorded[D]
}

type recorded[D comparable] struct {
	fsm.Message[D]
	after int
}

func (r *recorder[D]) Fired(t fsm.Transition) { r.transitions = append(r.transitions, t) }

func (r *recorder[D]) Send(out fsm.Message[D]) {
	r.sent = append(r.sent, recorded[D]{out, len(r.transitions)})
}

func (r *recorder[D]) StartTimer(timer *fsm.Signal, _ time.Duration) {
	r.running |= r.process.timerBit(timer)
}

func (r *recorder[D]) CancelTimer(timer *fsm.Signal) { r.running &^= r.process.timerBit(timer) }
