package fsm

import "time"

// State names a state of a table.
type State string

// Stopped is where a machine is after a row that stops it.
const Stopped State = "stop"

// Kind says where a signal comes from or goes to.
type Kind uint8

// The kinds of signal.
const (
	KindPDU       Kind = iota // exchanged with the peer entity
	KindPrimitive             // exchanged with a neighbour in the same system
	KindTimer                 // the expiry of one of the machine's timers
)

func (k Kind) String() string { return [...]string{"pdu", "primitive", "timer"}[k] }

// Signal is an input or output of a table. Signals are told apart by identity, so declare each once, as a package variable.
type Signal struct {
	name     string
	kind     Kind
	duration time.Duration
}

// PDU declares a signal that is exchanged with the peer entity.
func PDU(name string) *Signal { return &Signal{name: name, kind: KindPDU} }

// Primitive declares a signal that stays within one system.
func Primitive(name string) *Signal { return &Signal{name: name, kind: KindPrimitive} }

// Timer declares a timer, and the signal of its expiry. It runs for the given time unless [Spec.Durations] says otherwise.
func Timer(name string, d time.Duration) *Signal {
	return &Signal{name: name, kind: KindTimer, duration: d}
}

func (s *Signal) String() string { return s.name }

// Kind returns the signal's kind.
func (s *Signal) Kind() Kind { return s.kind }

// Duration returns the time for which a timer runs by default.
func (s *Signal) Duration() time.Duration { return s.duration }

// Message is a signal with its data. A timer's expiry has zero data.
type Message[D comparable] struct {
	Signal *Signal
	Data   D
}
