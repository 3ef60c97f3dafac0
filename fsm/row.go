package fsm

import (
	"fmt"
	"strings"
)

// Description is a table as data, for those who draw, list or count its rows. It is shared, and must not be changed.
type Description struct {
	Name    string
	Title   string
	Initial State
	States  []State   // in the order of definition
	Inputs  []*Signal // in the order of first use
	Rows    []*Row    // in the order in which they are tried

	// Answers lists all that each question can be answered with, by its name.
	Answers map[string][]string
}

// Answer is what a row does with its input.
type Answer uint8

// The answers.
const (
	Consume    Answer = iota // take the row's steps and go to its next state
	Save                     // keep the input until the state has changed
	Ignore                   // drop the input, for the row's reason
	Unexpected               // drop the input as a protocol error
)

func (a Answer) String() string { return [...]string{"consume", "save", "ignore", "unexpected"}[a] }

// Row is one path through a table: one state, one input, and what follows.
type Row struct {
	Machine    string
	State      State
	Input      *Signal
	Conditions []Outcome // all must hold
	Answer     Answer
	Steps      []Step
	Next       State // State itself if the row stays, Stopped if it stops

	Source  string // the clause or figure that the row comes from
	Added   string // why the row is here, if the standard's SDL lacks it
	Amended string // how and why the row differs from its figure, if it does
	Reason  string // why the input is ignored or unexpected

	// Fallback marks a row made by [Otherwise]: it answers what the rows before it leave over, and need not be reachable.
	Fallback bool
}

// Outcome is one answer to a named question. The answers of a condition are [Yes] and [No].
type Outcome struct {
	Question string
	Answer   string
}

// The answers of a condition made by [When].
const (
	Yes = "yes"
	No  = "no"
)

func (o Outcome) String() string {
	switch o.Answer {
	case Yes:
		return o.Question
	case No:
		return "not " + o.Question
	}
	return o.Answer
}

// Action is what a step does.
type Action uint8

// The actions.
const (
	ActionTask   Action = iota // change the variables
	ActionSend                 // send Signal
	ActionStart                // start or restart the timer Signal
	ActionCancel               // stop the timer Signal, if it runs
)

// Step is one symbol on a row's path. Text names a task, or says what an output carries and to whom it goes.
type Step struct {
	Action Action
	Signal *Signal
	Text   string
}

// Condition returns the row's conditions in words, joined by semicolons.
func (r *Row) Condition() string {
	words := make([]string, len(r.Conditions))
	for i, c := range r.Conditions {
		words[i] = c.String()
	}
	return strings.Join(words, "; ")
}

// Outputs returns the signals that the row may send, in order.
func (r *Row) Outputs() []*Signal {
	var signals []*Signal
	for _, s := range r.Steps {
		if s.Action == ActionSend {
			signals = append(signals, s.Signal)
		}
	}
	return signals
}

// String names the row; no two rows of a table have the same name.
func (r *Row) String() string {
	name := fmt.Sprintf("%s: %s, %s", r.Machine, r.State, r.Input)
	switch {
	case r.Fallback:
		return name + " [otherwise]"
	case len(r.Conditions) > 0:
		return name + " [" + r.Condition() + "]"
	}
	return name
}
