package messaging

import (
	"errors"

	"github.com/openisi/isi/actors/internal/store"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isisds"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/messaging"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

var errFull = errors.New("too many messages are held")

// submission is the transaction that takes a message in.
type submission struct {
	transaction.TableActor[messaging.Variables, messaging.Data]
	service  *Service
	envelope models.Envelope
	peer     models.MNI // zero for the application
	transfer bool

	source, home      *transaction.Leg
	envelopes         []register.Held // once they are secured, those that are new
	secured, reported bool
}

func (sub *submission) Start(self *transaction.Transaction) {
	vars := messaging.Variables{Profile: messaging.ProfileOf(sub.envelope.Message.Service), Transfer: sub.transfer, FromPeer: sub.peer != 0}
	sub.Run(self, messaging.Submission.New(vars), sub)
	if sub.peer == 0 {
		sub.Fire(messaging.Begin, messaging.Data{})
	}
}

func (sub *submission) Received(leg *transaction.Leg, pdu anf.PDU, _ bool) {
	switch {
	case leg == sub.home:
		result := resultOf(pdu)
		sub.envelope.ID = result.ID
		sub.Fire(messaging.Answer, messaging.Data{Failure: result.Failure})
	case sub.source == nil:
		sub.source = leg
		sub.Fire(messaging.Begin, messaging.Data{})
	}
}

func (sub *submission) Lost(leg *transaction.Leg) {
	if leg == sub.home {
		sub.Fire(messaging.Answer, messaging.Data{Failure: failureOf(leg)})
	}
}

func (sub *submission) Deliver(out fsm.Message[messaging.Data]) {
	s, about := sub.service, sub.envelope
	about.Failure = out.Data.Failure
	if about.Failure != models.NoFailure {
		about.Notice = models.SubmitFailure
	}
	switch out.Signal {
	case messaging.CheckReq:
		found := sub.check()
		found.Isolation = s.isolated(about.Message.From.ID)
		sub.Fire(messaging.Checked, found)
	case messaging.UserMessage:
		sub.home = sub.Self.Open(about.Message.From.ID.Value.MNI, pduOf(isisds.PhaseSubmission, about, models.ITSI{}))
	case messaging.SecureReq:
		sub.secure()
	case messaging.LaunchInd:
		for _, h := range sub.envelopes {
			s.launch(h)
		}
		sub.envelopes = nil
	case messaging.Result:
		sub.source.Finish(isisds.UserMessageResult{Failure: about.Failure, ID: about.ID})
	case messaging.OutcomeInd:
		sub.report(about.Failure)
	case messaging.CopyInd:
		if about.Notice == models.SubmitFailure {
			about = bare(about)
		}
		s.copy(about)
	case messaging.GarbageInd:
		if s.plan.Garbage {
			s.app.Distribute(models.PortGarbage, models.Optional[models.ITSI]{}, about, func(bool) {})
		}
	}
}

func (sub *submission) check() messaging.Data {
	s, e := sub.service, &sub.envelope
	if sub.transfer {
		sub.envelopes = []register.Held{s.held(*e, sub.peer)}
		return messaging.Data{Failure: s.directory().transfer(*e)}
	}
	recipients, found := s.directory().submission(&e.Message, sub.peer)
	if found.Failure == models.NoFailure {
		e.ID = s.newID()
		for _, to := range recipients {
			sub.envelopes = append(sub.envelopes, s.held(models.Envelope{Message: e.Message, ID: e.ID, Recipient: to}, 0))
		}
	}
	return found
}

func (sub *submission) secure() {
	all := sub.envelopes
	var added []register.Held
	sub.service.Store.Write(func(tx *register.Tx) error {
		for _, h := range all {
			if tx.Hold(h) {
				added = append(added, h)
			}
		}
		if len(added) > 0 && sub.service.overfull(tx.Records, accountOf(added[0])) {
			return errFull
		}
		return nil
	}, func(err error) {
		sub.Self.Post(func() {
			sub.envelopes = added
			sub.secured = true
			sub.Fire(messaging.Stored, stored(err))
		})
	})
}

func stored(err error) messaging.Data {
	switch {
	case err == nil:
		return messaging.Data{}
	case errors.Is(err, errFull), errors.Is(err, store.ErrBehind):
		return messaging.Data{Failure: models.FailureCongestion}
	}
	return messaging.Data{Failure: models.FailureStorage}
}

func (sub *submission) report(f models.MessageFailure) {
	m := sub.envelope.Message
	sub.reported = true
	switch {
	case sub.peer != 0: // a peer gets the Result, or reads a release as "no answer"
	case f != models.NoFailure:
		sub.service.tell(models.SubmitFailed{From: m.From, Reference: m.Reference, Failure: f})
	default:
		confirmed := m.Service == models.InterPersonalMessaging
		sub.service.tell(models.Submitted{From: m.From, Reference: m.Reference, ID: sub.envelope.ID, Confirmed: confirmed})
	}
}

// End reports a submission that a panic or the engine's closing has cut short. Its write may still be made.
func (sub *submission) End() {
	if !sub.reported {
		sub.report(models.FailureNoAnswer)
	}
	if sub.Self.Failed() && sub.secured {
		sub.service.relaunch(sub.envelopes...)
	}
}
