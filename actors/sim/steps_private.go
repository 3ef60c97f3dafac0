package sim

import (
	"context"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The steps of the services around the private call.

func init() {
	defineRequest("dial many", func(f *form) request {
		var c models.MultipartyCall
		f.party(&c.Caller)
		f.must("to", y.Slice(&c.Called, maxItems, y.Text[models.ITSI]))
		f.may("hook", y.Bool(&c.Hook))
		f.may("priority", y.Text(&c.Priority))
		return func(ctx context.Context, n *node) error {
			return n.handsets.of(c.Caller.ID)(n.engine.Individual().DialMany(ctx, c))
		}
	})
	defineRequest("call back", func(f *form) request {
		c := f.individualCall()
		return func(ctx context.Context, n *node) error {
			return n.handsets.of(c.Caller.ID)(n.engine.Individual().CallBack(ctx, *c))
		}
	})
	defineInCall("include in", func(f *form) inCall {
		var user models.ITSI
		f.must("to", f.scenario.user(&user))
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.engine.Individual().Include(ctx, call, user)
		}
	})
	defineInCall("transfer call", func(f *form) inCall {
		var to models.Party
		f.must("to", f.scenario.user(&to.ID))
		f.may("to_number", y.String(&to.Number.Digits))
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.engine.Individual().Transfer(ctx, call, to)
		}
	})
	defineInCall("listen in", func(f *form) inCall {
		var user models.ITSI
		f.must("to", f.scenario.user(&user))
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.engine.Individual().Listen(ctx, call, user)
		}
	})
	defineInCall("intrude", func(f *form) inCall {
		var by models.ITSI
		f.must("by", y.Text(&by))
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.handsets.of(by)(n.engine.Individual().Intrude(ctx, call, by))
		}
	})
	defineInCall("clear remotely", func(f *form) inCall {
		var by models.Optional[models.ITSI]
		f.may("by", y.Optional(&by, y.Text[models.ITSI]))
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.engine.Individual().ClearRemotely(ctx, call, by)
		}
	})
	// A terminal that is back in a call, or is called back, means that one from then on.
	listeners = append(listeners, func(n *node, event models.Event) {
		switch e := event.(type) {
		case models.CallResumed:
			n.handsets.latest[n.handsets.users[e.Call]] = e.Call
		case models.CallingBack:
			n.handsets.latest[n.handsets.users[e.Call]] = e.Call
		}
	})
}
