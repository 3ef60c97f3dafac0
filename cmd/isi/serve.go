package main

import (
	"context"
	"fmt"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/actors/node"
)

func serveCommand() *cobra.Command {
	var checkOnly bool
	cmd := &cobra.Command{
		Use:   "serve CONFIG",
		Short: "Run a node: a SwMI's gateway to its peers",
		Long: `Run a node until SIGTERM or SIGINT, at which it releases its calls and stops.
With no application attached to its API, it admits and accepts every call.

The exit status is 2 for a bad configuration, and 1 if the node cannot start or fails.`,
		Example: "  isi serve docs/nodes/sweden.yaml\n  isi serve --check node.yaml",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			config, err := node.Load(args[0])
			if err != nil {
				return err
			}
			if checkOnly {
				for _, warning := range config.Warnings() {
					fmt.Fprintln(cmd.ErrOrStderr(), "isi: warning:", warning)
				}
				_, err := fmt.Fprintln(cmd.OutOrStdout(), "ok:", config)
				return err
			}
			// The node must keep its calls when the reader of the log exits.
			signal.Ignore(syscall.SIGPIPE)
			ctx, stop := signal.NotifyContext(cmd.Context(), syscall.SIGTERM)
			defer stop()
			context.AfterFunc(ctx, stop) // a second signal ends the process at once
			if err := node.Run(ctx, config, cmd.ErrOrStderr()); err != nil {
				fmt.Fprintln(cmd.ErrOrStderr(), "isi:", err)
				return errFailed
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&checkOnly, "check", false, "check the configuration and its certificates, and start nothing")
	return cmd
}
