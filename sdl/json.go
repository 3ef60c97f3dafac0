package sdl

import (
	"encoding/json"
	"io"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/sdl/internal/draw"
)

type machineJSON struct {
	Machine string      `json:"machine"`
	Title   string      `json:"title"`
	Initial fsm.State   `json:"initial"`
	States  []fsm.State `json:"states"`
	Rows    []rowJSON   `json:"rows"`
}

type rowJSON struct {
	State     fsm.State   `json:"state"`
	Input     string      `json:"input"`
	Condition string      `json:"condition"`
	Outputs   []string    `json:"outputs"`
	Next      string      `json:"next"`
	Source    string      `json:"source"`
	Kind      string      `json:"kind"`
	Answer    string      `json:"answer"`
	Timers    []timerJSON `json:"timers"`
	Tasks     []string    `json:"tasks"`
	Added     string      `json:"added,omitempty"`
	Amended   string      `json:"amended,omitempty"`
	Reason    string      `json:"reason,omitempty"`
	Fallback  bool        `json:"fallback,omitempty"`
}

type timerJSON struct {
	Action string `json:"action"`
	Timer  string `json:"timer"`
}

// JSON writes a machine as one object on one line, with its rows in the order in which they are tried.
func JSON(w io.Writer, d *fsm.Description) error {
	m := machineJSON{d.Name, d.Title, d.Initial, d.States, make([]rowJSON, len(d.Rows))}
	for i, r := range d.Rows {
		row := rowJSON{
			State: r.State, Input: r.Input.String(), Condition: r.Condition(), Next: draw.Next(r), Source: r.Source,
			Kind: r.Input.Kind().String(), Answer: r.Answer.String(),
			Outputs: []string{}, Timers: []timerJSON{}, Tasks: []string{},
			Added: r.Added, Amended: r.Amended, Reason: r.Reason, Fallback: r.Fallback,
		}
		for _, s := range r.Steps {
			switch s.Action {
			case fsm.ActionTask:
				row.Tasks = append(row.Tasks, s.Text)
			case fsm.ActionSend:
				row.Outputs = append(row.Outputs, s.Signal.String())
			case fsm.ActionStart:
				row.Timers = append(row.Timers, timerJSON{"start", s.Signal.String()})
			case fsm.ActionCancel:
				row.Timers = append(row.Timers, timerJSON{"cancel", s.Signal.String()})
			}
		}
		m.Rows[i] = row
	}
	return json.NewEncoder(w).Encode(m)
}
