package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/fsm/catalogue"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/sdl/site"
)

// writeSite checks the quick models, runs the built-in scenarios, and writes
// the review site. A failure of either is part of what the site shows.
func writeSite(ctx context.Context, dir string, models []check.Entry, stdout, progress io.Writer) error {
	if dir == "" {
		return errors.New("--site needs the name of a directory")
	}
	// The checks take a while, so a bad directory should show before them.
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return fmt.Errorf("--site: %w", err)
	}
	checks := siteChecks(ctx, models, progress)
	if ctx.Err() != nil {
		return errors.New("interrupted: the site was not written")
	}
	scenarios, err := siteScenarios(progress)
	if err != nil {
		return err
	}
	s := site.Site{Machines: catalogue.Tables(), Omitted: siteOmissions(), Checks: checks, Scenarios: scenarios}
	if err := s.Write(dir); err != nil {
		return err
	}
	fmt.Fprintln(stdout, filepath.Join(dir, "index.html"))
	if slices.ContainsFunc(checks, func(c site.Check) bool { return c.Result.Verdict() != check.Holds }) ||
		slices.ContainsFunc(scenarios, func(s site.Scenario) bool { return len(s.Failures) > 0 }) {
		return errFailed
	}
	return nil
}

func siteScenarios(progress io.Writer) (scenarios []site.Scenario, err error) {
	for _, name := range sim.Builtins() {
		scenario, err := sim.Builtin(name)
		if err != nil {
			return nil, err
		}
		result, err := scenario.Run(sim.Options{})
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if !result.Passed() {
			fmt.Fprintf(progress, "%s: failed\n", name)
		}
		scenarios = append(scenarios, site.Scenario{Name: name, Chart: result.Chart(), Failures: result.Failures})
	}
	return scenarios, nil
}

func siteChecks(ctx context.Context, models []check.Entry, progress io.Writer) (checks []site.Check) {
	for _, e := range models {
		if e.Depth != check.Quick || ctx.Err() != nil {
			continue
		}
		r := e.Build().Run(ctx, check.Options{})
		r.Model = e.Name
		fmt.Fprintf(progress, "%s: %s\n", e.Name, r.Verdict())
		checks = append(checks, site.Check{About: e.Description, Result: r})
	}
	return checks
}

func siteOmissions() (omitted []site.Omission) {
	for _, o := range groupcall.Omitted() {
		path := fmt.Sprintf("%s, %s", o.State, o.Input)
		omitted = append(omitted, site.Omission{Machine: o.Machine, Path: path, Source: o.Source, Reason: o.Reason})
	}
	return omitted
}
