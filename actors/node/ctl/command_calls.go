package ctl

import (
	"context"
	"fmt"
	"strconv"

	"github.com/openisi/isi/models"
)

func (a adder) inspections() {
	a.command("status", "Show the node's state, and fail if it is not ready", noArgs((*console).Status))
	a.command("wait", "Wait until the node answers and all of its links are up", noArgs((*console).Wait))
	a.command("links", "Show the links", noArgs((*console).Links))
	a.command("calls", "Show the calls, with their machines' states", noArgs((*console).Calls))
	a.command("peers", "Show what is barred with each peer, and its limits", noArgs((*console).Peers))

	var all bool
	a.command("timeslots", "Show the timeslots in use", noArgs(func(c *console, ctx context.Context) error { return c.Timeslots(ctx, all) })).
		Flags().BoolVar(&all, "all", false, "show idle ones too")

	var speech bool
	var until string
	flags := a.command("events", "Follow the events, as an observer",
		noArgs(func(c *console, ctx context.Context) error { return c.Events(ctx, speech, until) })).Flags()
	flags.BoolVar(&speech, "speech", false, "show frames of speech too")
	flags.StringVar(&until, "until", "", "stop after an event of this `type`, such as released")
}

func (a adder) callRequests() {
	var call models.CallRequest
	flags := a.command("call GROUP CALLER", "Call a group, and wait until the call is connected", twoArgs(models.ParseGTSI, parseParty,
		func(c *console, ctx context.Context, group models.GTSI, caller models.Party) error {
			call.Group, call.Caller = group, caller
			return c.Call(ctx, call)
		})).Flags()
	flags.Func("priority", "the call's `priority`: 0 to 15, or words such as emergency", inWords(call.Priority.UnmarshalText))
	flags.Func("communication", "the call's `type`: point-to-multipoint, acknowledged or broadcast",
		inWords(call.Service.Communication.UnmarshalText))
	flags.BoolVar(&call.Service.Encrypted, "encrypted", false, "the speech is encrypted end to end")
	flags.BoolVar(&call.ListenFirst, "listen-first", false, "the caller does not ask to talk")
	flags.BoolVar(&call.NonMember, "non-member", false, "the caller is not attached to the group")

	var priority models.DemandPriority
	a.command("talk GROUP USER", "Ask for the floor, and wait until the user has it", twoArgs(models.ParseGTSI, parseParty,
		func(c *console, ctx context.Context, group models.GTSI, user models.Party) error {
			return c.Talk(ctx, models.Demand{Group: group, User: user, Priority: priority})
		})).Flags().Func("priority", "the demand's `priority`: low, high, pre-emptive or emergency", inWords(priority.UnmarshalText))

	var frames int
	a.command("speak GROUP", "Send test frames of speech, for the user who has the floor", oneArg(models.ParseGTSI,
		func(c *console, ctx context.Context, group models.GTSI) error { return c.Speak(ctx, group, frames) })).
		Flags().IntVar(&frames, "frames", 17, "the `number` of frames, one every 60 ms")

	a.command("cease GROUP USER", "Give up the floor, or a place in the queue", twoArgs(models.ParseGTSI, parseParty, (*console).Cease))
	a.command("leave GROUP", "Take this SwMI out of a call", oneArg(models.ParseGTSI, (*console).Leave))
	a.command("release GROUP", "End a call for every SwMI", oneArg(models.ParseGTSI, (*console).Release))
	a.command("attach GROUP SWMI", "Record that a SwMI has members of a group", twoArgs(models.ParseGTSI, models.ParseMNI, (*console).Attach))
	a.command("detach GROUP SWMI", "Record that a SwMI has no members of a group",
		twoArgs(models.ParseGTSI, models.ParseMNI, (*console).Detach))
}

func (a adder) peerRequests() {
	a.command("bar PEER [SERVICE...]", "Bar a peer, or services with it, until the node stops; calls under way go on",
		peerAnd(parseService, (*console).Bar))
	a.command("unbar PEER [SERVICE...]", "Lift every bar on a peer, or those on the services", peerAnd(parseService, (*console).Unbar))
	a.command("restart PEER [TIMESLOT...]", "Restart the links to a peer, or some of their timeslots; their calls are lost",
		peerAnd(parseTimeslot, (*console).Restart))
}

// peerAnd fits a console's method to a peer and any number of further arguments.
func peerAnd[T any](parse func(string) (T, error), run func(*console, context.Context, models.MNI, []T) error) handler {
	return func(c *console, ctx context.Context, args []string) error {
		peer, err := models.ParseMNI(args[0])
		items := make([]T, len(args)-1)
		for i := 0; i < len(items) && err == nil; i++ {
			items[i], err = parse(args[i+1])
		}
		if err != nil {
			return err
		}
		return run(c, ctx, peer, items)
	}
}

func parseTimeslot(text string) (models.Timeslot, error) {
	n, err := strconv.ParseUint(text, 10, 8)
	if err != nil || !models.Timeslot(n).IsBearer() {
		return 0, fmt.Errorf("bad timeslot %q: write 1 to 15, or 17 to 31", text)
	}
	return models.Timeslot(n), nil
}

func parseService(text string) (service models.Feature, err error) {
	err = service.UnmarshalText([]byte(text))
	return service, err
}

func parseParty(text string) (models.Party, error) {
	id, err := models.ParseITSI(text)
	return models.Party{ID: id}, err
}

func inWords(unmarshal func([]byte) error) func(string) error {
	return func(text string) error { return unmarshal([]byte(text)) }
}
