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

// A scenario's subscribers, and the questions about them.

var deliveries = &questionKind{
	name: "delivery", script: "deliveries", ofUser: true,
	words: models.Words[reply]{sayYes: "acknowledge", sayNo: "fail", saySilent: "silent", sayPanic: "panic"},
}

func (n *node) deliver(d *actors.Delivery) {
	words := []string{d.Subscriber.String(), "groups"}
	if order, ok := d.Order.Get(); ok {
		words[1] = order.String()
	}
	words = append(words, y.Names(d.Groups, models.GTSI.String)...)
	for _, g := range d.LocalGroups {
		words = append(words, "local "+g.String())
	}
	n.ask(&question{kind: deliveries, group: models.GTSI(d.Subscriber), yes: plainYes(d.Acknowledge), no: plainNo(d.Fail)}, words...)
}

func (s *Scenario) subscriber(h *register.Home) y.Reader {
	return y.Mapping("a subscriber", append(profileKeys(&h.Profile), y.Must("id", s.user(&h.ID)))...).Then(func(v y.Value) error {
		switch {
		case s.home(h.ID.MNI) == nil:
			return v.At("id").Errorf("no SwMI has the MNI %s, so subscriber %s has no home", h.ID.MNI, h.ID)
		case slices.ContainsFunc(s.subscribers, func(other register.Home) bool { return other.ID == h.ID }):
			return v.At("id").Errorf("subscriber %s is listed twice", h.ID)
		}
		return v.Wrap(h.Validate())
	})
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
		y.May("groups", listOf(&p.Groups, models.MaxGroupsOfSubscriber, y.Text[models.GTSI])),
		y.May("withheld", collect(&p.Withheld, maxItems, y.Word[models.Service], models.ServicesOf)),
		y.May("bar_incoming", y.Word(&p.BarIncoming)),
		y.May("bar_outgoing", y.Word(&p.BarOutgoing)),
		y.May("organisation", y.Int(&p.Organisation, 0, math.MaxUint8)), y.May("fleet", y.Int(&p.Fleet, 0, math.MaxUint8)),
		y.May("priority", y.Int(&p.Priority, 0, models.MaxUserPriority)), y.May("dispatcher", y.Bool(&p.Dispatcher)),
		y.May("rights", collect(&p.Rights, maxItems, y.Word[models.Right], models.RightsOf)),
		y.May("forward_to", y.Optional(&p.ForwardTo, y.Text[models.ITSI])),
		y.May("disabled", y.Word(&p.Disabled)),
	}
}

var consents = &questionKind{
	name: "consent", script: "consents",
	words: models.Words[reply]{sayYes: "accept", sayNo: "reject", saySilent: "silent", sayPanic: "panic"},
}

func (n *node) consent(c *actors.Consent) {
	words := present(c.Procedure.String(), c.SwMI.String(), c.Group.String(),
		given(c.Subscriber), when(c.Withdraws, "withdraws"), given(c.LinkedTo))
	n.ask(&question{kind: consents, group: c.Group, yes: plainYes(c.Accept), no: plainNo(c.Reject)}, words...)
}

func init() {
	const summary = "Leave the register with only the SwMI's own subscribers and groups, as the file has them"
	defineAction("lose register", summary, func(f *form) action {
		return func(_ context.Context, n *node) error {
			return n.engine.Register().Update(func(tx *register.Tx) error { return f.scenario.reset(tx, n.mni) })
		}
	})
}

// reset leaves a register with the SwMI's own subscribers and groups as the file has them, and nothing that it has learnt.
func (s *Scenario) reset(tx *register.Tx, swmi models.MNI) error {
	for v := range tx.Visitors() {
		tx.DeleteVisitor(v.ID)
	}
	for h := range tx.Homes() {
		tx.DeleteHome(h.ID)
	}
	for p := range tx.AllPending() {
		tx.DeletePending(p)
	}
	for g := range tx.Groups() {
		err := tx.DeleteGroup(g.ID)
		i := slices.IndexFunc(s.groups, func(given register.Group) bool { return given.ID == g.ID })
		if i >= 0 && (g.ID.MNI == swmi || len(g.Coverage) > 0) {
			err = tx.PutGroup(s.groups[i])
		}
		if err != nil {
			return err
		}
	}
	return s.declare(swmi)(tx)
}
