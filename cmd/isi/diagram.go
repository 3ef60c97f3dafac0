package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/catalogue"
	"github.com/openisi/isi/sdl"
)

type diagramFormat struct {
	name  string
	write func(io.Writer, *fsm.Description) error
}

func (f diagramFormat) String() string { return f.name }

const sdlFormat = "sdl"

var diagramFormats = []diagramFormat{
	{sdlFormat, sdl.Process}, {"states", sdl.States}, {"dot", sdl.DOT},
	{"mermaid", sdl.Mermaid}, {"table", sdl.Table}, {"json", sdl.JSON},
}

func diagramCommand() *cobra.Command {
	var format, state, dir string
	cmd := &cobra.Command{
		Use:   "diagram [MACHINE]",
		Short: "Draw a state table, or write the review site",
		Long: `Draw a machine from the table that the engine runs. With no name, list the machines.

Formats:
  sdl      SDL process diagram in SVG, a sheet per state
  states   overview of the states and transitions in SVG
  dot      the overview for Graphviz
  mermaid  the overview for Mermaid
  table    state by input, in Markdown
  json     the rows

--site writes static pages with every machine, the results of the quick models,
the deviations from the standards, and the built-in scenarios to step through.`,
		Example: `  isi diagram fe1 > fe1.svg
  isi diagram fe1 --state "WAIT CONNECT" > wait-connect.svg
  isi diagram fe3 --format table
  isi diagram --site review`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: namesOf(catalogue.Tables(), machineName),
		RunE: func(cmd *cobra.Command, args []string) error {
			given := cmd.Flags().Changed
			chosen, err := pickByName("format", format, diagramFormats, diagramFormat.String)
			switch {
			case err != nil:
				return err
			case given("site") && (len(args) > 0 || given("format") || given("state")):
				return errors.New("--site shows every machine in every way: give no machine, --format or --state with it")
			case given("site"):
				return writeSite(cmd.Context(), dir, catalogue.Models(), cmd.OutOrStdout(), cmd.ErrOrStderr())
			case len(args) == 0 && (given("format") || given("state")):
				return fmt.Errorf("name the machine to draw: %s", strings.Join(cmd.ValidArgs, ", "))
			case len(args) == 0:
				return listMachines(cmd.OutOrStdout())
			case given("state") && chosen.name != sdlFormat:
				return fmt.Errorf("--state picks a sheet of the format %s, and %s has no sheets", sdlFormat, chosen)
			}
			machine, err := pickByName("machine", args[0], catalogue.Tables(), machineName)
			if err != nil {
				return err
			}
			if !given("state") {
				return chosen.write(cmd.OutOrStdout(), machine)
			}
			sheet, err := pickByName("state", state, machine.States, func(s fsm.State) string { return string(s) })
			if err != nil {
				return fmt.Errorf("%s: %w", machine.Name, err)
			}
			return sdl.Sheet(cmd.OutOrStdout(), machine, sheet)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&format, "format", sdlFormat, "`FORMAT`: "+strings.Join(namesOf(diagramFormats, diagramFormat.String), ", "))
	flags.StringVar(&state, "state", "", "draw only the sheet of the state `NAME`")
	flags.StringVar(&dir, "site", "", "write the review site into `DIR`")
	completeFlag(cmd, "format", func([]string) []string { return namesOf(diagramFormats, diagramFormat.String) })
	completeFlag(cmd, "state", statesToType)
	return cmd
}

// statesToType returns the states of the machine that is named, spelt so that they need no quotes.
func statesToType(args []string) []string {
	machine, err := pickByName("machine", strings.Join(args, " "), catalogue.Tables(), machineName)
	if err != nil {
		return nil
	}
	return namesOf(machine.States, func(s fsm.State) string { return strings.ToLower(strings.ReplaceAll(string(s), " ", "-")) })
}

func machineName(d *fsm.Description) string { return d.Name }

func listMachines(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, d := range catalogue.Tables() {
		fmt.Fprintf(w, "%s\t%2d states\t%s\n", d.Name, len(d.States), d.Title)
	}
	return w.Flush()
}
