package sim

import (
	"context"
	"fmt"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The steps of the individual call. They name a call by its user in the SwMI, and mean that user's latest.

// userCalls is what a node's application remembers of its individual calls.
type userCalls struct {
	latest  map[models.ITSI]models.CallID
	users   map[models.CallID]models.ITSI
	ringing map[models.CallID]*actors.IncomingCall
}

func (u *userCalls) add(user models.ITSI, call models.CallID, q *actors.IncomingCall) {
	if u.latest == nil {
		u.latest = map[models.ITSI]models.CallID{}
		u.ringing = map[models.CallID]*actors.IncomingCall{}
		u.users = map[models.CallID]models.ITSI{}
	}
	u.latest[user] = call
	u.ringing[call] = q
	u.users[call] = user
}

// follow notes the calls that become a user's latest without a step or a ring.
func (u *userCalls) follow(event models.Event) {
	switch e := event.(type) {
	case models.CallResumed:
		u.latest[u.users[e.Call]] = e.Call
	case models.CallingBack:
		u.latest[u.users[e.Call]] = e.Call
	case models.EmergencyOutcome:
		if e.Result == models.InPrivateCall {
			u.add(e.Dispatcher.Value, e.Call, nil)
		}
	}
}

var rings = &questionKind{
	name: "ring", script: "rings", words: models.Words[reply]{"answer", "reject", "alert", "silent", "panic"}, ofUser: true,
	keys: func(a *answer) []y.Key {
		return []y.Key{
			y.May("cause", y.Optional(&a.cause, y.Word)),
			y.May("security", y.Optional(&a.acceptance.Security, y.Word)),
			y.May("half_duplex", y.Bool(&a.halfDuplex)),
		}
	},
}

func (n *node) ring(c *actors.IncomingCall) {
	n.userCalls.add(c.Called, c.Call, c)
	words := present(c.CalledParty().String(), "from "+c.Caller.String(), when(c.Hook, "hook"), when(c.Duplex, "duplex"),
		when(c.Forwarded, "forwarded"), when(c.Silent, "silent"), when(c.Multiparty, "multiparty"))
	asInGroup := c.Service
	asInGroup.Communication = models.PointToMultipoint
	if asInGroup != models.GroupSpeech() {
		asInGroup = c.Service
	}
	words = append(words, unusual(c.Caller, asInGroup, c.Priority, c.Security, c.Area)...)
	yes := func(t terms) error {
		return c.AnswerWith(actors.AnswerTerms{HalfDuplex: t.halfDuplex, Security: t.acceptance.Security})
	}
	n.ask(&question{kind: rings, group: models.GTSI(c.Called), yes: yes, no: c.Reject, wait: c.Alert}, words...)
}

func init() {
	defineAction("speech in", "As `speech`, in the user's individual call", func(f *form) action {
		f.must("user", y.Optional(&f.callOf, f.scenario.user))
		frames := f.burst()
		return func(ctx context.Context, n *node) error {
			call := n.userCalls.latest[f.callOf.Value]
			return n.startBurst(*frames, func(frame []byte) error { return n.engine.Individual().SendSpeech(ctx, call, frame) })
		}
	})
	defineAction("queue ring", "Tell the caller that the call waits for resources", func(f *form) action {
		return f.whileRinging(func(q *actors.IncomingCall) error {
			q.Queue()
			return nil
		})
	})
	defineAction("forward ring", "Have the ringing call go to another user", func(f *form) action {
		var to models.ITSI
		forward := f.whileRinging(func(q *actors.IncomingCall) error { return q.Forward(to) })
		f.must("to", f.scenario.user(&to))
		return forward
	})
}

// whileRinging declares the key "user", and returns an action on the call that has rung for that user.
func (f *form) whileRinging(do func(*actors.IncomingCall) error) action {
	f.must("user", y.Optional(&f.callOf, f.scenario.user))
	return func(_ context.Context, n *node) error {
		if q := n.userCalls.ringing[n.userCalls.latest[f.callOf.Value]]; q != nil {
			return do(q)
		}
		return fmt.Errorf("%w that has rung for the user", actors.ErrNoCall)
	}
}
