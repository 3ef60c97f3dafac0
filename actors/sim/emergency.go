package sim

import (
	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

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
			n.userCalls.add(e.Dispatcher.Value, e.Call, nil)
		}
	})
}
