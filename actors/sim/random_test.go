package sim_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/actors/trace"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

var (
	seeds = flag.Uint64("seeds", 40, "the number of random worlds")
	story = flag.Bool("story", false, "print all that happened in a random world that fails")
)

// TestRandomWorlds drives five engines at random. Repeat a failure with
//
//	go test ./actors/sim -run 'TestRandomWorlds/seed=7$' -seeds 8 -story
func TestRandomWorlds(t *testing.T) {
	var connections, agreements, pairs int
	for seed := range *seeds {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
			c := newChaos(t, seed)
			c.play()
			connections, agreements, pairs = connections+c.connections, agreements+c.agreements, pairs+c.pairs
		})
	}
	t.Logf("%d connections, %d agreements on a talker, %d between the ends of an individual call", connections, agreements, pairs)
	if !strings.Contains(flag.Lookup("test.run").Value.String(), "/") {
		require.Positive(t, agreements, "the worlds never came as far as a talker")
		require.Positive(t, pairs, "the worlds never came as far as an individual call")
	}
}

// chaos is a world of five SwMIs whose users, applications and lines act at random.
type chaos struct {
	t      *testing.T
	dice   *rand.Rand
	world  *sim.World
	swmis  []*erratic
	lines  []*transport.E1
	groups []models.GTSI
	story  strings.Builder

	connections, agreements, pairs int
	dialled                        models.Area
}

// erratic is an application that keeps the books of its calls.
type erratic struct {
	*chaos
	engine *actors.Engine
	calls  map[models.GTSI]*callView
	hosted map[models.GTSI]bool
	ends   map[models.CallID]*endView
}

// callView is a call that was placed or offered, and has not ended.
type callView struct {
	connected bool
	talker    models.Optional[models.ITSI]
	here      bool
}

func pick[T any](dice *rand.Rand, choices ...T) T { return choices[dice.IntN(len(choices))] }

func (c *chaos) oneIn(n int) bool { return c.dice.IntN(n) == 0 }

func (c *chaos) note(format string, args ...any) {
	if *story {
		fmt.Fprintf(&c.story, "%12.4f %s\n", c.world.Elapsed().Seconds(), fmt.Sprintf(format, args...))
	}
}

// Write takes the engines' warnings.
func (c *chaos) Write(line []byte) (int, error) {
	if text := string(line); *story || strings.Contains(text, "protocol error") || strings.Contains(text, "ERROR") {
		fmt.Fprintf(&c.story, "%12.4f %s", c.world.Elapsed().Seconds(), text[strings.Index(text, "msg="):])
	}
	return len(line), nil
}

func newChaos(t *testing.T, seed uint64) *chaos {
	c := &chaos{t: t, dice: rand.New(rand.NewPCG(seed, 1)), world: sim.NewWorld(seed)}
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("seed %d\n%s", seed, &c.story)
		}
	})
	for i := range 5 {
		a := c.addSwMI(models.MustParseMNI(fmt.Sprint(241+i, "-1")))
		for _, b := range c.swmis[:i] {
			line, err := c.world.Join(a.engine, b.engine, transport.E1Options{Delay: pick[time.Duration](c.dice, 0, 0, 2, 30) * time.Millisecond})
			require.NoError(t, err)
			c.lines = append(c.lines, line)
		}
	}
	for _, home := range c.swmis[:2] {
		g := register.Group{ID: models.GTSI{MNI: home.engine.MNI(), SSI: 9000}}
		for _, a := range c.swmis {
			if !c.oneIn(4) {
				g.Attached = append(g.Attached, a.engine.MNI())
			}
		}
		if c.oneIn(5) {
			g.Critical = []models.ITSI{pick(c.dice, c.swmis...).user().ID}
		}
		require.NoError(t, home.engine.Register().PutGroup(g))
		c.groups = append(c.groups, g.ID)
	}
	c.settle()
	return c
}

func (c *chaos) addSwMI(mni models.MNI) *erratic {
	a := &erratic{chaos: c, calls: map[models.GTSI]*callView{}, hosted: map[models.GTSI]bool{}, ends: map[models.CallID]*endView{}}
	config := actors.Config{
		MNI: mni, Log: slog.New(slog.NewTextHandler(c, &slog.HandlerOptions{Level: slog.LevelWarn})),
		Application: actors.Application{Admit: a.admit, Offer: a.offer, Reserve: a.reserve, Ring: a.ring, Event: a.event},
		Policy: models.Policy{
			ConnectWhen: models.ConnectWhen(c.dice.IntN(5)), WaitForAllResponses: c.oneIn(2), InformDelaying: c.oneIn(2),
			AnnounceSetupTime: c.oneIn(2), ElectLatestCaller: c.oneIn(2), CallerOwnsCall: c.oneIn(2), RequireCriticalUsers: c.oneIn(2),
			QueueLimit: pick(c.dice, models.NoQueue, 1, 8), MinSwMIs: pick(c.dice, 1, 1, 2), LateEntryOnDemand: c.oneIn(3), WaitForLateEntry: c.oneIn(2),
			CallTime:  10 * time.Minute, // nothing else ends a duplex call
			Resources: pick(c.dice, models.PermanentResources, models.PermanentResources, models.TemporaryResources),
		},
	}
	if *story {
		config.Trace = func(r trace.Record) {
			switch what := r.What.(type) {
			case trace.PDU:
				c.note("%s -> %s: %s %v in %s", mni, what.To, anf.Name(what.PDU), anf.Summary(what.PDU), what.Carrier)
			case trace.Transition:
				if strings.HasSuffix(r.Actor, "-9000") || strings.HasPrefix(r.Actor, "call ") {
					c.note("%s     %s: %s", mni, r.Actor, what.Transition)
				}
			}
		}
	}
	var err error
	a.engine, err = c.world.Add(config)
	require.NoError(c.t, err)
	c.swmis = append(c.swmis, a)
	return a
}

func (c *chaos) play() {
	c.world.Run(5 * time.Second)
	require.True(c.t, c.world.LinksUp())
	var idle []actors.Status
	for _, a := range c.swmis {
		idle = append(idle, a.engine.Status())
	}

	cuts := c.oneIn(2)
	for range 4 {
		for range 25 {
			if cuts && c.oneIn(12) {
				c.cut()
			}
			pick(c.dice, c.swmis...).act(pick(c.dice, c.groups...))
			pick(c.dice, c.swmis...).actInCall()
			c.world.Run(pick[time.Duration](c.dice, 0, 0, 1, 3, 7, 15, 40, 200, 1000, 5000) * time.Millisecond)
		}
		for i, line := range c.lines {
			c.note("mend %d", i)
			line.Mend()
			line.SetLoss(0)
		}
		c.world.Run(25*time.Second + 500*time.Millisecond)
		require.True(c.t, c.world.LinksUp(), "a link that was mended is still down")
		c.checkTalkers()
		c.checkEnds()
	}

	// The talk time and the hang time end every call, with nobody's help.
	require.True(c.t, c.world.RunUntil(time.Hour, c.world.Idle), "a call, session or timeslot is left")
	c.world.Run(time.Second)
	for i, a := range c.swmis {
		require.Equal(c.t, idle[i], a.engine.Status(), "SwMI %s is not as it was before the calls", a.engine.MNI())
		require.Empty(c.t, a.calls, "SwMI %s was not told that its calls ended", a.engine.MNI())
		require.Empty(c.t, a.ends, "SwMI %s was not told that its individual calls ended", a.engine.MNI())
		require.Empty(c.t, a.hosted, "SwMI %s was not told that the calls it controls ended", a.engine.MNI())
	}
	require.NoError(c.t, c.world.Close())
}

func (c *chaos) cut() {
	i := c.dice.IntN(len(c.lines))
	line, lasts := c.lines[i], pick[time.Duration](c.dice, 10, 500, 3000, 20_000, 100_000)*time.Millisecond
	if c.note("cut %d for %v", i, lasts); c.oneIn(4) {
		line.SetLoss(1) // with no alarm
	} else {
		line.Cut()
	}
	c.world.Run(pick(c.dice, 0, 0, lasts))
	c.world.Clock().AfterFunc(lasts, func() {
		line.Mend()
		line.SetLoss(0)
	})
}

// checkTalkers requires the SwMIs that are connected to a call to agree on who talks.
func (c *chaos) checkTalkers() {
	disagreement := func() (text string, talkers int) {
		for _, group := range c.groups {
			views := map[models.Optional[models.ITSI]][]models.MNI{}
			for _, a := range c.swmis {
				if v := a.calls[group]; v != nil && v.connected {
					views[v.talker] = append(views[v.talker], a.engine.MNI())
					if v.here != (v.talker.Value.MNI == a.engine.MNI()) {
						return fmt.Sprintf("group %s: SwMI %s takes %v for here: %v", group, a.engine.MNI(), v.talker, v.here), 0
					}
				}
			}
			if len(views) > 1 {
				return fmt.Sprintf("group %s: %v", group, views), 0
			}
			for talker, swmis := range views {
				if talker.Present && len(swmis) > 1 {
					talkers++
				}
			}
		}
		return "", talkers
	}
	// A timer may just have moved the floor, with the news still on the lines.
	var text string
	var talkers int
	c.world.RunUntil(200*time.Millisecond, func() bool {
		text, talkers = disagreement()
		return text == ""
	})
	require.Empty(c.t, text, "the SwMIs disagree on the talker at %v", c.world.Elapsed())
	c.agreements += talkers
}

func (a *erratic) user() models.Party {
	return models.Party{ID: models.ITSI{MNI: a.engine.MNI(), SSI: pick[models.SSI](a.dice, 1, 2)}}
}

func (a *erratic) act(group models.GTSI) {
	ctx, e, user, other := context.Background(), a.engine, a.user(), pick(a.dice, a.swmis...).engine.MNI()
	what := pick(a.dice, "call", "call", "call", "call", "talk", "talk", "talk", "talk", "cease", "cease", "cease",
		"withdraw", "leave", "release", "attach", "detach", "ownership", "dtmf", "poll")
	var err error
	switch what {
	case "call":
		r := models.CallRequest{Group: group, Caller: user, ListenFirst: a.oneIn(5)}
		r.Priority = pick(a.dice, 0, 0, 0, 0, models.PreEmptive, models.Emergency)
		r.Service.Communication = pick(a.dice, 0, 0, 0, 0, models.AcknowledgedMultipoint)
		what += " " + r.Priority.String()
		err = e.Call(ctx, r)
		a.open(group)
	case "talk":
		err = e.Talk(ctx, models.Demand{Group: group, User: user, Priority: models.DemandPriority(a.dice.IntN(4))})
	case "cease":
		err = e.Cease(ctx, group, user)
	case "withdraw":
		err = e.Withdraw(ctx, group)
	case "leave":
		err = e.Leave(ctx, group)
	case "release":
		err = e.Release(ctx, group)
	case "attach":
		err = e.Attach(ctx, group, other)
	case "detach":
		err = e.Detach(ctx, group, other)
	case "ownership":
		err = e.GiveOwnership(ctx, group, other)
	case "dtmf":
		err = e.SendDTMF(ctx, group, models.DTMF{Digits: "1"})
	case "poll":
		err = e.Poll(ctx, group, false)
	}
	for _, untimely := range []error{actors.ErrNoCall, actors.ErrNotControlling, actors.ErrNotOwner, register.ErrUnknownGroup} {
		if errors.Is(err, untimely) {
			return
		}
	}
	a.note("%s does %s in %s (%s, %s)", e.MNI(), what, group, user, other)
	require.NoError(a.t, err, what)
}

func (a *erratic) open(group models.GTSI) *callView {
	if a.calls[group] == nil {
		a.calls[group] = &callView{}
	}
	return a.calls[group]
}

// answer is prompt or slow, willing or not, and now and then never comes.
func (a *erratic) answer(yes, wait, no func()) {
	final := pick(a.dice, yes, yes, yes, yes, yes, yes, no)
	switch a.dice.IntN(12) {
	case 0:
	case 1:
		wait()
	case 2, 3:
		wait()
		fallthrough
	case 4, 5:
		a.world.Clock().AfterFunc(pick[time.Duration](a.dice, 3, 20, 500, 4000, 9000)*time.Millisecond, final)
	default:
		final()
	}
}

func (a *erratic) admit(q *actors.Admission) {
	a.answer(q.Admit, q.Queue, func() { q.Reject(models.CauseCongestion) })
}

func (a *erratic) reserve(q *actors.Reservation) { a.answer(q.Confirm, q.Delay, q.Refuse) }

func (a *erratic) offer(q *actors.Offer) {
	a.note("%s is offered %s", a.engine.MNI(), q.Group)
	view := a.open(q.Group)
	a.answer(q.Accept, q.Delay, func() {
		a.note("%s rejects %s", a.engine.MNI(), q.Group)
		// No event follows a refusal. One that comes too late is void, and leaves the books as they are.
		if q.Reject(models.CauseNoResources); a.calls[q.Group] == view && !view.connected {
			delete(a.calls, q.Group)
		}
	})
}

func (a *erratic) event(event models.Event) {
	a.note("%s hears %T %v", a.engine.MNI(), event, event)
	a.eventInCall(event)
	floor := func(group models.GTSI, talker models.Optional[models.ITSI], here bool) {
		view := a.calls[group]
		require.True(a.t, view != nil && view.connected, "SwMI %s hears %v outside a call", a.engine.MNI(), event)
		view.talker, view.here = talker, here
	}
	switch e := event.(type) {
	case models.Connected:
		a.connections++
		a.calls[e.Group] = &callView{connected: true}
		if e.Grant != models.NotGranted {
			floor(e.Group, models.Some(e.Caller.ID), e.Grant == models.Granted)
		}
	case models.Talking:
		floor(e.Group, models.Some(e.User.ID), e.Here)
	case models.Silence:
		floor(e.Group, models.Optional[models.ITSI]{}, false)
	case models.Released:
		delete(a.calls, e.Group)
	case models.Established:
		require.False(a.t, a.hosted[e.Group], "a second call to %s before the first has ended", e.Group)
		a.hosted[e.Group] = true
	case models.Ended:
		delete(a.hosted, e.Group)
	}
}
