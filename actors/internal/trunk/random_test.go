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

// randomRun drives two trunks with calls, PDUs, hang-ups, cuts, loss and panics, and
// then mends the line. It returns the users that never closed their sessions.
// The extras are restarts and PDUs that need segments.
func randomRun(seed uint64, panics, extras bool) (p *pair, open []*user) {
	random := rand.New(rand.NewPCG(seed, 0))
	p = newPair(transport.E1Options{Delay: 5 * time.Millisecond, Seed: seed})
	p.shuffled = true
	for _, n := range []*node{p.a, p.b} {
		n.incoming = func(u *user) trunk.User { open = append(open, u); return u }
	}
	for range 300 {
		n := []*node{p.a, p.b}[random.IntN(2)]
		i := random.IntN(max(len(open), 1))
		action := random.IntN(100)
		switch {
		case action < 25 || len(open) == 0:
			open = append(open, n.open(pdu(0)))
		case action < 28 && extras:
			n.restart([][]models.Timeslot{nil, {1}, {2, 30, 31}}[random.IntN(3)]...)
		case action < 38 && extras:
			open[i].Send(long)
		case action < 55:
			open[i].Send(pdu(1))
		case action < 68:
			open[i].Close(pdu(2))
			open = slices.Delete(open, i, i+1)
		case action < 69:
			p.line.Cut()
		case action < 73:
			p.line.Mend()
		case action < 75:
			p.line.SetLoss([]float64{0, 0, 0.2, 1}[random.IntN(4)])
		case action < 76 && panics:
			n.failOnce([]string{"session", "timeslot", "data link"}[random.IntN(3)])
		case action < 79:
			p.pass(time.Duration(random.IntN(5000)) * time.Millisecond)
		default:
			p.pass(time.Duration(random.IntN(40)) * time.Millisecond)
		}
	}
	p.a.observe, p.b.observe = nil, nil
	p.line.Mend()
	p.line.SetLoss(0)
	p.pass(2 * time.Minute)
	return p, open
}

func requireCleanAfterRandomRun(t require.TestingT, seed uint64, panics, extras bool) {
	p, open := randomRun(seed, panics, extras)
	require.True(t, p.a.Up() && p.b.Up())
	require.Equal(t, p.a.Sessions(), p.b.Sessions(), "a session is half open")
	if !panics {
		require.Zero(t, p.a.system.Panics.Load()+p.b.system.Panics.Load())
	}
	require.NotContains(t, []any{p.a.Status().Timeslots[1], p.b.Status().Timeslots[1]}, trunk.Restarting)
	alive := 0
	for _, u := range open {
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

func TestAfterAnyRandomRunTheEndsAgreeAndNothingIsLeft(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		requireCleanAfterRandomRun(t, rapid.Uint64().Draw(t, "seed"), rapid.Bool().Draw(t, "panics"), rapid.Bool().Draw(t, "extras"))
	})
}

func TestTheSameSeedGivesTheSameTrace(t *testing.T) {
	first, _ := randomRun(7, true, true)
	second, _ := randomRun(7, true, true)
	require.Greater(t, len(first.a.records), 1000)
	require.Equal(t, first.a.traceLines(), second.a.traceLines())
}
