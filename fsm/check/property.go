package check

// State is a global state, as a property sees it. Look into it with [Process.In], [Process.Runs], [Channel.In] and [Budget.Left].
// It is valid only during the call to which it is passed.
type State struct {
	model *Model
	slots []id
}

// Quiet reports whether all channels are empty, sticky ones apart.
func (s *State) Quiet() bool {
	for _, c := range s.model.channels {
		if !c.sticky && s.slots[c.slot] != emptyQueue {
			return false
		}
	}
	return true
}

// Predicate is a claim about a state.
type Predicate func(s *State) bool

// Kind is a kind of property, and of the violation of one.
type Kind uint8

// The kinds. Those before Always are built in.
const (
	NoAnswer   Kind = iota // an input has no row, or one that calls it unexpected
	Misrouted              // an output has no route, or its route is [Forbidden]
	Panic                  // a function of a table panics
	Deadlock               // no move is due, and the state is not a clean end
	LeftBehind             // a timer runs at the end
	NoWayOut               // the system keeps moving, but can no longer reach a clean end
	Always
	Sometimes
	Eventually
	LeadsTo
)

func (k Kind) String() string {
	return [...]string{
		"no answer", "misrouted", "panic", "deadlock", "left behind", "no way out",
		"always", "sometimes", "eventually", "leads to",
	}[k]
}

type property struct {
	kind    Kind
	name    string
	trigger Predicate // of LeadsTo
	holds   Predicate
}

// End says when the processes have finished. Such a state is a clean end once the channels are empty; no timer may then be
// running, except those that [TimerRule.MayRunAtEnd] allows. From every state, it must be possible to reach an end without a
// further loss or fault. The search goes on from an end if something can still happen in it.
func (m *Model) End(finished Predicate) { m.end = finished }

// Always claims that a predicate holds in every state.
func (m *Model) Always(name string, holds Predicate) {
	m.properties = append(m.properties, property{kind: Always, name: name, holds: holds})
}

// Sometimes claims that a predicate holds in some state. It shows that a model reaches the situation which it was built to examine.
func (m *Model) Sometimes(name string, holds Predicate) {
	m.properties = append(m.properties, property{kind: Sometimes, name: name, holds: holds})
}

// Eventually claims that every fair run comes to a state in which a predicate holds. A run is fair if it stops only where no move
// is due, and makes in the end each move that is due again and again (strong fairness). Moves are told apart by channel and
// message, by process and timer, and by process and required input. So a lossy channel does not lose every copy of a message, but
// nothing makes an application give an optional input.
func (m *Model) Eventually(name string, holds Predicate) {
	m.properties = append(m.properties, property{kind: Eventually, name: name, holds: holds})
}

// LeadsTo claims that in every fair run, each state in which trigger holds is,
// or is followed by, one in which goal holds. Fairness is that of [Model.Eventually].
func (m *Model) LeadsTo(name string, trigger, goal Predicate) {
	m.properties = append(m.properties, property{LeadsTo, name, trigger, goal})
}
