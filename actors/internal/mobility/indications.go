package mobility

import (
	"cmp"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// indicate carries out an output, unless it is a PDU.
func (a *actor) indicate(out mobility.Message) {
	s, v, data := a.service, &a.machine.Vars, out.Data
	tell := func(e models.Event) { s.Callbacks.Tell(topicOf(v.Subject), e) }
	id := v.Subscriber
	switch out.Signal {
	case mobility.CompletedInd:
		a.complete(data)
	case mobility.LocatedInd:
		tell(models.Located{Subscriber: id, Location: data.Location})
	case mobility.MigratedInd:
		tell(models.Migrated{Subscriber: id, To: optional(data.SwMI)})
	case mobility.RemovedInd:
		if a.awaited() { // the registration has events of its own
			a.attempt.refusal = refusalOf(data.Result)
		} else {
			tell(models.VisitorRemoved{Subscriber: id, Reason: data.Result})
		}
	case mobility.ConfirmedInd:
		if !a.awaited() {
			tell(models.Reconciled{Subscriber: id})
		}
	case mobility.ProfileInd:
		tell(models.ProfileUpdated{Subscriber: id})
	case mobility.MembersInd:
		tell(models.MembersChanged{Group: v.Group, SwMI: data.SwMI, Attached: data.On})
		s.Rules.Notify(rules.MembersChanged{Group: v.Group, SwMI: data.SwMI, Attached: data.On, Reported: true})
	case mobility.SecurityInd:
		m := data.Material
		tell(models.KeyMaterial{Peer: v.Peer, SSI: m.SSI, Step: models.KeyStep(m.Step), Invoke: uint16(m.Invoke), Body: m.Body.Open().Bytes()})
	case mobility.VersionsInd:
		tell(models.VersionsExchanged{Peer: v.Peer, Version: data.Version})
	case mobility.LaterInd:
		a.attempt.failed = true
	case mobility.ConsentInd:
		a.seekConsent(data)
	case mobility.RecallReq:
		a.recall(v.Peer)
	}
}

func (a *actor) complete(data mobility.Params) {
	v := &a.machine.Vars
	a.service.Callbacks.Tell(topicOf(v.Subject), models.Completed{
		Procedure: data.Procedure, Result: data.Result, SwMI: v.Peer,
		Subscriber: optional(v.Subscriber), Group: optional(cmp.Or(v.Group, a.first.Data.Group)),
	})
}

func (a *actor) seekConsent(request mobility.Params) {
	v := &a.machine.Vars
	q := Question{Subject: v.Subject, Procedure: request.Procedure, Peer: v.Peer, LinkedTo: request.Record.LinkedTo}
	if request.Procedure == models.ProcedureAssignment {
		q.Group = request.Group
		q.Withdraws = !request.On
	}
	a.service.app.Consent(topicOf(q.Subject), q, func(consents bool) {
		in := mobility.Message{Signal: mobility.ConsentResp}
		if !consents {
			in.Data.Result = models.ResultNotAllowed
		}
		a.self.Post(func() { a.take(in) })
	})
}

// recall reads the whole register, so a peer may not ask for it often.
func (a *actor) recall(peer models.MNI) {
	s := a.service
	now := s.System.Clock.Now()
	allowed := false
	s.withQuota(peer, func(q *quota) {
		allowed = !now.Before(q.nextRecall)
		if allowed {
			q.nextRecall = now.Add(recallInterval)
		}
	})
	confirm := func(r models.Result) {
		a.self.Post(func() { a.take(mobility.Message{Signal: mobility.RecallConf, Data: mobility.Params{Result: r}}) })
	}
	if !allowed {
		confirm(models.ResultTemporary)
		return
	}
	s.Store.Write(func(tx *register.Tx) error { return recall(tx, s.SwMI, peer) }, func(err error) {
		if err != nil {
			confirm(models.ResultTemporary)
			return
		}
		confirm(models.ResultDone)
		s.Resume(peer)
	})
}

func refusalOf(r models.Result) models.Refusal {
	switch r {
	case models.ResultUnknownSubscriber:
		return models.RefusedUnknown
	case models.ResultStale:
		return models.RefusedStale
	}
	return models.RefusedNotAllowed
}

// optional takes the zero value for an absent one.
func optional[T comparable](v T) models.Optional[T] {
	var zero T
	return models.Optional[T]{Value: v, Present: v != zero}
}
