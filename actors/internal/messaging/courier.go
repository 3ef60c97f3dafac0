package messaging

import (
	"time"

	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// courier is the transaction of one envelope. If it ends before its table does,
// what is on disk stays there for the next start.
type courier struct {
	transaction.TableActor[messaging.Variables, messaging.Data]
	service   *Service
	terms     messaging.Variables // that its table starts with
	held      register.Held
	addressee models.Correspondent
	count     *tally        // that it is part of, if any
	pause     time.Duration // before it begins

	source *transaction.Leg // of the SwMI for which it distributes

	found   location
	onward  *transaction.Leg // of the attempt that is under way
	attempt int
	queue   models.Optional[models.DataPort]
	notice  models.Optional[register.Held] // that it has put on disk
	orphan  models.Optional[register.Held] // the notice, from before it is written until it has a courier
}

func (c *courier) relays() bool { return c.terms.Profile == messaging.Relayed }

func (c *courier) tally(by int) {
	if c.count != nil {
		c.count.add(c.held.Envelope.Message.From.ID.Value, by)
	}
}

// post gives an enlisted courier an input. Any goroutine may call it.
func (c *courier) post(signal *fsm.Signal) {
	c.Self.Post(func() { c.Fire(signal, messaging.Data{}) })
}

func (c *courier) Start(self *transaction.Transaction) {
	c.Run(self, messaging.Distribution.New(c.terms), c)
	if c.pause > 0 {
		self.Actor().After(c.pause, c.begin)
	} else if !c.relays() {
		c.begin()
	}
}

func (c *courier) begin() {
	c.service.enlist(c)
	c.Fire(messaging.Begin, messaging.Data{})
}

func (c *courier) Received(leg *transaction.Leg, pdu anf.PDU, _ bool) {
	switch {
	case leg == c.onward:
		c.answer(resultOf(pdu).Failure)
	case c.relays() && c.source == nil:
		c.source = leg
		c.Fire(messaging.Begin, messaging.Data{})
	}
}

func (c *courier) Lost(leg *transaction.Leg) {
	if leg == c.onward {
		c.answer(failureOf(leg))
	}
}

func (c *courier) answer(f models.MessageFailure) {
	c.endAttempt()
	c.Fire(messaging.Answer, messaging.Data{Failure: f})
}

// endAttempt sees to it that an answer to one terminal is never taken for the next one's.
func (c *courier) endAttempt() {
	if c.attempt++; c.onward != nil {
		c.onward.Close()
		c.onward = nil
	}
}

func (c *courier) Deliver(out fsm.Message[messaging.Data]) {
	a, e, data := c.service, c.held.Envelope, out.Data
	if e.Notice == models.NoNotice && !c.relays() {
		e.Step = data.Step
	}
	switch out.Signal {
	case messaging.LocateReq:
		c.endAttempt()
		c.found = a.directory().locate(e, c.addressee, c.terms.Profile, data.Step)
		c.found.Isolation, c.found.Expired = a.isolated(c.found.terminal), models.StampOf(a.System.Clock.Now()) >= c.held.Expires
		if c.terms.Profile == messaging.Local && c.found.Place == messaging.Here && a.apart(e.Message.From.ID.Value, c.found.terminal.Value) {
			c.found.Place, c.found.Failure = messaging.Nowhere, models.FailureIsolated // 7.3.2.1
		}
		c.Fire(messaging.Located, c.found.Data)
	case messaging.UserMessage:
		phase := isisds.PhaseDistribution
		if c.Machine.Vars.Transfer {
			phase = isisds.PhaseTransfer
		}
		c.onward = c.Self.Open(c.found.swmi, pduOf(phase, e, c.found.terminal.Value))
	case messaging.DistributeInd:
		c.hand(e)
	case messaging.Unreached:
		c.endAttempt()
		c.Fire(messaging.Unreached, data)
	case messaging.QueueInd:
		if !c.queue.Present {
			c.queue = models.Some(data.Port)
			a.enqueue(c, data.Port)
		}
	case messaging.SettleReq:
		c.settle(data)
	case messaging.LaunchInd:
		if notice, added := c.notice.Get(); added {
			a.launch(notice)
			c.orphan.Present = false
		}
	case messaging.OutcomeInd:
		if c.source != nil {
			c.source.Finish(isisds.UserMessageResult{Failure: data.Failure})
		}
	case messaging.CopyInd:
		a.copy(e)
	case messaging.AlarmInd:
		alarm := models.MessagingAlarm{Lost: bare(e), Failure: data.Failure}
		c.Self.Actor().Log().Warn("messaging alarm", "failure", data.Failure, "id", uint64(e.ID), "lost", alarm.Lost.String())
		a.tell(alarm)
	}
}

func (c *courier) hand(e models.Envelope) {
	attempt := c.attempt
	c.service.app.Distribute(c.found.Port, c.found.terminal, e, func(taken bool) {
		c.Self.Post(func() {
			switch {
			case attempt != c.attempt:
			case taken:
				c.answer(models.NoFailure)
			default:
				c.answer(models.FailureUnreachable)
			}
		})
	})
}

// settle is one write, so no crash finds a message gone and its notification not yet there.
func (c *courier) settle(end messaging.Data) {
	e := bare(c.held.Envelope)
	e.Notice, e.Step, e.Failure = end.Notice, end.Step, end.Failure
	old, notice, added := c.held, c.service.held(e, c.held.Peer), false
	c.orphan = models.Optional[register.Held]{Value: notice, Present: end.Notice != models.NoNotice}
	c.service.Store.Write(func(tx *register.Tx) error {
		tx.Unhold(old)
		added = end.Notice != models.NoNotice && tx.Hold(notice)
		return nil
	}, func(err error) {
		c.Self.Post(func() {
			c.notice = models.Optional[register.Held]{Value: notice, Present: added}
			c.Fire(messaging.Stored, stored(err))
		})
	})
}

func (c *courier) End() {
	c.tally(-1)
	c.service.discharge(c)
	if c.Self.Failed() && c.terms.Profile.Secured() {
		c.service.rescue(c.held)
		if notice, ok := c.orphan.Get(); ok {
			c.service.rescue(notice)
		}
	}
}
