package shortdata

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/busy"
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

// Packets is the packet data service. A datagram is routed like a short
// message, but with its own barring and topic. Any goroutine may use it.
type Packets struct {
	service          *Service
	endpoints        endpoints
	connectionSerial atomic.Uint64
	fromPeer         busy.Tally[models.MNI]

	mu          sync.Mutex
	connections map[models.ConnectionID]*connection
}

// NewPackets returns the service, which answers for packet data on the transaction host.
func NewPackets(env *service.Env) *Packets {
	p := &Packets{connections: map[models.ConnectionID]*connection{}}
	// A topic of its own keeps a flood of packets from delaying short data.
	p.service = &Service{Base: service.Base{Env: env}, feature: models.FeaturePacketData, topic: "packet data", packets: p}
	p.endpoints = endpoints{states: map[models.ITSI]models.PacketEndpoint{}, waiting: map[models.ITSI][]*delivery{}}
	env.Transactions.Serve(transaction.Service{Entity: rose.ShortData, Feature: models.FeaturePacketData, Claims: isPacket, Accept: p.accept})
	return p
}

func isPacket(first anf.PDU) bool {
	_, datagram := first.(isisds.Datagram)
	_, open := first.(isisds.Open)
	return datagram || open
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
	s := p.service
	pdu := isisds.Datagram{Header: isisds.HeaderOf(packet.PacketFlow), Data: bitsOf(packet.Data)}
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
	in := &incoming{packets: p, peer: peer}
	if open, ok := first.(isisds.Open); ok {
		in.Behaviour = &connection{packets: p, from: peer, header: open.Header}
		return in, in, open.Flow().ValidateConnection()
	}
	pdu, _ := first.(isisds.Datagram)
	if pdu.Data.Len()%8 != 0 {
		return nil, nil, errors.New("a packet has whole octets")
	}
	in.Behaviour = &transfer{service: p.service, from: peer, packet: models.Some(pdu), toGroup: pdu.Group}
	return in, in, packetOf(pdu).Validate()
}

// incoming is a transaction that a peer has begun. Beyond [maxFromPeer], it clears the connection instead.
type incoming struct {
	transaction.Behaviour
	packets *Packets
	peer    models.MNI
}

func (in *incoming) String() string { return "packet data from " + in.peer.String() }

func (in *incoming) Start(self *transaction.Transaction) {
	if count, _ := in.packets.fromPeer.Add(in.peer, 1); count > maxFromPeer && in.peer != in.packets.service.SwMI {
		in.Behaviour = new(refusal)
	}
	in.Behaviour.Start(self)
}

func (in *incoming) End() {
	in.packets.fromPeer.Add(in.peer, -1)
	in.Behaviour.End()
}

type refusal struct{ self *transaction.Transaction }

func (r *refusal) Start(self *transaction.Transaction) { r.self = self }

func (r *refusal) Received(leg *transaction.Leg, _ anf.PDU, _ bool) {
	leg.Clear(pss1.Congestion)
	r.self.Stop()
}

func (*refusal) Lost(*transaction.Leg) {}
func (*refusal) End()                  {}

// obstacle is [Service.obstacle] for a packet: one that must be encrypted goes to no peer with which encryption is barred.
func (p *Packets) obstacle(swmi models.MNI, h isisds.Header) (models.Outcome, bool) {
	s := p.service
	if swmi == s.SwMI {
		return 0, false
	}
	if outcome, blocked := s.obstacle(swmi); blocked {
		return outcome, true
	}
	return models.OutcomeBarred, h.MustEncrypt && s.barsEncryption(swmi)
}
