package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/sdl/site"
)

// writeSite checks the quick models and writes the review site.
func writeSite(cmd *cobra.Command, dir string) error {
	if dir == "" {
		return errors.New("--site needs the name of a directory")
	}
	// The checks take a while, so a bad directory should show before them.
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return fmt.Errorf("--site: %w", err)
	}
	s := site.Site{Machines: machines()}
	for _, o := range groupcall.Omitted() {
		path := fmt.Sprintf("%s, %s", o.State, o.Input)
		s.Omitted = append(s.Omitted, site.Omission{Machine: o.Machine, Path: path, Source: o.Source, Reason: o.Reason})
	}
	failed := false
	for _, e := range catalogue() {
		if e.Depth != check.Quick {
			continue
		}
		r := e.Build().Run(cmd.Context(), check.Options{})
		if cmd.Context().Err() != nil {
			return errors.New("interrupted: the site was not written")
		}
		r.Model = e.Name
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", e.Name, r.Verdict())
		failed = failed || r.Verdict() != check.Holds
		s.Checks = append(s.Checks, site.Check{About: e.Description, Result: r})
	}
	if err := s.Write(dir); err != nil {
		return err
	}
	fmt.Fprintln(cmd.OutOrStdout(), filepath.Join(dir, "index.html"))
	if failed {
		return errFailed
	}
	return nil
}
