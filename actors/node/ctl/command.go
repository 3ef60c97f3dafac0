package ctl

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// Command returns "isi ctl", with its subcommands.
func Command() *cobra.Command {
	o := &options{}
	cmd := &cobra.Command{
		Use:   "ctl",
		Short: "Inspect and drive a running node",
		Long: `Inspect and drive a running node, through its HTTP API.

The exit status is 1 if the node does not answer, is not ready, or the request
fails, as when a call is rejected; it is 2 for bad input.`,
		Example: "  isi ctl links\n  isi ctl --api 127.0.0.1:8471 call 240-1-9000 242-1-1001\n  isi ctl events --json",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	flags := cmd.PersistentFlags()
	flags.StringVar(&o.API, "api", cmp.Or(os.Getenv("ISI_API"), "127.0.0.1:8470"), "the node's `address`: HOST:PORT or a URL ($ISI_API)")
	flags.StringVar(&o.TokenFile, "token-file", os.Getenv("ISI_TOKEN_FILE"), "the `file` with the API's token ($ISI_TOKEN_FILE)")
	flags.StringVar(&o.CAFile, "ca", os.Getenv("ISI_CA"), "the PEM `file` that the API's certificate must chain to ($ISI_CA)")
	flags.BoolVar(&o.JSON, "json", false, "print an object per line")
	flags.DurationVar(&o.Timeout, "timeout", 70*time.Second, "how long to wait for the outcome of a request")
	add := adder{cmd, o}
	add.inspections()
	add.callRequests()
	add.peerRequests()
	add.subscriberRequests()
	return cmd
}

// handler runs a subcommand with its arguments.
type handler func(*console, context.Context, []string) error

// adder adds subcommands.
type adder struct {
	parent  *cobra.Command
	options *options
}

// command adds a subcommand whose use names its arguments: those in brackets may be left out, or repeated.
func (a adder) command(use, short string, run handler) *cobra.Command {
	needed, _, more := strings.Cut(use, "[")
	cmd := &cobra.Command{
		Use: use, Short: short,
		Args: func(_ *cobra.Command, args []string) error {
			if n := len(strings.Fields(needed)) - 1; len(args) < n || len(args) > n && !more {
				return fmt.Errorf("usage: isi ctl %s", use)
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			c, err := newConsole(*a.options, cmd.OutOrStdout())
			if err != nil {
				return err
			}
			defer c.Close()
			return run(c, cmd.Context(), args)
		},
	}
	a.parent.AddCommand(cmd)
	return cmd
}

// noArgs, oneArg and twoArgs make a handler of a console's method.

type parser[T any] = func(string) (T, error)

func noArgs(run func(*console, context.Context) error) handler {
	return func(c *console, ctx context.Context, _ []string) error { return run(c, ctx) }
}

func oneArg[A any](parse func(string) (A, error), run func(*console, context.Context, A) error) handler {
	return func(c *console, ctx context.Context, args []string) error {
		a, err := parse(args[0])
		if err != nil {
			return err
		}
		return run(c, ctx, a)
	}
}

func twoArgs[A, B any](first parser[A], second parser[B], run func(*console, context.Context, A, B) error) handler {
	return func(c *console, ctx context.Context, args []string) error {
		a, errA := first(args[0])
		b, errB := second(args[1])
		if err := cmp.Or(errA, errB); err != nil {
			return err
		}
		return run(c, ctx, a, b)
	}
}
