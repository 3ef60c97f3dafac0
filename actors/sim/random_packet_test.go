package sim_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// Packet data: each packet and connection ends once and truly, and a connection's packets come in order.

var (
	packetAccepted  = expect("packet data: accepted")
	packetsInOrder  = expect("packet data: a later packet of a connection")
	untimelyPackets = []error{actors.ErrNoCall, actors.ErrBusy, actors.ErrInvalid, actors.ErrForbidden} // a traveller may have been disabled
)

type packetBooks struct {
	packets     map[models.PacketID]string // the data of each that has no outcome
	connections map[models.ConnectionID]*connectionView
}

type connectionView struct{ written, received int }

type packetData struct {
	passive
	sent    int
	arrived map[string]bool
}

func newPacketData(p passive) *packetData { return &packetData{passive: p, arrived: map[string]bool{}} }

func (s *packetData) configure(a *swmi, _ *actors.Config) {
	a.packetBooks = packetBooks{map[models.PacketID]string{}, map[models.ConnectionID]*connectionView{}}
}

func (s *packetData) act(a *swmi) {
	if a = a.tetrapol(); a == nil {
		return
	}
	ctx, packets := s.t.Context(), a.engine.Packets()
	flow := models.PacketFlow{
		From: a.id(101), To: models.Some(pick(s.dice, models.ITSI{MNI: pick(s.dice, tetrapolNetworks...), SSI: 101}, s.subscriber())),
		Priority: models.DataPriority(s.dice.IntN(3)), Submission: models.SubmissionConnected, Delivery: models.DeliveryConnected,
	}
	data := func(place int) string {
		s.sent++
		return fmt.Sprint(place, "/", s.sent, strings.Repeat("x", pick(s.dice, 0, 0, 0, 200, 200, 1400)))
	}
	open := slices.Sorted(maps.Keys(a.connections))
	switch k := s.dice.IntN(20); {
	case k < 5:
		data := data(0)
		if id, err := packets.Send(ctx, models.Packet{PacketFlow: flow, Data: []byte(data)}); a.did([]any{"send", id, flow.To}, err) {
			a.packets[id] = data
		}
	case k < 7:
		a.did("set endpoint", packets.SetEndpoint(ctx, flow.From, models.PacketEndpoint{Busy: s.oneIn(4)}))
	case k < 9 || len(open) == 0:
		if id, err := packets.Open(ctx, flow); a.did([]any{"open", id, flow.To}, err) {
			a.connections[id] = &connectionView{}
		}
	case k < 10:
		a.did("close", packets.Close(ctx, pick(s.dice, open...)), untimelyPackets...)
	default:
		connection := pick(s.dice, open...)
		data := data(a.connections[connection].written)
		if id, err := packets.Write(ctx, connection, []byte(data)); a.did([]any{"write", id, connection}, err, untimelyPackets...) {
			a.packets[id] = data
			a.connections[connection].written++
		}
	}
}

func (s *packetData) event(a *swmi, event models.Event) {
	switch e := event.(type) {
	case models.PacketReceived:
		s.mustAgree(!s.arrived[string(e.Data)], "%s hears %v twice", a, e)
		s.arrived[string(e.Data)] = true
		if id, ok := e.Connection.Get(); ok {
			view := a.connections[id]
			s.must(view != nil, "%s hears %v outside a connection", a, e)
			s.mustAgree(strings.HasPrefix(string(e.Data), fmt.Sprint(view.received, "/")), "%s hears %v out of order", a, e)
			s.reach(packetsInOrder, view.received > 0)
			view.received++
		}
	case models.PacketOutcome:
		data, awaited := a.packets[e.Packet]
		s.must(awaited, "%s hears %v, which answers nothing", a, e)
		s.mustAgree(truthful(e.Outcome, s.arrived[data]), "%s hears %v, which is untrue", a, e)
		s.reach(packetAccepted, e.Outcome == models.OutcomeAccepted)
		delete(a.packets, e.Packet)
	case models.ConnectionOpened:
		s.must((a.connections[e.Connection] == nil) == e.Incoming, "%s hears %v out of place", a, e)
		if e.Incoming {
			a.connections[e.Connection] = &connectionView{}
		}
	case models.ConnectionClosed:
		s.must(a.connections[e.Connection] != nil, "%s hears %v, which is not open", a, e)
		delete(a.connections, e.Connection)
	}
}

// healed spares most worlds the minutes after which a connection closes by itself.
func (s *packetData) healed() {
	if s.oneIn(8) {
		return
	}
	for _, a := range s.swmis {
		for _, id := range slices.Sorted(maps.Keys(a.connections)) {
			a.did("close", a.engine.Packets().Close(s.t.Context(), id), untimelyPackets...)
		}
	}
}

func (s *packetData) owed(a *swmi) string {
	return unended("packets", a.packets) + unended("connections", a.connections)
}
