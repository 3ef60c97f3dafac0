package shortdata

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/errs"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

// maxFromPeer bounds a peer's packet connections and datagrams under way, so that
// half of a link's call-independent connections stay for mobility and messages.
const maxFromPeer = 64

// Packets is the packet data service. A datagram takes the way of a short
// message, but with its own barring and topic. Any goroutine may use it.
type Packets struct {
	service          *Service
	endpoints        endpoints
	connectionSerial atomic.Uint64

	mu          sync.Mutex
	connections map[models.ConnectionID]*connection
	fromPeer    map[models.MNI]int
}

// NewPackets returns the service, which answers for packet data on the transaction host.
func NewPackets(env *service.Env) *Packets {
	p := &Packets{connections: map[models.ConnectionID]*connection{}, fromPeer: map[models.MNI]int{}}
	p.service = newService(env, models.FeaturePacketData, "packet data") // its own topic keeps a flood of packets apart from short data
	p.service.packets = p
	p.endpoints = endpoints{tell: p.service.tell, known: map[models.ITSI]*endpoint{}}
	env.Transactions.Serve(transaction.Service{Entity: rose.ShortData, Feature: models.FeaturePacketData, Accept: p.accept, Claims: func(first anf.PDU) bool {
		_, datagram := first.(isisds.Datagram)
		_, open := first.(isisds.Open)
		return datagram || open
	}})
	return p
}

// mayStart checks a datagram or a connection. Invalid is the result of its own validation.
func (p *Packets) mayStart(flow models.PacketFlow, invalid error) error {
	switch isServer := p.Endpoint(flow.From).Server; {
	case invalid != nil:
		return errs.AsInvalid(invalid)
	case isServer && flow.Submission != models.SubmissionNone:
		return errs.Invalid("%s is a server, and has no submission mode", flow.From)
	case !isServer && flow.Submission == models.SubmissionNone:
		return errs.Invalid("%s is no server, and needs a submission mode", flow.From)
	}
	return p.service.Rules.MayOriginate(flow.From, models.ServiceShortData, flow.To.Or(models.ITSI(flow.Group.Value)), false)
}

// Send starts a datagram.
func (p *Packets) Send(packet models.Packet) (models.PacketID, error) {
	if err := p.mayStart(packet.PacketFlow, packet.Validate()); err != nil {
		return 0, err
	}
	s, pdu := p.service, isisds.Datagram{Header: isisds.HeaderOf(packet.PacketFlow), Data: bitsOf(packet.Data)}
	t := &transfer{
		service: s, from: s.SwMI, id: models.MessageID(s.serial.Add(1)),
		first: models.Some(pdu.Envelope()), packet: models.Some(pdu), toGroup: pdu.Group,
	}
	if _, err := s.Transactions.Begin(models.PacketID(t.id), t); err != nil {
		return 0, err
	}
	return models.PacketID(t.id), nil
}

func bitsOf(octets []byte) models.Bits { return models.BitsOf(octets, 8*len(octets)) }

func packetOf(pdu isisds.Datagram) models.Packet {
	return models.Packet{PacketFlow: pdu.Flow(), Data: pdu.Data.Bytes()}
}

func (p *Packets) accept(peer models.MNI, first anf.PDU) (fmt.Stringer, transaction.Behaviour, error) {
	g := &guest{packets: p, peer: peer}
	if open, ok := first.(isisds.Open); ok {
		g.Behaviour = &connection{packets: p, from: peer, header: open.Header}
		return g, g, open.Flow().ValidateConnection()
	}
	pdu, _ := first.(isisds.Datagram)
	if pdu.Data.Len()%8 != 0 {
		return nil, nil, errors.New("a packet has whole octets")
	}
	g.Behaviour = &transfer{service: p.service, from: peer, packet: models.Some(pdu), toGroup: pdu.Group}
	return g, g, packetOf(pdu).Validate()
}

// guest is a peer's transaction, which runs only within [maxFromPeer].
type guest struct {
	transaction.Behaviour
	packets *Packets
	peer    models.MNI
}

func (g *guest) String() string { return "packet data from " + g.peer.String() }

func (g *guest) Start(self *transaction.Transaction) {
	if g.count(1) > maxFromPeer && g.peer != g.packets.service.SwMI {
		g.Behaviour = new(crowdedOut)
	}
	g.Behaviour.Start(self)
}

func (g *guest) End() {
	g.count(-1)
	g.Behaviour.End()
}

func (g *guest) count(change int) int {
	p := g.packets
	p.mu.Lock()
	defer p.mu.Unlock()
	p.fromPeer[g.peer] += change
	return p.fromPeer[g.peer]
}

type crowdedOut struct{ self *transaction.Transaction }

func (c *crowdedOut) Start(self *transaction.Transaction) { c.self = self }

func (c *crowdedOut) Received(leg *transaction.Leg, _ anf.PDU, _ bool) {
	leg.Clear(pss1.Congestion)
	c.self.Stop()
}

func (*crowdedOut) Lost(*transaction.Leg) {}
func (*crowdedOut) End()                  {}

// obstacle is [Service.obstacle] for a packet: one that must be encrypted goes to no peer with which encryption is barred.
func (p *Packets) obstacle(swmi models.MNI, h isisds.Header) (models.Outcome, bool) {
	config := p.service
	if swmi == config.SwMI {
		return 0, false
	}
	if outcome, blocked := config.obstacle(swmi); blocked {
		return outcome, true
	}
	return models.OutcomeBarred, h.MustEncrypt && config.barsEncryption(swmi)
}
