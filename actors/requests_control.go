package actors

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// The requests of the SwMI that controls a group. Clauses are those of EN 300 392-3-13.

// Attach records that a SwMI has members of a group, and brings it into the
// group's call if there is one (late entry).
func (e *Engine) Attach(ctx context.Context, group models.GTSI, swmi models.MNI) error {
	return e.changeMembers(ctx, e.config.Register.Attach, groupcall.AttachReq, group, swmi)
}

// Detach records that a SwMI has no members of a group any more, and releases
// it from the group's call if there is one.
func (e *Engine) Detach(ctx context.Context, group models.GTSI, swmi models.MNI) error {
	return e.changeMembers(ctx, e.config.Register.Detach, groupcall.DropReq, group, swmi)
}

func (e *Engine) changeMembers(ctx context.Context, change func(models.GTSI, models.MNI) error, signal *fsm.Signal, group models.GTSI, swmi models.MNI) error {
	if _, err := e.seat(ctx, Controlling, group); err != nil && !errors.Is(err, ErrNotControlling) {
		return err
	}
	if err := change(group, swmi); err != nil {
		return err
	}
	e.tellController(signal, group, swmi)
	return nil
}

// tellController tells the group's call, if this SwMI controls one, of a change in its members.
func (e *Engine) tellController(signal *fsm.Signal, group models.GTSI, swmi models.MNI) {
	g, _ := e.config.Register.Group(group)
	if s := e.seats.of(Controlling, g.LinkedTo.Or(group)); s != nil {
		s.address.Send(envelope{Message: message(signal, about(swmi))})
	}
}

func about(swmi models.MNI) groupcall.Params {
	return groupcall.Params{Session: groupcall.Session{Peer: swmi}}
}

// Include brings users who are not members into a call, for this call only
// (6.6.6). They are the group, or the single user, that has the given identity in the SwMI.
func (e *Engine) Include(ctx context.Context, group models.GTSI, swmi models.MNI, users models.GTSI) error {
	if err := validate(isigc.Reroute{Group: users}); err != nil {
		return err
	}
	if !e.reaches(swmi) {
		return fmt.Errorf("%w %s is in service", ErrNoRoute, swmi)
	}
	data := about(swmi)
	data.Members = models.ListOf(groupcall.Attachment{SwMI: swmi, Group: users})
	return e.send(ctx, Controlling, group, message(groupcall.AttachReq, data))
}

// Poll asks the SwMIs of an acknowledged call how many members are present, as
// a number or a percentage (6.5.3). [models.Polled] follows for each. The engine
// polls once by itself, when the call is connected.
func (e *Engine) Poll(ctx context.Context, group models.GTSI, percentage bool) error {
	kind := isigc.PollNumber
	if percentage {
		kind = isigc.PollPercentage
	}
	return e.request(ctx, Controlling, group, groupcall.PollReq, isigc.PollUser{Kind: kind})
}

// AnnouncePoll tells the SwMIs of a connected call the result of a poll.
func (e *Engine) AnnouncePoll(ctx context.Context, group models.GTSI, result models.PollResult) error {
	return e.request(ctx, Controlling, group, groupcall.InfoReq, isigc.CallInfo{Poll: models.Some(wirePollResult(result))})
}

// Modify changes the service of a connected call (6.5.4.3).
func (e *Engine) Modify(ctx context.Context, group models.GTSI, service models.BasicService) error {
	return e.request(ctx, Controlling, group, groupcall.InfoReq, isigc.CallInfo{Service: models.Some(groupService(service))})
}

// Extend lets a connected call last for the given time from now, rounded up to
// what the ISI can carry (6.5.4.3). Zero, or more than 30 min, is no limit.
func (e *Engine) Extend(ctx context.Context, group models.GTSI, d time.Duration) error {
	return e.request(ctx, Controlling, group, groupcall.InfoReq,
		isigc.CallInfo{ResetCallTimeout: true, CallTimeout: models.Some(models.CallTimeoutOf(d))})
}

// GiveOwnership makes a connected SwMI the owner of the call, in place of any other.
func (e *Engine) GiveOwnership(ctx context.Context, group models.GTSI, swmi models.MNI) error {
	data := about(swmi)
	data.PDU = isigc.CallInfo{Owner: models.Some(true)}
	return e.send(ctx, Controlling, group, message(groupcall.InfoReq, data))
}
