package requests

import (
	"time"

	"github.com/openisi/isi/models"
)

// MaxPolled is the most members that a scenario may count in a poll.
const MaxPolled = 1000

// InGroup names a group, and so its call.
type InGroup struct{ Group models.GTSI }

// UserInGroup names a user in a group's call.
type UserInGroup struct {
	InGroup
	User models.Party
}

// SwMIInGroup names a SwMI in a group, or in its call.
type SwMIInGroup struct {
	InGroup
	SwMI models.MNI
}

type (
	causeInGroup struct {
		InGroup
		Cause models.Cause `form:"required"`
	}
	releaseAs struct {
		InGroup
		User models.ITSI
	}
	tones struct {
		InGroup
		models.DTMF
	}
	supplementary struct {
		models.Supplementary
		To models.Optional[models.MNI]
	}
	retention struct {
		InGroup
		Value models.CallPriority `form:"required"`
	}
	inclusion struct {
		SwMIInGroup
		Users models.GTSI
	}
	pollRequest struct {
		InGroup
		Percentage bool
	}
	pollResult struct {
		InGroup
		models.PollResult
	}
	modification struct {
		InGroup
		Service models.BasicService `form:"required"`
	}
	extension struct {
		InGroup
		Duration time.Duration `form:"required"`
	}
)

var groupCalls = []*Request{
	// A step may call any group: its home SwMI refuses one that it does not know.
	request("call", "POST /v1/calls/{group}", "Call a group; connected, rejected or released follows", engine.Call).
		step("call").keysOf("caller").group().naming(NewGroup).may("service", "priority", "security", "area", "listen_first", "non_member").
		may("participation").within(0, models.MaxGroupsInCall).may("by_operator"),
	request("withdraw", "POST /v1/calls/{group}/withdraw", "Say that the caller has hung up before the connection",
		func(e engine, c ctx, in InGroup) error { return e.Withdraw(c, in.Group) }).
		step("withdraw").group(),
	request("leave", "POST /v1/calls/{group}/leave", "Take this SwMI out of the call",
		func(e engine, c ctx, in InGroup) error { return e.Leave(c, in.Group) }),
	request("leave_with", "POST /v1/calls/{group}/leave-with", "Leave the call for a cause, such as the loss of its radio channels",
		func(e engine, c ctx, in causeInGroup) error { return e.LeaveWith(c, in.Group, in.Cause) }).
		step("leave").may("cause").group().defaults(causeInGroup{Cause: models.CauseNoParticipants}).means("Take this SwMI out of the call"),
	request("release", "POST /v1/calls/{group}/release", "End the call for every SwMI, as its controller or owner",
		func(e engine, c ctx, in InGroup) error { return e.Release(c, in.Group) }).
		step("release").group(),
	request("talk", "POST /v1/calls/{group}/talk", "Ask for the floor; talking, demand_queued or demand_refused follows", engine.Talk).
		step("talk").keysOf("user").group().may("priority"),
	request("cease", "POST /v1/calls/{group}/cease", "Give up the floor, or a place in the queue",
		func(e engine, c ctx, in UserInGroup) error { return e.Cease(c, in.Group, in.User) }).
		step("cease").keysOf("user").group(),
	request("send_dtmf", "POST /v1/calls/{group}/dtmf", "Send dialling tones",
		func(e engine, c ctx, in tones) error { return e.SendDTMF(c, in.Group, in.DTMF) }).
		step("dtmf").may("digits", "type").group(),
	request("send_supplementary", "POST /v1/calls/{group}/supplementary",
		"Send PDUs of supplementary services; the controlling SwMI may name one SwMI to get them",
		func(e engine, c ctx, in supplementary) error {
			return e.SendSupplementary(c, in.To.Value, in.Supplementary)
		}).
		step("supplementary").group().may("to", "to_users").must("pdus"),
	request("set_retention", "POST /v1/calls/{group}/retention", "Set how firmly the call keeps its timeslots against pre-emption",
		func(e engine, c ctx, in retention) error { return e.SetRetention(c, in.Group, in.Value) }).
		step("retain").must("value").group(),

	// The requests of the controlling SwMI.
	request("include", "POST /v1/calls/{group}/include", "Bring users who are not members into the call",
		func(e engine, c ctx, in inclusion) error { return e.Include(c, in.Group, in.SwMI, in.Users) }).
		step("include").group().must("member=swmi", "users").naming(NewGroup),
	request("poll", "POST /v1/calls/{group}/poll", "Ask how many members are present; polled follows for each SwMI",
		func(e engine, c ctx, in pollRequest) error { return e.Poll(c, in.Group, in.Percentage) }).
		step("poll").may("percentage").group(),
	request("announce_poll", "POST /v1/calls/{group}/announce-poll", "Tell the SwMIs the result of a poll",
		func(e engine, c ctx, in pollResult) error { return e.AnnouncePoll(c, in.Group, in.PollResult) }).
		step("announce").must("count").within(0, MaxPolled).may("percentage").group(),
	request("modify", "POST /v1/calls/{group}/modify", "Change the service of the call",
		func(e engine, c ctx, in modification) error { return e.Modify(c, in.Group, in.Service) }).
		step("modify").must("service").group(),
	request("extend", "POST /v1/calls/{group}/extend", "Let the call last for a time from now; 0s is no limit",
		func(e engine, c ctx, in extension) error { return e.Extend(c, in.Group, in.Duration) }).
		step("extend").must("for=duration").group(),
	request("give_ownership", "POST /v1/calls/{group}/give-ownership", "Make a SwMI the owner of the call",
		func(e engine, c ctx, in SwMIInGroup) error { return e.GiveOwnership(c, in.Group, in.SwMI) }).
		step("ownership").must("owner=swmi").group(),

	// TETRAPOL's group services.
	request("release_as", "POST /v1/calls/{group}/release-as", "Release an open channel, or undo a merger, for a user who has the right",
		func(e engine, c ctx, in releaseAs) error { return e.ReleaseAs(c, in.Group, in.User) }).
		step("release as").must("user").group(),
	request("merge", "POST /v1/calls/{group}/merge",
		"Merge talkgroups into this one, for a dispatcher; merged or rejected follows", engine.Merge).
		step("merge").keysOf("dispatcher").group().must("talkgroups").naming(KnownGroup).within(0, models.MaxGroupsInCall),
	request("grant_remotely", "POST /v1/calls/{group}/grant-remotely",
		"Give a terminal the floor without its user's knowledge, for a dispatcher", engine.GrantRemotely).
		step("grant remotely").must("user", "dispatcher").group(),
}
