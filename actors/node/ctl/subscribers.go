package ctl

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/codec/subscribers"
	"github.com/openisi/isi/models"
)

// Subscriber shows what the register has on a subscriber.
func (c *console) Subscriber(ctx context.Context, id models.ITSI) error {
	found, err := client.Get[api.Subscriber](ctx, c.client, "subscriber", requests.OfSubscriber{Subscriber: id})
	if err != nil {
		return err
	}
	return show(c, []api.Subscriber{found}, "", func(s api.Subscriber) [][]string {
		v := s.Visitor.Value
		p := s.Visitor.Value.Profile
		rows := [][]string{{"subscriber", id.String()}}
		if home, own := s.Home.Get(); own {
			p = home.Profile
			rows = append(rows, []string{"registered in", optional(home.Serving)})
		}
		if s.Home.Present || s.Visitor.Present {
			rows = append(rows, [][]string{
				{"serial", either(p.Serial != 0, p.Serial.String(), "")}, {"class", p.Class.String()}, {"groups", join(p.Groups.Slice())},
				{"withheld", p.Withheld.String()}, {"bar incoming", p.BarIncoming.String()}, {"bar outgoing", p.BarOutgoing.String()},
				{"forward to", optional(p.ForwardTo)}, {"disabled", p.Disabled.String()},
				{"organisation", p.Organisation.String()}, {"fleet", p.Fleet.String()}, {"priority", p.Priority.String()},
				{"dispatcher", either(p.Dispatcher, "yes", "no")}, {"rights", p.Rights.String()},
			}...)
		}
		if s.Visitor.Present {
			rows = append(rows, [][]string{
				{"cell", v.Cell.String()}, {"presence", v.Presence.String() + either(v.Local, ", not yet known at home", "")},
				{"attached to", join(v.Attached.Slice())}, {"prefers", optional(v.Preferred)},
			}...)
		}
		rows = append(rows, []string{"local groups", join(s.LocalGroups)})
		for _, work := range s.Pending {
			rows = append(rows, []string{"pending", work.Work.String() + either(work.SwMI != 0, " at "+work.SwMI.String(), "")})
		}
		return rows
	})
}

func optional[T fmt.Stringer](o models.Optional[T]) string {
	return either(o.Present, o.Value.String(), "")
}

// Provision adds a subscriber, or changes the named parts of their profile. A setting is COLUMN=VALUE, as in a CSV file.
func (c *console) Provision(ctx context.Context, id models.ITSI, settings []string) error {
	names := []string{"subscriber"}
	cells := []string{"TSI " + id.String()}
	for _, setting := range settings {
		name, cell, ok := strings.Cut(setting, "=")
		if !ok {
			return fmt.Errorf("bad setting %q; write COLUMN=VALUE, such as class=3", setting)
		}
		names = append(names, name)
		cells = append(cells, cell)
	}
	var file bytes.Buffer
	if err := csv.NewWriter(&file).WriteAll([][]string{names, cells}); err != nil {
		return err
	}
	if _, err := client.Upload[api.Imported](ctx, c.client, "subscribers_import", file.Bytes()); err != nil {
		if problem, ok := errors.AsType[*api.Problem](err); ok { // the user has written no file
			problem.Message = strings.NewReplacer("line 1: ", "", "line 2: ", "").Replace(problem.Message)
		}
		return err
	}
	return c.done("provision", id.String()+" provisioned")
}

// Unprovision removes a subscriber.
func (c *console) Unprovision(ctx context.Context, id models.ITSI) error {
	return do(ctx, c, "subscribers_unprovision", requests.OfSubscriber{Subscriber: id}, id.String()+" removed")
}

// Import provisions every subscriber in a CSV file, or none.
func (c *console) Import(ctx context.Context, name string, in io.Reader) error {
	file, err := io.ReadAll(io.LimitReader(in, subscribers.MaxSize+1))
	if err != nil {
		return err
	} else if len(file) > subscribers.MaxSize {
		return fmt.Errorf("%s is larger than %d MiB; split it", name, subscribers.MaxSize>>20)
	}
	imported, err := client.Upload[api.Imported](ctx, c.client, "subscribers_import", file)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return show(c, []api.Imported{imported}, "", func(i api.Imported) [][]string {
		return [][]string{{fmt.Sprintf("subscribers imported: %d", i.Subscribers)}}
	})
}

// Export writes the node's subscribers as CSV.
func (c *console) Export(ctx context.Context) error {
	if c.options.JSON {
		return errors.New("export writes CSV, and takes no --json")
	}
	file, err := client.Download(ctx, c.client, "subscribers_export")
	if err == nil {
		_, err = c.out.Write(file)
	}
	return err
}

// Register registers a terminal, and waits until it is.
func (c *console) Register(ctx context.Context, r models.Registration) error {
	return await(ctx, c, "terminals_register", r, models.GTSI{}, func(event fmt.Stringer) verdict {
		var of models.ITSI
		var result verdict
		switch e := event.(type) {
		case models.Registered:
			of, result = e.Subscriber, succeeded
		case models.RegistrationDelayed:
			of, result = e.Subscriber, underWay
		case models.TerminalRefused:
			of, result = e.Subscriber, unsuccessful
		}
		if of != r.Subscriber {
			return unrelated
		}
		return result
	})
}
