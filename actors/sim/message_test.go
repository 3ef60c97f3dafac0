package sim

import (
	"errors"
	"log/slog"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

func TestAMessageStepSaysWhatIsWrongWithIt(t *testing.T) {
	for step, want := range map[string]string{
		"to: 208-1-1": "one of status, text, data and octets",
		"status: 1":   "one of to and group",
		"status: 1, to: individual 33.1/751-2-10-123": "in none of the plan's ranges",
		"status: 1, to: list 33.1/750-2-10-123":       "expanded where it is defined",
		"status: 1, to: individual 750":               "bad TETRAPOL address",
	} {
		_, err := Parse("a.yaml", []byte(strings.Join([]string{
			"swmis: {france: {mni: 208-1, tetrapol: {system: 33.1, ranges: [750]}}}",
			"steps: [{at: 0s, swmi: france, do: message, user: 208-1-2, " + step + "}]",
		}, "\n")))
		require.ErrorContains(t, err, want)
	}
}

// foreignSender is a foreign SwMI's trunk, linked to an engine with which one user is registered.
type foreignSender struct {
	*trunk.Trunk
	*World
	engine *actors.Engine
	events []string
	causes []pss1.CauseValue
}

func (*foreignSender) Delivered(anf.PDU, bool)         {}
func (f *foreignSender) Cleared(cause pss1.CauseValue) { f.causes = append(f.causes, cause) }

var ourUser, theirUser = models.MustParseITSI("1-1-1"), models.MustParseITSI("1-2-1")

func newForeignSender(t *testing.T) *foreignSender { return newForeignSenderOf(t, models.TETRA) }

func newForeignSenderOf(t *testing.T, technology models.Technology) *foreignSender {
	f, known := &foreignSender{World: NewWorld(0)}, register.New()
	require.NoError(t, known.Update(func(tx *register.Tx) error {
		return errors.Join(tx.PutHome(register.Home{ID: ourUser, Serving: models.Some(ourUser.MNI)}), tx.PutVisitor(register.Visitor{ID: ourUser}))
	}))
	var err error
	f.engine, err = f.Add(actors.Config{MNI: ourUser.MNI, Technology: technology, Register: known, Application: actors.Application{Event: func(e models.Event) {
		if strings.HasPrefix(e.String(), "message") {
			f.events = append(f.events, e.String())
		}
	}}})
	require.NoError(t, err)
	line := f.newLine(transport.E1Options{})
	require.NoError(t, f.engine.AddLink(t.Context(), actors.Link{Peer: theirUser.MNI, Side: transport.User, Transport: line.End(transport.User)}))
	system := shell.NewSystem(shell.Config{Clock: f.Clock(), Schedule: f.Scheduler().Schedule, Log: slog.New(slog.DiscardHandler)})
	f.Trunk = trunk.Start(system, trunk.Config{LocalNumber: "12", PeerNumber: "11", Side: transport.Network, Link: line.End(transport.Network), Connected: func(_ trunk.Connection, first anf.PDU) trunk.ConnectionUser {
		if first.Protocol() != isisds.Standard {
			return nil
		}
		return f // which keeps the connection, and says nothing
	}})
	t.Cleanup(func() {
		f.Trunk.Close(nil)
		require.NoError(t, f.World.Close())
	})
	f.Run(time.Second)
	return f
}

func statusFrom(user models.ITSI, hops uint8) isisds.Unitdata {
	return isisds.Unitdata{Calling: user, Called: ourUser, Hops: hops, Content: models.StatusContent(7)}
}

func TestAPeerMaySendSeveralMessagesOnOneConnection(t *testing.T) {
	f := newForeignSender(t)
	kept, released := f.Connect(statusFrom(theirUser, 1), f), f.Connect(statusFrom(theirUser, 1), f)
	kept.Send(statusFrom(theirUser, 1))
	released.Close(statusFrom(theirUser, 1))
	f.Run(time.Second)
	require.Equal(t, slices.Repeat([]string{"message (1-2-1, to 1-1-1, status 7, hop 1)"}, 4), f.events)
	require.Equal(t, []pss1.CauseValue{pss1.NormalClearing}, f.causes)
	require.Zero(t, f.engine.Status().ProtocolErrors)
}

func TestAPeerCannotSendInAnothersNameOrThroughThisSwMI(t *testing.T) {
	f := newForeignSender(t)
	transit := statusFrom(theirUser, 1)
	transit.Called = models.MustParseITSI("1-2-5")
	for _, pdu := range []anf.PDU{statusFrom(ourUser, 1), statusFrom(ourUser, 2), transit} {
		f.Connect(pdu, f)
		f.Run(time.Second)
	}
	require.Empty(t, f.events)
	require.Equal(t, []pss1.CauseValue{pss1.CallRejected, pss1.CallRejected, pss1.NoUserResponding}, f.causes)
}

func TestSegmentsThatMakeNoMessageAreRefused(t *testing.T) {
	long := statusFrom(theirUser, 1)
	long.Content = models.DataContent(make([]byte, 255))
	parts, err := isisds.Split(long)
	require.NoError(t, err)
	for name, pdus := range map[string][]anf.PDU{
		"no first": {parts[1]}, "no last": {parts[0]}, "the first twice": {parts[0], parts[0]},
		"cut short": {parts[0], isisds.Segment{Part: models.BitsOf([]byte{0}, 8)}},
	} {
		f := newForeignSender(t)
		sendAll(f, pdus)
		f.Run(11 * time.Second)
		require.Empty(t, f.events, name)
		require.Equal(t, []pss1.CauseValue{pss1.TemporaryFailure}, f.causes, name)
	}
}

func TestAMessageHasItsOutcomeThoughThePeerIsSilentOrTheEngineCloses(t *testing.T) {
	f := newForeignSender(t)
	m := models.ShortMessage{From: models.Party{ID: ourUser}, To: models.Some(theirUser)}
	for _, wait := range []time.Duration{31 * time.Second, time.Second} {
		_, err := f.engine.SendMessage(t.Context(), m)
		require.NoError(t, err)
		f.Run(wait)
	}
	require.NoError(t, f.engine.Close(t.Context()))
	require.Equal(t, []string{"message outcome (message 1, unconfirmed)", "message outcome (message 2, failed)"}, f.events)
	_, err := f.engine.SendMessage(t.Context(), m)
	require.ErrorIs(t, err, actors.ErrClosed)
}

func TestABadMessageIsRefusedAtOnce(t *testing.T) {
	f := newForeignSender(t)
	for want, spoil := range map[string]func(*models.ShortMessage){
		"either a user or a group": func(m *models.ShortMessage) { m.Group.Present = true },
		"need an MNI":              func(m *models.ShortMessage) { m.From = models.Party{} },
		"cannot be withheld":       func(m *models.ShortMessage) { m.From.Restricted = true },
		"either a status or data":  func(m *models.ShortMessage) { m.Content.Data = models.BitsOf([]byte{1}, 8) },
		"is not one of":            func(m *models.ShortMessage) { m.ToNumber = "x" },
		"not the explicit address": func(m *models.ShortMessage) {
			m.Address = models.Some(models.MustParseLongAddress("list 1.1/750-2-10-123"))
		},
	} {
		m := models.ShortMessage{From: models.Party{ID: ourUser}, To: models.Some(theirUser)}
		spoil(&m)
		_, err := f.engine.SendMessage(t.Context(), m)
		require.ErrorIs(t, err, actors.ErrInvalid)
		require.ErrorContains(t, err, want)
	}
}
