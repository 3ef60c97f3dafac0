package sim

import (
	"context"
	"math"
	"slices"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Subscribers, and the steps of their terminals within one SwMI.

var deliveries = &questionKind{
	name: "delivery", script: "deliveries", words: models.Words[reply]{sayYes: "acknowledge", sayNo: "fail", saySilent: "silent", sayPanic: "panic"},
	ofUser: true, keys: func(*answer) []y.Key { return nil },
}

func (n *node) deliver(d *actors.Delivery) {
	words := []string{d.Subscriber.String(), "groups"}
	if order, ok := d.Order.Get(); ok {
		words[1] = order.String()
	}
	for _, g := range d.Groups {
		words = append(words, g.String())
	}
	for _, g := range d.LocalGroups {
		words = append(words, "local "+g.String())
	}
	yes := func(terms) error {
		d.Acknowledge()
		return nil
	}
	n.ask(&question{kind: deliveries, group: models.GTSI(d.Subscriber), yes: yes, no: func(models.Cause) { d.Fail() }}, words...)
}

func (s *Scenario) readSubscriber(v y.Value) error {
	var h register.Home
	if err := v.Fields("a subscriber", append(profileKeys(&h.Profile), y.Must("id", s.user(&h.ID)))...); err != nil {
		return err
	}
	switch id, _ := v.Get("id"); {
	case s.home(h.ID.MNI) == nil:
		return id.Errorf("no SwMI has the MNI %s, so subscriber %s has no home", h.ID.MNI, h.ID)
	case slices.ContainsFunc(s.subscribers, func(other register.Home) bool { return other.ID == h.ID }):
		return id.Errorf("subscriber %s is listed twice", h.ID)
	}
	if err := h.Validate(); err != nil {
		return v.Errorf("%w", err)
	}
	s.subscribers = append(s.subscribers, h)
	return nil
}

// declare puts a SwMI's subscribers in its register. Their terminals are in line with their profiles.
func (s *Scenario) declare(swmi models.MNI) register.Change {
	return func(tx *register.Tx) error {
		for _, h := range s.subscribers {
			if h.ID.MNI != swmi {
				continue
			}
			if err := tx.PutHome(h); err != nil {
				return err
			}
		}
		return nil
	}
}

func profileKeys(p *models.Profile) []y.Key {
	return []y.Key{
		y.May("serial", y.Text(&p.Serial)),
		y.May("class", registrationClass(&p.Class)),
		y.May("groups", func(v y.Value) error {
			var groups []models.GTSI
			err := groupList(&groups)(v)
			p.Groups = models.ListOf(groups...)
			return err
		}),
		y.May("withheld", func(v y.Value) error {
			var services []models.Service
			err := y.Slice(&services, maxItems, y.Word[models.Service])(v)
			p.Withheld = models.ServicesOf(services...)
			return err
		}),
		y.May("bar_incoming", y.Word(&p.BarIncoming)),
		y.May("bar_outgoing", y.Word(&p.BarOutgoing)),
		y.May("organisation", y.Int(&p.Organisation, 0, math.MaxUint8)), y.May("fleet", y.Int(&p.Fleet, 0, math.MaxUint8)),
		y.May("priority", y.Int(&p.Priority, 0, models.MaxUserPriority)), y.May("dispatcher", y.Bool(&p.Dispatcher)),
		y.May("rights", func(v y.Value) error {
			var rights []models.Right
			err := y.Slice(&rights, maxItems, y.Word[models.Right])(v)
			p.Rights = models.RightsOf(rights...)
			return err
		}),
		y.May("forward_to", y.Optional(&p.ForwardTo, y.Text[models.ITSI])),
		y.May("disabled", y.Word(&p.Disabled)),
	}
}

func groupList(to *[]models.GTSI) y.Reader {
	return y.Slice(to, models.MaxGroupsOfSubscriber, y.Text[models.GTSI])
}

func registrationClass(to *models.RegistrationClass) y.Reader {
	return y.Int(to, 0, models.MaxRegistrationClass)
}

func cell(to *models.Cell) y.Reader {
	return func(v y.Value) error {
		var n int
		err := y.Int(&n, 0, math.MaxUint16)(v)
		*to = models.Cell(n)
		return err
	}
}

func counters(to *models.Counters) y.Reader {
	return func(v y.Value) error {
		var c []uint8
		if err := y.Slice(&c, 3, func(n *uint8) y.Reader { return y.Int(n, 0, math.MaxUint8) })(v); err != nil {
			return err
		} else if len(c) != 3 {
			return v.Errorf("give three counters: of full registrations, of networks and of switches")
		}
		*to = models.Counters{Full: c[0], Network: c[1], Switch: c[2]}
		return nil
	}
}

func init() {
	requestErrors, errorWords = append(requestErrors, register.ErrUnknownSubscriber), append(errorWords, "unknown subscriber")

	defineRequest("register terminal", func(f *form) request {
		var r models.Registration
		f.must("user", y.Text(&r.Subscriber))
		f.may("cell", cell(&r.Cell))
		f.may("serial", y.Text(&r.Serial))
		f.may("class", registrationClass(&r.Class))
		f.may("counters", y.Optional(&r.Counters, counters))
		f.may("roaming", y.Bool(&r.Roaming))
		f.may("emergency", y.Bool(&r.Emergency))
		f.may("forced", y.Bool(&r.Forced))
		f.may("traffic_disabled", y.Bool(&r.TrafficDisabled))
		return func(ctx context.Context, n *node) error { return n.engine.Terminals().Register(ctx, r) }
	})
	defineForUser("attach terminal", func(f *form) userRequest {
		var preferred models.Optional[models.GTSI]
		f.may("prefers", y.Optional(&preferred, y.Text[models.GTSI]))
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Terminals().Attach(ctx, id, preferred)
		}
	})
	defineForUser("detach terminal", func(f *form) userRequest {
		presence := models.Detached
		f.may("presence", y.Word(&presence))
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Terminals().Detach(ctx, id, presence)
		}
	})
	defineRequest("cell class", func(f *form) request {
		var c models.Cell
		var class models.RegistrationClass
		f.must("cell", cell(&c))
		f.must("class", registrationClass(&class))
		return func(ctx context.Context, n *node) error { return n.engine.Terminals().SetCellClass(ctx, c, class) }
	})
	defineForUser("provision", func(f *form) userRequest {
		var p models.Profile
		f.add(profileKeys(&p)...)
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Subscribers().Provision(ctx, id, p)
		}
	})
	defineForUser("unprovision", func(*form) userRequest {
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Subscribers().Unprovision(ctx, id)
		}
	})
	defineForUser("local groups", func(f *form) userRequest {
		var groups []models.GTSI
		f.may("groups", groupList(&groups))
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Subscribers().SetLocalGroups(ctx, id, groups...)
		}
	})
}

type userRequest func(context.Context, *actors.Engine, models.ITSI) error

// defineForUser adds a verb that names a subscriber.
func defineForUser(verb string, declare func(*form) userRequest) {
	defineRequest(verb, func(f *form) request {
		var id models.ITSI
		f.must("user", f.scenario.user(&id))
		act := declare(f)
		return func(ctx context.Context, n *node) error { return act(ctx, n.engine, id) }
	})
}
