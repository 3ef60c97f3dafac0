package actors

import (
	"cmp"
	"context"
	"fmt"

	"github.com/openisi/isi/actors/internal/roaming"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The requests of mobility. Clauses are those of PAS 0001-1-3. Each ends with
// [models.Completed], unless it names another event for its success.

// Assign makes a subscriber of any network a member of one of this SwMI's
// groups, or ends that. Their home must consent, and their terminal gets its new groups.
func (e *Engine) Assign(ctx context.Context, group models.GTSI, id models.ITSI, member bool) error {
	if err := e.ownGroup(group); err != nil {
		return err
	}
	return e.manage(ctx, id.MNI, id, mobility.AssignReq, mobility.Params{Procedure: models.ProcedureAssignment, Group: group, On: member})
}

// TransferGroup hands the control of one of this SwMI's groups to the home of another
// group, by linking the two. That SwMI must consent. A transfer to the group
// itself takes the control back. A call that is under way stays where it is.
func (e *Engine) TransferGroup(ctx context.Context, group, to models.GTSI) error {
	if err := e.ownGroup(group); err != nil {
		return err
	}
	data := mobility.Params{Procedure: models.ProcedureTransfer}
	if to != group {
		if to.MNI == e.config.MNI || checkIdentity(models.ITSI(to)) != nil {
			return fmt.Errorf("%w: the control goes to a group of another SwMI, not to %s", ErrInvalid, to)
		}
		data.Record.LinkedTo = models.Some(to)
	}
	return e.transact(ctx, to.MNI, mobility.Subject{Group: group}, mobility.TransferReq, data)
}

// SendKeyMaterial carries a step of authentication or re-keying to a peer, whose
// application gets it as an event. It is never logged or traced.
func (e *Engine) SendKeyMaterial(ctx context.Context, m models.KeyMaterial) error {
	if len(m.Body) > models.MaxKeyMaterial {
		return fmt.Errorf("%w: key material has at most %d octets", ErrInvalid, models.MaxKeyMaterial)
	}
	pdu := isimm.Security{
		Step: isimm.SecurityStep(m.Step), Header: isimm.Header{Invoke: isimm.InvokeID(m.Invoke), SSI: m.SSI},
		Body: isimm.Seal(models.BitsOf(m.Body, 8*len(m.Body))),
	}
	if err := validate(pdu); err != nil {
		return err
	}
	return e.withPeer(ctx, m.Peer, mobility.SecurityReq, mobility.Params{Procedure: models.ProcedureKeyTransport, Material: pdu})
}

// ExchangeVersions learns which private PDUs a peer has. [models.VersionsExchanged] follows at both ends.
func (e *Engine) ExchangeVersions(ctx context.Context, peer models.MNI) error {
	return e.withPeer(ctx, peer, mobility.VersionsReq, mobility.Params{Procedure: models.ProcedureVersions})
}

// Recover asks a peer, once it can be reached, for all that this SwMI's register
// has had from it. It is for a start without the old register, after this SwMI's
// own subscribers and groups are provisioned. The records follow the completion.
func (e *Engine) Recover(ctx context.Context, peer models.MNI) error {
	return e.withPeer(ctx, peer, mobility.RecoverReq, mobility.Params{Procedure: models.ProcedureRecovery})
}

func (e *Engine) withPeer(ctx context.Context, peer models.MNI, signal *fsm.Signal, data mobility.Params) error {
	if peer == e.config.MNI {
		return fmt.Errorf("%w: a peer is a SwMI other than this one", ErrInvalid)
	}
	return e.transact(ctx, peer, mobility.Subject{}, signal, data)
}

func (e *Engine) manageOwn(ctx context.Context, id models.ITSI, signal *fsm.Signal, data mobility.Params) error {
	if _, known := e.config.Register.Home(id); !known || id.MNI != e.config.MNI {
		return fmt.Errorf("%w %s: only their home can do that", register.ErrUnknownSubscriber, id)
	}
	return e.manage(ctx, id.MNI, id, signal, data)
}

func (e *Engine) manage(ctx context.Context, swmi models.MNI, id models.ITSI, signal *fsm.Signal, data mobility.Params) error {
	if err := checkIdentity(id); err != nil {
		return err
	}
	return e.transact(ctx, swmi, mobility.Subject{Subscriber: id}, signal, data)
}

func (e *Engine) transact(ctx context.Context, swmi models.MNI, s mobility.Subject, signal *fsm.Signal, data mobility.Params) error {
	if err := cmp.Or(ctx.Err(), e.roamsWith(swmi)); err != nil {
		return err
	}
	return e.roaming.Request(swmi, s, mobility.Message{Signal: signal, Data: data})
}

func (e *Engine) roamsWith(swmi models.MNI) error {
	switch {
	case swmi == e.config.MNI:
	case e.links.to(swmi) == nil:
		return fmt.Errorf("%w %s", ErrNoRoute, swmi)
	case e.barsFeature(swmi, models.FeatureMobility):
		return fmt.Errorf("mobility is %w %s", ErrBarred, swmi)
	}
	return nil
}

func (e *Engine) ownGroup(group models.GTSI) error {
	if _, known := e.config.Register.Group(group); !known || group.MNI != e.config.MNI {
		return fmt.Errorf("%w %s: only its home can do that", register.ErrUnknownGroup, group)
	}
	return nil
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

	reply reply[bool]
}

// Accept lets the change be made.
func (c *Consent) Accept() { c.reply.final(true) }

// Reject refuses it.
func (c *Consent) Reject() { c.reply.final(false) }

// newRoaming joins mobility management to the rest of the engine.
func (e *Engine) newRoaming() *roaming.Office {
	// A subscriber's lane is also that of their terminal, so a removal cannot overtake the registration.
	lane := func(s mobility.Subject) topic {
		if s.Subscriber != (models.ITSI{}) {
			return s.Subscriber
		}
		return s.Group
	}
	return roaming.New(roaming.Config{
		System: e.system, Host: e.transactions, Scribe: &e.scribe,
		Knows:   func(swmi models.MNI) bool { return e.roamsWith(swmi) == nil },
		Reaches: e.reaches,
		Tell:    func(s mobility.Subject, event models.Event) { e.tell(lane(s), event) },
		Ask: func(q roaming.Question, answer func(bool)) {
			c := &Consent{Procedure: q.Procedure, SwMI: q.Peer, Group: q.Group, Withdraws: q.Withdraws, LinkedTo: q.LinkedTo, reply: reply[bool]{to: answer}}
			c.Subscriber = models.Optional[models.ITSI]{Value: q.Subscriber, Present: q.Procedure == models.ProcedureAssignment}
			ask(e, lane(q.Subject), e.config.Application.Consent, c, c.Accept, c.Reject)
		},
		Deliver: e.terminals.Deliver,
		Members: func(group models.GTSI, swmi models.MNI, attached bool) {
			if attached {
				e.tellController(groupcall.AttachReq, group, swmi)
			} else {
				e.tellController(groupcall.DropReq, group, swmi)
			}
		},
	})
}
