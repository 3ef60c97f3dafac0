// Command isi runs, draws and checks the engine for the Inter-System Interface.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/actors/node/ctl"
	"github.com/openisi/isi/fsm/catalogue"
)

// Exit statuses.
const (
	exitOK       = 0
	exitFailed   = 1
	exitBadInput = 2
)

// errFailed is returned by a command that has already reported a failed
// expectation or property. Any other error is bad input.
var errFailed = errors.New("failed")

func main() { os.Exit(execute()) }

// version is that of the module, as "go install" or "go build" has recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version + ", " + info.GoVersion
	}
	return "unknown"
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:           "isi",
		Short:         "An open engine for the Inter-System Interface of TETRA and TETRAPOL networks",
		Version:       version(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.AddCommand(demoCommand(), runCommand(), serveCommand(), ctl.Command(), checkCommand(catalogue.Models()),
		diagramCommand(), decodeCommand(), encodeCommand(), dissectorCommand())
	return root
}

func execute() int {
	// The first interrupt asks the command to stop; the second ends the process.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	context.AfterFunc(ctx, stop)

	switch err := rootCommand().ExecuteContext(ctx); {
	case err == nil:
		return exitOK
	case errors.Is(err, errFailed):
		return exitFailed
	case ctl.IsFailure(err):
		fmt.Fprintln(os.Stderr, "isi:", err)
		return exitFailed
	default:
		fmt.Fprintln(os.Stderr, "isi:", err)
		return exitBadInput
	}
}
