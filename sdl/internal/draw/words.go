package draw

import (
	"fmt"
	"time"

	"github.com/openisi/isi/fsm"
)

// Pictures, tables and pages all describe a row with the same words.

// Next returns a row's next state as SDL writes it: "-" if the row stays.
func Next(r *fsm.Row) string {
	if r.Next == r.State {
		return "-"
	}
	return string(r.Next)
}

// Outcome returns a row's next state, or its answer if it does not consume its input.
func Outcome(r *fsm.Row) string {
	if r.Answer == fsm.Consume {
		return Next(r)
	}
	return r.Answer.String()
}

// Condition describes the conditions of the row at the given place in its [Cell].
func Condition(r *fsm.Row, place int) string {
	if place > 0 && len(r.Conditions) == 0 {
		return "otherwise"
	}
	return r.Condition()
}

// Steps describes each step of a row.
func Steps(r *fsm.Row) (words []string) {
	for _, s := range r.Steps {
		switch {
		case s.Action == fsm.ActionTask:
			words = append(words, s.Text)
		case s.Action == fsm.ActionStart:
			words = append(words, "start "+s.Signal.String())
		case s.Action == fsm.ActionCancel:
			words = append(words, "cancel "+s.Signal.String())
		case s.Text == "":
			words = append(words, "send "+s.Signal.String())
		default:
			words = append(words, fmt.Sprintf("send %s (%s)", s.Signal, s.Text))
		}
	}
	return words
}

// Notes returns why a row drops its input, and why it is not as in the standard.
func Notes(r *fsm.Row) (notes []string) {
	if r.Reason != "" {
		notes = append(notes, r.Reason)
	}
	if r.Added != "" {
		notes = append(notes, "Added: "+r.Added)
	}
	if r.Amended != "" {
		notes = append(notes, "Amended: "+r.Amended)
	}
	return notes
}

// Milliseconds writes the time of an event.
func Milliseconds(d time.Duration) string {
	return fmt.Sprintf("%.1f ms", float64(d)/float64(time.Millisecond))
}

// duration writes a timer's value as the standards do: "30 s", "250 ms".
func duration(d time.Duration) string {
	if d < time.Second {
		return fmt.Sprintf("%g ms", float64(d)/float64(time.Millisecond))
	}
	return fmt.Sprintf("%g s", d.Seconds())
}
