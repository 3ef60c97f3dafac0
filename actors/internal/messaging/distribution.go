package messaging

import (
	"slices"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// distribution is the transaction of one envelope. If it ends before its table does,
// an envelope on disk stays there for the next start.
type distribution struct {
	transaction.TableActor[messaging.Variables, messaging.Data]
	service   *Service
	vars      messaging.Variables // that its table starts with
	held      register.Held
	addressee models.Correspondent
	tally     *busy.Tally[models.ITSI] // that counts it, if any does

	source *transaction.Leg // from the SwMI for which it distributes

	found   location
	onward  *transaction.Leg // of the attempt that is under way
	attempt int
	queue   models.Optional[models.DataPort]
	notice  models.Optional[register.Held] // that it has put on disk
	orphan  models.Optional[register.Held] // the notice, from before it is written until it has a distribution
}

func (d *distribution) relays() bool { return d.vars.Profile == messaging.Relayed }

func (d *distribution) count(change int) {
	if d.tally != nil {
		d.tally.Add(d.held.Envelope.Message.From.ID.Value, change)
	}
}

func (d *distribution) begin() error {
	d.count(+1)
	_, err := d.service.Transactions.Begin(nameOf(string(d.vars.Profile), d.held.Envelope.Message.From), d)
	if err != nil {
		d.count(-1)
	}
	return err
}

func (d *distribution) Start(self *transaction.Transaction) {
	d.Run(self, messaging.Distribution.New(d.vars), d)
	if !d.relays() {
		s := d.service
		s.mu.Lock()
		s.distributions = append(s.distributions, d)
		s.mu.Unlock()
		d.Fire(messaging.Begin, messaging.Data{})
	}
}

func (d *distribution) Received(leg *transaction.Leg, pdu anf.PDU, _ bool) {
	switch {
	case leg == d.onward:
		d.answer(resultOf(pdu).Failure)
	case d.relays() && d.source == nil:
		d.source = leg
		d.Fire(messaging.Begin, messaging.Data{})
	}
}

func (d *distribution) Lost(leg *transaction.Leg) {
	if leg == d.onward {
		d.answer(failureOf(leg))
	}
}

func (d *distribution) answer(f models.MessageFailure) {
	d.endAttempt()
	d.Fire(messaging.Answer, messaging.Data{Failure: f})
}

// endAttempt makes sure that one terminal's answer is never taken for the next terminal's.
func (d *distribution) endAttempt() {
	d.attempt++
	if d.onward != nil {
		d.onward.Close()
		d.onward = nil
	}
}

func (d *distribution) Deliver(out fsm.Message[messaging.Data]) {
	s, e, data := d.service, d.held.Envelope, out.Data
	if e.Notice == models.NoNotice && !d.relays() {
		e.Step = data.Step
	}
	switch out.Signal {
	case messaging.LocateReq:
		d.endAttempt()
		d.found = s.directory().locate(e, d.addressee, d.vars.Profile, data.Step)
		d.found.Isolation = s.isolated(d.found.terminal)
		d.found.Expired = models.StampOf(s.System.Clock.Now()) >= d.held.Expires
		local := d.vars.Profile == messaging.Local && d.found.Place == messaging.Here
		if local && s.Rules.MayMessageLocally(e.Message.From.ID.Value, d.found.terminal.Value) != nil {
			d.found.Place, d.found.Failure = messaging.Nowhere, models.FailureIsolated
		}
		d.Fire(messaging.Located, d.found.Data)
	case messaging.UserMessage:
		phase := isisds.PhaseDistribution
		if d.Machine.Vars.Transfer {
			phase = isisds.PhaseTransfer
		}
		d.onward = d.Self.Open(d.found.swmi, pduOf(phase, e, d.found.terminal.Value))
	case messaging.DistributeInd:
		d.offer(e)
	case messaging.Unreached:
		d.endAttempt()
		d.Fire(messaging.Unreached, data)
	case messaging.QueueInd:
		if !d.queue.Present {
			d.queue = models.Some(data.Port)
			s.enqueue(d, data.Port)
		}
	case messaging.SettleReq:
		d.settle(data)
	case messaging.LaunchInd:
		if notice, added := d.notice.Get(); added {
			s.launch(notice)
			d.orphan.Present = false
		}
	case messaging.Result:
		d.source.Finish(isisds.UserMessageResult{Failure: data.Failure})
	case messaging.CopyInd:
		s.copy(e)
	case messaging.AlarmInd:
		alarm := models.MessagingAlarm{Lost: bare(e), Failure: data.Failure}
		d.Self.Actor().Log().Warn("messaging alarm", "failure", data.Failure, "id", uint64(e.ID), "lost", alarm.Lost.String())
		s.tell(alarm)
	}
}

func (d *distribution) offer(e models.Envelope) {
	attempt := d.attempt
	d.service.app.Distribute(d.found.Port, d.found.terminal, e, func(taken bool) {
		d.Self.Post(func() {
			switch {
			case attempt != d.attempt:
			case taken:
				d.answer(models.NoFailure)
			default:
				d.answer(models.FailureUnreachable)
			}
		})
	})
}

// settle erases the envelope and stores its notification in one write, so a crash cannot lose both.
func (d *distribution) settle(end messaging.Data) {
	e := bare(d.held.Envelope)
	e.Notice, e.Step, e.Failure = end.Notice, end.Step, end.Failure
	notice := d.service.held(e, d.held.Peer)
	added := false
	d.orphan = models.Optional[register.Held]{Value: notice, Present: end.Notice != models.NoNotice}
	d.service.Store.Write(func(tx *register.Tx) error {
		tx.Unhold(d.held)
		added = end.Notice != models.NoNotice && tx.Hold(notice)
		return nil
	}, func(err error) {
		d.Self.Post(func() {
			d.notice = models.Optional[register.Held]{Value: notice, Present: added}
			d.Fire(messaging.Stored, stored(err))
		})
	})
}

func (d *distribution) End() {
	s := d.service
	d.count(-1)
	isThis := func(other *distribution) bool { return other == d }
	s.mu.Lock()
	s.distributions = slices.DeleteFunc(s.distributions, isThis)
	if port, queued := d.queue.Get(); queued {
		s.queues[port] = slices.DeleteFunc(s.queues[port], isThis)
	}
	s.mu.Unlock()
	if d.Self.Failed() && d.vars.Profile.Secured() {
		s.relaunch(d.held)
		if notice, ok := d.orphan.Get(); ok {
			s.relaunch(notice)
		}
	}
}
