// Package msc is the message sequence chart: the messages between parties, in order. Scenario runs and the model checker's
// counterexamples both become one. This package prints it as a ladder for a terminal, and package sdl draws it. Of this module it
// imports only fsm.
package msc

import (
	"time"

	"github.com/openisi/isi/fsm"
)

// Chart is a sequence of events on lifelines.
type Chart struct {
	Title     string
	Lifelines []string // left to right
	Timed     bool     // the events' At means something
	Events    []Event
}

// Kind is the kind of an event.
type Kind uint8

// The kinds of event.
const (
	Message    Kind = iota // an arrow from From to To
	Lost                   // a message from From that never reaches To
	Action                 // a user or application at From does something
	Indication             // the application at From is told or asked something
	Timeout                // a timer expires at From
	Link                   // the link between From and To changes
	Transition             // a machine at From answers an input; charts for stepping show these, others leave them out
	Fault                  // something is wrong at From, or everywhere if From is empty
)

// Event is one line of a chart.
type Event struct {
	At       time.Duration
	Kind     Kind
	From, To string // names of lifelines
	Label    string // such as "ISI-TX GRANTED"
	Detail   string // what stands in brackets after it, such as "queued"

	// For a Transition: the actor or process that runs the machine, and what it did.
	Actor      string
	Transition fsm.Transition
}
