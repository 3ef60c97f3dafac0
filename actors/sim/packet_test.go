package sim

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// packetEnd is a TETRAPOL SwMI whose application checks each event of packet data against those before it.
type packetEnd struct {
	*actors.Engine
	pending     map[models.PacketID]string // the data of each that has no outcome
	connections map[models.ConnectionID]bool
	next        map[models.ConnectionID]int // the number of the packet that it must receive
	written     map[models.ConnectionID]int
	outcomes    map[models.Outcome]int
}

func newPacketEnd(t *testing.T, w *World, mni models.MNI, arrived map[string]bool, fill func(*register.Tx) error) *packetEnd {
	p, known := &packetEnd{
		pending: map[models.PacketID]string{}, connections: map[models.ConnectionID]bool{}, outcomes: map[models.Outcome]int{},
		next: map[models.ConnectionID]int{}, written: map[models.ConnectionID]int{},
	}, register.New()
	require.NoError(t, known.Update(fill))
	check := func(holds bool, e models.Event) {
		if !holds {
			t.Errorf("%s: %s is out of place", mni, e)
		}
	}
	var err error
	p.Engine, err = w.Add(actors.Config{MNI: mni, Technology: models.TETRAPOL, Register: known, Application: actors.Application{Event: func(event models.Event) {
		switch e := event.(type) {
		case models.PacketReceived:
			check(!arrived[string(e.Data)], e)
			arrived[string(e.Data)] = true
			if id, ok := e.Connection.Get(); ok {
				check(p.connections[id] && strings.HasPrefix(string(e.Data), fmt.Sprint(p.next[id], "/")), e)
				p.next[id]++
			}
		case models.PacketOutcome:
			data, awaited := p.pending[e.Packet]
			doubtful := e.Outcome == models.OutcomeFailed || e.Outcome == models.OutcomeUnconfirmed
			check(awaited && (doubtful || arrived[data] == (e.Outcome == models.OutcomeAccepted)), e)
			p.outcomes[e.Outcome]++
			delete(p.pending, e.Packet)
		case models.ConnectionOpened:
			check(p.connections[e.Connection] != e.Incoming, e)
			p.connections[e.Connection] = true
		case models.ConnectionClosed:
			check(p.connections[e.Connection], e)
			delete(p.connections, e.Connection)
		}
	}}})
	require.NoError(t, err)
	return p
}

// Each SwMI serves one user, whose home is the second.
func TestEveryPacketAndConnectionEndsOnceAndTruly(t *testing.T) {
	users := []models.ITSI{models.MustParseITSI("1-2-1"), models.MustParseITSI("1-2-2"), models.MustParseITSI("1-2-3")}
	swmi := func(i int) models.MNI { return models.MustParseITSI(fmt.Sprint("1-", i+1, "-1")).MNI }
	accepted := 0
	for seed := range *scenarioSeeds {
		w, dice, arrived := NewWorld(seed), rand.New(rand.NewPCG(seed, 64)), map[string]bool{}
		var ends []*packetEnd
		var lines []*transport.E1
		for i := range users {
			ends = append(ends, newPacketEnd(t, w, swmi(i), arrived, func(tx *register.Tx) (err error) {
				for j := 0; i == 1 && j < len(users); j++ {
					err = errors.Join(err, tx.PutHome(register.Home{ID: users[j], Serving: models.Some(swmi(j))}))
				}
				return errors.Join(err, tx.PutVisitor(register.Visitor{ID: users[i]}))
			}))
		}
		for i := range 2 {
			lines = append(lines, w.newLine(transport.E1Options{Delay: time.Duration(dice.IntN(50)) * time.Millisecond}))
			require.NoError(t, connect(ends[i].Engine, ends[i+1].Engine, lines[i].End(transport.Network), lines[i].End(transport.User)))
		}
		w.Run(time.Second)
		for n := range 200 {
			i := dice.IntN(3)
			p, id := ends[i], models.ConnectionID(1+dice.IntN(1+n/20))
			flow := models.PacketFlow{
				From: users[i], To: models.Some(users[dice.IntN(3)]), Priority: models.DataPriority(dice.IntN(3)),
				Submission: models.SubmissionConnected, Delivery: models.DeliveryConnected,
			}
			data := fmt.Sprint(p.written[id], "/", n, strings.Repeat("x", dice.IntN(2)*dice.IntN(1400)))
			switch k := dice.IntN(40); {
			case k < 10:
				sent, err := p.Packets().Send(t.Context(), models.Packet{PacketFlow: flow, Data: []byte(data)})
				require.NoError(t, err)
				p.pending[sent] = data
			case k < 14:
				opened, err := p.Packets().Open(t.Context(), flow)
				require.NoError(t, err)
				p.connections[opened] = true
			case k < 32:
				if sent, err := p.Packets().Write(t.Context(), id, []byte(data)); err == nil {
					p.pending[sent] = data
					p.written[id]++
				}
			case k < 34:
				_ = p.Packets().Close(t.Context(), id)
			case k < 38:
				require.NoError(t, p.Packets().SetEndpoint(t.Context(), users[i], models.PacketEndpoint{Busy: k == 34}))
			default:
				lines[i%2].SetLoss([]float64{0, 0, 0.05, 1}[dice.IntN(4)])
			}
			w.Run(time.Duration(dice.IntN(2)*dice.IntN(600)) * time.Millisecond)
		}
		require.NoError(t, w.Close(), "seed %d", seed)
		for _, p := range ends {
			require.Empty(t, p.pending, "seed %d", seed)
			require.Empty(t, p.connections, "seed %d", seed)
			require.Zero(t, p.Status().Panics, "seed %d", seed)
			accepted += p.outcomes[models.OutcomeAccepted]
		}
	}
	require.Greater(t, accepted, 20*int(*scenarioSeeds))
}

func TestATETRAPeersPacketsAreRefusedHoweverLong(t *testing.T) {
	for _, octets := range []int{1, models.MaxPacket} {
		f := newForeignSender(t)
		sendDatagram(t, f, isisds.Header{Calling: theirUser}, octets)
		require.Equal(t, []pss1.CauseValue{pss1.ServiceNotAvailable}, f.causes)
	}
}

func TestAPeersPacketMustBeValidAndItsOwn(t *testing.T) {
	f := newForeignSenderOf(t, models.TETRAPOL)
	sendDatagram(t, f, isisds.Header{Calling: theirUser}, models.MaxPacket)
	sendDatagram(t, f, isisds.Header{Calling: theirUser}, models.MaxPacket+1)
	sendDatagram(t, f, isisds.Header{Calling: ourUser}, 1)
	require.Equal(t, []pss1.CauseValue{pss1.NormalClearing, pss1.CallRejected, pss1.CallRejected}, f.causes)
}

func TestAPeersPacketConnectionsLeaveRoomForItsMessages(t *testing.T) {
	f := newForeignSenderOf(t, models.TETRAPOL)
	for range 65 {
		f.Connect(isisds.Open{Header: isisds.Header{Calling: theirUser, Called: ourUser, Delivery: models.DeliveryConnected, Hops: 1}}, f)
	}
	f.Run(2 * time.Second)
	f.Connect(statusFrom(theirUser, 1), f)
	f.Run(time.Second)
	require.Equal(t, []pss1.CauseValue{pss1.Congestion, pss1.NormalClearing}, f.causes)
}

func sendDatagram(t *testing.T, f *foreignSender, h isisds.Header, octets int) {
	h.Called, h.Delivery, h.Hops = ourUser, models.DeliveryConnected, 1
	parts, err := isisds.Split(isisds.Datagram{Header: h, Data: models.BitsOf(make([]byte, octets), 8*octets)})
	require.NoError(t, err)
	sendAll(f, parts)
	f.Run(time.Second)
}

func sendAll(f *foreignSender, pdus []anf.PDU) {
	c := f.Connect(pdus[0], f)
	for _, pdu := range pdus[1:] {
		c.Send(pdu)
	}
}
