package messaging_test

import (
	"log/slog"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/messaging"
	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/actors/internal/service"
	"github.com/openisi/isi/actors/internal/session"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/store"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	tables "github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

var ourUser, theirUser = models.MustParseITSI("1-1-1"), models.MustParseITSI("1-2-1")

func userMessage(service models.MessagingService, from, to models.ITSI) models.UserMessage {
	return models.UserMessage{
		Service: service, From: models.CorrespondentAt(from), To: models.ListOf(models.CorrespondentAt(to)), Text: models.BitsOf([]byte("hi"), 16),
	}
}

// postOffice is the agent of SwMI 1-1 by itself. 1-1-1, 1-1-2 and the visitor 1-2-1 are registered there, and 1-1-3 is in 1-2.
type postOffice struct {
	*messaging.Service
	*sim.World
	heard []string
}

func (o *postOffice) Delivered(pdu anf.PDU, _ bool) {
	o.heard = append(o.heard, "result "+pdu.(isisds.UserMessageResult).Failure.String())
}

// peerEnd is the connection on which a peer's PDU came.
type peerEnd struct{ office *postOffice }

func (peerEnd) Send(anf.PDU)          {}
func (peerEnd) Clear(pss1.CauseValue) {}
func (p peerEnd) Close(last anf.PDU)  { p.office.Delivered(last, true) }

func newPostOffice(t *testing.T, inMemory bool) *postOffice {
	o, known, id := &postOffice{World: sim.NewWorld(0)}, register.New(), models.MustParseITSI
	own := ourUser.MNI
	require.NoError(t, known.Update(func(tx *register.Tx) error {
		for _, user := range []string{"1-1-1", "1-1-2", "1-2-1"} {
			require.NoError(t, tx.PutVisitor(register.Visitor{ID: id(user)}))
		}
		for user, serving := range map[string]models.MNI{"1-1-1": own, "1-1-2": own, "1-1-3": theirUser.MNI} {
			require.NoError(t, tx.PutHome(register.Home{ID: id(user), Serving: models.Some(serving)}))
		}
		return nil
	}))
	env := &service.Env{SwMI: own, Register: known, Store: &store.Writer{Register: known, Go: o.Scheduler().Go}}
	env.System = shell.NewSystem(shell.Config{SwMI: own, Clock: o.Clock(), Schedule: o.Scheduler().Schedule, Log: slog.New(slog.DiscardHandler)})
	env.Rules = rules.New(rules.Config{SwMI: own, Technology: models.TETRAPOL, Register: known})
	env.Callbacks = callbacks.New(callbacks.Config{System: env.System, Go: func(work func()) { o.Scheduler().Go(work) }, OnEvent: func(e models.Event) {
		if failed, ok := e.(models.SubmitFailed); ok {
			o.heard = append(o.heard, "SFN "+failed.Failure.String())
		}
	}})
	env.Links = &session.Links{Config: session.Config{System: env.System, Rules: env.Rules, Callbacks: env.Callbacks, Number: "11"}}
	line := transport.NewE1(o.Clock(), transport.E1Options{})
	require.NoError(t, env.Links.AddPeer(trunk.Config{Peer: theirUser.MNI, Link: line.End(transport.Network)}))
	env.Transactions = transaction.NewHost(transaction.Config{
		System: env.System,
		Connect: func(models.MNI, anf.PDU, trunk.ConnectionUser) trunk.Connection {
			o.heard = append(o.heard, "PDU")
			return nil
		},
		Bars:    func(models.MNI, models.Feature) bool { return false },
		Admits:  func(models.MNI) bool { return true },
		Refused: func(models.MNI, rose.Entity, string) { o.heard = append(o.heard, "refused") },
	})
	plan := models.MessagingPlan{
		InMemory: inMemory, External: []models.ITSI{id("1-1-800")}, Lists: map[models.ITSI][]models.ITSI{id("1-1-900"): {id("1-1-2")}},
	}
	o.Service = messaging.New(env, plan.WithDefaults(), o)
	return o
}

func (o *postOffice) Distribute(_ models.DataPort, _ models.Optional[models.ITSI], e models.Envelope, answer func(bool)) {
	heard := e.Notice.String()
	if e.Failure != models.NoFailure {
		heard += " " + e.Failure.String()
	}
	o.heard = append(o.heard, heard)
	answer(true)
}

func (o *postOffice) submit(t *testing.T, m models.UserMessage) []string {
	require.NoError(t, o.Submit(m))
	o.Run(time.Second)
	return o.heard
}

func TestMessagingInTheFallbackModes(t *testing.T) {
	const ipm, exam, local = models.InterPersonalMessaging, models.ExternalApplicationMessaging, models.LocalMessaging
	const sfn, dfn = "SFN isolated", "delivery failure isolated"
	for _, c := range []struct {
		service  models.MessagingService
		from, to string
		want     [3]string // connected, without the network, without the main switch
	}{
		{ipm, "1-1-1", "1-1-2", [3]string{"message", "message", sfn}},
		{ipm, "1-1-1", "1-2-1", [3]string{"PDU", dfn, sfn}},
		{ipm, "1-1-1", "1-1-3", [3]string{"PDU", dfn, sfn}},
		{ipm, "1-2-1", "1-1-1", [3]string{"PDU", sfn, sfn}},
		{exam, "1-1-1", "1-1-800", [3]string{"message", sfn, sfn}},
		{local, "1-2-1", "1-1-1", [3]string{"message", "message", "message"}},
		{local, "1-1-1", "1-1-900", [3]string{"message", "message", sfn}},
		{local, "1-1-1", "1-1-800", [3]string{"message", sfn, sfn}},
	} {
		for isolation, want := range c.want {
			o := newPostOffice(t, true)
			o.SetIsolation(tables.Isolation(isolation))
			heard := o.submit(t, userMessage(c.service, models.MustParseITSI(c.from), models.MustParseITSI(c.to)))
			require.Equal(t, []string{want}, heard[:min(1, len(heard))], "%v in isolation %d", c, isolation)
		}
	}
}

func TestWithoutADataFolderNothingIsConfirmed(t *testing.T) {
	to := models.MustParseITSI("1-1-2")
	require.Equal(t, []string{"SFN no storage"}, newPostOffice(t, false).submit(t, userMessage(models.InterPersonalMessaging, ourUser, to)))
	require.Equal(t, []string{"message"}, newPostOffice(t, false).submit(t, userMessage(models.LocalMessaging, ourUser, to)))
}

func TestAPeerSendsUserMessagesOnlyForItsOwnUsers(t *testing.T) {
	id := models.MustParseITSI
	away, third, barred, nobody := id("1-1-3"), id("1-3-1"), id("1-1-2"), id("1-1-77")
	for i, c := range []struct {
		pdu  isisds.UserMessage
		want string
	}{
		{isisds.UserMessage{Phase: isisds.PhaseSubmission, From: away}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseSubmission, From: ourUser}, "result not allowed"},
		{isisds.UserMessage{Phase: isisds.PhaseSubmission, From: theirUser}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, From: theirUser, Recipient: ourUser}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, From: third, Recipient: ourUser}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, From: theirUser, Recipient: third}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, From: theirUser, Recipient: ourUser, Priority: 3}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, Notice: models.DeliveryFailure, From: ourUser, Recipient: theirUser}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseTransfer, Notice: models.DeliveryFailure, From: ourUser, Recipient: third}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: third, Recipient: theirUser, Terminal: theirUser}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: third, Recipient: ourUser, Terminal: ourUser}, "refused"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: ourUser, Recipient: theirUser, Terminal: theirUser}, "result none"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: barred, Recipient: theirUser, Terminal: theirUser}, "result not allowed"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, From: nobody, Recipient: theirUser, Terminal: theirUser}, "result not allowed"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, Step: models.StepForwarded, From: nobody, Recipient: theirUser, Terminal: ourUser}, "result not allowed"},
		{isisds.UserMessage{Phase: isisds.PhaseDistribution, Recipient: theirUser, Terminal: theirUser}, "result not allowed"},
	} {
		o := newPostOffice(t, true)
		require.NoError(t, o.Register.Update(func(tx *register.Tx) error {
			return tx.ChangeHome(barred, func(h *register.Home) { h.Profile.BarOutgoing = models.BarAll })
		}))
		if c.pdu.Notice == models.NoNotice {
			c.pdu.To, c.pdu.Text = models.ListOf(ourUser), models.BitsOf([]byte("hi"), 16)
		}
		o.Transactions.Connected(theirUser.MNI, peerEnd{o}, c.pdu)
		o.Run(time.Second)
		require.Contains(t, o.heard, c.want, "case %d", i)
	}
}
