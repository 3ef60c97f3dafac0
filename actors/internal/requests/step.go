package requests

import (
	"cmp"
	"strings"
)

// Step is a request as a scenario file writes it.
type Step struct {
	Name    string // the word after "do"
	Summary string
	Keys    []Key // in the order in which the ladder shows them

	Defaults any    // the input before the keys are read; nil for the zero value
	Repeats  bool   // the key "count" makes the request several times
	Caller   string // the field with the user whose individual call the request starts
}

// Key is a key of a step. The type of its field decides how its value is written.
type Key struct {
	// Name is empty if the field has several keys, as a party or a profile has.
	Name string
	// Field is the JSON key that it sets, such as "caller.id". It is empty for the whole input.
	Field    string
	Required bool
	Min, Max int // of a number, or of the length of a list; both are 0 for the limits of the type
	Groups   GroupRule
}

// GroupRule says which groups a key may name.
type GroupRule uint8

// The rules for groups.
const (
	AnyGroup   GroupRule = iota
	KnownGroup           // one that the scenario has defined or introduced
	NewGroup             // any, and later steps may name it too
)

// step gives the request a step. The methods below add to the latest step.
func (r *Request) step(name string) *Request {
	r.Steps = append(r.Steps, &Step{Name: name, Summary: r.Summary})
	return r
}

func (r *Request) lastStep() *Step { return r.Steps[len(r.Steps)-1] }

// must adds required keys. Each is a JSON key of the input, or "KEY=JSON KEY" if the step has another name for it.
func (r *Request) must(keys ...string) *Request { return r.addKeys(keys, true) }

// may is [Request.must] for optional keys.
func (r *Request) may(keys ...string) *Request { return r.addKeys(keys, false) }

func (r *Request) addKeys(keys []string, required bool) *Request {
	for _, key := range keys {
		name, field, _ := strings.Cut(key, "=")
		r.addKey(Key{Name: name, Field: cmp.Or(field, name), Required: required})
	}
	return r
}

func (r *Request) addKey(k Key) *Request {
	r.lastStep().Keys = append(r.lastStep().Keys, k)
	return r
}

// group adds the key "group". A scenario with one group may leave it out.
func (r *Request) group() *Request { return r.must("group").naming(KnownGroup) }

// call adds the key "user", which stands for that user's latest individual call.
func (r *Request) call() *Request { return r.must("user=call") }

// keysOf adds the keys that a scenario has for the type of a field, such as a party or a profile.
func (r *Request) keysOf(field string) *Request { return r.addKey(Key{Field: field}) }

// keysOfInput is [Request.keysOf] for the whole input.
func (r *Request) keysOfInput() *Request { return r.addKey(Key{}) }

func (r *Request) lastKey() *Key { return &r.lastStep().Keys[len(r.lastStep().Keys)-1] }

// within limits the number, or the length of the list, that the latest key holds.
func (r *Request) within(low, high int) *Request {
	r.lastKey().Min, r.lastKey().Max = low, high
	return r
}

// naming sets the rule for the groups that the latest key holds.
func (r *Request) naming(rule GroupRule) *Request {
	r.lastKey().Groups = rule
	return r
}

// means replaces the request's summary, for a step that does something narrower.
func (r *Request) means(summary string) *Request {
	r.lastStep().Summary = summary
	return r
}

func (r *Request) defaults(input any) *Request {
	r.lastStep().Defaults = input
	return r
}

func (r *Request) repeats() *Request {
	r.lastStep().Repeats = true
	return r
}

func (r *Request) startsCallOf(field string) *Request {
	r.lastStep().Caller = field
	return r
}
