package draw

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/msc"
)

// generator makes tables and charts that are larger and worse worded than real ones.
type generator struct{ *rand.Rand }

func newGenerator(seed int) generator { return generator{rand.New(rand.NewPCG(uint64(seed), 0))} }

func pick[T any](d generator, from ...T) T { return from[d.IntN(len(from))] }

func (d generator) text(maxWords int) string {
	words := make([]string, 1+d.IntN(maxWords))
	for i := range words {
		words[i] = pick(d, "a", "is", "the", "SwMI", "transmission", "ISI-SETUP", "ACKNOWLEDGE", "GC-ChangeDelay_req",
			"Tromsø", "通話", "<&>", "\x00", "_", strings.Repeat("W", 1+d.IntN(30)))
	}
	return strings.Join(words, " ")
}

func (d generator) signal(n int) *fsm.Signal {
	name := fmt.Sprint(d.text(3), n)
	return pick(d, fsm.PDU(name), fsm.Primitive(name), fsm.Timer(name, time.Duration(d.IntN(99999))*time.Millisecond))
}

// questions returns the answers of a few questions. One has more than a sheet has columns.
func (d generator) questions() (all [][]fsm.Outcome) {
	for i := range 6 {
		name := fmt.Sprint(d.text(7), i)
		answers := []fsm.Outcome{{Question: name, Answer: fsm.Yes}, {Question: name, Answer: fsm.No}}
		if i < 2 {
			answers = nil
			for n := range 3 + 6*i {
				answers = append(answers, fsm.Outcome{Question: name, Answer: fmt.Sprint(d.text(4), n)})
			}
		}
		all = append(all, answers)
	}
	return all
}

func (d generator) table(states, inputs, rowsPerState int, questions [][]fsm.Outcome) *fsm.Description {
	t := &fsm.Description{Name: d.text(2), Title: d.text(30)}
	for i := range states {
		t.States = append(t.States, fsm.State(fmt.Sprint(d.text(3), i)))
	}
	for i := range inputs {
		t.Inputs = append(t.Inputs, d.signal(i))
	}
	t.Initial = t.States[0]
	for _, state := range t.States {
		for range rowsPerState {
			r := &fsm.Row{Machine: t.Name, State: state, Input: pick(d, t.Inputs...), Next: state, Source: d.text(3)}
			for _, i := range d.Perm(len(questions))[:d.IntN(5)] {
				r.Conditions = append(r.Conditions, pick(d, questions[i]...))
			}
			d.answer(r, t)
			t.Rows = append(t.Rows, r)
		}
	}
	return t
}

func (d generator) answer(r *fsm.Row, t *fsm.Description) {
	r.Added, r.Amended = pick(d, "", "", d.text(20)), pick(d, "", "", d.text(20))
	r.Answer = pick(d, fsm.Consume, fsm.Consume, fsm.Consume, fsm.Save, fsm.Ignore, fsm.Unexpected)
	if Drops(r) {
		r.Reason = d.text(20)
	}
	if r.Answer != fsm.Consume {
		return
	}
	r.Next = pick(d, r.State, fsm.Stopped, pick(d, t.States...), pick(d, t.States...))
	for i := range d.IntN(9) {
		r.Steps = append(r.Steps, fsm.Step{Action: fsm.Action(d.IntN(4)), Signal: d.signal(i), Text: pick(d, "", d.text(8))})
	}
}

func (d generator) chart() msc.Chart {
	c := msc.Chart{Title: pick(d, "", d.text(30)), Timed: pick(d, true, false)}
	for i := range d.IntN(6) {
		c.Lifelines = append(c.Lifelines, fmt.Sprint(d.text(4), i))
	}
	ends := append([]string{""}, c.Lifelines...)
	for i := range 30 {
		c.Events = append(c.Events, msc.Event{
			At: time.Duration(d.Int64N(int64(time.Hour))), Kind: msc.Kind(d.IntN(int(msc.Fault) + 1)),
			From: pick(d, ends...), To: pick(d, ends...), Label: pick(d, "", d.text(8)), Detail: pick(d, "", d.text(30)),
			Transition: fsm.Transition{Machine: d.text(2), Input: d.signal(i), Row: pick(d, nil, &fsm.Row{Next: fsm.State(d.text(3))})},
		})
	}
	return c
}
