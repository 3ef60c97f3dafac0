package mobility

import (
	"cmp"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// indicate carries out an output that is not a PDU.
func (a *actor) indicate(out mobility.Message) {
	o, v, data := a.service, &a.machine.Vars, out.Data
	tell := func(e models.Event) { o.Callbacks.Tell(topicOf(v.Subject), e) }
	// A registration that waits has events of its own.
	awaited := a.errand != nil && len(a.errand.waiters) > 0
	switch id := v.Subscriber; out.Signal {
	case mobility.CompletedInd:
		a.complete(data)
	case mobility.LocatedInd:
		tell(models.Located{Subscriber: id, Location: data.Location})
	case mobility.MigratedInd:
		tell(models.Migrated{Subscriber: id, To: optional(data.SwMI)})
	case mobility.RemovedInd:
		if awaited {
			a.errand.refusal = refusalOf(data.Result)
		} else {
			tell(models.VisitorRemoved{Subscriber: id, Reason: data.Result})
		}
	case mobility.ConfirmedInd:
		if !awaited {
			tell(models.Reconciled{Subscriber: id})
		}
	case mobility.ProfileInd:
		tell(models.ProfileUpdated{Subscriber: id})
	case mobility.MembersInd:
		tell(models.MembersChanged{Group: v.Group, SwMI: data.SwMI, Attached: data.On})
		o.Rules.Notify(rules.MembersChanged{Group: v.Group, SwMI: data.SwMI, Attached: data.On})
	case mobility.SecurityInd:
		m := data.Material
		tell(models.KeyMaterial{Peer: v.Peer, SSI: m.SSI, Step: models.KeyStep(m.Step), Invoke: uint16(m.Invoke), Body: m.Body.Open().Bytes()})
	case mobility.VersionsInd:
		tell(models.VersionsExchanged{Peer: v.Peer, Version: data.Version})
	case mobility.LaterInd:
		a.errand.failed = true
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
		q.Group, q.Withdraws = request.Group, !request.On
	}
	a.service.app.Consent(topicOf(q.Subject), q, func(consents bool) {
		in := mobility.Message{Signal: mobility.ConsentResp}
		if !consents {
			in.Data.Result = models.ResultNotAllowed
		}
		a.t.Post(func() { a.take(in) })
	})
}

// recall reads the whole register, so a peer may not have it often.
func (a *actor) recall(peer models.MNI) {
	o, due := a.service, false
	o.withAccount(peer, func(c *account) {
		if now := o.System.Clock.Now(); !now.Before(c.nextRecall) {
			due, c.nextRecall = true, now.Add(recallInterval)
		}
	})
	confirm := func(r models.Result) {
		a.t.Post(func() { a.take(mobility.Message{Signal: mobility.RecallConf, Data: mobility.Params{Result: r}}) })
	}
	if !due {
		confirm(models.ResultTemporary)
		return
	}
	o.Store.Write(func(tx *register.Tx) error { return recall(tx, o.SwMI, peer) }, func(err error) {
		if err != nil {
			confirm(models.ResultTemporary)
			return
		}
		confirm(models.ResultDone)
		o.Resume(peer)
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
