package sim

import (
	"context"
	"fmt"
	"math"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// The steps of the individual call. They name a call by its user in the SwMI, and mean that user's latest.

// handsets is what a node's application remembers of its individual calls.
type handsets struct {
	latest  map[models.ITSI]models.CallID
	users   map[models.CallID]models.ITSI
	ringing map[models.CallID]*actors.IncomingCall
}

func (h *handsets) pickUp(user models.ITSI, call models.CallID, q *actors.IncomingCall) {
	if h.latest == nil {
		h.latest, h.ringing = map[models.ITSI]models.CallID{}, map[models.CallID]*actors.IncomingCall{}
		h.users = map[models.CallID]models.ITSI{}
	}
	h.latest[user], h.ringing[call], h.users[call] = call, q, user
}

// of returns what takes the result of a user's request for a new call.
func (h *handsets) of(user models.ITSI) func(models.CallID, error) error {
	return func(call models.CallID, err error) error {
		if err == nil {
			h.pickUp(user, call, nil)
		}
		return err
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
	n.handsets.pickUp(c.Called, c.Call, c)
	words := present(c.CalledParty().String(), "from "+c.Caller.String(), when(c.Hook, "hook"), when(c.Duplex, "duplex"), when(c.Forwarded, "forwarded"),
		when(c.Silent, "silent"), when(c.Multiparty, "multiparty"))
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
	defineRequest("dial", func(f *form) request {
		c := f.individualCall()
		return func(ctx context.Context, n *node) error {
			return n.handsets.of(c.Caller.ID)(n.engine.Individual().Dial(ctx, *c))
		}
	})
	defineInCall("hang up", func(f *form) inCall {
		cause := models.CauseUserRequested
		f.may("cause", y.Word(&cause))
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.engine.Individual().HangUpWith(ctx, call, cause)
		}
	})
	defineInCall("talk in", func(f *form) inCall {
		var priority models.DemandPriority
		f.may("priority", y.Word(&priority))
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.engine.Individual().Talk(ctx, call, priority)
		}
	})
	defineInCall("cease in", func(*form) inCall {
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.engine.Individual().Cease(ctx, call)
		}
	})
	defineInCall("speech in", func(f *form) inCall {
		frames := f.burst()
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.startBurst(*frames, func(frame []byte) error { return n.engine.Individual().SendSpeech(ctx, call, frame) })
		}
	})
	defineInCall("retain in", func(f *form) inCall {
		var value models.CallPriority
		f.must("value", y.Text(&value))
		return func(ctx context.Context, n *node, call models.CallID) error {
			return n.engine.Individual().SetRetention(ctx, call, value)
		}
	})
	defineInCall("queue ring", func(*form) inCall {
		return whileRinging(func(q *actors.IncomingCall) error {
			q.Queue()
			return nil
		})
	})
	defineInCall("forward ring", func(f *form) inCall {
		var to models.ITSI
		f.must("to", f.scenario.user(&to))
		return whileRinging(func(q *actors.IncomingCall) error { return q.Forward(to) })
	})
}

func (f *form) individualCall() *models.IndividualCall {
	var c models.IndividualCall
	f.party(&c.Caller)
	f.must("to", f.scenario.user(&c.Called))
	f.may("to_number", y.String(&c.Number))
	f.may("hook", y.Bool(&c.Hook))
	f.may("duplex", y.Bool(&c.Duplex))
	f.may("listen_first", y.Bool(&c.ListenFirst))
	f.may("service", service(&c.Service))
	f.may("priority", y.Text(&c.Priority))
	f.may("security", y.Word(&c.Security))
	f.may("area", y.Int(&c.Area, 0, math.MaxUint8))
	f.may("silent", y.Bool(&c.Silent))
	return &c
}

// inCall is the action of an application in an individual call.
type inCall func(context.Context, *node, models.CallID) error

func defineInCall(verb string, declare func(*form) inCall) {
	defineRequest(verb, func(f *form) request {
		var user models.ITSI
		f.must("user", f.scenario.user(&user))
		act := declare(f)
		return func(ctx context.Context, n *node) error { return act(ctx, n, n.handsets.latest[user]) }
	})
}

func whileRinging(do func(*actors.IncomingCall) error) inCall {
	return func(_ context.Context, n *node, call models.CallID) error {
		if q := n.handsets.ringing[call]; q != nil {
			return do(q)
		}
		return fmt.Errorf("%w that has rung for the user", actors.ErrNoCall)
	}
}
