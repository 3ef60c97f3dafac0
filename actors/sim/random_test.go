package sim_test

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

const quickSeeds, ciSeeds = 24, 200

var (
	seeds     = flag.Uint64("seeds", 0, fmt.Sprintf("the number of random worlds (default %d, or %d if CI is set)", quickSeeds, ciSeeds))
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first random world")
	story     = flag.Bool("story", false, "print all that happened in a random world that fails")
)

// TestRandomWorlds drives five networks through every service at once, under faults. Each service has
// a file with its driver and its books, which hold the engines to what the models and the manual claim.
func TestRandomWorlds(t *testing.T) {
	worlds := cmp.Or(*seeds, quickSeeds)
	if os.Getenv("CI") != "" {
		worlds = cmp.Or(*seeds, ciSeeds)
	}
	var (
		begun   atomic.Uint64
		workers sync.WaitGroup
		mu      sync.Mutex
		total   = map[milestone]int{}
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for n := begun.Add(1); n <= worlds; n = begun.Add(1) {
				seed := *firstSeed + n - 1
				t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
					t.Cleanup(func() {
						if t.Failed() {
							t.Logf("Replay it with\n\tgo test ./actors/sim -run RandomWorlds -first-seed %d -seeds 1 -story", seed)
						}
					})
					c := newChaos(t, seed)
					c.play()
					mu.Lock()
					defer mu.Unlock()
					for m, count := range c.reached {
						total[m] += count
					}
				})
			}
		})
	}
	if workers.Wait(); t.Failed() {
		return
	}
	for _, m := range slices.Sorted(slices.Values(milestones)) {
		t.Logf("%8d %s", total[m], m)
		assert.True(t, total[m] > 0 || worlds < quickSeeds, "no world came to this: %s", m)
	}
}

func TestARandomWorldRepeatsItself(t *testing.T) {
	var stories [2]string
	for i := range stories {
		c := newChaos(t, 1)
		c.tells = true
		c.play()
		stories[i] = c.story.String()
	}
	require.NotEmpty(t, stories[0])
	require.True(t, stories[0] == stories[1], "a seed has two stories") //nolint:testifylint // too long to print
}

// milestone is something that must come about in some world, or else the worlds prove nothing of it.
type milestone string

var milestones []milestone

func expect(what string) milestone {
	milestones = append(milestones, milestone(what))
	return milestone(what)
}

func expectEvents(kinds ...models.Event) {
	for _, e := range kinds {
		expect(string(eventMilestone(e)))
	}
}

func eventMilestone(e models.Event) milestone { return milestone(reflect.TypeOf(e).String()) }

// service is the driver and the books of one service in one world.
type service interface {
	// provide fills a SwMI's register, and configure has its say at each start of an engine.
	provide(a *swmi, tx *register.Tx)
	configure(a *swmi, config *actors.Config)
	// act makes a request, which may well be untimely.
	act(a *swmi)
	event(a *swmi, event models.Event)
	// disorder says what the SwMIs disagree on. It is asked when the lines are whole and the users keep still.
	disorder() string
	// healed checks a world that has long been free of faults, and ends what no timer would.
	healed()
	// owed names what a SwMI's application has not heard the end of. It is asked of an idle world, and of a closed engine.
	owed(a *swmi) string
	// audit checks an idle world.
	audit()
}

// passive is a service that has no part in any of that.
type passive struct{ *chaos }

func (passive) provide(*swmi, *register.Tx)     {}
func (passive) configure(*swmi, *actors.Config) {}
func (passive) event(*swmi, models.Event)       {}
func (passive) disorder() string                { return "" }
func (passive) healed()                         {}
func (passive) owed(*swmi) string               { return "" }
func (passive) audit()                          {}

// chaos is a world whose users, applications and lines act at random.
type chaos struct {
	t        *testing.T
	dice     *rand.Rand
	world    *sim.World
	swmis    [5]*swmi
	lines    []*line
	services []service
	reached  map[milestone]int

	climate, weather faults // those that the world has at all, and now
	corrupted        bool   // a frame has said what its sender did not
	closing          bool
	dialled          []callKind // by area number, from 1
	speech           speech

	tells bool
	story strings.Builder
}

func newChaos(t *testing.T, seed uint64) *chaos {
	c := &chaos{t: t, dice: rand.New(rand.NewPCG(seed, 1)), world: sim.NewWorld(seed), reached: map[milestone]int{}, tells: *story}
	c.climate = c.someFaults()
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("%s\nThis world has: %s.", &c.story, c.climate)
		}
	})
	p := passive{c}
	c.services = []service{
		&groupCalls{p}, &groupServices{p}, &individualCalls{p}, &privateServices{p}, &interconnect{p},
		newMobility(p), newShortData(p), newMessaging(p), newPacketData(p), &cellClaims{p}, &emergencies{p, c.oneIn(2)},
	}
	c.speech = speech{chaos: c, stirred: map[fmt.Stringer]time.Duration{}}
	for i := range c.swmis {
		c.swmis[i] = &swmi{chaos: c, mni: mniOf(i), known: register.New(), policy: c.somePolicy()}
		for j := range i {
			c.lay(mniOf(i), mniOf(j), false)
		}
	}
	c.lay(offices[0], offices[1], true)
	for _, a := range c.swmis {
		c.noError(a.known.Update(func(tx *register.Tx) error {
			for _, s := range c.services {
				s.provide(a, tx)
			}
			return nil
		}))
	}
	for _, a := range c.swmis {
		a.start()
	}
	c.world.Run(5 * time.Second)
	c.must(c.world.LinksUp(), "a link does not come up")
	for _, a := range c.swmis {
		a.atStart = a.holdings()
	}
	return c
}

func (c *chaos) play() {
	// Each world has its favourites, so that the requests of one service cross as often as those of several.
	busy := slices.Clone(c.services)
	for range 2 {
		busy = append(busy, slices.Repeat([]service{pick(c.dice, c.services...)}, 4)...)
	}
	const rounds, bursts = 3, 14
	for round := range rounds {
		c.weather = c.climate
		for range bursts {
			c.burst(pick(c.dice, busy...))
		}
		if round == rounds-1 && c.oneIn(5) {
			c.close() // in the middle of it all
			return
		}
		c.mend()
		c.rest(200 * time.Millisecond)
	}
	c.finish()
}

// finish requires a world that is left alone to come back to where it started.
func (c *chaos) finish() {
	c.weather = 0
	c.world.Run(2 * time.Minute)
	c.heal()
	// A corrupted frame can hide a master's restart from a SwMI until its session's audit, 10 min
	// later. It then establishes its open channel anew, which was not there to be released above.
	if c.corrupted && !c.world.RunUntil(11*time.Minute, c.idle) {
		c.heal()
	}
	// Timers end all else, with nobody's help.
	c.must(c.world.RunUntil(time.Hour, c.idle), "the world does not come to rest: %v", lazily(c.leftovers))
	for _, a := range c.swmis {
		c.must(a.holdings() == a.atStart, "%s has %+v, and had %+v at the start", a, a.holdings(), a.atStart)
		a.checkBooks()
	}
	for _, s := range c.services {
		s.audit()
	}
	c.close()
}

func (c *chaos) heal() {
	for _, s := range c.services {
		s.healed()
	}
}

// burst is some requests of one service, most of them at one SwMI, and what befalls them.
func (c *chaos) burst(s service) {
	usual := pick(c.dice, c.swmis[:]...).mni
	for range 1 + c.dice.IntN(14) {
		if a := c.at(pick(c.dice, usual, usual, c.anyMNI())); !a.down {
			s.act(a)
		}
		if c.oneIn(10) {
			c.strike()
		}
		if !c.oneIn(4) { // or else the next request crosses this one
			c.world.Run(c.millis(0, 0, 1, 3, 7, 15, 40, 40, 200, 200, 1000))
		}
	}
	if c.world.Run(c.millis(0, 0, 100, 1000, 5000)); c.climate&^erraticApplications == 0 {
		c.world.Run(100 * time.Millisecond)
		c.rest(time.Second)
	}
}

// rest requires the SwMIs to agree. A timer may just have changed something, so the news gets time to cross the lines.
func (c *chaos) rest(within time.Duration) {
	var text string
	c.world.RunUntil(within, func() bool {
		text = ""
		for _, s := range c.services {
			text += s.disorder()
		}
		return text == ""
	})
	c.mustAgree(text == "", "%s", text)
	c.speech.probe()
}

// idle waits for the last timer too.
func (c *chaos) idle() bool {
	if !c.world.Idle() {
		return false
	}
	return !slices.ContainsFunc(c.swmis[:], func(a *swmi) bool { return a.engine.Status().Timers > a.atStart.Timers })
}

func (c *chaos) leftovers() (text string) {
	for _, a := range c.swmis {
		text += fmt.Sprintf("\n%s: %+v %+v", a, a.engine.Status(), a.engine.Calls())
	}
	return text
}

func (c *chaos) close() {
	c.closing = true
	c.reviveAll()
	c.noError(c.world.Close())
	for _, a := range c.swmis {
		a.checkClosed()
	}
}

// must fails the world unless something holds.
func (c *chaos) must(holds bool, format string, args ...any) {
	if !holds {
		c.t.Helper()
		c.t.Fatalf("at %v: %s", c.world.Elapsed(), fmt.Sprintf(format, args...))
	}
}

// mustAgree is must for what is claimed only as long as each SwMI has heard what the others said.
func (c *chaos) mustAgree(holds bool, format string, args ...any) {
	if !holds && !c.corrupted {
		c.t.Helper()
		c.must(false, format, args...)
	}
}

func (c *chaos) noError(err error) {
	if err != nil {
		c.t.Helper()
		c.must(false, "%v", err)
	}
}

func (c *chaos) reach(m milestone, did bool) {
	if did {
		c.reached[m]++
	}
}

func (c *chaos) note(format string, args ...any) {
	if c.tells {
		fmt.Fprintf(&c.story, "%10.4f %s\n", c.world.Elapsed().Seconds(), fmt.Sprintf(format, args...))
	}
}

// lazily is a text that is made only if it is printed.
type lazily func() string

func (f lazily) String() string { return f() }

// unended is for [service.owed].
func unended[K comparable, V any](what string, open map[K]V) string {
	if len(open) == 0 {
		return ""
	}
	return fmt.Sprint(what, " ", slices.Collect(maps.Keys(open)), "; ")
}

func pick[T any](dice *rand.Rand, choices ...T) T { return choices[dice.IntN(len(choices))] }

func (c *chaos) oneIn(n int) bool { return c.dice.IntN(n) == 0 }

func (c *chaos) millis(choices ...time.Duration) time.Duration {
	return pick(c.dice, choices...) * time.Millisecond
}

func (c *chaos) after(d time.Duration, f func()) { c.world.Clock().AfterFunc(d, f) }

func (c *chaos) lay(network, user models.MNI, toPABX bool) {
	options := transport.E1Options{Delay: c.millis(0, 0, 2, 30), Seed: c.dice.Uint64()}
	c.lines = append(c.lines, &line{E1: transport.NewE1(c.world.Clock(), options), ends: [2]models.MNI{transport.Network: network, transport.User: user}, toPABX: toPABX})
}
