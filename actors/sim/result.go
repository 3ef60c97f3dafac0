package sim

import (
	"encoding/hex"
	"encoding/json"
	"io"
	"strings"
	"time"

	"github.com/openisi/isi/fsm/msc"
)

// Result is what came of a run.
type Result struct {
	// Failures says, in some lines each, what was not as the scenario expects.
	Failures []string
	// Heard has a count for each SwMI, if the scenario has speech.
	Heard []Heard
	// Duration is the virtual time from 0 until the engines were closed.
	Duration time.Duration

	scenario *Scenario
	seed     uint64
	trace    []entry
}

// Heard is the number of frames of speech that a SwMI's application got, whole and in order.
type Heard struct {
	SwMI   string `json:"swmi"`
	Frames int    `json:"frames"`
}

// Passed reports whether all went as the scenario expects.
func (r *Result) Passed() bool { return len(r.Failures) == 0 }

var chartKinds = map[kind]msc.Kind{
	kindPDU: msc.Message, kindAction: msc.Action, kindEvent: msc.Indication, kindLink: msc.Link,
	kindTimeout: msc.Timeout, kindTransition: msc.Transition, kindFault: msc.Fault,
}

// Chart returns the run as a message sequence chart, with its transitions. A PDU stands at the time when it was sent.
func (r *Result) Chart() msc.Chart {
	chart := msc.Chart{Title: r.scenario.Title(), Timed: true, Lifelines: r.scenario.lifelines()}
	for _, e := range r.trace {
		if kind, drawn := chartKinds[e.kind]; drawn {
			chart.Events = append(chart.Events, msc.Event{
				At: e.at, Kind: kind, From: e.from, To: e.to, Label: e.name, Detail: strings.Join(e.words, ", "),
				Actor: e.actor, Transition: e.transition,
			})
		}
	}
	return chart
}

type jsonEntry struct {
	At      float64  `json:"at_ms"`
	Kind    kind     `json:"kind"`
	From    string   `json:"from,omitempty"`
	To      string   `json:"to,omitempty"`
	SwMI    string   `json:"swmi,omitempty"`
	PDU     string   `json:"pdu,omitempty"`
	Hex     string   `json:"hex,omitempty"`
	Carrier string   `json:"carrier,omitempty"`
	Name    string   `json:"name,omitempty"`
	Details []string `json:"details,omitempty"`
	Actor   string   `json:"actor,omitempty"`
	Machine string   `json:"machine,omitempty"`
	State   string   `json:"state,omitempty"`
	Input   string   `json:"input,omitempty"`
	Next    string   `json:"next,omitempty"`
}

type jsonResult struct {
	At       float64  `json:"at_ms"`
	Kind     kind     `json:"kind"`
	Scenario string   `json:"scenario"`
	Seed     uint64   `json:"seed"`
	Passed   bool     `json:"passed"`
	Failures []string `json:"failures"`
	Heard    []Heard  `json:"heard"`
}

// WriteJSON writes an object on a line for each thing that happened, and a last one of the kind "result".
func (r *Result) WriteJSON(w io.Writer) error {
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false)
	for _, e := range r.trace {
		line := jsonEntry{At: milliseconds(e.at), Kind: e.kind, SwMI: e.from, Name: e.name, Details: e.allWords(), Actor: e.actor}
		if e.to != "" {
			line.SwMI, line.From, line.To = "", e.from, e.to
		}
		switch e.kind {
		case kindPDU:
			line.Name, line.PDU = "", e.name
			line.Hex, line.Carrier = hex.EncodeToString(e.octets), e.carrier
		case kindTransition:
			t := e.transition
			line.Machine, line.State, line.Input, line.Next = t.Machine, string(t.State), t.Input.String(), string(t.Next())
		}
		if err := out.Encode(line); err != nil {
			return err
		}
	}
	return out.Encode(jsonResult{
		At: milliseconds(r.Duration), Kind: "result", Scenario: r.scenario.name, Seed: r.seed,
		Passed: r.Passed(), Failures: append([]string{}, r.Failures...), Heard: append([]Heard{}, r.Heard...),
	})
}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }
