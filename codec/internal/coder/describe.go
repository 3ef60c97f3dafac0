package coder

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
)

// Description is a layout as data.
type Description struct {
	Steps []Step
	// Meanings has the words for the values of each field, by its name. A value that means different things in different places has none.
	Meanings map[string]map[uint32]string
	// LastMBitOptional is that of the [Coder].
	LastMBitOptional bool
}

// Step is one thing that a decoder does.
type Step struct {
	Op
	Body []Step
	// Cases, if there are any, cover every value; for a count, 1 stands for all but 0. After a case, decoding goes on with the next step.
	Cases []Case
}

// Case is what follows some values of a step.
type Case struct {
	Values []uint32
	Steps  []Step
}

// maxSelectorBits is the widest field on whose value a layout may depend.
const maxSelectorBits = 8

// Describe finds out what a layout does by running it. Each field is given every value in turn, and two values share a case if
// every path found for one is also a path for the other.
//
// That is a search and not a proof. It assumes that the items of a loop are alike, and misses a condition on two fields that are
// apart if neither matters while the other is 0. Test what is made from a description against the decoder.
func Describe(layout func(*Coder)) (Description, error) {
	e := explorer{layout: layout, meanings: map[string]map[uint32]string{}, ambiguous: map[meaningOf]bool{}, endings: map[Op][]ending{}}
	steps := e.explore(nil).steps
	return Description{Steps: steps, Meanings: e.meanings}, e.err
}

type explorer struct {
	layout    func(*Coder)
	meanings  map[string]map[uint32]string
	ambiguous map[meaningOf]bool
	endings   map[Op][]ending // by their first step
	scratch   []Op
	err       error
}

type meaningOf struct {
	field string
	value uint32
}

// path is one run of the layout, from start to end.
type path struct {
	values []uint32
	trace  []Op
}

// run returns a trace, which is good until the next run, and notes the meaning of the value at one place.
func (e *explorer) run(values []uint32, focus int) []Op {
	c := &Coder{mode: probing, probe: &probe{values: values, trace: e.scratch[:0], focus: focus}}
	e.layout(c)
	if len(c.fields) > 0 && c.fields[0].Meaning != "" && c.fields[0].Bits <= maxSelectorBits {
		e.note(meaningOf{c.fields[0].Name, values[focus]}, c.fields[0].Meaning)
	}
	e.scratch = c.probe.trace
	return e.scratch
}

func (e *explorer) note(of meaningOf, words string) {
	if e.meanings[of.field] == nil {
		e.meanings[of.field] = map[uint32]string{}
	}
	if known, ok := e.meanings[of.field][of.value]; e.ambiguous[of] || ok && known != words {
		e.ambiguous[of] = true
		delete(e.meanings[of.field], of.value)
	} else {
		e.meanings[of.field][of.value] = words
	}
}

// ending is the rest of a layout from some place on, and every path through it.
type ending struct {
	place int
	steps []Step
	paths []path
}

// explore returns what follows some values.
func (e *explorer) explore(values []uint32) ending {
	place := len(values)
	trace := slices.Clone(e.run(values, -1))
	if place == len(trace) {
		return ending{place: place, paths: []path{{values, trace}}}
	}
	// The same optional elements end many paths. Exploring them afresh each time would take seconds.
	op := trace[place]
	for _, known := range e.endings[op] {
		if paths := e.replay(values, known); paths != nil {
			return ending{place, known.steps, paths}
		}
	}

	step := Step{Op: op}
	all := ending{place: place}
	var after []ending // each case
	for _, v := range op.candidates() {
		chosen := append(slices.Clip(values), v)
		e.run(chosen, place)
		if i := slices.IndexFunc(after, func(other ending) bool { return e.alike(chosen, other) }); i >= 0 {
			step.Cases[i].Values = append(step.Cases[i].Values, v)
			continue
		}
		rest := e.explore(chosen)
		step.Cases = append(step.Cases, Case{[]uint32{v}, rest.steps})
		after = append(after, rest)
		all.paths = append(all.paths, rest.paths...)
	}
	all.steps = e.join(step)
	if op.Action == ReadPBit || op.Action == ReadType3s {
		e.endings[op] = append(e.endings[op], all)
	}
	return all
}

func (o Op) candidates() []uint32 {
	switch {
	case o.Action > TestLength:
		return []uint32{0}
	case o.Action != ReadField:
		return []uint32{0, 1}
	case o.Bits > maxSelectorBits:
		return []uint32{0, 1<<o.Bits - 1} // enough to catch most layouts that break the rule
	}
	all := make([]uint32, 1<<o.Bits)
	for v := range all {
		all[v] = uint32(v)
	}
	return all
}

// replay follows the paths of an ending after other values. It returns nil if one turns out otherwise.
func (e *explorer) replay(values []uint32, known ending) (paths []path) {
	for _, p := range known.paths {
		whole := slices.Concat(values, p.values[known.place:])
		trace := e.run(whole, -1)
		if !slices.Equal(trace[len(values):], p.trace[known.place:]) {
			return nil
		}
		paths = append(paths, path{whole, slices.Clone(trace)})
	}
	return paths
}

// alike reports whether the values have the same ending as others that differ in the last.
func (e *explorer) alike(values []uint32, other ending) bool {
	if first := other.paths[0]; other.place < len(first.trace) {
		// A type and a subtype may matter only together.
		for _, next := range first.trace[other.place].candidates() {
			theirs := slices.Clone(e.run(append(slices.Clip(first.values[:other.place]), next), -1))
			if !slices.Equal(theirs, e.run(append(slices.Clip(values), next), -1)) {
				return false
			}
		}
	}
	return e.replay(values, other) != nil
}

// join turns a step, whose cases each run to the end of the PDU, into a sequence.
func (e *explorer) join(step Step) []Step {
	var rest []Step
	switch {
	case len(step.Cases) == 1:
		rest = step.Cases[0].Steps
		step.Cases = nil
	case step.Action == ReadField && step.Bits > maxSelectorBits:
		e.err = fmt.Errorf("the layout depends on %q, which has more than %d bits", step.Name, maxSelectorBits)
	default:
		rest = cutCommonEnd(step.Cases)
	}
	if step.Action >= Repeat && step.Action < endBlock {
		end := slices.IndexFunc(rest, func(s Step) bool { return s.Action == endBlock })
		if end < 0 {
			e.err = errors.New("the layout after a list or a type 3 element depends on a field inside it")
			return nil
		}
		step.Body = rest[:end]
		rest = rest[end+1:]
	}
	return append([]Step{step}, rest...)
}

// cutCommonEnd takes from the cases the steps with which they all end. A case
// that refuses the PDU never gets that far, and does not count.
func cutCommonEnd(cases []Case) (common []Step) {
	var open []*Case
	for i, c := range cases {
		if n := len(c.Steps); n == 0 || c.Steps[n-1].Action != Refuse {
			open = append(open, &cases[i])
			common = c.Steps
		}
	}
	for _, c := range open {
		n := 0
		for n < min(len(common), len(c.Steps)) && reflect.DeepEqual(common[len(common)-1-n], c.Steps[len(c.Steps)-1-n]) {
			n++
		}
		common = common[len(common)-n:]
	}
	for _, c := range open {
		c.Steps = c.Steps[:len(c.Steps)-len(common)]
	}
	return common
}
