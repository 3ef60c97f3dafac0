package check

import "hash/maphash"

var seed = maphash.MakeSeed()

// interner numbers values in the order in which it meets them. It keeps one copy of each, where a map from value to number would
// keep a second: a process's value may take kilobytes.
type interner[T comparable] struct {
	values []*T
	ids    map[uint64]id // by hash; a collision takes the next free hash
}

func (in *interner[T]) intern(value *T) id {
	if in.ids == nil {
		in.ids = map[uint64]id{}
	}
	for hash := maphash.Comparable(seed, *value); ; hash++ {
		i, taken := in.ids[hash]
		if !taken {
			kept := *value
			in.ids[hash] = id(len(in.values))
			in.values = append(in.values, &kept)
			return id(len(in.values) - 1)
		}
		if *in.values[i] == *value {
			return i
		}
	}
}
