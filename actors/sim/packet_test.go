package sim

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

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
