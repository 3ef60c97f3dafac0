package ctl

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/models"
)

func (c *console) status(ctx context.Context, _ arguments) error {
	s, err := client.Get[api.Status](ctx, c.client, "status", nil)
	if err != nil {
		return err
	}
	err = show(c, []api.Status{s}, [][]string{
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
		{"speech dropped", strconv.Itoa(s.DroppedSpeech)},
	}...)
	if err == nil && !s.Ready {
		err = failed("the node is not ready: %s", s.NotReady)
	}
	return err
}

const linkHeading = "LINK\tKIND\tSIDE\tSTATE\tALARMS\tSESSIONS\tTIMESLOTS\tSENT\tRECEIVED\tREPEATED"

func linkRow(l api.Link) []string {
	state := l.State + either(l.InDoubt, ", in doubt", "") + either(l.Misconfiguration != "", ": "+l.Misconfiguration, "")
	return []string{
		l.Name, l.Kind, l.Side.String(), state, l.Transport.Alarms.String(),
		strconv.Itoa(len(l.Sessions)), fmt.Sprintf("%d/%d", l.TimeslotsInUse(), len(l.Timeslots)),
		fmt.Sprint(l.Transport.Sent), fmt.Sprint(l.Transport.Received), fmt.Sprint(l.Counters.Retransmissions),
	}
}

const callHeading = "GROUP\tPART\tSWMIS\tTALKER\tSTATES"

func callRow(call actors.CallStatus) []string {
	part := call.Part.String()
	if call.Kind != models.CalledGroup {
		part += " (" + either(call.Local, "local ", "") + call.Kind.String() + ")"
	}
	name := either(call.Call == 0, call.Group.String(), call.Call.String())
	return []string{name, part, join(call.SwMIs), optional(call.Talker), join(call.Machines)}
}

type timeslot struct {
	Link string
	actors.TimeslotStatus
	Session models.Optional[actors.SessionStatus]
}

func (c *console) timeslots(ctx context.Context, _ arguments) error {
	links, err := client.Get[[]api.Link](ctx, c.client, "links", nil)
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
			if c.options.All || slot.State != api.IdleTimeslot {
				slots = append(slots, slot)
			}
		}
	}
	return showTable(c, slots, "LINK\tTIMESLOT\tSTATE\tSESSION\tDIRECTION\tSESSION STATE", func(t timeslot) []string {
		row := []string{t.Link, t.Timeslot.String(), t.State, "", "", ""}
		if s, ok := t.Session.Get(); ok {
			row = append(row[:3], fmt.Sprint(s.Number), either(s.Incoming, "incoming", "outgoing"), s.State)
		}
		return row
	})
}
