package models

import (
	"fmt"
	"iter"
	"sync/atomic"
	"unique"
)

// List is an immutable sequence that compares by value with ==. It stands in for a slice in PDUs and in the variables of a state
// machine, which must be comparable. The zero value is the empty list.
type List[T comparable] struct{ items typedList[T] }

// ListOf returns the list of the given items.
func ListOf[T comparable](items ...T) List[T] {
	var l List[T]
	for _, item := range items {
		l = l.Append(item)
	}
	return l
}

// Len returns the number of items.
func (l List[T]) Len() int { return list(l.items).length() }

// Append returns the list with one more item at its end.
func (l List[T]) Append(item T) List[T] { return List[T]{typedList[T](list(l.items).with(item))} }

// Slice returns the items in a new slice, or nil if there are none.
func (l List[T]) Slice() []T {
	rest := list(l.items)
	if rest.empty() {
		return nil
	}
	items := make([]T, rest.length())
	for i := len(items) - 1; i >= 0; i-- {
		last := rest.last.Value()
		items[i], _ = last.item.(T) // it fails only for a nil interface
		rest = last.before
	}
	return items
}

// All yields the items in order.
func (l List[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, item := range l.Slice() {
			if !yield(item) {
				return
			}
		}
	}
}

// Contains reports whether the item is in the list.
func (l List[T]) Contains(item T) bool { return list(l.items).contains(item) }

// Find returns the first item that matches.
func (l List[T]) Find(match func(T) bool) (first T, found bool) {
	for rest := list(l.items); !rest.empty(); rest = rest.last.Value().before {
		if item, _ := rest.last.Value().item.(T); match(item) {
			first, found = item, true
		}
	}
	return first, found
}

// Without returns the list less the items that match.
func (l List[T]) Without(match func(T) bool) List[T] {
	return List[T]{typedList[T](list(l.items).without(func(untyped any) bool {
		item, _ := untyped.(T)
		return match(item)
	}))}
}

func (l List[T]) String() string { return fmt.Sprint(l.Slice()) }

// typedList names T only so that a List cannot be converted to a List of another type.
type typedList[T comparable] list

// list is a [List] without the type of its items. Go compiles the methods of List[T], and all generic code that they
// call, again in each package that meets it. Package unique is large, so only this type calls it.
type list struct{ last unique.Handle[listNode] }

type listNode struct {
	before list
	item   any
}

func (l list) empty() bool { return l == list{} }

// recentGroups holds the latest GTSIs as interface values. The lists of all subscribers share
// these copies. Otherwise each group of each subscriber would take 16 octets more.
var recentGroups [4096]atomic.Value

func (l list) with(item any) list {
	if group, ok := item.(GTSI); ok {
		recent := &recentGroups[group.SSI%SSI(len(recentGroups))]
		if shared := recent.Load(); shared == item {
			item = shared
		} else {
			recent.Store(item)
		}
	}
	return list{unique.Make(listNode{l, item})}
}

func (l list) length() (n int) {
	for ; !l.empty(); l = l.last.Value().before {
		n++
	}
	return n
}

func (l list) contains(item any) bool {
	for !l.empty() && l.last.Value().item != item {
		l = l.last.Value().before
	}
	return !l.empty()
}

func (l list) without(match func(item any) bool) list {
	if l.empty() {
		return l
	}
	last := l.last.Value()
	kept := last.before.without(match)
	switch {
	case match(last.item):
		return kept
	case kept == last.before:
		return l
	}
	return kept.with(last.item)
}
