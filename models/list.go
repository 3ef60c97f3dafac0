package models

import (
	"fmt"
	"iter"
	"slices"
	"unique"
)

// List is an immutable sequence that compares by value with ==. It stands in
// for a slice in PDUs and in the variables of a state machine, which must be
// comparable. The zero value is the empty list.
type List[T comparable] struct {
	last unique.Handle[listNode[T]]
}

type listNode[T comparable] struct {
	before List[T]
	item   T
	length int
}

// ListOf returns the list of the given items.
func ListOf[T comparable](items ...T) List[T] {
	var l List[T]
	for _, item := range items {
		l = l.Append(item)
	}
	return l
}

// Len returns the number of items.
func (l List[T]) Len() int {
	if l == (List[T]{}) {
		return 0
	}
	return l.last.Value().length
}

// Append returns the list with one more item at its end.
func (l List[T]) Append(item T) List[T] {
	return List[T]{unique.Make(listNode[T]{before: l, item: item, length: l.Len() + 1})}
}

// Slice returns the items in a new slice, or nil if there are none.
func (l List[T]) Slice() []T {
	if l.Len() == 0 {
		return nil
	}
	items := make([]T, l.Len())
	for i := len(items) - 1; i >= 0; i-- {
		node := l.last.Value()
		items[i], l = node.item, node.before
	}
	return items
}

// All yields the items in order.
func (l List[T]) All() iter.Seq[T] { return slices.Values(l.Slice()) }

// Contains reports whether the item is in the list.
func (l List[T]) Contains(item T) bool { return slices.Contains(l.Slice(), item) }

// Find returns the first item that matches.
func (l List[T]) Find(match func(T) bool) (item T, found bool) {
	for l.Len() > 0 {
		node := l.last.Value()
		if l = node.before; match(node.item) {
			item, found = node.item, true
		}
	}
	return item, found
}

// Without returns the list less the items that match.
func (l List[T]) Without(match func(T) bool) List[T] {
	if _, found := l.Find(match); !found {
		return l
	}
	return ListOf(slices.DeleteFunc(l.Slice(), match)...)
}

func (l List[T]) String() string { return fmt.Sprint(l.Slice()) }
