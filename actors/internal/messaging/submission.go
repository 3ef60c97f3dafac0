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

func (s *submission) Start(self *transaction.Transaction) {
	s.Run(self, messaging.Submission.New(messaging.Variables{Profile: messaging.ProfileOf(s.envelope.Message.Service), Transfer: s.transfer}), s)
	if s.peer == 0 {
		s.Fire(messaging.Begin, messaging.Data{})
	}
}

func (s *submission) Received(leg *transaction.Leg, pdu anf.PDU, _ bool) {
	switch {
	case leg == s.home:
		result := resultOf(pdu)
		s.envelope.ID = result.ID
		s.Fire(messaging.Answer, messaging.Data{Failure: result.Failure})
	case s.source == nil:
		s.source = leg
		s.Fire(messaging.Begin, messaging.Data{})
	}
}

func (s *submission) Lost(leg *transaction.Leg) {
	if leg == s.home {
		s.Fire(messaging.Answer, messaging.Data{Failure: failureOf(leg)})
	}
}

func (s *submission) Deliver(out fsm.Message[messaging.Data]) {
	a, about := s.service, s.envelope
	if about.Failure = out.Data.Failure; about.Failure != models.NoFailure {
		about.Notice = models.SubmitFailure
	}
	switch out.Signal {
	case messaging.CheckReq:
		found := s.check()
		found.Isolation = a.isolated(about.Message.From.ID)
		s.Fire(messaging.Checked, found)
	case messaging.UserMessage:
		s.home = s.Self.Open(about.Message.From.ID.Value.MNI, pduOf(isisds.PhaseSubmission, about, models.ITSI{}))
	case messaging.SecureReq:
		s.secure()
	case messaging.LaunchInd:
		for _, h := range s.envelopes {
			a.launch(h)
		}
		s.envelopes = nil
	case messaging.OutcomeInd:
		s.report(about.Failure)
	case messaging.CopyInd:
		if about.Notice == models.SubmitFailure {
			about = bare(about)
		}
		a.copy(about)
	case messaging.GarbageInd:
		if a.plan.Garbage {
			a.app.Distribute(models.PortGarbage, models.Optional[models.ITSI]{}, about, func(bool) {})
		}
	}
}

func (s *submission) check() messaging.Data {
	a, e := s.service, &s.envelope
	if s.transfer {
		s.envelopes = []register.Held{a.held(*e, s.peer)}
		return messaging.Data{Failure: a.directory().transfer(*e)}
	}
	recipients, found := a.directory().submission(&e.Message, s.peer)
	if found.Failure == models.NoFailure {
		e.ID = a.newID()
		for _, to := range recipients {
			s.envelopes = append(s.envelopes, a.held(models.Envelope{Message: e.Message, ID: e.ID, Recipient: to}, 0))
		}
	}
	return found
}

func (s *submission) secure() {
	all := s.envelopes
	var added []register.Held
	s.service.Store.Write(func(tx *register.Tx) error {
		for _, h := range all {
			if tx.Hold(h) {
				added = append(added, h)
			}
		}
		if len(added) > 0 && s.service.overfull(tx.Records, accountOf(added[0])) {
			return errFull
		}
		return nil
	}, func(err error) {
		s.Self.Post(func() {
			s.envelopes, s.secured = added, true
			s.Fire(messaging.Stored, stored(err))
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

func (s *submission) report(f models.MessageFailure) {
	m := s.envelope.Message
	switch s.reported = true; {
	case s.source != nil:
		s.source.Finish(isisds.UserMessageResult{Failure: f, ID: s.envelope.ID})
	case s.peer != 0:
	case f != models.NoFailure:
		s.service.tell(models.SubmitFailed{From: m.From, Reference: m.Reference, Failure: f})
	default:
		s.service.tell(models.Submitted{From: m.From, Reference: m.Reference, ID: s.envelope.ID, Confirmed: m.Service == models.InterPersonalMessaging})
	}
}

// End answers for a submission that the engine's closing has cut short. Its write may still be made.
func (s *submission) End() {
	if !s.reported {
		s.report(models.FailureNoAnswer)
	}
	if s.Self.Failed() && s.secured {
		s.service.rescue(s.envelopes...)
	}
}
