package sim

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/codec/anf/catalogue"
	"github.com/openisi/isi/models"
)

// slack is how long after its "at" a line may come: lines take time, so timers start a little after their step.
const slack = 100 * time.Millisecond

// pattern is a line of an expectation.
type pattern struct {
	place string
	entry // its words must be among those of the entry that it matches
	when  models.Optional[time.Duration]
}

// "FROM -> TO: NAME (WORDS) at TIME", of which the SwMI and the name are needed.
var patternSyntax = regexp.MustCompile(`(?i)^([^:>→]+?)\s*(?:(?:->|→)\s*([^:]+?))?\s*:\s*` +
	`([^()\[\]]+?)\s*(?:[(\[]([^()\[\]]*)[)\]])?(?:\s+at\s+(.+))?$`)

var (
	knownEvents = sync.OnceValue(eventNames)
	knownPDUs   = sync.OnceValue(catalogue.Names)
)

func (s *Scenario) pattern(p *pattern) y.Reader {
	return func(v y.Value) error {
		s.patterns++
		if s.patterns > maxPatterns {
			return v.Errorf("the expectations have more than %d lines in all", maxPatterns)
		}
		text, err := v.Text()
		if v.IsMapping() { // a line without quotes, which YAML has split at its colon
			err = y.Entries(1, func(line y.Value) error {
				rest, err := line.Text()
				text = line.Key() + ": " + rest
				return err
			})(v)
		}
		if err != nil {
			return err
		}
		parts := patternSyntax.FindStringSubmatch(text)
		if parts == nil {
			return v.Errorf(`write a line as "norway -> sweden: ISI-CONNECT (granted)" or as "norway: connected (granted)"`)
		}
		from, to, name, words, at := parts[1], parts[2], parts[3], parts[4], parts[5]
		p.place = v.Place()
		_, p.words = splitBrackets("(" + words)

		var ends pair
		user := s.terminalNamed(from)
		if user != nil && to == "" {
			ends[0] = user
		} else if err := s.lifeline(&ends[0])(v.Part(from)); err != nil {
			return err
		}
		what, names := "event", knownEvents()
		p.kind, p.from = kindEvent, ends[0].name
		if to != "" {
			if err := s.lifeline(&ends[1])(v.Part(to)); err != nil {
				return err
			}
			if ends[0] == ends[1] {
				return v.Errorf("a PDU goes from one SwMI to another")
			}
			p.kind, p.to = kindPDU, ends[1].name
			what, names = "PDU", knownPDUs()
		}
		if user != nil {
			names = displayNames()
		} else if ends.hasPABX() {
			names = pabxNames[p.kind]
		}
		if err := y.Choice(&p.name, what, names)(v.Part(name)); err != nil {
			return err
		}
		if at != "" {
			return y.Optional(&p.when, moment)(v.Part(at))
		}
		return nil
	}
}

func (p pattern) matches(e entry) bool {
	if at, timed := p.when.Get(); !p.concerns(e) || p.name != e.name || timed && (e.at < at || e.at >= at+slack) {
		return false
	}
	return !slices.ContainsFunc(p.words, func(word string) bool {
		return !slices.ContainsFunc(e.allWords(), func(w string) bool { return y.Fold(w) == y.Fold(word) })
	})
}

// misspelling describes a word that is nearly one that came. The words are open-ended,
// so this is the only sign that a line of "never" holds only because of a typing error.
func (p pattern) misspelling(trace []entry) string {
	var came []string
	for _, e := range trace {
		if e.name == p.name {
			came = append(came, e.allWords()...)
		}
	}
	for _, word := range p.words {
		if nearest := y.Nearest(word, came, 2); nearest != "" && y.Fold(nearest) != y.Fold(word) && !strings.ContainsAny(word, "0123456789") {
			return fmt.Sprintf("%s: %q is not a word of the trace; did you mean %q?", p.place, word, nearest)
		}
	}
	return ""
}

// concerns reports whether an entry is of the same application, or goes the same way.
func (p pattern) concerns(e entry) bool { return p.kind == e.kind && p.from == e.from && p.to == e.to }

func (p pattern) String() string {
	if at, timed := p.when.Get(); timed {
		return p.entry.String() + " at " + at.String()
	}
	return p.entry.String()
}

// String writes an entry as an expectation would have it.
func (e entry) String() string {
	text := e.from + when(e.to != "", " -> "+e.to) + ": " + e.name
	if words := e.allWords(); len(words) > 0 {
		text += " (" + strings.Join(words, ", ") + ")"
	}
	return text
}

func (e entry) allWords() []string {
	if e.opens {
		return append(slices.Clip(e.words), "new session")
	}
	return e.words
}
