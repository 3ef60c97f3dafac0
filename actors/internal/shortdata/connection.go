package shortdata

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/packet"
	"github.com/openisi/isi/fsm/shortdata"
	"github.com/openisi/isi/models"
)

// maxUnconfirmed bounds the packets that have been written to a connection, and have no outcome.
const maxUnconfirmed = 16

// The limits on the connections that are opened here. For minutes, each connection holds transactions,
// which registrations and messages need too. It also counts against [maxFromPeer] at the peer.
const (
	maxOpened     = 2_000
	maxByServer   = maxOpened / 4
	maxByTerminal = maxFromPeer / 4
)

// noConnection is the error for a connection that has ended, is being closed, or never existed.
func noConnection(id models.ConnectionID) error {
	return fmt.Errorf("%w: %s: no such connection is open", errs.ErrNoCall, id)
}

// connection is the transaction of one end of a packet connection, or of the home between its ends.
type connection struct {
	transaction.TableActor[packet.Variables, packet.Data]
	packets *Packets
	from    models.MNI
	header  isisds.Header
	opener  bool
	id      models.ConnectionID // zero unless the application knows of it

	// Guarded by packets.
	handle      *transaction.Transaction
	unconfirmed []models.PacketID
	closing     bool

	source, onward *transaction.Leg // an end has one of them
	receivedOn     *transaction.Leg
	delivery       *delivery
	holdings       []*rules.Holding // of the user at each end
	outcome        models.Optional[models.Outcome]
}

// Open starts a connection.
func (p *Packets) Open(flow models.PacketFlow) (models.ConnectionID, error) {
	opener := p.service.Rules.Hold(nil, p.service.Rules.Here(flow.From))
	if err := p.mayStart(flow, flow.ValidateConnection()); err != nil {
		return 0, err
	}
	c := &connection{packets: p, from: p.service.SwMI, header: isisds.HeaderOf(flow), opener: true, holdings: []*rules.Holding{opener}}
	p.mu.Lock()
	defer p.mu.Unlock()
	if err := p.roomFor(flow); err != nil {
		return 0, err
	}
	c.id = p.newConnectionID()
	handle, err := p.service.Transactions.Begin(c.id, c)
	if err != nil {
		return 0, err
	}
	c.handle = handle
	p.connections[c.id] = c
	return c.id, nil
}

func (p *Packets) roomFor(flow models.PacketFlow) error {
	var all, own int
	share := maxByTerminal
	if flow.Submission == models.SubmissionNone {
		share = maxByServer
	}
	for _, c := range p.connections {
		if !c.opener {
			continue
		}
		all++
		if c.header.Calling == flow.From {
			own++
		}
	}
	if all >= maxOpened || own >= share {
		return fmt.Errorf("%w: %s has opened %d connections, of %d in all", errs.ErrBusy, flow.From, own, all)
	}
	return nil
}

func (p *Packets) newConnectionID() models.ConnectionID {
	return models.ConnectionID(p.connectionSerial.Add(1))
}

// Write queues a packet.
func (p *Packets) Write(id models.ConnectionID, data []byte) (models.PacketID, error) {
	if err := (models.PacketFlow{}).ValidateSize(len(data)); err != nil {
		return 0, errs.AsInvalid(err)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	c := p.connections[id]
	switch {
	case c == nil || c.closing:
		return 0, noConnection(id)
	case len(c.unconfirmed) >= maxUnconfirmed:
		return 0, fmt.Errorf("%w: %d packets wait on %s", errs.ErrBusy, maxUnconfirmed, id)
	}
	inward := c.inward()
	const skipBarring = true // it was checked at the opening
	if err := p.service.Rules.MayOriginate(inward.To.Value, models.ServiceShortData, inward.From, skipBarring); err != nil {
		return 0, err
	}
	written := models.PacketID(p.service.serial.Add(1))
	in := packet.Data{Packet: bitsOf(data)}
	c.unconfirmed = append(c.unconfirmed, written)
	c.handle.Post(func() { c.Fire(packet.WriteReq, in) })
	return written, nil
}

// Close ends a connection after what has been written to it.
func (p *Packets) Close(id models.ConnectionID) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	c := p.connections[id]
	if c == nil || c.closing {
		return noConnection(id)
	}
	c.closing = true
	c.handle.Post(func() { c.Fire(packet.CloseReq, packet.Data{}) })
	return nil
}

// The modes of a connection's packets that go back to its opener.
var (
	submissionBack = map[models.DeliveryMode]models.SubmissionMode{
		models.DeliveryConnected: models.SubmissionConnected, models.DeliveryDataChannel: models.SubmissionDataChannel,
	}
	deliveryBack = map[models.SubmissionMode]models.DeliveryMode{
		models.SubmissionConnected: models.DeliveryConnected, models.SubmissionDataChannel: models.DeliveryDataChannel,
	}
)

// inward returns the flow of the packets that come to this end.
func (c *connection) inward() models.PacketFlow {
	h := c.header
	if c.opener {
		h.Called, h.Calling, h.CalledPort, h.CallingPort = h.Calling, h.Called, h.CallingPort, h.CalledPort
		h.Submission, h.Delivery = submissionBack[h.Delivery], deliveryBack[h.Submission]
	}
	return h.Flow()
}

func (c *connection) Start(self *transaction.Transaction) {
	c.Run(self, packet.Table.New(packet.Variables{}), c)
	if c.opener {
		c.Fire(packet.OpenReq, packet.Data{})
	}
}

func (c *connection) Received(leg *transaction.Leg, pdu anf.PDU, last bool) {
	c.receivedOn = leg
	if c.source == nil && !c.opener {
		c.source = leg
	}
	switch p := pdu.(type) {
	case isisds.Open:
		c.Fire(packet.Open, packet.Data{})
	case isisds.Opened:
		c.Fire(packet.Opened, packet.Data{})
	case isisds.Transfer:
		c.Fire(packet.Transfer, packet.Data{Sequence: p.Sequence, Packet: p.Data})
	case isisds.Ack:
		c.Fire(packet.Ack, packet.Data{Sequence: p.Sequence})
	default:
		c.Self.Actor().ProtocolError(fmt.Errorf("%s on a packet connection", anf.Name(pdu)))
	}
	if last {
		c.Lost(leg)
	}
}

func (c *connection) Lost(leg *transaction.Leg) { c.released(shortdata.OutcomeOf(leg.Cause, false)) }

func (c *connection) released(o models.Outcome) {
	if c.Machine.State() != fsm.Stopped {
		c.Fire(packet.Released, packet.Data{Outcome: o})
	}
}

func (c *connection) Deliver(out fsm.Message[packet.Data]) {
	p := c.packets
	data := out.Data
	switch out.Signal {
	case packet.RouteReq:
		c.findRoute()
	case packet.Open:
		c.open(data.Route)
	case packet.Opened:
		c.send(isisds.Opened{})
	case packet.Transfer:
		c.send(isisds.Transfer{Sequence: data.Sequence, Priority: c.header.Priority, Data: data.Packet})
	case packet.Ack:
		c.send(isisds.Ack{Sequence: data.Sequence})
	case packet.OpenedInd:
		c.opened()
	case packet.DeliverInd:
		c.deliver(data.Packet)
	case packet.WrittenInd:
		p.mu.Lock()
		oldest := c.unconfirmed[0]
		c.unconfirmed = c.unconfirmed[1:]
		p.mu.Unlock()
		p.service.tell(models.PacketOutcome{Packet: oldest, Outcome: models.OutcomeAccepted})
	case packet.ClosedInd:
		c.outcome = models.Some(data.Outcome)
	}
}

// findRoute answers the table's question. The connection then lasts while the users at its ends have the right to it.
func (c *connection) findRoute() {
	r, h := c.packets.service.Rules, c.header
	route := c.packets.route(h, c.from, c.opener)
	if route.Finding == shortdata.Found {
		if !c.opener {
			c.holdings = append(c.holdings, r.Hold(nil, rules.Holder{User: h.Calling, SwMI: c.from}))
		}
		c.holdings = append(c.holdings, r.Hold(nil, rules.Holder{User: h.Called, SwMI: c.nextSwMI(route)}))
		for _, holding := range c.holdings {
			holding.SetRight(func() error { return r.MayKeepConnection(h.Calling, h.Called) })
			holding.Watch(func(loss error) { c.Self.Post(func() { c.released(outcomeOf(loss)) }) })
		}
	}
	c.Fire(packet.RouteResp, packet.Data{Route: route})
}

func outcomeOf(loss error) models.Outcome {
	if errors.Is(loss, errs.ErrForbidden) {
		return models.OutcomeNotAllowed
	}
	return models.OutcomeUnreachable
}

func (c *connection) nextSwMI(route shortdata.Route) models.MNI {
	swmi := c.packets.service.SwMI
	for onward := range route.Onward.All() {
		swmi = onward
	}
	return swmi
}

// open goes to this SwMI itself if both ends are here, so that each has its own table.
func (c *connection) open(route shortdata.Route) {
	swmi := c.nextSwMI(route)
	pdu := isisds.Open{Header: c.header}
	pdu.Hops = 1
	if !c.opener {
		pdu.Hops = 2
	}
	if obstacle, blocked := c.packets.obstacle(swmi, c.header); blocked {
		c.released(obstacle)
	} else {
		c.onward = c.Self.Open(swmi, pdu)
	}
}

// send uses an end's only leg, or the home's other one.
func (c *connection) send(pdu anf.PDU) {
	if c.source == nil || c.onward != nil && c.receivedOn == c.source {
		c.onward.Send(pdu)
	} else {
		c.source.Send(pdu)
	}
}

func (c *connection) opened() {
	p := c.packets
	if !c.opener {
		p.mu.Lock()
		c.id = p.newConnectionID()
		c.handle = c.Self
		p.connections[c.id] = c
		p.mu.Unlock()
	}
	if !p.service.tell(models.ConnectionOpened{Connection: c.id, PacketFlow: c.header.Flow(), Incoming: !c.opener}) {
		c.released(models.OutcomeCongestion)
	}
}

// deliver checks the recipient again, because a cut may have come between the two ends, or a server may have gone.
func (c *connection) deliver(data models.Bits) {
	p, flow := c.packets, c.inward()
	answer := func(o models.Outcome) { c.Fire(packet.DeliverResp, packet.Data{Outcome: o}) }
	switch {
	case p.service.Rules.MayReceiveData(flow.To.Value, flow.From, true) != nil: // barring was checked at the opening
		answer(models.OutcomeNotAllowed)
	case flow.Delivery == models.DeliveryNone && !p.Endpoint(flow.To.Value).Server:
		answer(models.OutcomeUnreachable)
	default:
		event := models.PacketReceived{Packet: models.Packet{PacketFlow: flow, Data: data.Bytes()}, Connection: models.Some(c.id)}
		c.delivery = &delivery{PacketReceived: event, packets: p, owner: c.Self, answer: answer}
		c.delivery.start()
	}
}

// End tells both sides, also after a panic or when the engine closes.
func (c *connection) End() {
	p := c.packets
	outcome := c.outcome.Or(models.OutcomeFailed)
	c.delivery.withdraw()
	for _, holding := range c.holdings {
		holding.Release()
	}
	for _, leg := range []*transaction.Leg{c.source, c.onward} {
		if leg != nil {
			leg.Clear(shortdata.CauseOf(outcome))
		}
	}
	if c.id == 0 {
		return
	}
	p.mu.Lock()
	delete(p.connections, c.id)
	p.mu.Unlock()
	for _, id := range c.unconfirmed {
		p.service.tell(models.PacketOutcome{Packet: id, Outcome: models.OutcomeFailed})
	}
	closed := models.ConnectionClosed{Connection: c.id}
	if outcome != models.OutcomeAccepted {
		closed.Failure = models.Some(outcome)
	}
	p.service.tell(closed)
}
