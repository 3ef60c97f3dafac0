package sim_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// privateEnd is an end of a private call, as its application sees it. Each call has its own area number.
type privateEnd struct {
	user                       models.ITSI
	area                       models.Area
	answered, suspended, talks bool
}

type privateSwMI struct {
	t      *testing.T
	dice   *rand.Rand
	engine *actors.Engine
	ends   map[models.CallID]*privateEnd
	seen   map[string]int
}

func (s *privateSwMI) event(event models.Event) {
	s.seen[fmt.Sprintf("%T", event)]++
	end := func(call models.CallID) *privateEnd {
		require.Contains(s.t, s.ends, call, "%v is outside a call", event)
		return s.ends[call]
	}
	switch e := event.(type) {
	case models.Answered:
		end(e.Call).answered = true
	case models.Transferred:
		end(e.Call).talks = false
	case models.FloorChanged:
		end(e.Call).talks = e.Floor == models.FloorHere
	case models.CallSuspended:
		end(e.Call).suspended, end(e.Call).talks = true, false
	case models.CallResumed:
		require.True(s.t, end(e.Call).suspended)
		end(e.Call).suspended = false
	case models.Cleared:
		end(e.Call)
		delete(s.ends, e.Call)
	}
}

func (s *privateSwMI) act(area models.Area, anybody func() models.ITSI) {
	ctx, e := s.t.Context(), s.engine
	user := models.ITSI{MNI: e.MNI(), SSI: anybody().SSI}
	opened := func(call models.CallID, err error) error {
		if err == nil {
			s.ends[call] = &privateEnd{user: user, area: area}
		}
		return err
	}
	call := pick(s.dice, append(slices.Sorted(maps.Keys(s.ends)), 0)...)
	c := models.IndividualCall{Caller: models.Party{ID: user}, Called: anybody(), Area: area, Priority: pick[models.CallPriority](s.dice, 1, 1, 2, 4)}
	talk := func() error { return e.TalkIn(ctx, call, models.DemandPriority(s.dice.IntN(4))) }
	err := pick(s.dice, talk, talk,
		func() error { c.Silent = s.dice.IntN(4) == 0; return opened(e.Dial(ctx, c)) },
		func() error { return opened(e.CallBack(ctx, c)) },
		func() error {
			return opened(e.DialMany(ctx, models.MultipartyCall{Caller: c.Caller, Called: []models.ITSI{anybody(), anybody()}, Area: area, Priority: c.Priority}))
		},
		func() error {
			if call != 0 {
				area = s.ends[call].area
			}
			return opened(e.Intrude(ctx, call, user))
		},
		func() error { return e.IncludeIn(ctx, call, anybody()) },
		func() error { return e.TransferCall(ctx, call, models.Party{ID: anybody()}) },
		func() error { return e.ListenIn(ctx, call, user) },
		func() error { return e.ClearRemotely(ctx, call, models.Some(user)) },
		func() error {
			if call != 0 {
				s.ends[call].talks = false
			}
			return e.CeaseIn(ctx, call)
		},
		func() error { return e.HangUp(ctx, call) },
	)()
	refusals := []error{nil, actors.ErrNoCall, actors.ErrInvalid, actors.ErrUnavailable}
	require.True(s.t, slices.ContainsFunc(refusals, func(r error) bool { return errors.Is(err, r) }), "%v", err)
}

func TestPrivateServicesInRandomWorlds(t *testing.T) {
	seen := map[string]int{}
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { privateWorld(t, seed, seen) })
	}
	for _, e := range []models.Event{models.PartyJoined{}, models.Transferred{}, models.CallingBack{}, models.CallResumed{}} {
		require.NotZero(t, seen[fmt.Sprintf("%T", e)], "no world came to %v", e)
	}
}

func privateWorld(t *testing.T, seed uint64, seen map[string]int) {
	const users = 6
	world, dice := sim.NewWorld(seed), rand.New(rand.NewPCG(seed, 0))
	var swmis []*privateSwMI
	for _, mni := range []models.MNI{models.MustParseMNI("208-1"), models.MustParseMNI("214-1")} {
		s := &privateSwMI{t: t, dice: dice, ends: map[models.CallID]*privateEnd{}, seen: seen}
		ring := func(q *actors.IncomingCall) {
			s.ends[q.Call] = &privateEnd{user: q.Called, area: q.Area}
			answer := pick(dice, q.Answer, q.Answer, q.Answer, q.Answer, q.Alert, func() { q.Reject(models.CauseCalledBusy) })
			world.Clock().AfterFunc(pick(dice, 0, 0, 5*time.Millisecond, time.Second), answer)
		}
		var err error
		s.engine, err = world.Add(actors.Config{MNI: mni, Technology: models.TETRAPOL, Application: actors.Application{Ring: ring, Event: s.event}})
		require.NoError(t, err)
		for ssi := range models.SSI(users) {
			id := models.ITSI{MNI: mni, SSI: 1 + ssi}
			require.NoError(t, s.engine.Provision(t.Context(), id, models.Profile{Dispatcher: true, Rights: ^models.Rights(0)}))
			require.NoError(t, s.engine.RegisterTerminal(t.Context(), models.Registration{Subscriber: id}))
		}
		swmis = append(swmis, s)
	}
	line, err := world.Join(swmis[0].engine, swmis[1].engine, transport.E1Options{Delay: 5 * time.Millisecond})
	require.NoError(t, err)
	world.Run(time.Second)

	for step := range models.Area(100) {
		s := pick(dice, swmis[0], swmis[0], swmis[1])
		s.act(step, func() models.ITSI {
			return models.ITSI{MNI: pick(dice, s, s, pick(dice, swmis...)).engine.MNI(), SSI: 1 + models.SSI(dice.IntN(users))}
		})
		if dice.IntN(3) > 0 { // or else the next request crosses this one
			world.Run(pick(dice, 0, 3*time.Millisecond, 20*time.Millisecond, time.Second))
		}
		if step%10 == 9 {
			world.Run(100 * time.Millisecond)
			require.True(t, world.RunUntil(time.Second, func() bool { return disorder(swmis) == "" }), disorder(swmis))
		}
	}
	if seed%4 == 0 {
		line.Cut()
	}
	if seed%3 > 0 { // or else the engines close on their calls
		require.True(t, world.RunUntil(time.Hour, world.Idle), "a call hangs")
	}
	require.NoError(t, world.Close())
	for _, s := range swmis {
		require.Empty(t, s.ends, "a call is never cleared")
		require.Zero(t, s.engine.Status().ProtocolErrors+s.engine.Status().Panics)
	}
}

// disorder says what is wrong with calls that are at rest.
func disorder(swmis []*privateSwMI) string {
	talkers, attends, has := map[models.Area]int{}, map[models.ITSI]int{}, map[models.ITSI]bool{}
	var all []*privateEnd
	for _, s := range swmis {
		all = slices.AppendSeq(all, maps.Values(s.ends))
	}
	for _, end := range all {
		has[end.user] = has[end.user] || !end.suspended
		if end.talks && !end.suspended {
			talkers[end.area]++
		}
		if end.answered && !end.suspended {
			attends[end.user]++
		}
	}
	for _, end := range all {
		if talkers[end.area] > 1 || attends[end.user] > 1 || !has[end.user] {
			return fmt.Sprintf("%s attends %d calls, and call %s has %d talkers", end.user, attends[end.user], end.area, talkers[end.area])
		}
	}
	return ""
}
