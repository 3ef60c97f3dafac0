package actors

import (
	"context"
	"time"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The requests of the group call. Clauses are those of EN 300 392-3-13.

// Call calls a group. The SwMI is then offered the call like any other, and
// [models.Connected], [models.Rejected] or [models.Released] follows. If the
// group has a call already, the caller joins it; an emergency call replaces an ordinary one.
//
// A call to a TETRAPOL talkgroup activates it, and one to an open channel establishes it.
//
// The register need not know the user, here or in [Engine.Talk], as a switch may keep its own. If it does, their profile counts.
func (e *Engine) Call(ctx context.Context, r models.CallRequest) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Call(r) })
}

// Withdraw says that this SwMI's caller has hung up before the connection. If
// the call goes on for another caller, the SwMI stays in it or is invited back.
// If the connection has come meanwhile, the latest caller gives up the floor.
func (e *Engine) Withdraw(ctx context.Context, group models.GTSI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Withdraw(group) })
}

// Leave takes this SwMI out of a call, which may go on without it. It is not invited
// again until it attaches or calls, or an emergency comes into the call. [models.Released] follows.
func (e *Engine) Leave(ctx context.Context, group models.GTSI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Leave(group) })
}

// LeaveWith is Leave for a cause that the controlling SwMI hears, as when the call's radio channels are
// pre-empted. An open channel invites a SwMI again that has left for lack of resources (PAS 0001-1-2 clause 4.1.1.1.6.6).
func (e *Engine) LeaveWith(ctx context.Context, group models.GTSI, cause models.Cause) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.LeaveWith(group, cause) })
}

// Release ends a call for every SwMI. The controlling SwMI may do so, and the
// SwMI of the call's owner. An open channel or a merger any SwMI in it may end:
// if it is not yet connected, or is cut off, the master is told as soon as it can be.
func (e *Engine) Release(ctx context.Context, group models.GTSI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Release(group) })
}

// Talk asks for the floor. [models.Talking], [models.DemandQueued] or [models.DemandRefused] follows.
// It activates a TETRAPOL talkgroup that has no call.
func (e *Engine) Talk(ctx context.Context, d models.Demand) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Talk(d) })
}

// Cease gives up the floor, or a place in the queue for it. A caller who ceases in the set-up gives up the floor that it brings.
//
// It may leave out the user's external number, unless several users behind that identity talk or wait: that is [ErrInvalid].
// It does nothing for a user who neither talks nor waits, so it may be repeated, or come late.
func (e *Engine) Cease(ctx context.Context, group models.GTSI, user models.Party) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Cease(group, user) })
}

// SendSpeech sends a frame of speech or data: the octets of a traffic PDU of
// EN 300 392-3-8 (see package speech), which are only borrowed. The controlling
// SwMI passes it on if a user of this SwMI has the floor, and drops it otherwise.
//
// The listeners hear an accepted frame before a cease, departure or release that follows it.
// It fails with [ErrBusy] if the speech is so far ahead of a link that its queue is full,
// with [ErrNoCall] before the call is connected, and with [ErrInvalid] unless the frame has 1 to 262 octets.
func (e *Engine) SendSpeech(ctx context.Context, group models.GTSI, frame []byte) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.SendSpeech(group, frame) })
}

// SendDTMF sends dialling tones to the other SwMIs of a connected call (6.5.4.4).
func (e *Engine) SendDTMF(ctx context.Context, group models.GTSI, tones models.DTMF) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.SendDTMF(group, tones) })
}

// SendSupplementary sends the PDUs of supplementary services on the sessions of
// a call, in its set-up or connected. [models.SupplementaryReceived] follows at the receiver.
//
// From a SwMI that takes part they go to the controlling SwMI, and to must be 0.
// From the controlling SwMI they go to the SwMI named or, with 0, to all the
// others. Nothing is sent to a SwMI that has no session in the call,
// or with which they are barred.
//
// The PDUs, with 5 bits and 11 more for each, must fit in 192 octets.
func (e *Engine) SendSupplementary(ctx context.Context, to models.MNI, s models.Supplementary) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.SendSupplementary(to, s) })
}

// SetRetention sets the retention value of a call's sessions, which is otherwise
// the call's priority (6.6.7). When every timeslot to a peer is busy, a call of
// pre-emptive priority takes that of the session with the lowest value below
// its priority; one with [models.Emergency] is never taken.
//
// The value holds until the call ends, and is known in this SwMI alone: the
// other end of a session uses its own value.
func (e *Engine) SetRetention(ctx context.Context, group models.GTSI, value models.CallPriority) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.SetRetention(group, value) })
}

// Attach records that a SwMI has members of a group, and brings it into the
// group's call if there is one (late entry).
func (e *Engine) Attach(ctx context.Context, group models.GTSI, swmi models.MNI) error {
	return unless(checkOpen(ctx, e), func() error { return partsOf(e).groupCall.SetAttached(group, swmi, true) })
}

// Detach records that a SwMI has no members of a group any more, and releases
// it from the group's call if there is one.
func (e *Engine) Detach(ctx context.Context, group models.GTSI, swmi models.MNI) error {
	return unless(checkOpen(ctx, e), func() error { return partsOf(e).groupCall.SetAttached(group, swmi, false) })
}

// Include brings users who are not members into a call, for this call only
// (6.6.6). They are the group, or the single user, that has the given identity in the SwMI.
func (e *Engine) Include(ctx context.Context, group models.GTSI, swmi models.MNI, users models.GTSI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Include(group, swmi, users) })
}

// Poll asks the SwMIs of an acknowledged call how many members are present, as
// a number or a percentage (6.5.3). [models.Polled] follows for each. The engine
// polls once by itself, when the call is connected.
func (e *Engine) Poll(ctx context.Context, group models.GTSI, percentage bool) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Poll(group, percentage) })
}

// AnnouncePoll tells the SwMIs of a connected call the result of a poll.
func (e *Engine) AnnouncePoll(ctx context.Context, group models.GTSI, result models.PollResult) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.AnnouncePoll(group, result) })
}

// Modify changes the service of a connected call (6.5.4.3).
func (e *Engine) Modify(ctx context.Context, group models.GTSI, service models.BasicService) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Modify(group, service) })
}

// Extend lets a connected call last for the given time from now, rounded up to
// what the ISI can carry (6.5.4.3). Zero, or more than 30 min, is no limit.
func (e *Engine) Extend(ctx context.Context, group models.GTSI, d time.Duration) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Extend(group, d) })
}

// GiveOwnership makes a connected SwMI the owner of the call, in place of any other.
func (e *Engine) GiveOwnership(ctx context.Context, group models.GTSI, swmi models.MNI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.GiveOwnership(group, swmi) })
}

// The requests of TETRAPOL's group services. Clauses are those of PAS 0001-1-2.

// DefineGroup puts a group into the register, and updates its call. An
// open channel whose coverage changes is released (4.1.1.1.2); any other call
// loses the SwMIs that are no longer covered, and gains those that now are. A user whom it shuts out loses the floor.
func (e *Engine) DefineGroup(ctx context.Context, g register.Group) error {
	return unless(checkOpen(ctx, e), func() error { return partsOf(e).groupCall.DefineGroup(g) })
}

// ReleaseAs is [Engine.Release] at a user's request, from any SwMI in the call. It
// releases an open channel for one who may establish it, and undoes a merger for a dispatcher.
func (e *Engine) ReleaseAs(ctx context.Context, group models.GTSI, user models.ITSI) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.ReleaseAs(group, user) })
}

// Merge ends the calls of some talkgroups, and joins their users in that of
// another, which must not be active and stands until it is released (4.1.2.2.8).
// [models.Merged] follows in each SwMI, or [models.Rejected] here.
func (e *Engine) Merge(ctx context.Context, m models.Merger) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.Merge(m) })
}

// GrantRemotely asks for the floor for a terminal in this network, at a dispatcher's
// order and without its user's knowledge. [models.Talking] with Ambience follows as
// for [Engine.Talk]. [Engine.Cease] or the policy's TalkTime ends it.
func (e *Engine) GrantRemotely(ctx context.Context, r models.RemoteGrant) error {
	return unless(ctx.Err(), func() error { return partsOf(e).groupCall.GrantRemotely(r) })
}
