package actors

import (
	"context"

	"github.com/openisi/isi/actors/internal/callbacks"
	"github.com/openisi/isi/actors/internal/mobility"
	"github.com/openisi/isi/models"
)

// The requests of mobility. Clauses are those of PAS 0001-1-3. Each ends with
// [models.Completed], unless it names another event for its success.

// Assign makes a subscriber of any network a member of one of this SwMI's
// groups, or ends that. Their home must consent, and their terminal gets its new groups.
func (e *Engine) Assign(ctx context.Context, group models.GTSI, id models.ITSI, member bool) error {
	return unless(ctx.Err(), func() error { return partsOf(e).mobility.Assign(group, id, member) })
}

// TransferGroup hands the control of one of this SwMI's groups to the home of another
// group, by linking the two. That SwMI must consent. A transfer to the group
// itself takes the control back. A call that is under way stays where it is.
func (e *Engine) TransferGroup(ctx context.Context, group, to models.GTSI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).mobility.TransferGroup(group, to) })
}

// SendKeyMaterial carries a step of authentication or re-keying to a peer, whose
// application gets it as an event. It is never logged or traced.
func (e *Engine) SendKeyMaterial(ctx context.Context, m models.KeyMaterial) error {
	return unless(ctx.Err(), func() error { return partsOf(e).mobility.SendKeyMaterial(m) })
}

// ExchangeVersions learns which private PDUs a peer has. [models.VersionsExchanged] follows at both ends.
func (e *Engine) ExchangeVersions(ctx context.Context, peer models.MNI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).mobility.ExchangeVersions(peer) })
}

// Recover asks a peer, once it can be reached, for all that this SwMI's register
// has had from it. It is for a start without the old register, after this SwMI's
// own subscribers and groups are provisioned. The records follow the completion.
func (e *Engine) Recover(ctx context.Context, peer models.MNI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).mobility.Recover(peer) })
}

// Consent asks whether another SwMI may change what this one holds. Without an
// answer in 5 s the request is refused for now.
type Consent struct {
	// Procedure is the attachment of the SwMI to a group of this one, the
	// assignment of its group to a subscriber of this one, or the transfer of its group's control.
	Procedure  models.Procedure
	SwMI       models.MNI
	Group      models.GTSI
	Subscriber models.Optional[models.ITSI] // of an assignment
	Withdraws  bool                         // the assignment is to end
	LinkedTo   models.Optional[models.GTSI] // of a transfer: the group here whose calls are to take in the other's

	yesOrNo
}

func (a asker) Consent(about callbacks.Topic, r mobility.Question, answer func(bool)) {
	q := &Consent{
		Procedure: r.Procedure, SwMI: r.Peer, Group: r.Group, Withdraws: r.Withdraws, LinkedTo: r.LinkedTo, yesOrNo: yesOrNo{to: answer},
		Subscriber: models.Optional[models.ITSI]{Value: r.Subscriber, Present: r.Procedure == models.ProcedureAssignment},
	}
	ask(a, about, a.app.Consent, q, q.Accept, q.Reject)
}

// Accept lets the change be made.
func (c *Consent) Accept() { c.give(true) }

// Reject refuses it.
func (c *Consent) Reject() { c.give(false) }
