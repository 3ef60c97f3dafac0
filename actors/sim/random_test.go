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
	"runtime/debug"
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
)

const quickSeeds, ciSeeds = 24, 200

var (
	seeds     = flag.Uint64("seeds", 0, fmt.Sprintf("the number of random worlds (default %d, or %d if CI is set)", quickSeeds, ciSeeds))
	firstSeed = flag.Uint64("first-seed", 0, "the seed of the first random world")
	printLog  = flag.Bool("story", false, "print all that happened in a random world that fails")
)

// TestRandomWorlds drives five networks through every service at once, under faults. Each service has a file
// with a driver. The driver makes requests, records what the applications hear, and checks what the models and the manual claim.
func TestRandomWorlds(t *testing.T) {
	worlds := cmp.Or(*seeds, quickSeeds)
	if os.Getenv("CI") != "" {
		worlds = cmp.Or(*seeds, ciSeeds)
	}
	defer debug.SetGCPercent(debug.SetGCPercent(400)) // a world makes much garbage, and keeps little
	var (
		begun   atomic.Uint64
		workers sync.WaitGroup
		mu      sync.Mutex
		total   = map[goal]int{}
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
					all, certain := faultsOf(seed)
					w := newRandomWorld(t, seed, all)
					w.play(certain)
					mu.Lock()
					defer mu.Unlock()
					for m, count := range w.reached {
						total[m] += count
					}
				})
			}
		})
	}
	workers.Wait()
	if t.Failed() {
		return
	}
	for _, m := range slices.Sorted(slices.Values(goals)) {
		t.Logf("%8d %s", total[m], m)
		assert.True(t, total[m] > 0 || worlds < quickSeeds, "no world reached this goal: %s", m)
	}
}

func TestARandomWorldRepeatsItself(t *testing.T) {
	var logs [2]string
	for i := range logs {
		w := newRandomWorld(t, 1, erraticApplications|cuts|losses|kills|actorPanics|fallbackModes)
		w.logging = true
		w.play(cuts)
		logs[i] = w.log.String()
	}
	require.NotEmpty(t, logs[0])
	require.True(t, logs[0] == logs[1], "one seed gives two logs") //nolint:testifylint // too long to print
}

// goal is something that must happen in some world. Otherwise the checks of it would pass without testing anything.
type goal string

var goals []goal

func newGoal(what string) goal {
	goals = append(goals, goal(what))
	return goal(what)
}

func addEventGoals(kinds ...models.Event) {
	for _, e := range kinds {
		newGoal(string(eventGoal(e)))
	}
}

func eventGoal(e models.Event) goal { return goal(reflect.TypeOf(e).String()) }

// driver makes the requests of one service in one world, and checks what follows.
type driver interface {
	// provision fills a SwMI's register.
	provision(a *swmi, tx *register.Tx)
	// configure adds to the configuration, at each start of an engine.
	configure(a *swmi, config *actors.Config)
	// act makes a request, which may come at the wrong time.
	act(a *swmi)
	event(a *swmi, event models.Event)
	// disagreement says what the SwMIs disagree on. It is called when no line is cut and the users do nothing.
	disagreement() string
	// checkRecovered checks a world that has long been free of faults, and ends what no timer would end.
	checkRecovered()
	// unfinished names the requests and calls whose end a SwMI's application has not heard. It is called for an idle or a closed engine.
	unfinished(a *swmi) string
	// checkIdle checks an idle world.
	checkIdle()
}

// baseDriver gives a driver empty methods for all but act.
type baseDriver struct{ *randomWorld }

func (baseDriver) provision(*swmi, *register.Tx)   {}
func (baseDriver) configure(*swmi, *actors.Config) {}
func (baseDriver) event(*swmi, models.Event)       {}
func (baseDriver) disagreement() string            { return "" }
func (baseDriver) checkRecovered()                 {}
func (baseDriver) unfinished(*swmi) string         { return "" }
func (baseDriver) checkIdle()                      {}

// randomWorld is a world whose users, applications and lines act at random.
type randomWorld struct {
	t       *testing.T
	random  *rand.Rand
	world   *sim.World
	swmis   [5]*swmi
	lines   []*line
	drivers []driver
	reached map[goal]int

	allFaults    faults // that the world has at any time
	activeFaults faults // that it has now
	corrupted    bool   // a frame has been changed on its way
	closing      bool
	dialled      []callKind // by area number, from 1
	speech       speech

	logging bool
	log     strings.Builder
}

func newRandomWorld(t *testing.T, seed uint64, all faults) *randomWorld {
	w := &randomWorld{
		t: t, allFaults: all, random: rand.New(rand.NewPCG(seed, 1)), world: sim.NewWorld(seed), reached: map[goal]int{}, logging: *printLog,
	}
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("%s\nThis world has: %s.", &w.log, w.allFaults)
		}
	})
	p := baseDriver{w}
	w.drivers = []driver{
		&groupCalls{p}, &groupServices{p}, &individualCalls{p}, &privateServices{p}, &interconnect{p},
		newMobility(p), newShortData(p), newMessaging(p), newPacketData(p), &cellClaims{p}, &emergencies{p, w.oneIn(2)},
		newDepartures(p),
	}
	w.speech = speech{randomWorld: w, spurts: newTalkSpurts(p), changedAt: map[fmt.Stringer]time.Duration{}}
	w.drivers = append(w.drivers, w.speech.spurts)
	for i := range w.swmis {
		w.swmis[i] = &swmi{randomWorld: w, mni: mniOf(i), register: register.New(), policy: w.somePolicy()}
	}
	w.addLines()
	for _, a := range w.swmis {
		w.noError(a.register.Update(func(tx *register.Tx) error {
			for _, s := range w.drivers {
				s.provision(a, tx)
			}
			a.provisionUrgent(tx)
			return nil
		}))
	}
	for _, a := range w.swmis {
		a.start()
	}
	w.world.Run(5 * time.Second)
	w.must(w.world.LinksUp(), "a link does not come up")
	for _, a := range w.swmis {
		a.atStart = a.resources()
	}
	return w
}

// play runs the world to its end. It injects the certain fault, if there is one, at the start of each round.
func (w *randomWorld) play(certain faults) {
	// Each world uses two services more than the others, so that the requests of one service cross as often as those of several.
	busy := slices.Clone(w.drivers)
	for range 2 {
		busy = append(busy, slices.Repeat([]driver{pick(w.random, w.drivers...)}, 4)...)
	}
	const rounds, bursts = 3, 14
	for round := range rounds {
		w.activeFaults = w.allFaults
		w.inject(certain)
		for range bursts {
			w.burst(pick(w.random, busy...))
		}
		if round == rounds-1 && w.oneIn(5) {
			w.close() // with calls and faults under way
			return
		}
		w.mend()
		w.requireAgreement(200 * time.Millisecond)
		if w.allFaults&^erraticApplications == 0 {
			w.checkFlood()
		}
		if w.allFaults.has(hungApplications) {
			w.checkHung()
		}
	}
	w.finish()
}

// finish requires a world that is left alone to come back to where it started.
func (w *randomWorld) finish() {
	w.activeFaults = 0
	w.world.Run(2 * time.Minute)
	w.checkAllRecovered()
	// A corrupted frame can hide a master's restart from a SwMI until its session's audit, 10 min
	// later. It then establishes its open channel anew, which was not there to be released above.
	if w.corrupted && !w.world.RunUntil(11*time.Minute, w.idle) {
		w.checkAllRecovered()
	}
	// Timers must end everything else, without a request.
	w.must(w.world.RunUntil(time.Hour, w.idle), "the world does not come to rest: %v", lazyText(w.leftovers))
	for _, a := range w.swmis {
		w.must(a.resources() == a.atStart, "%s has %+v, and had %+v at the start", a, a.resources(), a.atStart)
		a.checkAllEnded()
	}
	for _, s := range w.drivers {
		s.checkIdle()
	}
	w.close()
}

func (w *randomWorld) checkAllRecovered() {
	for _, s := range w.drivers {
		s.checkRecovered()
	}
}

// burst makes some requests of one service, most of them at one SwMI, with faults among them.
func (w *randomWorld) burst(s driver) {
	usual := pick(w.random, w.swmis[:]...).mni
	for range 1 + w.random.IntN(14) {
		if a := w.at(pick(w.random, usual, usual, w.anyMNI())); !a.down {
			s.act(a)
		}
		if w.oneIn(10) {
			w.inject(pick(w.random, weightedFaults...))
		}
		if !w.oneIn(4) { // or else the next request crosses this one
			w.world.Run(w.millis(0, 0, 1, 3, 7, 15, 40, 40, 200, 200, 1000))
		}
	}
	w.world.Run(w.millis(0, 0, 100, 1000, 5000))
	if w.allFaults&^erraticApplications == 0 {
		w.world.Run(100 * time.Millisecond)
		w.requireAgreement(time.Second)
	}
}

// requireAgreement requires the SwMIs to agree. A timer may just have changed something, so its PDUs get time to cross the lines.
func (w *randomWorld) requireAgreement(within time.Duration) {
	var text string
	w.world.RunUntil(within, func() bool {
		text = ""
		for _, s := range w.drivers {
			text += s.disagreement()
		}
		return text == ""
	})
	w.mustAgree(text == "", "%s", text)
	w.speech.probe()
}

// idle waits for the last timer too.
func (w *randomWorld) idle() bool {
	if !w.world.Idle() {
		return false
	}
	return !slices.ContainsFunc(w.swmis[:], func(a *swmi) bool { return a.engine.Status().Timers > a.atStart.Timers })
}

func (w *randomWorld) leftovers() (text string) {
	for _, a := range w.swmis {
		text += fmt.Sprintf("\n%s: %+v %+v", a, a.engine.Status(), a.engine.Calls())
	}
	return text
}

func (w *randomWorld) close() {
	w.closing = true
	w.restartAll()
	w.noError(w.world.Close())
	for _, a := range w.swmis {
		a.checkClosed()
	}
}

// must fails the world unless something holds.
func (w *randomWorld) must(holds bool, format string, args ...any) {
	if !holds {
		w.t.Helper()
		w.t.Fatalf("at %v: %s", w.world.Elapsed(), fmt.Sprintf(format, args...))
	}
}

// mustAgree is must for a claim that holds only while no frame has been corrupted.
func (w *randomWorld) mustAgree(holds bool, format string, args ...any) {
	if !holds && !w.corrupted {
		w.t.Helper()
		w.must(false, format, args...)
	}
}

func (w *randomWorld) noError(err error) {
	if err != nil {
		w.t.Helper()
		w.must(false, "%v", err)
	}
}

func (w *randomWorld) reach(m goal, happened bool) {
	if happened {
		w.reached[m]++
	}
}

func (w *randomWorld) note(format string, args ...any) {
	if w.logging {
		fmt.Fprintf(&w.log, "%10.4f %s\n", w.world.Elapsed().Seconds(), fmt.Sprintf(format, args...))
	}
}

// lazyText is a text that is made only if it is printed.
type lazyText func() string

func (f lazyText) String() string { return f() }

// listOpen is for [driver.unfinished].
func listOpen[K comparable, V any](what string, open map[K]V) string {
	if len(open) == 0 {
		return ""
	}
	return fmt.Sprint(what, " ", slices.Collect(maps.Keys(open)), "; ")
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func (w *randomWorld) oneIn(n int) bool { return w.random.IntN(n) == 0 }

func (w *randomWorld) millis(choices ...time.Duration) time.Duration {
	return pick(w.random, choices...) * time.Millisecond
}

func (w *randomWorld) after(d time.Duration, f func()) { w.world.Clock().AfterFunc(d, f) }
