package shortdata_test

import (
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/models"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var ourUser, theirUser = models.MustParseITSI("1-1-1"), models.MustParseITSI("1-2-1")

// startWithPeer starts an engine at which ourUser is registered, and the foreign home of theirUser.
func startWithPeer(t *testing.T, technology models.Technology) (*enginetest.Rig, *enginetest.SwMI, *enginetest.Peer) {
	rig := enginetest.New(t, 0)
	swmi := rig.Start(actors.Config{MNI: ourUser.MNI, Technology: technology})
	swmi.AddUser(ourUser.SSI, models.Profile{}, 0)
	return rig, swmi, rig.ForeignPeer(swmi, theirUser.MNI)
}

// messageEvents takes the events about short messages from a SwMI's record.
func messageEvents(swmi *enginetest.SwMI) []string {
	return slices.DeleteFunc(enginetest.Texts[models.Event](swmi), func(text string) bool { return !strings.HasPrefix(text, "message") })
}

func statusFrom(user models.ITSI, hops uint8) isisds.Unitdata {
	return isisds.Unitdata{Calling: user, Called: ourUser, Hops: hops, Content: models.StatusContent(7)}
}

func sendAll(peer *enginetest.Peer, pdus []anf.PDU) {
	c := peer.Connect(pdus[0], peer)
	for _, pdu := range pdus[1:] {
		c.Send(pdu)
	}
}
