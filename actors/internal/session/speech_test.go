package session_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/actors/internal/pacing"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

const longestBurst = 50

// speechNet is three SwMIs, each with one user. The first controls a group, and has a link to each of the others.
type speechNet struct {
	*enginetest.Rig
	t     *testing.T
	sites [3]*site
	group models.GTSI
}

// site is a SwMI, and what its application has had: frames as their number, and events.
type site struct {
	*enginetest.SwMI
	user    models.Party
	call    models.CallID
	log     []any
	onEvent func(models.Event)

	answerTime time.Duration // for an offer
}

// netOptions says how a network differs from one of perfect lines between TETRA SwMIs.
type netOptions struct {
	signalling time.Duration // the first SwMI's D channels are this much slower than its B channels
	gateway    bool          // the first SwMI is a TETRAPOL one
	transcoder time.Duration // that a frame takes, after the callback
}

var nets = map[string]netOptions{
	"plain":           {},
	"busy D channel":  {signalling: 150 * time.Millisecond},
	"gateway":         {gateway: true},
	"slow transcoder": {gateway: true, transcoder: 80 * time.Millisecond},
	"busy gateway":    {gateway: true, signalling: 150 * time.Millisecond},
}

func onEachNet(t *testing.T, name string, test func(t *testing.T, n *speechNet)) {
	for kind, options := range nets {
		t.Run(name+", "+kind, func(t *testing.T) { test(t, newSpeechNet(t, options)) })
	}
}

// delayLine runs functions in order, each after the same delay.
type delayLine struct {
	clock actors.Clock
	delay time.Duration
	queue []func()
}

func (d *delayLine) do(f func()) {
	if d.delay == 0 {
		f()
		return
	}
	d.queue = append(d.queue, f)
	d.clock.AfterFunc(d.delay, func() {
		first := d.queue[0]
		d.queue = d.queue[1:]
		first()
	})
}

type slowSignalling struct {
	transport.Link
	line *delayLine
}

func (s slowSignalling) Send(slot models.Timeslot, frame []byte) {
	if slot.IsBearer() {
		s.Link.Send(slot, frame)
		return
	}
	kept := bytes.Clone(frame)
	s.line.do(func() { s.Link.Send(slot, kept) })
}

func newSpeechNet(t *testing.T, options netOptions) *speechNet {
	n := &speechNet{Rig: enginetest.New(t, 0), t: t, group: models.GTSI{MNI: 1, SSI: 9000}}
	transcoder := &delayLine{clock: n.Clock, delay: options.transcoder}
	for i := range n.sites {
		s := &site{onEvent: func(models.Event) {}}
		config := actors.Config{MNI: models.MNI(i + 1)}
		config.Application = actors.Application{
			Event:            s.event,
			Offer:            func(q *actors.Offer) { n.Clock.AfterFunc(s.answerTime, q.Accept) },
			Speech:           func(_ models.GTSI, frame []byte) { s.log = append(s.log, frame[0]) },
			IndividualSpeech: func(_ models.CallID, frame []byte) { s.log = append(s.log, frame[0]) },
			Transcode: func(c models.Transcoding) {
				if len(c.Frame) > 0 {
					transcoder.do(func() { _ = s.SendTranscoded(t.Context(), c.Stream, c.Frame) })
				}
			},
		}
		if i == 0 && options.gateway {
			config.Technology = models.TETRAPOL
			config.TETRAPeers = map[models.MNI]models.PriorityTable{2: {}, 3: {}}
		}
		s.SwMI = n.Start(config)
		s.user = s.AddUser(101, models.Profile{}, 0)
		n.sites[i] = s
	}
	hub := n.sites[0]
	for _, s := range n.sites[1:] {
		line := transport.NewE1(n.Clock, transport.E1Options{})
		end := slowSignalling{line.End(transport.Network), &delayLine{clock: n.Clock, delay: options.signalling}}
		require.NoError(t, hub.AddLink(t.Context(), actors.Link{Peer: s.MNI(), Transport: end}))
		s.Plug(line, transport.User, hub.MNI())
	}
	require.NoError(t, hub.Register().PutGroup(register.Group{ID: n.group, Attached: []models.MNI{1, 2, 3}}))
	n.Run(2 * time.Second)
	return n
}

func (s *site) event(e models.Event) {
	if answered, ok := e.(models.Answered); ok {
		s.call = answered.Call
	}
	s.log = append(s.log, e)
	s.onEvent(e)
}

// on runs a function within the callback of each event of a type.
func on[E models.Event](s *site, f func(E)) {
	s.onEvent = func(event models.Event) {
		if e, ok := event.(E); ok {
			f(e)
		}
	}
}

func numbered(i int) []byte { return bytes.Repeat([]byte{byte(i)}, 38) }

func (n *speechNet) sendToGroup(s *site, frames int) {
	for i := range frames {
		require.NoError(n.t, s.SendSpeech(n.t.Context(), n.group, numbered(i)))
	}
}

func (n *speechNet) sendInCall(s *site, frames int) {
	for i := range frames {
		require.NoError(n.t, s.Individual().SendSpeech(n.t.Context(), s.call, numbered(i)))
	}
}

func (n *speechNet) callGroup(s *site) {
	require.NoError(n.t, s.Call(n.t.Context(), models.CallRequest{Group: n.group, Caller: s.user}))
	n.Run(2 * time.Second)
}

func (n *speechNet) dial(from, to *site, duplex bool) {
	_, err := from.Individual().Dial(n.t.Context(), models.IndividualCall{Caller: from.user, Called: to.user.ID, Duplex: duplex})
	require.NoError(n.t, err)
	n.Run(2 * time.Second)
}

func (n *speechNet) clearLogs() {
	for _, s := range n.sites {
		s.log = nil
	}
}

func (n *speechNet) others(s *site) []*site {
	return slices.DeleteFunc(slices.Clone(n.sites[:]), func(other *site) bool { return other == s })
}

func inOrder(frames int) (numbers []any) {
	for i := range frames {
		numbers = append(numbers, byte(i))
	}
	return numbers
}

// requireFramesThenEvent requires that a log starts with all the frames, and that an event follows.
func requireFramesThenEvent(t *testing.T, s *site) {
	t.Helper()
	require.Greater(t, len(s.log), longestBurst, "at %s: %v", s.MNI(), s.log)
	require.Equal(t, inOrder(longestBurst), s.log[:longestBurst], "at %s", s.MNI())
}

// requireFramesAfter requires that a log has all the frames, after the event that announces the call.
func requireFramesAfter[E models.Event](t *testing.T, s *site, frames int) {
	t.Helper()
	announced := slices.IndexFunc(s.log, func(entry any) bool {
		_, is := entry.(E)
		return is
	})
	require.GreaterOrEqual(t, announced, 0, "at %s: %v", s.MNI(), s.log)
	require.Equal(t, inOrder(frames), framesIn(s.log[announced:]), "at %s: %v", s.MNI(), s.log)
}

func framesIn(log []any) []any {
	return slices.DeleteFunc(slices.Clone(log), func(entry any) bool {
		_, isEvent := entry.(models.Event)
		return isEvent
	})
}

func TestABurstToAGroupIsHeardBeforeItsEnd(t *testing.T) {
	endings := map[string]func(n *speechNet, s *site) error{
		"cease": func(n *speechNet, s *site) error { return s.Cease(n.t.Context(), n.group, s.user) },
		"leave": func(n *speechNet, s *site) error { return s.Leave(n.t.Context(), n.group) },
		"close": func(n *speechNet, s *site) error { return s.Close(n.t.Context()) },
	}
	for ending, end := range endings {
		for talker := range 2 {
			onEachNet(t, fmt.Sprint(ending, " at SwMI ", talker), func(t *testing.T, n *speechNet) {
				s := n.sites[talker]
				n.callGroup(s)
				n.clearLogs()
				n.sendToGroup(s, longestBurst)
				require.NoError(t, end(n, s))
				n.Run(2 * time.Second)
				for _, listener := range n.others(s) {
					requireFramesThenEvent(t, listener)
				}
			})
		}
	}
	onEachNet(t, "release", func(t *testing.T, n *speechNet) {
		s := n.sites[0]
		n.callGroup(s)
		n.clearLogs()
		n.sendToGroup(s, longestBurst)
		require.NoError(t, s.Release(t.Context(), n.group))
		n.Run(2 * time.Second)
		for _, listener := range n.others(s) {
			requireFramesThenEvent(t, listener)
		}
	})
	onEachNet(t, "the next user is queued", func(t *testing.T, n *speechNet) {
		s, next := n.sites[0], n.sites[1]
		n.callGroup(s)
		require.NoError(t, next.Talk(t.Context(), models.Demand{Group: n.group, User: next.user}))
		n.Run(time.Second)
		n.clearLogs()
		n.sendToGroup(s, longestBurst)
		require.NoError(t, s.Cease(t.Context(), n.group, s.user))
		n.Run(2 * time.Second)
		for _, listener := range n.others(s) {
			requireFramesThenEvent(t, listener)
		}
	})
}

func TestABurstInAnIndividualCallIsHeardBeforeItsEnd(t *testing.T) {
	for _, ending := range []string{"cease", "hang up", "hang up in duplex"} {
		for talker := range 2 {
			onEachNet(t, fmt.Sprint(ending, " at end ", talker), func(t *testing.T, n *speechNet) {
				ctx, caller, s, listener := t.Context(), n.sites[0], n.sites[talker], n.sites[1-talker]
				duplex := ending == "hang up in duplex"
				if duplex {
					caller = n.sites[1]
				}
				n.dial(caller, n.others(caller)[0], duplex)
				if !duplex && s != caller {
					require.NoError(t, caller.Individual().Cease(ctx, caller.call))
					require.NoError(t, s.Individual().Talk(ctx, s.call, 0))
					n.Run(time.Second)
				}
				n.clearLogs()
				n.sendInCall(s, longestBurst)
				if ending == "cease" {
					require.NoError(t, s.Individual().Cease(ctx, s.call))
				} else {
					require.NoError(t, s.Individual().HangUp(ctx, s.call))
				}
				n.Run(2 * time.Second)
				requireFramesThenEvent(t, listener)
			})
		}
	}
}

func TestTheFirstFramesToAGroupAreHeard(t *testing.T) {
	for talker := range 2 {
		onEachNet(t, fmt.Sprint("at SwMI ", talker), func(t *testing.T, n *speechNet) {
			s := n.sites[talker]
			on(s, func(models.Connected) { n.sendToGroup(s, 3) })
			n.callGroup(s)
			for _, listener := range n.others(s) {
				requireFramesAfter[models.Connected](t, listener, 3)
			}
		})
	}
}

func TestASwMIThatAnswersLateJoinsTheSpeechWhereItIs(t *testing.T) {
	n := newSpeechNet(t, netOptions{})
	s, prompt, late := n.sites[0], n.sites[1], n.sites[2]
	prompt.answerTime, late.answerTime = 900*time.Millisecond, 1100*time.Millisecond
	on(s, func(models.Connected) { n.sendToGroup(s, 3) })
	n.callGroup(s)
	requireFramesAfter[models.Connected](t, prompt, 3)
	require.Empty(t, framesIn(late.log))
	n.sendToGroup(s, 2)
	n.Run(time.Second)
	requireFramesAfter[models.Connected](t, late, 2)
}

func TestTheFirstFramesOfAnIndividualCallAreHeard(t *testing.T) {
	onEachNet(t, "half duplex", func(t *testing.T, n *speechNet) {
		caller, called := n.sites[0], n.sites[1]
		on(caller, func(models.Answered) { n.sendInCall(caller, 3) })
		n.dial(caller, called, false)
		requireFramesAfter[models.Answered](t, called, 3)
	})
	onEachNet(t, "duplex", func(t *testing.T, n *speechNet) {
		for _, s := range n.sites[:2] {
			on(s, func(models.Answered) { n.sendInCall(s, 3) })
		}
		n.dial(n.sites[0], n.sites[1], true)
		for _, s := range n.sites[:2] {
			requireFramesAfter[models.Answered](t, s, 3)
		}
	})
	onEachNet(t, "after an interruption", func(t *testing.T, n *speechNet) {
		ctx, caller, called := t.Context(), n.sites[0], n.sites[1]
		n.dial(caller, called, false)
		require.NoError(t, caller.Individual().Cease(ctx, caller.call))
		require.NoError(t, called.Individual().Talk(ctx, called.call, 0))
		n.Run(time.Second)
		n.clearLogs()
		on(caller, func(models.FloorChanged) { n.sendInCall(caller, 3) })
		require.NoError(t, caller.Individual().Talk(ctx, caller.call, models.DemandEmergency))
		n.Run(time.Second)
		requireFramesAfter[models.FloorChanged](t, called, 3)
	})
}

func TestAFrameThatCannotBeCarriedIsRefused(t *testing.T) {
	n := newSpeechNet(t, netOptions{})
	ctx, s := t.Context(), n.sites[1]
	n.callGroup(s)
	require.ErrorIs(t, s.SendSpeech(ctx, n.group, nil), actors.ErrInvalid)
	require.ErrorIs(t, s.SendSpeech(ctx, n.group, make([]byte, transport.MaxFrame-1)), actors.ErrInvalid)
	const queued = 1250 // 10 s of the emulated line
	n.sendToGroup(s, queued)
	require.ErrorIs(t, s.SendSpeech(ctx, n.group, numbered(0)), actors.ErrBusy)
	n.Run(8 * time.Millisecond)
	require.NoError(t, s.SendSpeech(ctx, n.group, numbered(queued)))
	require.NoError(t, s.Cease(ctx, n.group, s.user))
	n.Run(12 * time.Second)
	require.Equal(t, inOrder(queued+1), framesIn(n.sites[2].log))

	call, err := s.Individual().Dial(ctx, models.IndividualCall{Caller: s.user, Called: n.sites[0].user.ID})
	require.NoError(t, err)
	require.ErrorIs(t, s.Individual().SendSpeech(ctx, call, numbered(0)), actors.ErrNoCall, "before the answer")
}

func TestAnEmergencyDoesNotWaitForABurst(t *testing.T) {
	// timeToFloor returns the time until the user in an emergency has the floor.
	timeToFloor := func(t *testing.T, talker, inEmergency, frames int, ceases bool) (took time.Duration) {
		n := newSpeechNet(t, netOptions{})
		ctx, s, urgent := t.Context(), n.sites[talker], n.sites[inEmergency]
		n.callGroup(s)
		n.sendToGroup(s, frames)
		if ceases {
			require.NoError(t, s.Cease(ctx, n.group, s.user))
		}
		n.Run(30 * time.Millisecond)
		began, user := n.Clock.Now(), urgent.AddUser(102, models.Profile{}, 0)
		on(urgent, func(models.Talking) { took = n.Clock.Now().Sub(began) })
		require.NoError(t, urgent.Talk(ctx, models.Demand{Group: n.group, User: user, Priority: models.DemandEmergency}))
		n.Run(time.Second)
		require.Equal(t, models.Some(user), urgent.Calls()[0].Talker)
		return took
	}
	for talker := range 2 {
		for inEmergency := range 3 {
			for _, ceases := range []bool{false, true} {
				t.Run(fmt.Sprint(talker, inEmergency, ceases), func(t *testing.T) {
					idle, behind := timeToFloor(t, talker, inEmergency, 0, false), timeToFloor(t, talker, inEmergency, longestBurst, ceases)
					t.Log(idle, behind)
					assert.LessOrEqual(t, behind, idle+2*pacing.UrgentWait)
				})
			}
		}
	}
}

// stuckLink says for ever that it has speech to send.
type stuckLink struct{ transport.Link }

func (stuckLink) Queued(models.Timeslot) int { return 1 }

func TestACeaseWaitsForALateLinkButNotForEver(t *testing.T) {
	rig := enginetest.New(t, 0)
	a, b := rig.Start(actors.Config{MNI: 1}), rig.Start(actors.Config{MNI: 2})
	line := transport.NewE1(rig.Clock, transport.E1Options{})
	require.NoError(t, a.AddLink(t.Context(), actors.Link{Peer: 2, Transport: stuckLink{line.End(transport.Network)}}))
	b.Plug(line, transport.User, 1)
	call := models.IndividualCall{Caller: a.AddUser(1, models.Profile{}, 0), Called: b.AddUser(1, models.Profile{}, 0).ID}
	id, err := a.Individual().Dial(t.Context(), call)
	require.NoError(t, err)
	rig.Run(2 * time.Second)
	enginetest.Await[models.Answered](b)

	began := rig.Clock.Now()
	require.NoError(t, a.Individual().HangUp(t.Context(), id))
	enginetest.Await[models.Cleared](b)
	assert.InDelta(t, pacing.MaxWait, rig.Clock.Now().Sub(began), float64(20*time.Millisecond))
}
