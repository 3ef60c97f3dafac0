package trunk_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/openisi/isi/actors/internal/trunk"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// storm drives two trunks with calls, PDUs, hang-ups, cuts, loss and panics, and
// then heals the line. It returns the users that never closed their sessions.
// The extras are restarts and PDUs that need segments.
func storm(seed uint64, panics, extras bool) (p *pair, stayed []*user) {
	dice := rand.New(rand.NewPCG(seed, 0))
	p = newPair(transport.E1Options{Delay: 5 * time.Millisecond, Seed: seed})
	p.dice = dice
	for _, n := range []*node{p.a, p.b} {
		n.incoming = func(u *user) trunk.User { stayed = append(stayed, u); return u }
	}
	for range 300 {
		n := []*node{p.a, p.b}[dice.IntN(2)]
		switch i, action := dice.IntN(max(len(stayed), 1)), dice.IntN(100); {
		case action < 25 || len(stayed) == 0:
			stayed = append(stayed, n.open(pdu(0)))
		case action < 28 && extras:
			n.restart([][]models.Timeslot{nil, {1}, {2, 30, 31}}[dice.IntN(3)]...)
		case action < 38 && extras:
			stayed[i].Send(long)
		case action < 55:
			stayed[i].Send(pdu(1))
		case action < 68:
			stayed[i].Close(pdu(2))
			stayed = slices.Delete(stayed, i, i+1)
		case action < 69:
			p.line.Cut()
		case action < 73:
			p.line.Mend()
		case action < 75:
			p.line.SetLoss([]float64{0, 0, 0.2, 1}[dice.IntN(4)])
		case action < 76 && panics:
			n.failOnce([]string{"session", "timeslot", "data link"}[dice.IntN(3)])
		case action < 79:
			p.pass(time.Duration(dice.IntN(5000)) * time.Millisecond)
		default:
			p.pass(time.Duration(dice.IntN(40)) * time.Millisecond)
		}
	}
	p.a.observe, p.b.observe = nil, nil
	p.line.Mend()
	p.line.SetLoss(0)
	p.pass(2 * time.Minute)
	return p, stayed
}

func requireOrderAfterStorm(t require.TestingT, seed uint64, panics, extras bool) {
	p, stayed := storm(seed, panics, extras)
	require.True(t, p.a.Up() && p.b.Up())
	require.Equal(t, p.a.Sessions(), p.b.Sessions(), "a session is half open")
	if !panics {
		require.Zero(t, p.a.system.Panics.Load()+p.b.system.Panics.Load())
	}
	require.NotContains(t, []any{p.a.Status().Timeslots[1], p.b.Status().Timeslots[1]}, trunk.Restarting)
	alive := 0
	for _, u := range stayed {
		require.LessOrEqual(t, len(u.endings), 1)
		alive += 1 - len(u.endings)
		u.Close(nil)
	}
	require.Equal(t, 2*p.a.Sessions(), alive, "a user was not told of its ending")
	require.Equal(t, alive, p.a.BusyTimeslots()+p.b.BusyTimeslots())
	p.pass(2 * time.Second)
	require.Zero(t, p.a.Sessions()+p.b.Sessions()+p.a.BusyTimeslots()+p.b.BusyTimeslots())
	require.EqualValues(t, 2*standingActors, p.a.system.Actors.Load()+p.b.system.Actors.Load())
}

func TestAfterAnyStormTheEndsAgreeAndNothingIsLeft(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		requireOrderAfterStorm(t, rapid.Uint64().Draw(t, "seed"), rapid.Bool().Draw(t, "panics"), rapid.Bool().Draw(t, "extras"))
	})
}

// In this storm resets discard both RELEASEs of a session, whose peer is still active.
func TestASessionThatGivesUpAtT308TellsItsPeer(t *testing.T) {
	requireOrderAfterStorm(t, 130, false, false)
}

func TestTheSameSeedGivesTheSameTrace(t *testing.T) {
	first, _ := storm(7, true, true)
	second, _ := storm(7, true, true)
	require.Greater(t, len(first.a.records), 1000)
	require.Equal(t, first.a.story(), second.a.story())
}
