package shortdata_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
)

func sendDatagram(t *testing.T, rig *enginetest.Rig, peer *enginetest.Peer, h isisds.Header, octets int) {
	h.Called, h.Delivery, h.Hops = ourUser, models.DeliveryConnected, 1
	parts, err := isisds.Split(isisds.Datagram{Header: h, Data: models.BitsOf(make([]byte, octets), 8*octets)})
	require.NoError(t, err)
	sendAll(peer, parts)
	rig.Run(time.Second)
}

func TestATETRAPeersPacketsAreRefusedHoweverLong(t *testing.T) {
	for _, octets := range []int{1, models.MaxPacket} {
		rig, _, peer := startWithPeer(t, models.TETRA)
		sendDatagram(t, rig, peer, isisds.Header{Calling: theirUser}, octets)
		require.Equal(t, []pss1.CauseValue{pss1.ServiceNotAvailable}, peer.Causes)
	}
}

func TestAPeersPacketMustBeValidAndItsOwn(t *testing.T) {
	rig, _, peer := startWithPeer(t, models.TETRAPOL)
	sendDatagram(t, rig, peer, isisds.Header{Calling: theirUser}, models.MaxPacket)
	sendDatagram(t, rig, peer, isisds.Header{Calling: theirUser}, models.MaxPacket+1)
	sendDatagram(t, rig, peer, isisds.Header{Calling: ourUser}, 1)
	require.Equal(t, []pss1.CauseValue{pss1.NormalClearing, pss1.CallRejected, pss1.CallRejected}, peer.Causes)
}

func TestAPeersPacketConnectionsLeaveRoomForItsMessages(t *testing.T) {
	rig, _, peer := startWithPeer(t, models.TETRAPOL)
	header := isisds.Header{Calling: theirUser, Called: ourUser, Delivery: models.DeliveryConnected, Hops: 1}
	for range 65 {
		peer.Connect(isisds.Open{Header: header}, peer)
	}
	rig.Run(2 * time.Second)
	peer.Connect(statusFrom(theirUser, 1), peer)
	rig.Run(time.Second)
	require.Equal(t, []pss1.CauseValue{pss1.Congestion, pss1.NormalClearing}, peer.Causes)
}
