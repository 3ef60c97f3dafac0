package sim_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// The driver for packet data. Each packet and connection must end once, with a true outcome. A connection's packets must come in order.

var (
	packetAccepted = newGoal("packet data: accepted")
	packetsInOrder = newGoal("packet data: a later packet of a connection")
	packetRefusals = []error{actors.ErrNoCall, actors.ErrBusy, actors.ErrInvalid, actors.ErrForbidden} // a traveller may have been disabled
)

type packetRecords struct {
	packets     map[models.PacketID]string // the data of each that has no outcome
	connections map[models.ConnectionID]*connectionView
}

type connectionView struct{ written, received int }

type packetData struct {
	baseDriver
	sent    int
	arrived map[string]bool
}

func newPacketData(p baseDriver) *packetData {
	return &packetData{baseDriver: p, arrived: map[string]bool{}}
}

func (s *packetData) configure(a *swmi, _ *actors.Config) {
	a.packetRecords = packetRecords{map[models.PacketID]string{}, map[models.ConnectionID]*connectionView{}}
}

func (s *packetData) act(a *swmi) {
	if a = a.tetrapol(); a == nil {
		return
	}
	ctx, packets := s.t.Context(), a.engine.Packets()
	flow := models.PacketFlow{
		From: a.id(101), To: models.Some(pick(s.random, models.ITSI{MNI: pick(s.random, tetrapolNetworks...), SSI: 101}, s.subscriber())),
		Priority: models.DataPriority(s.random.IntN(3)), Submission: models.SubmissionConnected, Delivery: models.DeliveryConnected,
	}
	data := func(place int) string {
		s.sent++
		return fmt.Sprint(place, "/", s.sent, strings.Repeat("x", pick(s.random, 0, 0, 0, 200, 200, 1400)))
	}
	open := slices.Sorted(maps.Keys(a.connections))
	switch k := s.random.IntN(20); {
	case k < 5:
		data := data(0)
		if id, err := packets.Send(ctx, models.Packet{PacketFlow: flow, Data: []byte(data)}); a.accepted([]any{"send", id, flow.To}, err) {
			a.packets[id] = data
		}
	case k < 7:
		a.accepted("set endpoint", packets.SetEndpoint(ctx, flow.From, models.PacketEndpoint{Busy: s.oneIn(4)}))
	case k < 9 || len(open) == 0:
		if id, err := packets.Open(ctx, flow); a.accepted([]any{"open", id, flow.To}, err) {
			a.connections[id] = &connectionView{}
		}
	case k < 10:
		a.accepted("close", packets.Close(ctx, pick(s.random, open...)), packetRefusals...)
	default:
		connection := pick(s.random, open...)
		data := data(a.connections[connection].written)
		if id, err := packets.Write(ctx, connection, []byte(data)); a.accepted([]any{"write", id, connection}, err, packetRefusals...) {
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
		s.mustAgree(isTrueOutcome(e.Outcome, s.arrived[data]), "%s hears %v, which is untrue", a, e)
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

// checkRecovered closes the connections in most worlds, to save the minutes after which they close by themselves.
func (s *packetData) checkRecovered() {
	if s.oneIn(8) {
		return
	}
	for _, a := range s.swmis {
		for _, id := range slices.Sorted(maps.Keys(a.connections)) {
			a.accepted("close", a.engine.Packets().Close(s.t.Context(), id), packetRefusals...)
		}
	}
}

func (s *packetData) unfinished(a *swmi) string {
	return listOpen("packets", a.packets) + listOpen("connections", a.connections)
}
