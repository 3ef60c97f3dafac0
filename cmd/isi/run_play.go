package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/sdl"
	"github.com/openisi/isi/transport/capture"
)

// player runs scenarios as the flags of run and demo say.
type player struct {
	options                  sim.Options
	json, transitions, quiet bool
	pcap, chart              string
}

func (p *player) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Uint64Var(&p.options.Seed, "seed", 0, "choose the order of simultaneous work, and the frames that lossy links lose")
	flags.BoolVar(&p.json, "json", false, "print an object per line")
	flags.StringVar(&p.pcap, "pcap", "", "write the signalling of every link to `FILE`, as pcapng")
	flags.StringVar(&p.chart, "chart", "", "draw the run as a message sequence chart in `FILE.svg`")
	flags.BoolVar(&p.transitions, "transitions", false, "show each row of a state table that fires")
	flags.BoolVar(&p.options.LinkLayers, "link-layers", false, "trace LAPD, the PSS1 sessions and the timeslots too")
	flags.BoolVarP(&p.quiet, "quiet", "q", false, "print the verdict without the ladder")
}

func (p *player) play(cmd *cobra.Command, names []string, load func(string) (*sim.Scenario, error)) error {
	several := len(names) > 1
	if several && p.pcap+p.chart != "" {
		return errors.New("--pcap and --chart take one scenario")
	}
	var scenarios []*sim.Scenario
	for _, name := range names {
		s, err := load(name)
		if err != nil {
			return err
		}
		scenarios = append(scenarios, s)
	}
	p.quiet = p.quiet || several && !p.transitions

	failed := 0
	for _, s := range scenarios {
		if cmd.Context().Err() != nil {
			return errors.New("interrupted")
		}
		result, err := p.run(s)
		if err != nil {
			return err
		}
		if err := p.print(cmd.OutOrStdout(), s, result); err != nil {
			return err
		}
		if !result.Passed() {
			failed++
		}
	}
	if several && !p.json {
		fmt.Fprintf(cmd.OutOrStdout(), "%d passed, %d failed\n", len(scenarios)-failed, failed)
	}
	if failed > 0 {
		return errFailed
	}
	return nil
}

// run plays a scenario and writes the files that were asked for, also when it fails.
func (p *player) run(s *sim.Scenario) (*sim.Result, error) {
	var frames, picture bytes.Buffer
	options := p.options
	if p.pcap != "" {
		options.Capture = capture.NewWriter(&frames)
	}
	result, err := s.Run(options)
	if err != nil {
		return nil, err
	}
	if p.pcap != "" {
		if err := errors.Join(options.Capture.Flush(), os.WriteFile(p.pcap, frames.Bytes(), 0o666)); err != nil {
			return nil, fmt.Errorf("--pcap: %w", err)
		}
	}
	if p.chart != "" {
		if err := errors.Join(sdl.Chart(&picture, result.Chart()), os.WriteFile(p.chart, picture.Bytes(), 0o666)); err != nil {
			return nil, fmt.Errorf("--chart: %w", err)
		}
	}
	return result, nil
}

func (p *player) print(to io.Writer, s *sim.Scenario, result *sim.Result) error {
	out := bufio.NewWriter(to)
	if p.json {
		return errors.Join(result.WriteJSON(out), out.Flush())
	}
	if !p.quiet {
		ladder := result.Chart().Ladder
		if p.transitions {
			ladder = result.Chart().LadderWithTransitions
		}
		fmt.Fprintln(out, ladder())
		for _, h := range result.Heard {
			fmt.Fprintf(out, "%s heard %d frames of speech\n", h.SwMI, h.Frames)
		}
	}
	verdict := "ok  "
	if !result.Passed() {
		verdict = "FAIL"
	}
	duration := result.Duration.Round(time.Millisecond)
	fmt.Fprintf(out, "%s  %s (%v of virtual time, seed %d)\n", verdict, printable(s.Name()), duration, p.options.Seed)
	for _, failure := range result.Failures {
		for line := range strings.SplitSeq(failure, "\n") {
			fmt.Fprintln(out, "     ", printable(line))
		}
	}
	return out.Flush()
}

// printable replaces control characters, so that a scenario's text cannot control the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if strconv.IsGraphic(r) {
			return r
		}
		return '\ufffd'
	}, s)
}
