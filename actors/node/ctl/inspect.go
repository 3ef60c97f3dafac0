package ctl

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/models"
)

// Status shows the node's state. It fails if the node is not ready.
func (c *console) Status(ctx context.Context) error {
	status, err := client.Get[api.Status](ctx, c.client, "status", requests.None{})
	if err != nil {
		return err
	}
	err = show(c, []api.Status{status}, "", func(s api.Status) [][]string {
		return [][]string{
			{"SwMI", s.MNI.String()},
			{"started", s.Started.Local().Format(time.DateTime)},
			{"ready", either(s.Ready, "yes", "no: "+s.NotReady)},
			{"links", fmt.Sprintf("%d of %d up", s.LinksUp, s.Links)},
			{"parts in calls", strconv.Itoa(s.Calls)},
			{"sessions", strconv.Itoa(s.Sessions)},
			{"timeslots in use", strconv.Itoa(s.Timeslots)},
			{"application", either(s.Application, fmt.Sprintf("attached, with %d open questions", s.OpenQuestions), "none")},
			{"observers", strconv.Itoa(s.Observers)},
			{"sessions refused", strconv.Itoa(s.Refused)},
			{"protocol errors", strconv.Itoa(s.ProtocolErrors)},
			{"panics", strconv.Itoa(s.Panics)},
		}
	})
	if err == nil && !status.Ready {
		err = failed("the node is not ready: %s", status.NotReady)
	}
	return err
}

func (c *console) links(ctx context.Context) ([]api.Link, error) {
	return client.Get[[]api.Link](ctx, c.client, "links", requests.None{})
}

// Links shows each link.
func (c *console) Links(ctx context.Context) error {
	links, err := c.links(ctx)
	if err != nil {
		return err
	}
	return show(c, links, "LINK\tKIND\tSIDE\tSTATE\tALARMS\tSESSIONS\tTIMESLOTS\tSENT\tRECEIVED\tREPEATED", func(l api.Link) [][]string {
		return [][]string{{
			l.Name, l.Kind, l.Side.String(), l.State + either(l.Misconfiguration != "", ": "+l.Misconfiguration, ""), l.Transport.Alarms.String(),
			strconv.Itoa(len(l.Sessions)), fmt.Sprintf("%d/%d", l.TimeslotsInUse(), len(l.Timeslots)),
			fmt.Sprint(l.Transport.Sent), fmt.Sprint(l.Transport.Received), fmt.Sprint(l.Counters.Retransmissions),
		}}
	})
}

// Calls shows the SwMI's parts in calls, and the state of each of their machines.
func (c *console) Calls(ctx context.Context) error {
	calls, err := client.Get[[]actors.CallStatus](ctx, c.client, "calls", requests.None{})
	if err != nil {
		return err
	}
	return show(c, calls, "GROUP\tPART\tSWMIS\tTALKER\tSTATES", func(call actors.CallStatus) [][]string {
		var states []string
		for _, m := range call.Machines {
			states = append(states, m.String())
		}
		talker := either(call.Talker.Present, call.Talker.Value.String(), "")
		part := call.Part.String()
		if call.Kind != models.CalledGroup {
			part += " (" + either(call.Local, "local ", "") + call.Kind.String() + ")"
		}
		name := either(call.Call == 0, call.Group.String(), call.Call.String())
		return [][]string{{name, part, join(call.SwMIs), talker, strings.Join(states, ", ")}}
	})
}

type timeslot struct {
	Link string
	actors.TimeslotStatus
	Session models.Optional[actors.SessionStatus]
}

// Timeslots shows the B channels that are in use or, with all, every one.
func (c *console) Timeslots(ctx context.Context, all bool) error {
	links, err := c.links(ctx)
	if err != nil {
		return err
	}
	var slots []timeslot
	for _, l := range links {
		for _, status := range l.Timeslots {
			slot := timeslot{Link: l.Name, TimeslotStatus: status}
			if i := slices.IndexFunc(l.Sessions, func(s actors.SessionStatus) bool { return s.Timeslot == status.Timeslot }); i >= 0 {
				slot.Session = models.Some(l.Sessions[i])
			}
			if all || slot.State != api.IdleTimeslot {
				slots = append(slots, slot)
			}
		}
	}
	return show(c, slots, "LINK\tTIMESLOT\tSTATE\tSESSION\tDIRECTION\tSESSION STATE", func(t timeslot) [][]string {
		row := []string{t.Link, t.Timeslot.String(), t.State, "", "", ""}
		if s, ok := t.Session.Get(); ok {
			row = append(row[:3], fmt.Sprint(s.Number), either(s.Incoming, "incoming", "outgoing"), s.State)
		}
		return [][]string{row}
	})
}
