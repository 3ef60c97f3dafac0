package ctl

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/models"
)

const peerHeading = "PEER\tBARRED\tMAX SESSIONS\tSET-UPS A SECOND"

func peerRow(p actors.Peer) []string {
	return []string{
		p.MNI.String(), either(p.Barred, "everything", join(p.BarredServices)),
		either(p.MaxSessions > 0, strconv.Itoa(p.MaxSessions), ""), strconv.Itoa(cmp.Or(p.SetupRate, actors.DefaultSetupRate)),
	}
}

// bar bars services with a peer or, given none, the peer itself.
func bar(p *actors.Peer, services []models.Feature) {
	p.Barred = p.Barred || len(services) == 0
	p.BarredServices = slices.Compact(slices.Sorted(slices.Values(slices.Concat(p.BarredServices, services))))
}

// unbar lifts the bars on services with a peer or, given none, every bar on it.
func unbar(p *actors.Peer, services []models.Feature) {
	all := len(services) == 0
	p.Barred = p.Barred && !all
	p.BarredServices = slices.DeleteFunc(p.BarredServices, func(f models.Feature) bool { return all || slices.Contains(services, f) })
}

func (c *console) changePeer(change func(*actors.Peer, []models.Feature)) handler {
	return func(ctx context.Context, a arguments) error {
		peer, err := client.Get[actors.Peer](ctx, c.client, "peer", requests.OfPeer{MNI: a.swmi})
		if err != nil {
			return err
		}
		change(&peer, a.services)
		if err := c.client.Do(ctx, "set_peer", peer); err != nil {
			return err
		}
		return showTable(c, []actors.Peer{peer}, peerHeading, peerRow)
	}
}

func (c *console) restart(ctx context.Context, a arguments) error {
	in := requests.Restart{OfPeer: requests.OfPeer{MNI: a.swmi}, Timeslots: a.timeslots}
	return c.do(ctx, "restart_link", in, fmt.Sprintf("%s acknowledged the restart", a.swmi))
}
