package ctl

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/node/internal/api"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/codec/subscribers"
	"github.com/openisi/isi/models"
)

func (c *console) subscriber(ctx context.Context, a arguments) error {
	s, err := client.Get[api.Subscriber](ctx, c.client, "subscriber", requests.OfSubscriber{Subscriber: a.user})
	if err != nil {
		return err
	}
	v := s.Visitor.Value
	p := s.Visitor.Value.Profile
	rows := [][]string{{"subscriber", a.user.String()}}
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
	return show(c, []api.Subscriber{s}, rows...)
}

func optional[T fmt.Stringer](o models.Optional[T]) string {
	return either(o.Present, o.Value.String(), "")
}

// provision takes settings of the form COLUMN=VALUE, as in a CSV file.
func (c *console) provision(ctx context.Context, a arguments) error {
	names := []string{"subscriber"}
	cells := []string{"TSI " + a.user.String()}
	for _, setting := range a.words {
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
	if err := c.client.Do(ctx, "subscribers_import", client.CSV(file.Bytes())); err != nil {
		if problem, ok := errors.AsType[*api.Problem](err); ok { // the user has written no file
			problem.Message = strings.NewReplacer("line 1: ", "", "line 2: ", "").Replace(problem.Message)
		}
		return err
	}
	return c.done("provision", a.user.String()+" provisioned")
}

func (c *console) unprovision(ctx context.Context, a arguments) error {
	return c.do(ctx, "subscribers_unprovision", requests.OfSubscriber{Subscriber: a.user}, a.user.String()+" removed")
}

func (c *console) importFile(ctx context.Context, a arguments) error {
	name, in := "standard input", c.parent.InOrStdin()
	if path := a.words[0]; path != "-" {
		opened, err := os.Open(path)
		if err != nil {
			return err
		}
		defer opened.Close() //nolint:errcheck // it was only read
		name, in = path, opened
	}
	file, err := io.ReadAll(io.LimitReader(in, subscribers.MaxSize+1))
	if err != nil {
		return err
	} else if len(file) > subscribers.MaxSize {
		return fmt.Errorf("%s is larger than %d MiB; split it", name, subscribers.MaxSize>>20)
	}
	imported, err := client.Get[api.Imported](ctx, c.client, "subscribers_import", client.CSV(file))
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return show(c, []api.Imported{imported}, []string{fmt.Sprintf("subscribers imported: %d", imported.Subscribers)})
}

func (c *console) exportFile(ctx context.Context, _ arguments) error {
	if c.options.JSON {
		return errors.New("export writes CSV, and takes no --json")
	}
	file, err := c.client.Download(ctx, "subscribers_export")
	if err == nil {
		_, err = c.parent.OutOrStdout().Write(file)
	}
	return err
}

func (c *console) register(ctx context.Context, a arguments) error {
	r := c.options.Registration
	r.Subscriber = a.user
	return c.await(ctx, "terminals_register", r, models.GTSI{}, func(event fmt.Stringer) verdict {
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
