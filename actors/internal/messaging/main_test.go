package messaging_test

import (
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var ourUser, theirUser = models.MustParseITSI("1-1-1"), models.MustParseITSI("1-2-1")

func userMessage(service models.MessagingService, from, to models.ITSI) models.UserMessage {
	return models.UserMessage{
		Service: service, Text: models.BitsOf([]byte("hi"), 16),
		From: models.CorrespondentAt(from), To: models.ListOf(models.CorrespondentAt(to)),
	}
}

// network is SwMI 1-1 and its foreign peer 1-2. The users 1-1-1, 1-1-2 and 1-2-1 are in cell 0 of 1-1, and 1-1-3 is in 1-2.
type network struct {
	*enginetest.Rig
	*enginetest.SwMI
	peer  *enginetest.Peer
	heard []string // what the application got: submit failure notifications (SFN) and envelopes
}

func startNetwork(t *testing.T, inMemory bool) *network {
	n, id := &network{Rig: enginetest.New(t, 0)}, models.MustParseITSI
	n.SwMI = n.Start(actors.Config{
		MNI: ourUser.MNI, Technology: models.TETRAPOL, Application: actors.Application{Event: n.event, Distribute: n.distribute},
		Messaging: models.MessagingPlan{
			InMemory: inMemory, External: []models.ITSI{id("1-1-800")}, Lists: map[models.ITSI][]models.ITSI{id("1-1-900"): {id("1-1-2")}},
		},
	})
	n.AddUser(1, models.Profile{}, 0)
	n.AddUser(2, models.Profile{}, 0)
	require.NoError(t, n.Register().Update(func(tx *register.Tx) error {
		away := register.Home{ID: id("1-1-3"), Serving: models.Some(theirUser.MNI)}
		return errors.Join(tx.PutHome(away), tx.PutVisitor(register.Visitor{ID: theirUser}))
	}))
	n.peer = n.ForeignPeer(n.SwMI, theirUser.MNI)
	return n
}

func (n *network) event(event models.Event) {
	if failed, ok := event.(models.SubmitFailed); ok {
		n.heard = append(n.heard, "SFN "+failed.Failure.String())
	}
}

func (n *network) distribute(d *actors.Distribution) {
	text := d.Envelope.Notice.String()
	if d.Envelope.Failure != models.NoFailure {
		text += " " + d.Envelope.Failure.String()
	}
	n.heard = append(n.heard, text)
	d.Acknowledge()
}

// submit returns what follows from a message within a second. "PDU" stands for a user message that went to the peer.
func (n *network) submit(t *testing.T, m models.UserMessage) []string {
	require.NoError(t, n.Messaging().Submit(t.Context(), m))
	n.Run(time.Second)
	for _, pdu := range n.peer.PDUs {
		if _, ok := pdu.(isisds.UserMessage); ok {
			n.heard = append(n.heard, "PDU")
		}
	}
	return n.heard
}
