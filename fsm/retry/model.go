package retry

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
)

// Models returns the model of [Table].
func Models() []check.Entry {
	const description = "a back-off whose owner gives any input at any time"
	return []check.Entry{{Name: "retry", Description: description, Depth: check.Quick, Build: anyOwner}}
}

// pauses are the pauses that the model expects after one failure, two, and so on.
var pauses = [...]time.Duration{time.Second, 2 * time.Second, 4 * time.Second, 5 * time.Second}

// observed is the table with what its owner expects of it.
type observed struct {
	fsm.Instance[Variables, struct{}]
	failures         int // that began a pause since the last success, up to len(pauses)
	waiting, stopped bool
	wrong            bool
}

func (o *observed) Fire(in fsm.Message[struct{}], out fsm.Sink[struct{}]) {
	tried := false
	o.Instance.Fire(in, observe.Outputs(out, func(fsm.Message[struct{}]) { tried = true }))
	o.wrong = o.wrong || tried != (o.waiting && (in.Signal == Wake || in.Signal == tPause))
	switch {
	case in.Signal == Failed && !o.waiting:
		o.failures = min(o.failures+1, len(pauses))
		o.waiting = true
	case in.Signal == Succeeded:
		o.failures = 0
	case in.Signal == Stop:
		o.stopped = true
	}
	o.waiting = o.waiting && !tried && !o.stopped
}

func anyOwner() *check.Model {
	m := check.New("retry")
	m.Covers(Table.Description())
	p := check.NewProcess(m, "back-off", &observed{Instance: Table.New(Variables{First: pauses[0], Longest: pauses[len(pauses)-1]})})
	p.Route(observe.Alone)
	p.Inputs(func(o *observed, app *check.Application[struct{}]) {
		for _, signal := range []*fsm.Signal{Failed, Succeeded, Wake, Stop} {
			if !o.stopped {
				app.May(signal, struct{}{})
			}
		}
	})
	claim := observe.Claims(p)
	m.Always("it says try exactly when a pause expires or is woken", claim(func(o *observed) bool { return !o.wrong }))
	m.Always("it is paused from a failure to the next try, and stops only when told", claim(func(o *observed) bool {
		return (o.State() == Paused) == o.waiting && o.Running(tPause) == o.waiting && (o.State() == fsm.Stopped) == o.stopped
	}))
	m.Always("the pause doubles up to the longest, and a success resets it", claim(func(o *observed) bool {
		return o.failures == 0 || o.Vars.pause == pauses[o.failures-1]
	}))
	m.Sometimes("the longest pause runs", claim(func(o *observed) bool { return o.waiting && o.failures == len(pauses) }))
	m.End(claim(func(o *observed) bool { return !o.waiting }))
	return m
}
