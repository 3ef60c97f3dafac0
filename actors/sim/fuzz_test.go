package sim

import (
	"context"
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	cmap "github.com/orcaman/concurrent-map"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/codec/speech"
)

// maxFuzzedFrames keeps the fuzzers from spending their time on speech.
const maxFuzzedFrames = 200

// fuzzing reports whether this process hands inputs to fuzzing workers, and so has a use for many seeds. It also
// keeps the workers from spending a minute on shrinking each input that reaches new code, as nearly all do at first.
func fuzzing(f *testing.F) bool {
	if flag.Lookup("test.fuzzworker").Value.String() == "true" {
		cmap.SHARD_COUNT = 1 // or half of a run goes on the 32,768 maps that Proto.Actor makes for each engine
		return false
	} else if flag.Lookup("test.fuzz").Value.String() == "" {
		return false
	}
	if shrink := flag.Lookup("test.fuzzminimizetime"); shrink.Value.String() == shrink.DefValue {
		require.NoError(f, shrink.Value.Set("5x"))
	}
	return true
}

// FuzzScenario requires an error that names the file, or a scenario that can be run.
func FuzzScenario(f *testing.F) {
	for _, name := range Builtins() {
		source, err := BuiltinSource(name)
		require.NoError(f, err)
		// The fuzzer's changes should fall on the keys and the steps.
		lean, _, _ := strings.Cut(string(source), "\nexpect:")
		lines := slices.DeleteFunc(strings.Split(lean, "\n"), func(line string) bool {
			return line == "" || line[0] == '#' || strings.HasPrefix(line, "title:")
		})
		if lean = strings.Join(lines, "\n"); fuzzing(f) && len(lean) < 1000 || name == "demo" {
			f.Add([]byte(lean))
		}
	}
	f.Add([]byte(preamble + "steps: [" + call + "]\nuntil: 1s\n" + `expect: ["finland: connected at 0s"]
never: ["norway -> sweden: ISI-DELAY (granted)"]
exact: [{between: [norway, finland], from: 0s, pdus: []}]
heard: {sweden: 0}`))
	f.Fuzz(func(t *testing.T, source []byte) {
		s, err := Parse("s.yaml", source)
		if err != nil {
			require.True(t, strings.HasPrefix(err.Error(), "s.yaml:"), err)
			require.NotContains(t, err.Error(), "\x1b")
			return
		}
		if s.frames > maxFuzzedFrames {
			return
		}
		result, err := s.Run(Options{})
		require.NoError(t, err)
		failures := strings.Join(result.Failures, "\n")
		require.NotContains(t, failures, "is closed and still has")
		require.NotContains(t, failures, "runtime error")
	})
}

// FuzzEngine plays a built-in scenario while a mutator changes, adds, drops and reorders what its engines send each other.
// Nothing may panic, all must end once the users hang up, and Close may leave nothing.
func FuzzEngine(f *testing.F) {
	voice, err := speech.Append(nil, speech.PDU{Frame: speech.FirstFrame})
	require.NoError(f, err)
	for kind := range mutationKinds {
		f.Add([]string{"demo", "individual-call", "migration", "talkgroup"}[kind%4], []byte{2, byte(kind), 1, 1, 3, byte(kind), 2, 2}, voice)
	}
	if fuzzing(f) {
		seedWithRealPDUs(f)
	}
	f.Fuzz(func(t *testing.T, scenario string, script, given []byte) {
		playMutated(t, scenarioToFuzz(scenario), &mutator{mutations: mutationsOf(script), given: string(given)})
	})
}

// seedWithRealPDUs adds each scenario that sends a type of PDU which none before it does, with that PDU.
func seedWithRealPDUs(f *testing.F) {
	type kind struct{ carrier, pduType byte }
	seen := map[kind]bool{}
	for _, name := range slices.Sorted(maps.Keys(builtinScenarios())) {
		r, m := scenarioToFuzz(name).newRun(Options{}), &mutator{}
		m.attach(r)
		require.NoError(f, r.build())
		r.perform()
		require.NoError(f, r.world.Close())
		for i, c := range m.pdus {
			if octets := c.octets(); len(octets) > 1 && !seen[kind{octets[0], octets[1] >> 2}] {
				seen[kind{octets[0], octets[1] >> 2}] = true
				f.Add(name, []byte{byte(i), byte(addGivenPDU), 0, 1, 1, byte(flipPDUBit), 3, 0}, octets)
			}
		}
	}
}

// builtinScenarios are the built-in scenarios. Each is read when it is first needed.
var builtinScenarios = sync.OnceValue(func() map[string]func() (*Scenario, error) {
	all := map[string]func() (*Scenario, error){}
	for _, name := range Builtins() {
		all[name] = sync.OnceValues(func() (*Scenario, error) { return Builtin(name) })
	}
	return all
})

var builtinNames = sync.OnceValue(func() []string { return slices.Sorted(maps.Keys(builtinScenarios())) })

// scenarioToFuzz returns the built-in scenario of a name or, as a fuzzer makes names up, the next in the alphabet
// that has a link, no panic of its own, and not much to do.
func scenarioToFuzz(name string) *Scenario {
	names := builtinNames()
	first, _ := slices.BinarySearch(names, name)
	for i := first; ; i++ {
		s, err := builtinScenarios()[names[i%len(names)]]()
		if err == nil && len(s.links) > 0 && len(s.panics) == 0 && s.frames <= maxFuzzedFrames {
			return s
		}
	}
}

// perform takes the steps, whatever comes of them, and keeps no trace but that of faults.
func (r *run) perform() {
	for _, st := range r.scenario.steps {
		r.world.Run(st.at - r.now())
		_ = st.act(r)
	}
	r.world.Run(2 * time.Second)
}

// playMutated plays a scenario with a mutator, hangs up all calls, and requires a clean end.
func playMutated(t *testing.T, s *Scenario, m *mutator) *run {
	r := s.newRun(Options{})
	m.attach(r)
	require.NoError(t, r.build())
	r.perform()
	m.mutations = nil
	for _, l := range r.lines {
		l.Mend()
		l.SetLoss(0)
	}
	// An offer that was on its way, or that a timer repeats, makes a new call to hang up.
	for wait := time.Second; !r.atRest() && wait < time.Hour; wait *= 2 {
		for _, swmi := range s.swmis {
			hangUp(r.nodes[swmi].engine)
		}
		r.world.RunUntil(wait, r.atRest)
	}
	rested, state := r.atRest(), ""
	if !rested {
		state = r.describe()
	}
	r.over = true
	err := r.world.Close()
	for _, n := range r.nodes {
		if n.engine.Status().Panics > 0 {
			t.Fatalf("%s: a panic at %s%s", s.name, n.name, listing(r.trace))
		}
	}
	if !rested || err != nil {
		t.Fatalf("%s: at rest: %t; Close: %v%s%s", s.name, rested, err, state, listing(r.trace))
	}
	return r
}

// atRest leaves out the claims on cells, which only their holder ends.
func (r *run) atRest() bool {
	idle := r.world.every(func(s actors.Status) bool { return s.Calls+s.Sessions+s.Timeslots+s.Transactions+s.Writes == 0 })
	return idle && (r.world.LinksUp() || slices.ContainsFunc(r.scenario.steps, func(st step) bool { return st.entry.name == "close" }))
}

func (r *run) describe() (text string) {
	for _, swmi := range r.scenario.swmis {
		e := r.nodes[swmi].engine
		text += fmt.Sprintf("\n%s: %+v %+v", swmi.name, e.Status(), e.Calls())
	}
	return text
}

// hangUp ends the calls that may stand for as long as their users like.
func hangUp(e *actors.Engine) {
	ctx := context.Background()
	for _, c := range e.Calls() {
		switch c.Part {
		case actors.Controlling:
			_ = e.Release(ctx, c.Group)
		case actors.Participating:
			_ = e.Leave(ctx, c.Group)
		case actors.Calling, actors.Called:
			_ = e.Individual().HangUp(ctx, c.Call)
		case actors.Dispatching:
		}
	}
}

// If LAPD or PSS1 refused the mutator's frames, FuzzEngine would pass and prove nothing.
func TestTheMeddlersPDUsReachTheTables(t *testing.T) {
	faults := func(mutations ...mutation) string {
		return listing(playMutated(t, scenarioToFuzz("demo"), &mutator{mutations: mutations, given: "\x04\xfc"}).trace)
	}
	require.NotContains(t, faults(), "PDU type")
	unknownType := mutation{after: 3, kind: addGivenPDU, b: 1}
	require.Equal(t, 3, strings.Count(faults(unknownType, unknownType, unknownType), "PDU type"))
}
