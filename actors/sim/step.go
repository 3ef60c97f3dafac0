package sim

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// step is something that an application does, or that happens to a link.
type step struct {
	place string
	at    time.Duration
	entry entry // how the ladder shows it
	act   func(*run) error
	fails requestError // that act must return
}

// verb is a word that can follow "do".
type verb struct {
	summary string
	// declare puts the step's keys on the form, and returns the function that performs the step once they are read.
	declare func(*form) func(*run) error
}

// verbs holds every verb, by name.
var verbs = map[string]verb{}

// action is what an application does in a step. Its context never ends.
type action func(context.Context, *node) error

// defineAction adds a verb that an application performs.
func defineAction(name, summary string, declare func(*form) action) {
	verbs[name] = verb{summary, func(f *form) func(*run) error {
		expected := y.Pick(&f.step.fails, "error", requestErrors, requestError.String)
		f.keys = append(f.keys, y.Must("swmi", f.scenario.swmi(&f.swmi)), y.May("error", expected))
		act := declare(f)
		return func(r *run) error { return act(context.Background(), r.nodes[f.swmi]) }
	}}
}

// form is a step that is being read.
type form struct {
	scenario *Scenario
	step     step
	swmi     *swmi
	between  pair
	callOf   models.Optional[models.ITSI] // the user whose latest individual call the step is about
	keys     []y.Key
	given    []string       // the names of the keys that the ladder shows, of those that the step has
	checks   []func() error // run once the keys are read
}

func (f *form) must(name string, read y.Reader) { f.add(y.Must(name, read)) }

func (f *form) may(name string, read y.Reader) { f.add(y.May(name, read)) }

// times reads how often a step repeats its request.
func (f *form) times(to *int, most int) y.Reader {
	return y.Int(to, 1, most).Then(func(v y.Value) error {
		f.scenario.repeats += *to
		if f.scenario.repeats > maxRepeats {
			return v.Errorf("the counts of the steps add up to more than %d", maxRepeats)
		}
		return nil
	})
}

// add declares keys whose values the ladder shows.
func (f *form) add(keys ...y.Key) {
	for _, k := range keys {
		read := k.Read
		k.Read = func(v y.Value) error {
			f.given = append(f.given, k.Name)
			f.step.entry.words = append(f.step.entry.words, shown(k.Name, v)...)
			return read(v)
		}
		f.keys = append(f.keys, k)
	}
}

// shown returns a key's value as the ladder has it: without the key, if the value is clear alone.
func shown(key string, v y.Value) (words []string) {
	if v.IsMapping() {
		_ = y.Entries(maxItems, func(item y.Value) error {
			words = append(words, shown(strings.ToLower(item.Key()), item)...)
			return nil
		})(v)
		return words
	}
	var texts []string
	_ = y.Slice(&texts, maxItems, y.String)(v)
	text := strings.Join(texts, " ")
	switch {
	case slices.Contains([]string{"user", "group", "member", "owner", "service", "communication", "mode", "cause"}, key):
		return []string{text}
	case strings.EqualFold(text, "true"):
		return []string{strings.ReplaceAll(key, "_", " ")}
	}
	return []string{strings.ReplaceAll(key, "_", " ") + " " + text}
}

// group declares the key of that name, which a scenario with one group may leave out.
func (f *form) group(to *models.GTSI) { f.groupBy(to, f.scenario.group(to)) }

func (f *form) groupBy(to *models.GTSI, read y.Reader) {
	if len(f.scenario.named) != 1 {
		f.must("group", read)
		return
	}
	*to = f.scenario.named[0]
	f.may("group", read)
}

// requestError is an error that a step can expect, with its word.
type requestError struct {
	word string
	err  error
}

func (e requestError) String() string { return e.word }

var requestErrors = []requestError{
	{"closed", actors.ErrClosed},
	{"invalid", actors.ErrInvalid},
	{"no route", actors.ErrNoRoute},
	{"no call", actors.ErrNoCall},
	{"not controlling", actors.ErrNotControlling},
	{"not owner", actors.ErrNotOwner},
	{"unknown group", register.ErrUnknownGroup},
	{"barred", actors.ErrBarred},
	{"forbidden", actors.ErrForbidden},
	{"unknown subscriber", register.ErrUnknownSubscriber},
	{"unavailable", actors.ErrUnavailable},
	{"no transcoder", actors.ErrNoTranscoder},
	{"busy", actors.ErrBusy},
	{"unknown cell", actors.ErrUnknownCell},
	{"unknown claim", actors.ErrUnknownClaim},
	{"restart failed", actors.ErrRestartFailed},
}

func errorWord(err error) string {
	for _, known := range requestErrors {
		if errors.Is(err, known.err) {
			return known.word
		}
	}
	return err.Error()
}

func (s *Scenario) readStep(v y.Value) error {
	do, given := v.Get("do")
	if !given {
		return v.Errorf(`a step needs the key "do", as in {at: 0s, swmi: norway, do: call, user: 242-1-1001}`)
	}
	var name string
	readVerb := y.Choice(&name, "step", slices.Sorted(maps.Keys(verbs)))
	if err := readVerb(do); err != nil {
		return err
	}
	f := &form{scenario: s, step: step{place: v.Place(), entry: entry{kind: kindAction, name: name}}}
	f.keys = []y.Key{y.Must("do", readVerb), y.Must("at", y.Duration(&f.step.at, 0, maxTime))}
	f.step.act = verbs[name].declare(f)
	if err := v.Fields("the step "+name, f.keys...); err != nil {
		return err
	}
	if until, ok := s.until.Get(); ok && f.step.at > until {
		return v.At("at").Errorf("%v is after the end of the run, which until sets to %v", f.step.at, until)
	}
	for _, check := range f.checks {
		if err := check(); err != nil {
			return v.Errorf("%w", err)
		}
	}
	e := &f.step.entry
	if f.swmi != nil {
		e.from = f.swmi.name
	} else {
		e.kind = kindLink
		e.from, e.to = f.between[0].name, f.between[1].name
	}
	s.steps = append(s.steps, f.step)
	return nil
}

func (st step) perform(r *run) {
	r.note(st.entry)
	err := st.act(r)
	switch {
	case !errors.Is(err, st.fails.err) && err == nil:
		r.fail(st.entry.from, "%s: %s was taken, and should have failed: %v", st.place, st.entry.name, st.fails.err)
	case !errors.Is(err, st.fails.err):
		r.fail(st.entry.from, "%s: %s failed: %v", st.place, st.entry.name, err)
	case err != nil:
		r.Event(st.entry.from, "error", st.fails.word)
	}
}

// introduces lets the steps below name a group.
func (f *form) introduces(group *models.GTSI) {
	f.checks = append(f.checks, func() error {
		if s := f.scenario; !slices.Contains(s.named, *group) {
			s.named = append(s.named, *group)
		}
		return nil
	})
}
