package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/actors/sim"
)

func runCommand() *cobra.Command {
	var p player
	var list, all, source bool
	cmd := &cobra.Command{
		Use:   "run SCENARIO...",
		Short: "Run scenario files, or built-in scenarios by name",
		Long: `Run plays each scenario on a virtual clock, with an engine for each SwMI, and judges
what comes of it. For one scenario it prints a ladder; for several, a line each.

  ● an application acts   ○ it is told or asked   ◷ a timer expires   ┄ a link changes   ! a fault

The exit status is 1 if an expectation fails, and 2 if a scenario cannot be read.`,
		Example: `  isi run --list
  isi run c24 --chart c24.svg
  isi run --source border > mine.yaml && isi run mine.yaml --seed 7`,
		ValidArgsFunction: func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
			return offer(sim.Builtins(), typed), cobra.ShellCompDirectiveDefault // and, where none fits, files
		},
		RunE: func(cmd *cobra.Command, names []string) error {
			switch {
			case (list || all) && len(names) > 0:
				return errors.New("--list and --all take no scenario")
			case list:
				return listScenarios(cmd.OutOrStdout(), p.json)
			case all:
				names = sim.Builtins()
			case len(names) == 0:
				return errors.New("name a scenario file or a built-in scenario; --list shows those")
			case source:
				return printSource(cmd.OutOrStdout(), names)
			}
			return p.play(cmd, names, loadScenario(all))
		},
	}
	p.declare(cmd)
	cmd.Flags().BoolVar(&list, "list", false, "list the built-in scenarios")
	cmd.Flags().BoolVar(&all, "all", false, "run every built-in scenario")
	cmd.Flags().BoolVar(&source, "source", false, "print the file of a built-in scenario")
	cmd.MarkFlagsMutuallyExclusive("list", "all", "source")
	return cmd
}

// loadScenario treats a name as a path if there is such a file, or if it looks like a path.
func loadScenario(builtinOnly bool) func(string) (*sim.Scenario, error) {
	return func(name string) (*sim.Scenario, error) {
		info, err := os.Stat(name)
		if isFile := err == nil && !info.IsDir() || strings.ContainsAny(name, `./\`); isFile && !builtinOnly {
			return sim.Load(name)
		}
		return sim.Builtin(name)
	}
}

func listScenarios(out io.Writer, asJSON bool) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, name := range sim.Builtins() {
		s, err := sim.Builtin(name)
		switch {
		case err != nil:
			return err
		case asJSON:
			fmt.Fprintf(table, "{\"scenario\":%q,\"title\":%q}\n", name, s.Title())
		default:
			fmt.Fprintf(table, "%s\t%s\n", name, s.Title())
		}
	}
	return table.Flush()
}

func printSource(out io.Writer, names []string) error {
	if len(names) > 1 {
		return errors.New("--source takes one scenario")
	}
	source, err := sim.BuiltinSource(names[0])
	if err == nil {
		_, err = out.Write(source)
	}
	return err
}
