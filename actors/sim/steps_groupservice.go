package sim

import (
	"context"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The steps of TETRAPOL's group services, beside those of the group call.

func init() {
	defineWith("release as", (*actors.Engine).ReleaseAs, func(f *form, user *models.ITSI) { f.must("user", f.scenario.user(user)) })
	defineRequest("merge", func(f *form) request {
		var m models.Merger
		f.party(&m.Dispatcher)
		f.group(&m.Group)
		f.must("talkgroups", y.Slice(&m.Talkgroups, models.MaxGroupsInCall, f.scenario.group))
		return func(ctx context.Context, n *node) error { return n.engine.Merge(ctx, m) }
	})
	defineRequest("grant remotely", func(f *form) request {
		var r models.RemoteGrant
		f.must("user", f.scenario.user(&r.User))
		f.must("dispatcher", f.scenario.user(&r.Dispatcher))
		f.group(&r.Group)
		return func(ctx context.Context, n *node) error { return n.engine.GrantRemotely(ctx, r) }
	})
}
