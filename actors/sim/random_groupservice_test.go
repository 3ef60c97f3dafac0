package sim

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

var groupServiceSeeds = flag.Uint64("group-service-seeds", 8, "the number of random worlds with TETRAPOL's group services")

// Three networks call, talk, merge, leave and release at random while links fail.
// Once the links are whole, each group has one call at most and no demand is unanswered.
func TestRandomGroupServices(t *testing.T) {
	for seed := range *groupServiceSeeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) { newPatrol(t, seed).play() })
	}
}

type patrol struct {
	t      *testing.T
	dice   *rand.Rand
	world  *World
	groups []register.Group
	lines  []*transport.E1
	// Each user talks in one group, so an answer need not name that.
	unanswered map[models.ITSI]bool
}

const patrolDispatcher = 99

func newPatrol(t *testing.T, seed uint64) *patrol {
	p := &patrol{t: t, dice: rand.New(rand.NewPCG(seed, 7)), world: NewWorld(seed), unanswered: map[models.ITSI]bool{}}
	swmis := []models.MNI{1, 2, 3}
	var ids []models.GTSI
	for i, g := range []register.Group{
		{Kind: models.Talkgroup}, {Kind: models.Talkgroup}, {Kind: models.OpenChannel}, {Kind: models.OpenChannel, Elected: true}, {Elected: true},
	} {
		g.ID, g.Coverage = models.GTSI{MNI: 2, SSI: models.SSI(i)}, swmis
		p.groups, ids = append(p.groups, g), append(ids, g.ID)
	}
	for _, mni := range swmis {
		known := register.New()
		require.NoError(t, known.Update(func(tx *register.Tx) error {
			for i, g := range p.groups {
				require.NoError(t, tx.PutGroup(g))
				for _, ssi := range []models.SSI{models.SSI(10 + 2*i), models.SSI(11 + 2*i), patrolDispatcher} {
					profile := models.Profile{Groups: models.ListOf(ids...), Dispatcher: ssi == patrolDispatcher}
					require.NoError(t, tx.PutHome(register.Home{ID: models.ITSI{MNI: mni, SSI: ssi}, Profile: profile}))
				}
			}
			return nil
		}))
		e, err := p.world.Add(actors.Config{
			MNI: mni, Technology: models.TETRAPOL, Register: known, Policy: models.Policy{HangTime: 2 * time.Second, TalkTime: 10 * time.Minute},
			Application: actors.Application{Event: p.event, Offer: p.offer},
		})
		require.NoError(t, err)
		for _, other := range p.world.engines[:len(p.world.engines)-1] {
			line, err := p.world.Join(other, e, transport.E1Options{Delay: time.Duration(p.dice.IntN(30)) * time.Millisecond})
			require.NoError(t, err)
			p.lines = append(p.lines, line)
		}
	}
	require.True(t, p.world.RunUntil(time.Minute, p.world.LinksUp))
	return p
}

func (p *patrol) offer(o *actors.Offer) {
	switch p.dice.IntN(12) {
	case 0:
		o.Reject(models.CauseNoResources)
	case 1:
		p.world.clock.AfterFunc(time.Second, o.Accept)
	default:
		o.Accept()
	}
}

func (p *patrol) event(event models.Event) {
	switch e := event.(type) {
	case models.Talking:
		delete(p.unanswered, e.User.ID)
	case models.DemandQueued:
		delete(p.unanswered, e.User.ID)
	case models.DemandRefused:
		delete(p.unanswered, e.User.ID)
	}
}

func (p *patrol) act() {
	ctx, e, g := p.t.Context(), anyOf(p.dice, p.world.engines...), anyOf(p.dice, p.groups...).ID
	user := models.Party{ID: models.ITSI{MNI: e.MNI(), SSI: 10 + 2*g.SSI + models.SSI(p.dice.IntN(2))}}
	dispatcher := models.Party{ID: models.ITSI{MNI: e.MNI(), SSI: patrolDispatcher}}
	switch n := p.dice.IntN(40); {
	case n < 12:
		if e.Talk(ctx, models.Demand{Group: g, User: user, Priority: models.DemandPriority(p.dice.IntN(4))}) == nil {
			p.unanswered[user.ID] = true
		}
	case n < 18:
		_ = e.Cease(ctx, g, user)
		delete(p.unanswered, user.ID)
	case n < 28:
		for _, e := range p.world.engines[p.dice.IntN(3):] {
			user.ID.MNI = e.MNI()
			require.NoError(p.t, e.Call(ctx, models.CallRequest{Group: g, Caller: user, Priority: anyOf[models.CallPriority](p.dice, 0, 0, 4)}))
		}
	case n < 31:
		_ = e.Release(ctx, g)
	case n < 32:
		_ = e.Leave(ctx, g)
	case n < 33:
		_ = e.Withdraw(ctx, g)
	case n < 35:
		require.NoError(p.t, e.Merge(ctx, models.Merger{Group: p.groups[0].ID, Talkgroups: []models.GTSI{p.groups[1].ID}, Dispatcher: dispatcher}))
	case n < 36:
		_ = e.Call(ctx, models.CallRequest{Group: g, Caller: dispatcher, ByOperator: true, Priority: models.Emergency})
	case n < 38:
		anyOf(p.dice, p.lines...).Cut()
	default:
		anyOf(p.dice, p.lines...).Mend()
	}
}

func (p *patrol) masters(group models.GTSI) (masters []*actors.Engine) {
	for _, e := range p.world.engines {
		if slices.ContainsFunc(e.Calls(), func(c actors.CallStatus) bool { return c.Group == group && c.Part == actors.Controlling }) {
			masters = append(masters, e)
		}
	}
	return masters
}

func (p *patrol) play() {
	for range 80 {
		p.act()
		p.world.Run(anyOf(p.dice, 0, 0, 3*time.Millisecond, 20*time.Millisecond, time.Second, 2*time.Second, 20*time.Second))
	}
	for _, line := range p.lines {
		line.Mend()
	}
	p.world.Run(3 * time.Minute)
	require.Empty(p.t, p.unanswered)
	for _, g := range p.groups {
		masters := p.masters(g.ID)
		require.LessOrEqual(p.t, len(masters), 1, "masters of %s", g.ID)
		for _, e := range masters {
			require.NoError(p.t, e.Release(p.t.Context(), g.ID))
		}
	}
	require.True(p.t, p.world.RunUntil(time.Minute, p.world.Idle), "a call is left")
	for _, e := range p.world.engines {
		require.Zero(p.t, e.Status().ProtocolErrors+e.Status().Panics, "errors at %s", e.MNI())
	}
	require.NoError(p.t, p.world.Close())
}

func anyOf[T any](dice *rand.Rand, choices ...T) T { return choices[dice.IntN(len(choices))] }

func TestTermsReachTETRAPOLPeersAlone(t *testing.T) {
	world, offers := NewWorld(0), map[models.MNI]models.Invitation{}
	g := register.Group{ID: models.GTSI{MNI: 1, SSI: 9}, Attached: []models.MNI{2, 3}, Retention: models.RetentionEssential, TrunkingPriority: 3}
	for i, technology := range []models.Technology{models.TETRAPOL, models.TETRAPOL, models.TETRA} {
		mni := models.MNI(i + 1)
		e, err := world.Add(actors.Config{MNI: mni, Technology: technology, Application: actors.Application{
			Offer: func(o *actors.Offer) { offers[mni] = o.Invitation }, Transcode: func(models.Transcoding) {},
		}})
		require.NoError(t, err)
		if master := world.engines[0]; i > 0 {
			_, err = world.Join(master, e, transport.E1Options{})
			require.NoError(t, err)
		}
	}
	require.True(t, world.RunUntil(time.Minute, world.LinksUp))
	master, flash := world.engines[0], models.ExternalFlash.With(1)
	require.NoError(t, master.DefineGroup(t.Context(), g))
	require.NoError(t, master.Call(t.Context(), models.CallRequest{Group: g.ID, Caller: models.Party{ID: models.ITSI{MNI: 1, SSI: 1}}, Priority: flash}))
	world.Run(time.Second)

	require.Equal(t, g.Terms(), offers[2].Terms)
	require.Equal(t, flash, offers[2].Priority)
	require.Equal(t, g.ID, offers[3].Group)
	require.Zero(t, offers[3].Terms)
	require.NoError(t, world.Close())
}
