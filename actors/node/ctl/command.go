package ctl

import (
	"cmp"
	"context"
	"encoding"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/openisi/isi/models"
)

// Command returns "isi ctl", with its subcommands.
func Command() *cobra.Command {
	c := &console{}
	c.parent = &cobra.Command{
		Use:   "ctl",
		Short: "Inspect and drive a running node",
		Long: `Inspect and drive a running node, through its HTTP API.

The exit status is 1 if the node does not answer, is not ready, or the request
fails, as when a call is rejected; it is 2 for bad input.`,
		Example: "  isi ctl links\n  isi ctl --api 127.0.0.1:8471 call 240-1-9000 242-1-1001\n  isi ctl events --json",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	o := &c.options
	flags := c.parent.PersistentFlags()
	flags.StringVar(&o.API, "api", cmp.Or(os.Getenv("ISI_API"), "127.0.0.1:8470"), "the node's `address`: HOST:PORT or a URL ($ISI_API)")
	flags.StringVar(&o.TokenFile, "token-file", os.Getenv("ISI_TOKEN_FILE"), "the `file` with the API's token ($ISI_TOKEN_FILE)")
	flags.StringVar(&o.CAFile, "ca", os.Getenv("ISI_CA"), "the PEM `file` that the API's certificate must chain to ($ISI_CA)")
	flags.BoolVar(&o.JSON, "json", false, "print an object per line")
	flags.DurationVar(&o.Timeout, "timeout", 70*time.Second, "how long to wait for the outcome of a request")
	c.addInspections()
	c.addCallRequests()
	c.addPeerRequests()
	c.addSubscriberRequests()
	return c.parent
}

func (c *console) addInspections() {
	c.add("status", "Show the node's state, and fail if it is not ready", c.status)
	c.add("wait", "Wait until the node answers and all of its links are up", c.wait)
	c.add("links", "Show the links", list(c, "links", linkHeading, linkRow))
	c.add("calls", "Show the calls, with their machines' states", list(c, "calls", callHeading, callRow))
	c.add("peers", "Show what is barred with each peer, and its limits", list(c, "peers", peerHeading, peerRow))
	c.add("timeslots", "Show the timeslots in use", c.timeslots).Flags().BoolVar(&c.options.All, "all", false, "show idle ones too")

	flags := c.add("events", "Follow the events, as an observer", c.events).Flags()
	flags.BoolVar(&c.options.Speech, "speech", false, "show frames of speech too")
	flags.StringVar(&c.options.Until, "until", "", "stop after an event of this `type`, such as released")
}

func (c *console) addCallRequests() {
	call := &c.options.Call
	flags := c.add("call GROUP CALLER", "Call a group, and wait until the call is connected", c.call).Flags()
	flags.Func("priority", "the call's `priority`: 0 to 15, or words such as emergency", inWords(&call.Priority))
	flags.Func("communication", "the call's `type`: point-to-multipoint, acknowledged or broadcast", inWords(&call.Service.Communication))
	flags.BoolVar(&call.Service.Encrypted, "encrypted", false, "the speech is encrypted end to end")
	flags.BoolVar(&call.ListenFirst, "listen-first", false, "the caller does not ask to talk")
	flags.BoolVar(&call.NonMember, "non-member", false, "the caller is not attached to the group")

	c.add("talk GROUP USER", "Ask for the floor, and wait until the user has it", c.talk).
		Flags().Func("priority", "the demand's `priority`: low, high, pre-emptive or emergency", inWords(&c.options.DemandPriority))
	c.add("speak GROUP", "Send test frames of speech, for the user who has the floor", c.speak).
		Flags().IntVar(&c.options.Frames, "frames", 17, "the `number` of frames, one every 60 ms")
	c.add("cease GROUP USER", "Give up the floor, or a place in the queue", c.cease)
	c.add("leave GROUP", "Take this SwMI out of a call", c.end("leave"))
	c.add("release GROUP", "End a call for every SwMI", c.end("release"))
	c.add("attach GROUP SWMI", "Record that a SwMI has members of a group", c.setMembers("attach", "attached"))
	c.add("detach GROUP SWMI", "Record that a SwMI has no members of a group", c.setMembers("detach", "detached"))
}

func (c *console) addPeerRequests() {
	c.add("bar PEER [SERVICE...]", "Bar a peer, or services with it, until the node stops; calls under way go on", c.changePeer(bar))
	c.add("unbar PEER [SERVICE...]", "Lift every bar on a peer, or those on the services", c.changePeer(unbar))
	c.add("restart PEER [TIMESLOT...]", "Restart the links to a peer, or some of their timeslots; their calls are lost", c.restart)
}

func (c *console) addSubscriberRequests() {
	c.add("subscriber SUBSCRIBER", "Show what the register has on a subscriber", c.subscriber)
	c.add("provision SUBSCRIBER [COLUMN=VALUE...]", "Add a subscriber, or change parts of their profile", c.provision)
	c.add("unprovision SUBSCRIBER", "Remove a subscriber", c.unprovision)
	c.add("import FILE", "Provision every subscriber in a CSV file, or none; - is standard input", c.importFile)
	c.add("export", "Write the subscribers as CSV", c.exportFile)

	r := &c.options.Registration
	flags := c.add("register SUBSCRIBER", "Register a terminal, and wait until it is", c.register).Flags()
	flags.Uint16Var((*uint16)(&r.Cell), "cell", 0, "the cell's `number`")
	flags.Func("serial", "the terminal's serial `number`", inWords(&r.Serial))
	flags.BoolVar(&r.Emergency, "emergency", false, "the user is in an emergency, which lifts the cell's class")
}

// handler runs a subcommand.
type handler func(context.Context, arguments) error

// add adds a subcommand whose use names its arguments. The last may be in brackets: it may then be left out, or repeated.
func (c *console) add(use, short string, run handler) *cobra.Command {
	names := strings.Fields(use)[1:]
	needed := len(names) - strings.Count(use, "[")
	cmd := &cobra.Command{
		Use: use, Short: short,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) < needed || len(args) > needed && needed == len(names) {
				return fmt.Errorf("usage: isi ctl %s", use)
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := c.makeClient(); err != nil {
				return err
			}
			defer c.client.Close()
			var a arguments
			for i, text := range args {
				if err := a.parse(names[min(i, len(names)-1)], text); err != nil {
					return err
				}
			}
			return run(cmd.Context(), a)
		},
	}
	c.parent.AddCommand(cmd)
	return cmd
}

// arguments holds those of any subcommand.
type arguments struct {
	group     models.GTSI
	user      models.ITSI
	swmi      models.MNI
	services  []models.Feature
	timeslots []models.Timeslot
	words     []string // those that have no type
}

// parse reads one argument. Its name in the subcommand's use decides its type.
func (a *arguments) parse(name, text string) (err error) {
	switch name {
	case "GROUP":
		a.group, err = models.ParseGTSI(text)
	case "CALLER", "USER", "SUBSCRIBER":
		a.user, err = models.ParseITSI(text)
	case "SWMI", "PEER":
		a.swmi, err = models.ParseMNI(text)
	case "[SERVICE...]":
		var service models.Feature
		err = service.UnmarshalText([]byte(text))
		a.services = append(a.services, service)
	case "[TIMESLOT...]":
		n, err := strconv.ParseUint(text, 10, 8)
		if err != nil || !models.Timeslot(n).IsBearer() {
			return fmt.Errorf("bad timeslot %q: write 1 to 15, or 17 to 31", text)
		}
		a.timeslots = append(a.timeslots, models.Timeslot(n))
	default:
		a.words = append(a.words, text)
	}
	return err
}

func inWords(to encoding.TextUnmarshaler) func(string) error {
	return func(text string) error { return to.UnmarshalText([]byte(text)) }
}
