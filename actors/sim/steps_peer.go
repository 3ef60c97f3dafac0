package sim

import (
	"context"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

func init() {
	defineRequest("peer", func(f *form) request {
		var p actors.Peer
		f.must("peer", f.scenario.mni(&p.MNI))
		f.may("barred", y.Bool(&p.Barred))
		f.may("barred_services", y.Slice(&p.BarredServices, maxItems, y.Word[models.Feature]))
		f.may("max_sessions", y.Int(&p.MaxSessions, 0, maxItems))
		f.may("setup_rate", y.Int(&p.SetupRate, 0, maxItems))
		return func(ctx context.Context, n *node) error { return n.engine.SetPeer(ctx, p) }
	})
}
