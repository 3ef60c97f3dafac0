package sim

import (
	"context"
	"encoding/hex"
	"slices"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// Mobility across the ISI, and the management of terminals.

var consents = &questionKind{
	name: "consent", script: "consents", words: models.Words[reply]{sayYes: "accept", sayNo: "reject", saySilent: "silent", sayPanic: "panic"},
	keys: func(*answer) []y.Key { return nil },
}

func (n *node) consent(c *actors.Consent) {
	yes := func(terms) error {
		c.Accept()
		return nil
	}
	words := present(c.Procedure.String(), c.SwMI.String(), c.Group.String(), given(c.Subscriber), when(c.Withdraws, "withdraws"), given(c.LinkedTo))
	n.ask(&question{kind: consents, group: c.Group, yes: yes, no: func(models.Cause) { c.Reject() }}, words...)
}

func init() {
	defineForUser("deregister", func(*form) userRequest {
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Terminals().Deregister(ctx, id)
		}
	})
	defineForUser("locate", func(*form) userRequest {
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Subscribers().Locate(ctx, id)
		}
	})
	defineForUser("forward", func(f *form) userRequest {
		var to models.Optional[models.ITSI]
		f.may("to", y.Optional(&to, y.Text[models.ITSI]))
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Terminals().Forward(ctx, id, to)
		}
	})
	defineForUser("disable", func(f *form) userRequest {
		order := models.Order{Disabling: models.TrafficDisabled}
		f.may("disabling", y.Word(&order.Disabling))
		f.may("serial", y.Text(&order.Serial))
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Subscribers().Disable(ctx, id, order)
		}
	})
	defineForUser("enable", func(*form) userRequest {
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Subscribers().Disable(ctx, id, models.Order{})
		}
	})
	defineForUser("bar", func(f *form) userRequest {
		var incoming, outgoing models.Barring
		f.may("incoming", y.Word(&incoming))
		f.may("outgoing", y.Word(&outgoing))
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Subscribers().Bar(ctx, id, incoming, outgoing)
		}
	})
	defineForUser("assign", func(f *form) userRequest {
		var group models.GTSI
		var withdraw bool
		f.group(&group)
		f.may("withdraw", y.Bool(&withdraw))
		return func(ctx context.Context, e *actors.Engine, id models.ITSI) error {
			return e.Assign(ctx, group, id, !withdraw)
		}
	})
	defineRequest("transfer", func(f *form) request {
		var group, to models.GTSI
		f.group(&group)
		f.must("to", y.Text(&to))
		return func(ctx context.Context, n *node) error { return n.engine.TransferGroup(ctx, group, to) }
	})
	defineRequest("key material", func(f *form) request {
		var m models.KeyMaterial
		f.must("peer", f.scenario.mni(&m.Peer))
		f.must("ssi", y.Text(&m.SSI))
		f.must("step", y.Word(&m.Step))
		f.keys = append(f.keys, y.May("body", secret(&m.Body))) // which the ladder must not show
		return func(ctx context.Context, n *node) error { return n.engine.SendKeyMaterial(ctx, m) }
	})
	defineForPeer("versions", (*actors.Engine).ExchangeVersions)
	defineForPeer("recover", (*actors.Engine).Recover)
	defineRequest("lose register", func(f *form) request {
		return func(_ context.Context, n *node) error {
			return n.engine.Register().Update(func(tx *register.Tx) error { return f.scenario.reset(tx, n.mni) })
		}
	})
}

func defineForPeer(verb string, do func(*actors.Engine, context.Context, models.MNI) error) {
	defineRequest(verb, func(f *form) request {
		var peer models.MNI
		f.must("peer", f.scenario.mni(&peer))
		return func(ctx context.Context, n *node) error { return do(n.engine, ctx, peer) }
	})
}

func secret(to *models.Secret) y.Reader {
	return func(v y.Value) error {
		text, err := v.Text()
		if err != nil {
			return err
		}
		if *to, err = hex.DecodeString(text); err != nil {
			return v.Errorf("write the body as pairs of hex digits")
		}
		return nil
	}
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
		if i := slices.IndexFunc(s.groups, func(given register.Group) bool { return given.ID == g.ID }); i >= 0 && (g.ID.MNI == swmi || len(g.Coverage) > 0) {
			err = tx.PutGroup(s.groups[i])
		}
		if err != nil {
			return err
		}
	}
	return s.declare(swmi)(tx)
}
