package sim

import (
	"context"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The emergency call, and the fallback modes.

func init() {
	swmiKeys = append(swmiKeys, func(_ *Scenario, m *swmi) []y.Key {
		return []y.Key{y.May("emergency", y.Emergency(part[models.EmergencyPlan](&m.parts)))}
	})
	configurers = append(configurers, func(n *node, c *actors.Config) error {
		c.Emergency = *part[models.EmergencyPlan](&n.swmi.parts)
		return nil
	})
	// The dispatcher has not dialled, so their later steps would not find the call.
	listeners = append(listeners, func(n *node, event models.Event) {
		if e, is := event.(models.EmergencyOutcome); is && e.Result == models.InPrivateCall {
			n.handsets.pickUp(e.Dispatcher.Value, e.Call, nil)
		}
	})

	defineRequest("emergency call", func(f *form) request {
		var c models.EmergencyCall
		f.must("user", y.Text(&c.User))
		f.may("cell", y.Optional(&c.Cell, y.Cell))
		return func(ctx context.Context, n *node) error { return n.engine.Emergencies().Call(ctx, c) }
	})
	defineRequest("decide emergency", func(f *form) request {
		var d models.EmergencyDecision
		f.must("user", y.Text(&d.User))
		f.must("dispatcher", y.Text(&d.Dispatcher))
		f.must("result", y.Word(&d.Result))
		return func(ctx context.Context, n *node) error { return n.engine.Emergencies().Decide(ctx, d) }
	})
	defineRequest("open emergency channel", func(f *form) request {
		var dispatcher models.ITSI
		var cell models.Cell
		f.must("dispatcher", y.Text(&dispatcher))
		f.must("cell", y.Cell(&cell))
		return func(ctx context.Context, n *node) error { return n.engine.Emergencies().Open(ctx, dispatcher, cell) }
	})

	defineCut("disconnect", actors.Fallback.Disconnect)
	defineCut("reconnect", actors.Fallback.Reconnect)
}

func defineCut(verb string, report func(actors.Fallback, context.Context, models.Disconnection) error) {
	defineRequest(verb, func(f *form) request {
		var d models.Disconnection
		f.must("mode", y.Word(&d.Mode))
		f.may("cells", y.Slice(&d.Cells, models.MaxCells, y.Cell))
		return func(ctx context.Context, n *node) error { return report(n.engine.Fallback(), ctx, d) }
	})
}
