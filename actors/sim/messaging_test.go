package sim

import (
	"flag"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/mta"
	"github.com/openisi/isi/actors/internal/scribe"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

func userMessage(service models.MessagingService, from, to models.ITSI) models.UserMessage {
	return models.UserMessage{
		Service: service, From: models.CorrespondentAt(from), To: models.ListOf(models.CorrespondentAt(to)), Text: models.BitsOf([]byte("hi"), 16),
	}
}

// postOffice is the agent of SwMI 1-1 by itself. 1-1-1, 1-1-2 and the visitor 1-2-1 are registered there, and 1-1-3 is in 1-2.
type postOffice struct {
	*mta.Agent
	*World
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
	o, known, id := &postOffice{World: NewWorld(0)}, register.New(), models.MustParseITSI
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
	yes := func(models.MNI) bool { return true }
	allowed := func(_, _ models.ITSI) bool { return true }
	o.Agent = mta.Start(mta.Config{
		SwMI: own, Clock: o.World.Clock(), Scribe: &scribe.Scribe{Register: known, Go: o.Dispatcher().Go},
		Plan: models.MessagingPlan{
			InMemory: inMemory, External: []models.ITSI{id("1-1-800")}, Lists: map[models.ITSI][]models.ITSI{id("1-1-900"): {id("1-1-2")}},
		}.WithDefaults(),
		Host: transaction.NewHost(transaction.Config{
			System: shell.NewSystem(shell.Config{SwMI: own, Clock: o.World.Clock(), Schedule: o.Dispatcher().Schedule, Log: slog.New(slog.DiscardHandler)}),
			Connect: func(models.MNI, anf.PDU, trunk.ConnectionUser) trunk.Connection {
				o.heard = append(o.heard, "PDU")
				return nil
			},
			Bars: func(models.MNI, models.Feature) bool { return false }, Admits: yes,
			Refused: func(models.MNI, rose.Entity, string) { o.heard = append(o.heard, "refused") },
		}),
		MaySend: allowed, MayReceive: allowed, Linked: yes, Shares: yes,
		Tell: func(e models.Event) {
			if failed, ok := e.(models.SubmitFailed); ok {
				o.heard = append(o.heard, "SFN "+failed.Failure.String())
			}
		},
		Hand: func(_ models.DataPort, _ models.Optional[models.ITSI], e models.Envelope, answer func(bool)) {
			o.heard = append(o.heard, e.Notice.String()+when(e.Failure != models.NoFailure, " "+e.Failure.String()))
			answer(true)
		},
	})
	return o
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
			o.SetIsolation(messaging.Isolation(isolation))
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
	away, third := id("1-1-3"), id("1-3-1")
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
	} {
		o := newPostOffice(t, true)
		if c.pdu.Notice == models.NoNotice {
			c.pdu.To, c.pdu.Text = models.ListOf(ourUser), models.BitsOf([]byte("hi"), 16)
		}
		o.Host.Connected(theirUser.MNI, peerEnd{o}, c.pdu)
		o.Run(time.Second)
		require.Contains(t, o.heard, c.want, "case %d", i)
	}
}

var messagingSeeds = flag.Uint64("messaging-seeds", 5, "the number of random worlds with user messages")

// Three SwMIs with cut links, restarts, migrations, full queues, and applications that fail, dawdle or say nothing.
func TestRandomUserMessagesAreDeliveredOrReported(t *testing.T) {
	var confirmed, reported int
	for seed := range *messagingSeeds {
		p := newPostWorld(t, seed)
		for n := range 80 {
			p.step(models.MessageReference(n))
		}
		p.calm = true
		for _, line := range p.lines {
			line.Mend()
		}
		p.Run(time.Minute)
		for i := range 9 {
			require.NoError(t, p.swmis[i/3].RegisterTerminal(t.Context(), models.Registration{Subscriber: postUser(i)}))
		}
		require.True(t, p.RunUntil(time.Hour, p.Idle), "seed %d", seed)
		for _, reference := range p.confirmed {
			require.True(t, p.delivered[reference] || p.reported[reference], "seed %d: %s is lost", seed, reference)
		}
		require.Equal(t, p.submitted, p.answered, "seed %d", seed)
		for _, e := range p.swmis {
			require.Empty(t, slices.Collect(e.Register().AllHeld()), "seed %d", seed)
			require.Zero(t, e.Status().Panics, "seed %d", seed)
		}
		require.NoError(t, p.Close())
		confirmed, reported = confirmed+len(p.confirmed), reported+len(p.reported)
	}
	t.Log(confirmed, "confirmed,", reported, "reported")
	require.Greater(t, confirmed, reported)
	require.Positive(t, reported)
}

type postWorld struct {
	*World
	t     *testing.T
	dice  *rand.Rand
	swmis [3]*actors.Engine
	lines []*transport.E1
	calm  bool

	submitted, answered int
	confirmed           []models.MessageReference
	delivered, reported map[models.MessageReference]bool
}

func postUser(i int) models.ITSI { return models.MustParseITSI(fmt.Sprintf("1-%d-%d", 1+i/3, 1+i%3)) }

func newPostWorld(t *testing.T, seed uint64) *postWorld {
	p := &postWorld{
		World: NewWorld(seed), t: t, dice: rand.New(rand.NewPCG(seed, 8)),
		delivered: map[models.MessageReference]bool{}, reported: map[models.MessageReference]bool{},
	}
	for i := range p.swmis {
		p.start(i, register.New())
	}
	for i := range 9 {
		require.NoError(t, p.swmis[i/3].Provision(t.Context(), postUser(i), models.Profile{}))
		require.NoError(t, p.swmis[i/3].RegisterTerminal(t.Context(), models.Registration{Subscriber: postUser(i)}))
	}
	p.Run(5 * time.Second)
	return p
}

func (p *postWorld) start(i int, known *register.Register) {
	e, err := p.Add(actors.Config{
		MNI: postUser(3 * i).MNI, Technology: models.TETRAPOL, Register: known,
		Messaging: models.MessagingPlan{
			InMemory: true, BackUp: i == 0, Log: i == 1, Queue: 1, Capacity: 12, Routine: time.Minute,
			Alternates: map[models.ITSI]models.ITSI{postUser(3 * i): postUser(3*i + 1)},
		},
		Application: actors.Application{Distribute: p.distribute, Event: func(event models.Event) {
			switch e := event.(type) {
			case models.Submitted:
				p.answered, p.confirmed = p.answered+1, append(p.confirmed, e.Reference)
			case models.SubmitFailed:
				p.answered++
			}
		}},
	})
	require.NoError(p.t, err)
	for j, other := range p.swmis {
		if j != i && other != nil {
			line, err := p.Join(e, other, transport.E1Options{})
			require.NoError(p.t, err)
			p.lines = append(p.lines, line)
		}
	}
	p.swmis[i] = e
}

func (p *postWorld) distribute(d *actors.Distribution) {
	e := d.Envelope
	take := func() {
		if e.Notice == models.NoNotice && d.Port != models.PortLog {
			p.delivered[e.Message.Reference] = true
		} else if e.Notice == models.DeliveryFailure && d.Terminal == e.Message.From.ID {
			p.reported[e.Message.Reference] = true
		}
		d.Acknowledge()
	}
	switch throw := p.dice.IntN(10); {
	case p.calm || throw < 3:
		take()
	case throw < 4:
		p.Clock().AfterFunc(time.Duration(p.dice.IntN(40))*time.Second, take)
	case throw < 9:
		d.Fail()
	}
}

func (p *postWorld) step(reference models.MessageReference) {
	i, user := p.dice.IntN(3), postUser(p.dice.IntN(9))
	switch throw := p.dice.IntN(20); {
	case throw < 1:
		old := p.swmis[i]
		require.NoError(p.t, old.Close(p.t.Context()))
		p.engines = slices.DeleteFunc(p.engines, func(e *actors.Engine) bool { return e == old })
		p.start(i, old.Register())
	case throw < 3:
		line := p.lines[p.dice.IntN(len(p.lines))]
		line.Cut()
		p.Clock().AfterFunc(time.Duration(p.dice.IntN(90))*time.Second, line.Mend)
	case throw < 6:
		require.NoError(p.t, p.swmis[i].RegisterTerminal(p.t.Context(), models.Registration{Subscriber: user}))
	default:
		m := userMessage(models.InterPersonalMessaging, user, postUser(p.dice.IntN(9)))
		size := 1 + p.dice.IntN(400)
		m.Reference, m.Confirm, m.Text = reference, throw%2 == 0, models.BitsOf(make([]byte, size), 8*size)
		for _, e := range p.swmis {
			if _, here := e.Register().Visitor(user); here {
				require.NoError(p.t, e.Messaging().Submit(p.t.Context(), m))
				p.submitted++
				break
			}
		}
	}
	p.Run(time.Duration(p.dice.IntN(1<<p.dice.IntN(14))) * time.Millisecond)
}
