package check

import (
	"slices"

	"github.com/openisi/isi/fsm/msc"
)

// trail is a run from the initial state.
type trail struct {
	stem  []step
	last  *move  // a move from the stem's last state, if the fault is in a move
	cycle []step // repeated for ever after the stem
	stops bool   // the fault is that nothing need follow the stem
}

// step is a move known by where it leads, and by its obligation if that matters.
type step struct {
	to         node
	obligation obligation
}

func (t trail) length() int {
	if t.last != nil {
		return len(t.stem) + 1
	}
	return len(t.stem) + len(t.cycle)
}

func (s *search) trailTo(n node, last *move) trail {
	t := trail{last: last}
	for ; n != 0; n = s.parents.at(int(n)) {
		t.stem = append(t.stem, step{to: n})
	}
	slices.Reverse(t.stem)
	return t
}

// chartBuilder replays a trail as a chart. A message is drawn where it arrives, so
// that each lifeline shows its inputs in the order in which it took them.
type chartBuilder struct {
	*search
	chart   msc.Chart
	at      node
	transit [][]sentMessage // for each channel
}

// sentMessage is a message with its sender, which a state does not record.
type sentMessage struct {
	message id
	from    *process // nil for a fault's message, or an initial one
}

// draw returns the chart of a trail, ending in what is wrong and where.
func (s *search) draw(t trail, wrong string, where *process) msc.Chart {
	r := chartBuilder{search: s, chart: msc.Chart{Title: s.model.name + ": " + wrong}, transit: make([][]sentMessage, len(s.model.channels))}
	for _, p := range s.model.processes {
		if !slices.Contains(r.chart.Lifelines, p.lifeline) {
			r.chart.Lifelines = append(r.chart.Lifelines, p.lifeline)
		}
	}
	s.store.unpack(0, s.slots)
	for _, h := range channelHops(s.model.initially) {
		r.enqueue(h, nil)
	}
	r.follow(t.stem)
	if t.last != nil {
		s.store.unpack(r.at, s.slots)
		r.drawMove(*t.last)
	}
	if len(t.cycle) > 0 {
		r.add(msc.Fault, nil, label{name: "what follows repeats for ever"})
		r.follow(t.cycle)
	}
	for i, c := range s.model.channels {
		if !c.sticky && len(t.cycle) == 0 {
			for _, p := range r.transit[i] {
				r.arrow(msc.Lost, c, p, "still on its way")
			}
		}
	}
	verdict := label{name: wrong}
	if t.stops {
		verdict.detail = "the run may stop here"
	}
	r.add(msc.Fault, where, verdict)
	return r.chart
}

func (r *chartBuilder) follow(steps []step) {
	for _, st := range steps {
		r.load(r.at)
		r.successors(r.at)
		for i, m := range r.moves {
			if m.overflow == noOverflow && (m.effect == nil || !m.effect.panicked) &&
				slices.Equal(r.successor(i), r.store.words(st.to)) && (st.obligation == noObligation || st.obligation == r.graph.obligationOf(&m)) {
				r.drawMove(m)
				break
			}
		}
		r.at = st.to
	}
}

// drawMove adds the events of a move from the present state.
func (r *chartBuilder) drawMove(m move) {
	switch m.kind {
	case moveDelivery:
		c := r.model.channels[m.actor]
		r.arrow(msc.Message, c, r.receive(c, m.input), "")
		r.drawReaction(c.to, m.input)
	case moveLoss:
		c := r.model.channels[m.actor]
		r.arrow(msc.Lost, c, r.receive(c, m.input), "")
	case moveDelay, moveDuplicate:
		c := r.model.channels[m.actor]
		first := r.receive(c, m.input)
		r.transit[c.index] = append(r.transit[c.index], first)
		if m.kind == moveDuplicate {
			r.arrow(msc.Message, c, first, "a copy follows")
			r.drawReaction(c.to, m.input)
		}
	case moveExpiry:
		p := r.model.processes[m.actor]
		r.add(msc.Timeout, p, p.machine.label(m.input))
		r.drawReaction(p, m.input)
	case moveRequired, moveOptional:
		p := r.model.processes[m.actor]
		r.add(msc.Action, p, p.machine.label(m.input))
		r.drawReaction(p, m.input)
	case moveFault:
		r.drawFault(r.model.faults[m.actor])
	}
}

func (r *chartBuilder) drawReaction(p *process, input id) {
	reaction := p.machine.fire(p.local(&r.State).configuration, input)
	drawn := 0
	drawUpTo := func(n int) {
		for ; drawn < n; drawn++ {
			t := reaction.transitions[drawn]
			e := msc.Event{Kind: msc.Transition, From: p.lifeline, Label: t.String(), Actor: p.name, Transition: t}
			r.chart.Events = append(r.chart.Events, e)
		}
	}
	for _, o := range reaction.outputs {
		drawUpTo(o.after)
		for _, h := range o.hops {
			switch h.kind {
			case hopChannel:
				r.enqueue(h, p)
			case hopApplication:
				r.add(msc.Indication, p, o.label())
			case hopDiscard, hopForbidden:
				r.add(msc.Indication, p, o.label().noting("not delivered: "+h.reason))
			}
		}
	}
	drawUpTo(len(reaction.transitions))
}

// drawFault draws a fault between the outermost lifelines that it touches.
func (r *chartBuilder) drawFault(f *Fault) {
	touched := slices.Concat(f.empties, f.closes)
	for _, h := range f.queues {
		touched = append(touched, h.channel)
	}
	lifelines := slices.DeleteFunc(slices.Clone(r.chart.Lifelines), func(name string) bool {
		return !slices.ContainsFunc(touched, func(c *channel) bool { return c.to.lifeline == name })
	})
	e := msc.Event{Kind: msc.Fault, Label: f.name}
	if len(lifelines) == 1 {
		e.Kind, e.From = msc.Action, lifelines[0]
	} else if len(lifelines) > 1 {
		e.Kind, e.From, e.To = msc.Link, lifelines[0], lifelines[len(lifelines)-1]
	}
	r.chart.Events = append(r.chart.Events, e)
	for _, c := range f.empties {
		for _, p := range r.transit[c.index] {
			r.arrow(msc.Lost, c, p, "")
		}
		r.transit[c.index] = nil
	}
	for _, h := range f.queues {
		r.enqueue(h, nil)
	}
}

func (r *chartBuilder) enqueue(h hop, from *process) {
	c := h.channel
	p := sentMessage{h.message, from}
	if r.slots[c.closed] != 0 {
		r.arrow(msc.Lost, c, p, "")
	} else {
		r.transit[c.index] = append(r.transit[c.index], p)
	}
}

func (r *chartBuilder) receive(c *channel, message id) sentMessage {
	messages := r.transit[c.index]
	if !c.sticky {
		r.transit[c.index] = messages[1:]
	}
	return messages[slices.IndexFunc(messages, func(p sentMessage) bool { return p.message == message })]
}

// arrow draws a message. One that does not come from another lifeline has no arrow, and stands at its receiver.
func (r *chartBuilder) arrow(kind msc.Kind, c *channel, p sentMessage, note string) {
	l := c.to.machine.label(p.message)
	if p.from == nil || p.from.lifeline == c.to.lifeline {
		if kind == msc.Lost && note == "" {
			note = "lost"
		}
		r.add(msc.Indication, c.to, l.noting(note))
		return
	}
	l = l.noting(note)
	r.chart.Events = append(r.chart.Events, msc.Event{Kind: kind, From: p.from.lifeline, To: c.to.lifeline, Label: l.name, Detail: l.detail})
}

func (r *chartBuilder) add(kind msc.Kind, at *process, l label) {
	e := msc.Event{Kind: kind, Label: l.name, Detail: l.detail}
	if at != nil {
		e.From = at.lifeline
	}
	r.chart.Events = append(r.chart.Events, e)
}

func (l label) noting(note string) label {
	if l.detail != "" && note != "" {
		l.detail += "; "
	}
	l.detail += note
	return l
}
