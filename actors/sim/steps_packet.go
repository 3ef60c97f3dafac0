package sim

import (
	"context"
	"math"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

func init() {
	defineRequest("packet", func(f *form) request {
		flow, repeat := f.packetFlow(), f.packets()
		return func(ctx context.Context, n *node) error {
			return repeat(func(data []byte) (models.PacketID, error) {
				return n.engine.Packets().Send(ctx, models.Packet{PacketFlow: *flow, Data: data})
			})
		}
	})
	defineRequest("open connection", func(f *form) request {
		flow, count := f.packetFlow(), 1
		f.may("count", f.times(&count, maxItems))
		return func(ctx context.Context, n *node) (err error) {
			for i := 0; i < count && err == nil; i++ {
				_, err = n.engine.Packets().Open(ctx, *flow)
			}
			return err
		}
	})
	defineRequest("write packet", func(f *form) request {
		id, repeat := f.packetConnection(), f.packets()
		return func(ctx context.Context, n *node) error {
			return repeat(func(data []byte) (models.PacketID, error) {
				return n.engine.Packets().Write(ctx, models.ConnectionID(*id), data)
			})
		}
	})
	defineRequest("close connection", func(f *form) request {
		id := f.packetConnection()
		return func(ctx context.Context, n *node) error {
			return n.engine.Packets().Close(ctx, models.ConnectionID(*id))
		}
	})
	defineRequest("set endpoint", func(f *form) request {
		var id models.ITSI
		var state models.PacketEndpoint
		f.must("user", f.scenario.identity(&id, new(models.LongAddress)))
		f.may("server", y.Bool(&state.Server))
		f.may("busy", y.Bool(&state.Busy))
		f.may("unencrypted", y.Bool(&state.Unencrypted))
		return func(ctx context.Context, n *node) error { return n.engine.Packets().SetEndpoint(ctx, id, state) }
	})
}

func (f *form) packetFlow() *models.PacketFlow {
	flow := &models.PacketFlow{Submission: models.SubmissionConnected, Delivery: models.DeliveryConnected}
	identity := func(id *models.ITSI) y.Reader { return f.scenario.identity(id, new(models.LongAddress)) }
	f.must("user", identity(&flow.From))
	f.may("to", y.Optional(&flow.To, identity))
	f.may("group", y.Optional(&flow.Group, func(id *models.GTSI) y.Reader { return identity((*models.ITSI)(id)) }))
	f.may("submission", y.Word(&flow.Submission))
	f.may("delivery", y.Word(&flow.Delivery))
	f.may("priority", y.Word(&flow.Priority))
	f.may("must_encrypt", y.Bool(&flow.MustEncrypt))
	f.checks = append(f.checks, func() error {
		if flow.Group.Present {
			f.scenario.messaged = append(f.scenario.messaged, flow.Group.Value)
		}
		return nil
	})
	return flow
}

// packets declares the size and number of packets, and returns what sends them up to the first error.
func (f *form) packets() func(send func([]byte) (models.PacketID, error)) error {
	octets, count := 0, 1
	f.must("octets", y.Int(&octets, 0, maxItems))
	f.may("count", f.times(&count, maxItems))
	return func(send func([]byte) (models.PacketID, error)) (err error) {
		for i := 0; i < count && err == nil; i++ {
			_, err = send(make([]byte, octets))
		}
		return err
	}
}

func (f *form) packetConnection() *int {
	id := 1
	f.may("connection", y.Int(&id, 1, math.MaxInt32))
	return &id
}
