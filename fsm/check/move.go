package check

import "math/bits"

type moveKind uint8

const (
	moveDelivery moveKind = iota
	moveExpiry
	moveRequired
	moveOptional
	moveLoss
	moveDelay
	moveDuplicate
	moveFault
)

// due reports whether moves of the kind happen without anybody choosing so.
func (k moveKind) due() bool { return k <= moveRequired }

// failure reports whether the move is a failure of a channel, or a fault. A protocol must reach its end without them.
func (k moveKind) failure() bool { return k >= moveLoss }

// move is one step from a state. It holds no pointer but to its effect, as a search makes millions of them.
type move struct {
	kind     moveKind
	actor    int32 // the index of its channel, process or fault
	input    id
	from, to int32 // its changes, within moveGenerator.changes
	overflow int32 // the index of the channel that it overfills, or noOverflow
	effect   *effect
}

const noOverflow = -1

// idle reports whether the move leaves the state as it is.
func (m *move) idle() bool { return m.from == m.to && m.overflow == noOverflow }

// change is a slot with the bits in which its old and new values differ.
type change struct {
	slot slot
	diff id
}

// moveGenerator lists the moves from a state: it is the semantics of a model.
type moveGenerator struct {
	State
	moves   []move
	changes []change
	blocked *channel // one whose back-pressure held a due move back

	next    []id // the state after the move being made; between moves, the same as slots
	touched []slot
	full    *channel
}

// expand lists the moves from the state in slots.
func (v *moveGenerator) expand() {
	copy(v.next, v.slots)
	v.moves = v.moves[:0]
	v.changes = v.changes[:0]
	v.blocked = nil
	m := v.model
	for i, c := range m.channels {
		if v.slots[c.slot] != emptyQueue {
			v.deliveries(int32(i), c)
		}
	}
	var running timerSet
	for i, p := range m.processes {
		l := p.local(&v.State)
		running |= l.running
		for _, o := range l.offers {
			if v.withinBudgets(o.budgets) {
				v.spend(o.budgets)
				v.react(o.kind, int32(i), p, o.input)
			}
		}
	}
	if running != 0 {
		v.expiries()
	}
	for i, f := range m.faults {
		if v.withinBudgets(f.budgets) && (f.when == nil || f.when(&v.State)) {
			v.applyFault(int32(i), f)
		}
	}
}

func (v *moveGenerator) deliveries(index int32, c *channel) {
	q := c.queues[v.slots[c.slot]]
	if c.sticky {
		for _, message := range q.messages {
			v.react(moveDelivery, index, c.to, message)
		}
		return
	}
	v.set(c.slot, q.rest)
	v.react(moveDelivery, index, c.to, q.messages[0])
	if c.lossy && v.withinBudgets(c.losses) {
		v.spend(c.losses)
		v.set(c.slot, q.rest)
		v.finish(moveLoss, index, q.messages[0], nil)
	}
	if c.disorder == nil || !v.withinBudgets(c.disorder) {
		return
	}
	rotated, _ := c.push(q.rest, q.messages[0])
	if rotated != v.slots[c.slot] {
		v.spend(c.disorder)
		v.set(c.slot, rotated)
		v.finish(moveDelay, index, q.messages[0], nil)
	}
	v.spend(c.disorder)
	v.set(c.slot, rotated)
	v.react(moveDuplicate, index, c.to, q.messages[0])
}

func (v *moveGenerator) expiries() {
	quiet := v.Quiet()
	lastResort := !v.hasProgress()
	for i, p := range v.model.processes {
		for running := p.local(&v.State).running; running != 0; running &= running - 1 {
			t := &p.timers[bits.TrailingZeros64(uint64(running))]
			switch {
			case t.never, t.whenQuiet && !quiet:
				continue
			case v.withinBudgets(t.budgets):
				v.spend(t.budgets)
			case !lastResort:
				continue
			}
			v.react(moveExpiry, int32(i), p, t.expiry)
		}
	}
}

func (v *moveGenerator) applyFault(index int32, f *Fault) {
	v.spend(f.budgets)
	for _, c := range f.empties {
		v.set(c.slot, emptyQueue)
	}
	for _, h := range f.queues {
		v.send(h.channel, h.message)
	}
	for _, c := range f.closes {
		v.set(c.closed, 1)
	}
	v.finish(moveFault, index, 0, nil)
}

// hasProgress reports whether one of the moves listed is due, and leads somewhere.
func (v *moveGenerator) hasProgress() bool {
	for i := range v.moves {
		if m := &v.moves[i]; m.kind.due() && (!m.idle() || m.effect.panicked) {
			return true
		}
	}
	return false
}

func (v *moveGenerator) withinBudgets(budgets []*Budget) bool {
	for _, b := range budgets {
		if b.Left(&v.State) <= 0 {
			return false
		}
	}
	return true
}

func (v *moveGenerator) spend(budgets []*Budget) {
	for _, b := range budgets {
		v.set(b.spent, v.slots[b.spent]+1)
	}
}

func (v *moveGenerator) set(s slot, value id) {
	if v.next[s] != value {
		v.next[s] = value
		v.touched = append(v.touched, s)
	}
}

func (v *moveGenerator) send(c *channel, message id) {
	if v.next[c.closed] != 0 {
		return
	}
	q, fits := c.push(v.next[c.slot], message)
	v.set(c.slot, q)
	if !fits && (v.full == nil || c.backPressure) {
		v.full = c
	}
}

// react ends the move being made by giving a process an input.
func (v *moveGenerator) react(kind moveKind, actor int32, p *process, input id) {
	e := p.effect(p.local(&v.State), input)
	if !e.panicked {
		v.set(p.slot, e.next)
		for _, s := range e.sends {
			v.send(s.channel, s.message)
		}
	}
	v.finish(kind, actor, input, e)
}

// finish adds the current move to the list, and undoes its changes to next.
func (v *moveGenerator) finish(kind moveKind, actor int32, input id, e *effect) {
	m := move{kind: kind, actor: actor, input: input, from: int32(len(v.changes)), overflow: noOverflow, effect: e}
	for _, s := range v.touched {
		if diff := v.next[s] ^ v.slots[s]; diff != 0 {
			v.changes = append(v.changes, change{s, diff})
			v.next[s] = v.slots[s]
		}
	}
	m.to = int32(len(v.changes))
	v.touched = v.touched[:0]
	if full := v.full; full != nil {
		v.full = nil
		if full.backPressure {
			if kind.due() {
				v.blocked = full
			}
			return
		}
		m.overflow = full.index
	}
	v.moves = append(v.moves, m)
}
