package sim

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"time"

	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
)

// The limits of what a run keeps.
const (
	maxEntries  = 500_000
	maxFailures = 100
)

// kind is the kind of an entry, as JSON has it.
type kind string

const (
	kindPDU        kind = "pdu"
	kindAction     kind = "action" // an application does something
	kindEvent      kind = "event"  // an application is told or asked something
	kindLink       kind = "link"
	kindTimeout    kind = "timeout"
	kindTransition kind = "transition"
	kindPrimitive  kind = "primitive"
	kindFault      kind = "fault"
)

// entry is one thing that happened in a run.
type entry struct {
	at       time.Duration
	kind     kind
	from, to string
	name     string
	words    []string

	octets  []byte
	carrier string
	opens   bool

	actor      string
	transition fsm.Transition
}

// note adds to the trace. Of what happens before time 0 and while the engines close, only faults are kept.
func (r *run) note(e entry) {
	switch {
	case len(r.trace) == maxEntries:
		r.world.scheduler.broken = fmt.Errorf("the run was stopped at %d entries in its trace", maxEntries)
	case r.started && !r.over, e.kind == kindFault:
		e.at = r.now()
		r.trace = append(r.trace, e)
	}
}

// Action notes what an application or a user does.
func (r *run) Action(who, name string, words ...string) {
	r.note(entry{kind: kindAction, from: who, name: name, words: words})
}

// Event notes what an application or a user is told or asked.
func (r *run) Event(who, name string, words ...string) {
	r.note(entry{kind: kindEvent, from: who, name: name, words: words})
}

func (r *run) fail(at, format string, args ...any) {
	if len(r.failures) < maxFailures {
		text := fmt.Sprintf(format, args...)
		r.failures = append(r.failures, text)
		r.note(entry{kind: kindFault, from: at, name: text})
	}
}

var linkMachines = []string{
	datalink.Table.Description().Name, datalink.Supervisor.Description().Name, datalink.Probe.Description().Name,
	session.Table.Description().Name, session.Connection.Description().Name, timeslot.Table.Description().Name,
}

// record is the engine's trace function.
func (n *node) record(record trace.Record) {
	r := n.run
	e := entry{from: n.name, actor: record.Actor}
	switch what := record.What.(type) {
	case trace.PDU:
		e.kind, e.to = kindPDU, r.nameOf(what.To)
		e.name, e.words = anf.Name(what.PDU), anf.Summary(what.PDU)
		e.octets, e.carrier, e.opens = what.Octets, what.Carrier, what.Opens
		n.checkETSI(what)
	case trace.Transition:
		// A transition is traced before its outputs.
		n.hidden = !r.options.LinkLayers && slices.Contains(linkMachines, what.Machine)
		if n.hidden {
			return
		}
		if what.Input.Kind() == fsm.KindTimer && what.Row != nil && what.Row.Answer == fsm.Consume && !ticks(what.Row) {
			r.note(entry{kind: kindTimeout, from: n.name, name: what.Input.String(), actor: record.Actor})
		}
		e.kind, e.transition = kindTransition, what.Transition
	case trace.Primitive:
		e.kind, e.name = kindPrimitive, what.Signal.String()
		if n.hidden {
			return
		}
	default:
		return
	}
	r.note(e)
}

// ticks reports whether an expiry only starts its timer again and stays: the trace shows its outputs, so it needs no line.
func ticks(row *fsm.Row) bool {
	return row.Next == row.State && slices.Contains(row.Steps, fsm.Step{Action: fsm.ActionStart, Signal: row.Input})
}

// logged puts an engine's protocol errors and panics in the trace.
func (n *node) logged(record slog.Record) {
	e := entry{kind: kindFault, from: n.name, name: record.Message}
	for a := range record.Attrs {
		if a.Key == "error" || a.Key == "panic" {
			e.words = append(e.words, a.Value.String())
		}
	}
	if len(e.words) > 0 {
		n.run.note(e)
	}
}

// faultLog is a log handler that gives warnings and errors to a function.
type faultLog func(slog.Record)

func (faultLog) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelWarn }

func (l faultLog) Handle(_ context.Context, record slog.Record) error {
	l(record)
	return nil
}

func (l faultLog) WithAttrs([]slog.Attr) slog.Handler { return l }

func (l faultLog) WithGroup(string) slog.Handler { return l }
