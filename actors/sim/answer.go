package sim

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/openisi/isi/actors/internal/requests"
	y "github.com/openisi/isi/actors/internal/yamlfile"
	"github.com/openisi/isi/models"
)

// reply is what an answer means, whatever the question.
type reply uint8

const (
	sayYes reply = iota
	sayNo
	sayWait
	saySilent
	sayPanic
)

// questionKind is one of the questions that an engine puts to its application.
type questionKind struct {
	name   string // in the ladder, in expectations and in the step that answers it
	script string // the key of a SwMI's answers
	words  models.Words[reply]
	keys   func(*answer) []y.Key // that qualify an answer, if there are any
	ofUser bool                  // it is about a user, who stands in place of the group
}

// answer is what a script or a step says to a question. The zero value is a prompt yes.
type answer struct {
	say   reply
	after time.Duration                  // how long the application takes to say it
	wait  models.Optional[time.Duration] // from sayWait to the yes that follows
	terms
}

// question is a question that has been put, with the ways to answer it.
type question struct {
	kind  *questionKind
	group models.GTSI
	yes   func(terms) error
	no    func(models.Cause)
	wait  func()
}

// plainYes fits an answer that takes no terms to [question].
func plainYes(say func()) func(terms) error {
	return func(terms) error {
		say()
		return nil
	}
}

// plainNo fits an answer that takes no cause to [question].
func plainNo(say func()) func(models.Cause) { return func(models.Cause) { say() } }

// answerKeys returns the keys of an answer in its long form, the first of which is "say".
func (k *questionKind) answerKeys(a *answer) []y.Key {
	keys := []y.Key{y.May("say", k.word(&a.say)), y.May("after", moment(&a.after)), y.May("for", y.Optional(&a.wait, moment))}
	if k.keys != nil {
		keys = append(keys, k.keys(a)...)
	}
	return keys
}

func (k *questionKind) word(to *reply) y.Reader {
	lacks := func(r reply) bool { return k.words[r] == "" }
	return y.Pick(to, "answer", slices.DeleteFunc([]reply{sayYes, sayNo, sayWait, saySilent, sayPanic}, lacks), k.words.Name)
}

func (k *questionKind) check(a answer) error {
	switch {
	case a.wait.Present && a.say != sayWait:
		return fmt.Errorf(`"for" does not go with %s; use "after"`, k.words.Name(a.say))
	case a.after != 0 && a.say >= saySilent:
		return fmt.Errorf("%s takes no time", k.words.Name(a.say))
	case a.cause.Present && a.say != sayNo:
		return fmt.Errorf(`"cause" does not go with %s`, k.words.Name(a.say))
	}
	return nil
}

// readAnswer reads keys with values, or "WORD", "WORD TIME" or a poll's count.
func (k *questionKind) readAnswer(a *answer) y.Reader {
	short := y.Reader(func(v y.Value) error { return k.readShort(v, a) })
	return short.OrMapping(y.Mapping("an answer", k.answerKeys(a)...)).Then(func(v y.Value) error { return v.Wrap(k.check(*a)) })
}

func (k *questionKind) readShort(v y.Value, a *answer) error {
	text, err := v.Text()
	if err != nil {
		return err
	}
	if k == polls && strings.Trim(text, "-0123456789") == "" {
		return y.Int(&a.count, 0, requests.MaxPolled)(v)
	}
	word, span, timed := strings.Cut(strings.Join(strings.Fields(text), " "), " ")
	switch err := k.word(&a.say)(v.Part(word)); {
	case err != nil || !timed:
		return err
	case a.say == sayWait:
		return y.Optional(&a.wait, moment)(v.Part(span))
	}
	return moment(&a.after)(v.Part(span))
}

func init() {
	for _, kind := range questionKinds {
		defineAnswer(kind)
	}
}

// defineAnswer adds the step that answers the latest open question of a kind.
func defineAnswer(k *questionKind) {
	defineAction("answer "+k.name, "Answer the latest open "+k.name, func(f *form) action {
		var a answer
		var group models.GTSI
		if k.ofUser {
			f.must("user", y.Text(&group))
		} else {
			f.group(&group)
		}
		f.keys = append(f.keys, k.answerKeys(&a)...)
		f.checks = append(f.checks, func() error {
			if a.say >= saySilent {
				return fmt.Errorf("%s is for the SwMI's %s, not for a step", k.words.Name(a.say), k.script)
			}
			return k.check(a)
		})
		return func(_ context.Context, n *node) error {
			for _, q := range slices.Backward(n.open) {
				if q.kind == k && q.group == group {
					n.answer(q, a)
					return nil
				}
			}
			return fmt.Errorf("%s has no open %s for %s", n.name, k.name, group)
		}
	})
}

// ask answers a question with the next line of its script, and with yes after the last.
func (n *node) ask(q *question, words ...string) {
	n.run.Event(n.name, q.kind.name, words...)
	n.open = append(n.open, q)
	var a answer
	if script := *n.scripts[q.kind]; n.asked[q.kind] < len(script) {
		a = script[n.asked[q.kind]]
	}
	n.asked[q.kind]++
	n.answer(q, a)
}

func (n *node) answer(q *question, a answer) {
	if after := a.after; after > 0 {
		a.after = 0
		n.run.later(after, func() { n.answer(q, a) })
		return
	}
	if !slices.Contains(n.open, q) || a.say == saySilent {
		return
	}
	n.run.Action(n.name, q.kind.words.Name(a.say), a.words()...)
	if a.say != sayWait {
		n.open = slices.DeleteFunc(n.open, func(other *question) bool { return other == q })
	}
	switch a.say {
	case sayYes:
		if err := q.yes(a.terms); err != nil {
			n.run.fail(n.name, "%s cannot answer its %s so: %v", n.name, q.kind.name, err)
		}
	case sayNo:
		q.no(a.cause.Or(models.CauseRejectedBySwMI))
	case sayWait:
		q.wait()
		if a.wait.Present {
			n.answer(q, answer{after: a.wait.Value, terms: a.terms})
		}
	case sayPanic:
		panic("the scenario says so")
	}
}
