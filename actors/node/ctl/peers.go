package ctl

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/requests"
	"github.com/openisi/isi/actors/node/internal/client"
	"github.com/openisi/isi/models"
)

// Peers shows what is barred with each peer, and its limits.
func (c *console) Peers(ctx context.Context) error {
	peers, err := client.Get[[]actors.Peer](ctx, c.client, "peers", requests.None{})
	if err != nil {
		return err
	}
	return c.showPeers(peers...)
}

func (c *console) showPeers(peers ...actors.Peer) error {
	return show(c, peers, "PEER\tBARRED\tMAX SESSIONS\tSET-UPS A SECOND", func(p actors.Peer) [][]string {
		return [][]string{{
			p.MNI.String(), either(p.Barred, "everything", join(p.BarredServices)),
			either(p.MaxSessions > 0, strconv.Itoa(p.MaxSessions), ""), strconv.Itoa(cmp.Or(p.SetupRate, actors.DefaultSetupRate)),
		}}
	})
}

// Bar bars services with a peer or, given none, the peer itself.
func (c *console) Bar(ctx context.Context, peer models.MNI, services []models.Feature) error {
	return c.changePeer(ctx, peer, func(p *actors.Peer) {
		p.Barred = p.Barred || len(services) == 0
		p.BarredServices = slices.Compact(slices.Sorted(slices.Values(slices.Concat(p.BarredServices, services))))
	})
}

// Unbar lifts the bars on services with a peer or, given none, every bar on it.
func (c *console) Unbar(ctx context.Context, peer models.MNI, services []models.Feature) error {
	return c.changePeer(ctx, peer, func(p *actors.Peer) {
		all := len(services) == 0
		p.Barred = p.Barred && !all
		p.BarredServices = slices.DeleteFunc(p.BarredServices, func(f models.Feature) bool { return all || slices.Contains(services, f) })
	})
}

func (c *console) changePeer(ctx context.Context, mni models.MNI, change func(*actors.Peer)) error {
	peer, err := client.Get[actors.Peer](ctx, c.client, "peer", requests.OfPeer{MNI: mni})
	if err != nil {
		return err
	}
	change(&peer)
	if err := client.Do(ctx, c.client, "set_peer", peer); err != nil {
		return err
	}
	return c.showPeers(peer)
}
