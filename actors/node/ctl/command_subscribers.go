package ctl

import (
	"context"
	"os"

	"github.com/openisi/isi/models"
)

func (a adder) subscriberRequests() {
	a.command("subscriber SUBSCRIBER", "Show what the register has on a subscriber", oneArg(models.ParseITSI, (*console).Subscriber))
	a.command("provision SUBSCRIBER [COLUMN=VALUE...]", "Add a subscriber, or change parts of their profile",
		func(c *console, ctx context.Context, args []string) error {
			id, err := models.ParseITSI(args[0])
			if err != nil {
				return err
			}
			return c.Provision(ctx, id, args[1:])
		})
	a.command("unprovision SUBSCRIBER", "Remove a subscriber", oneArg(models.ParseITSI, (*console).Unprovision))
	a.command("import FILE", "Provision every subscriber in a CSV file, or none; - is standard input",
		func(c *console, ctx context.Context, args []string) error {
			if args[0] == "-" {
				return c.Import(ctx, "standard input", a.parent.InOrStdin())
			}
			file, err := os.Open(args[0])
			if err != nil {
				return err
			}
			defer file.Close() //nolint:errcheck // it was only read
			return c.Import(ctx, args[0], file)
		})
	a.command("export", "Write the subscribers as CSV", noArgs((*console).Export))

	var r models.Registration
	flags := a.command("register SUBSCRIBER", "Register a terminal, and wait until it is", oneArg(models.ParseITSI,
		func(c *console, ctx context.Context, id models.ITSI) error {
			r.Subscriber = id
			return c.Register(ctx, r)
		})).Flags()
	flags.Uint16Var((*uint16)(&r.Cell), "cell", 0, "the cell's `number`")
	flags.Func("serial", "the terminal's serial `number`", inWords(r.Serial.UnmarshalText))
	flags.BoolVar(&r.Emergency, "emergency", false, "the user is in an emergency, which lifts the cell's class")
}
