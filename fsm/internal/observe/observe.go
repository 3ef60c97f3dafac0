// Package observe is how the protocols' models watch their tables: the sinks that
// show them the outputs, and the claims about one process.
//
// It imports the kernel and the checker.
package observe

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
)

// Outputs returns a sink that shows each output to see, and passes everything on.
func Outputs[D comparable](sink fsm.Sink[D], see func(fsm.Message[D])) fsm.Sink[D] {
	return tap[D]{sink, see}
}

type tap[D comparable] struct {
	fsm.Sink[D]
	see func(fsm.Message[D])
}

func (t tap[D]) Send(out fsm.Message[D]) {
	t.see(out)
	t.Sink.Send(out)
}

// Collector is the sink of a table inside a process that acts on the outputs itself.
// It runs no timer: the process reads them from the table, and offers their expiries as inputs.
type Collector[D comparable] struct {
	Report func(fsm.Transition) // may be nil
	Sent   []fsm.Message[D]
}

// Fired implements [fsm.Sink].
func (c *Collector[D]) Fired(t fsm.Transition) {
	if c.Report != nil {
		c.Report(t)
	}
}

// Send implements [fsm.Sink].
func (c *Collector[D]) Send(out fsm.Message[D]) { c.Sent = append(c.Sent, out) }

// StartTimer implements [fsm.Sink].
func (*Collector[D]) StartTimer(*fsm.Signal, time.Duration) {}

// CancelTimer implements [fsm.Sink].
func (*Collector[D]) CancelTimer(*fsm.Signal) {}

// Alone is the route of a process whose application plays all of its neighbours.
func Alone[M, D comparable](*M, fsm.Message[D]) check.Route { return check.ToApplication() }

// Claims returns the function that turns a claim about a process's value into one about a state.
func Claims[M, D comparable](p *check.Process[M, D]) func(claim func(*M) bool) check.Predicate {
	return func(claim func(*M) bool) check.Predicate {
		return func(s *check.State) bool { return claim(p.In(s)) }
	}
}
