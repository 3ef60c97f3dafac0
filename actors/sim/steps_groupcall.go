package sim

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The steps of the group call: one for each request of the engine.

func init() {
	defineRequest("call", func(f *form) request {
		var r models.CallRequest
		f.party(&r.Caller)
		// Any group can be called: its home SwMI refuses one that it does not know.
		f.groupBy(&r.Group, y.Text(&r.Group))
		f.introduces(&r.Group)
		f.may("service", service(&r.Service))
		f.may("priority", y.Text(&r.Priority))
		f.may("security", y.Word(&r.Security))
		f.may("area", y.Int(&r.Area, 0, math.MaxUint8))
		f.may("listen_first", y.Bool(&r.ListenFirst))
		f.may("non_member", y.Bool(&r.NonMember))
		f.may("participation", y.Slice(&r.Participation, models.MaxGroupsInCall, y.Text[models.GTSI]))
		f.may("by_operator", y.Bool(&r.ByOperator))
		return func(ctx context.Context, n *node) error { return n.engine.Call(ctx, r) }
	})
	defineOnGroup("withdraw", (*actors.Engine).Withdraw)
	defineWith("leave", (*actors.Engine).LeaveWith, func(f *form, cause *models.Cause) {
		*cause = models.CauseNoParticipants
		f.may("cause", y.Word(cause))
	})
	defineOnGroup("release", (*actors.Engine).Release)

	defineRequest("talk", func(f *form) request {
		var d models.Demand
		f.party(&d.User)
		f.group(&d.Group)
		f.may("priority", y.Word(&d.Priority))
		return func(ctx context.Context, n *node) error { return n.engine.Talk(ctx, d) }
	})
	defineWith("cease", (*actors.Engine).Cease, (*form).party)
	defineWith("dtmf", (*actors.Engine).SendDTMF, func(f *form, tones *models.DTMF) {
		f.may("digits", y.String(&tones.Digits))
		f.may("type", y.Word(&tones.Type))
	})

	member := func(f *form, swmi *models.MNI) { f.must("member", f.scenario.mni(swmi)) }
	defineWith("attach", (*actors.Engine).Attach, member)
	defineWith("detach", (*actors.Engine).Detach, member)
	defineRequest("include", func(f *form) request {
		var group, users models.GTSI
		var swmi models.MNI
		f.group(&group)
		member(f, &swmi)
		f.must("users", y.Text(&users))
		f.introduces(&users)
		return func(ctx context.Context, n *node) error { return n.engine.Include(ctx, group, swmi, users) }
	})

	defineWith("poll", (*actors.Engine).Poll, func(f *form, percentage *bool) { f.may("percentage", y.Bool(percentage)) })
	defineWith("announce", (*actors.Engine).AnnouncePoll, func(f *form, r *models.PollResult) {
		f.must("count", y.Int(&r.Count, 0, maxPolled))
		f.may("percentage", y.Bool(&r.Percentage))
	})
	defineWith("modify", (*actors.Engine).Modify, func(f *form, s *models.BasicService) { f.must("service", service(s)) })
	defineWith("extend", (*actors.Engine).Extend, func(f *form, d *time.Duration) { f.must("for", moment(d)) })
	defineWith("ownership", (*actors.Engine).GiveOwnership, func(f *form, swmi *models.MNI) { f.must("owner", f.scenario.mni(swmi)) })

	defineRequest("register", func(f *form) request {
		var g register.Group
		f.add(y.GroupKeys("group", &g, f.scenario.mni)...)
		f.introduces(&g.ID)
		f.checks = append(f.checks, func() error { return g.Validate() })
		return func(ctx context.Context, n *node) error { return n.engine.DefineGroup(ctx, g) }
	})
	defineOnGroup("unregister", func(e *actors.Engine, _ context.Context, group models.GTSI) error {
		return e.Register().DeleteGroup(group)
	})
	defineRequest("close", func(*form) request {
		return func(_ context.Context, n *node) error {
			beginClosing(n.engine)
			return nil
		}
	})
}

// defineOnGroup adds a verb for a request that takes only a group.
func defineOnGroup(verb string, do func(*actors.Engine, context.Context, models.GTSI) error) {
	defineRequest(verb, func(f *form) request {
		var group models.GTSI
		f.group(&group)
		return func(ctx context.Context, n *node) error { return do(n.engine, ctx, group) }
	})
}

// defineWith adds a verb for a request that takes a group and one thing more.
func defineWith[T any](verb string, do func(*actors.Engine, context.Context, models.GTSI, T) error, declare func(*form, *T)) {
	defineRequest(verb, func(f *form) request {
		var group models.GTSI
		var argument T
		declare(f, &argument)
		f.group(&group)
		return func(ctx context.Context, n *node) error { return do(n.engine, ctx, group, argument) }
	})
}

// introduces lets the steps below name a group.
func (f *form) introduces(group *models.GTSI) {
	f.checks = append(f.checks, func() error {
		if s := f.scenario; !slices.Contains(s.named, *group) {
			s.named = append(s.named, *group)
		}
		return nil
	})
}

func (f *form) party(p *models.Party) {
	f.must("user", f.scenario.user(&p.ID))
	f.may("number", number(&p.Number))
	f.may("restricted", y.Bool(&p.Restricted))
}

// number reads an external number: its digits, or all its fields.
func number(n *models.ExternalNumber) y.Reader {
	return func(v y.Value) error {
		if !v.IsMapping() {
			return y.String(&n.Digits)(v)
		}
		return v.Fields("a number", y.Must("digits", y.String(&n.Digits)),
			y.May("plan", y.Word(&n.Plan)), y.May("type", y.Word(&n.Type)), y.May("screening", y.Word(&n.Screening)))
	}
}

// service reads a basic service: its communication type, or all its fields.
func service(s *models.BasicService) y.Reader {
	return func(v y.Value) error {
		if !v.IsMapping() {
			return y.Word(&s.Communication)(v)
		}
		return v.Fields("a service", y.May("communication", y.Word(&s.Communication)), y.May("mode", y.Word(&s.Mode)),
			y.May("encrypted", y.Bool(&s.Encrypted)), y.May("speech", y.Word(&s.Speech)), y.May("slots", y.Word(&s.Slots)))
	}
}
