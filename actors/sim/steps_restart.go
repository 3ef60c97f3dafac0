package sim

import (
	"context"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The step by which an operator restarts links. It lasts until the peer has
// acknowledged or T316 has given up, and later steps wait for that.

func init() {
	requestErrors, errorWords = append(requestErrors, actors.ErrRestartFailed), append(errorWords, "restart failed")

	defineRequest("restart", func(f *form) request {
		var peer *swmi
		var number int
		f.must("peer", f.scenario.swmi(&peer))
		f.may("timeslot", y.Int(&number, int(models.FirstTimeslot), int(models.LastTimeslot)))
		return func(ctx context.Context, n *node) error {
			if number == 0 {
				return n.engine.RestartLink(ctx, peer.mni)
			}
			return n.engine.RestartLink(ctx, peer.mni, models.Timeslot(number))
		}
	})
}
