// Package sdl draws what the engine runs: a table as SDL process diagrams, as an overview of its states, or as text for other
// tools, and a trace as a message sequence chart. It needs nothing installed, and equal input gives equal output. Package site
// binds the pictures into a site for reviewers.
//
// Of this module it imports only fsm and msc.
package sdl

import (
	"fmt"
	"io"
	"slices"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/msc"
	"github.com/openisi/isi/sdl/internal/draw"
)

// Process writes a machine as an SVG process diagram in the symbols of ITU-T Z.100: a sheet for each state, one below the other.
func Process(w io.Writer, d *fsm.Description) error { return write(w, draw.Process(d).String()) }

// Sheet writes one state's sheet of [Process].
func Sheet(w io.Writer, d *fsm.Description, state fsm.State) error {
	if !slices.Contains(d.States, state) {
		return fmt.Errorf("%s has no state %q", d.Name, state)
	}
	return write(w, draw.Sheet(d, state).String())
}

// States writes an SVG overview of a machine's states and the inputs that change them.
func States(w io.Writer, d *fsm.Description) error {
	return write(w, draw.Overview(d, false).String())
}

// Chart writes an SVG message sequence chart. It leaves transitions out.
func Chart(w io.Writer, c msc.Chart) error { return write(w, draw.NewSequence(c).Picture().String()) }

func write(w io.Writer, s string) error {
	_, err := io.WriteString(w, s)
	return err
}
