package check

import (
	"math/bits"
	"slices"
)

// node numbers a global state in the order of its discovery, which is breadth first.
type node uint32

// store is the set of global states, each packed into a few words.
//
// A slot is given a bit of the packed form only when one of its values first needs it, and always the next free one. The states
// already stored have zero there, which is right for them, so they stay valid without being packed again.
type store struct {
	places [][]int32 // for each slot, where each of its bits is
	owners []change  // for each place, the slot and the bit
	stride int       // words in a state
	arena  []uint64
	count  int

	// table is open-addressed. An entry is a node plus one; the bits that no
	// node needs yet hold part of the hash, which saves most visits to the arena.
	table []uint32
}

const initialTable = 1 << 8

func newStore(slots int) *store {
	return &store{places: make([][]int32, slots), stride: 1, table: make([]uint32, initialTable)}
}

func (s *store) words(n node) []uint64 { return s.arena[int(n)*s.stride:][:s.stride] }

func (s *store) unpack(n node, slots []id) {
	clear(slots)
	for i, word := range s.words(n) {
		for ; word != 0; word &= word - 1 {
			owner := s.owners[i*64+bits.TrailingZeros64(word)]
			slots[owner.slot] |= owner.diff
		}
	}
}

// reserve finds places for all the bits that the changes touch.
func (s *store) reserve(changes []change) {
	for _, c := range changes {
		for c.diff>>len(s.places[c.slot]) != 0 {
			if len(s.owners) == s.stride*64 {
				s.widen()
			}
			s.owners = append(s.owners, change{c.slot, 1 << len(s.places[c.slot])})
			s.places[c.slot] = append(s.places[c.slot], int32(len(s.owners)-1))
		}
	}
}

func (s *store) widen() {
	wider := make([]uint64, s.count*(s.stride+1))
	for n := range s.count {
		copy(wider[n*(s.stride+1):], s.words(node(n)))
	}
	s.arena = wider
	s.stride++
}

// apply makes reserved changes to a packed state.
func (s *store) apply(words []uint64, changes []change) {
	for _, c := range changes {
		places := s.places[c.slot]
		for diff := uint32(c.diff); diff != 0; diff &= diff - 1 {
			place := places[bits.TrailingZeros32(diff)]
			words[place>>6] ^= 1 << (place & 63)
		}
	}
}

// hash runs from the last word to the first, so that the zero words which widening appends do not change it.
func hash(words []uint64) (h uint64) {
	for i := len(words) - 1; i >= 0; i-- {
		h ^= words[i]
		h = (h ^ h>>30) * 0xbf58476d1ce4e5b9 // the finalizer of SplitMix64
		h = (h ^ h>>27) * 0x94d049bb133111eb
		h ^= h >> 31
	}
	return h
}

// find returns the node of a state, or else the free entry at which it belongs.
func (s *store) find(words []uint64, h uint64) (n node, free uint32, found bool) {
	mask := uint32(len(s.table) - 1)
	tag := uint32(h>>32) &^ mask
	for i := uint32(h) & mask; ; i = (i + 1) & mask {
		entry := s.table[i]
		if entry == 0 {
			return 0, i, false
		}
		if n := node(entry&mask - 1); entry&^mask == tag && slices.Equal(s.words(n), words) {
			return n, 0, true
		}
	}
}

// add stores a state that find has just missed.
func (s *store) add(words []uint64, h uint64, free uint32) node {
	if len(s.arena) == cap(s.arena) {
		s.arena = slices.Grow(s.arena, len(s.arena)/2)
	}
	s.arena = append(s.arena, words...)
	s.count++
	s.table[free] = uint32(h>>32)&^uint32(len(s.table)-1) | uint32(s.count)
	if s.count > len(s.table)/8*5 {
		s.grow()
	}
	return node(s.count - 1)
}

func (s *store) grow() {
	s.table = make([]uint32, 2*len(s.table))
	mask := uint32(len(s.table) - 1)
	for n := range s.count {
		h := hash(s.words(node(n)))
		i := uint32(h) & mask
		for s.table[i] != 0 {
			i = (i + 1) & mask
		}
		s.table[i] = uint32(h>>32)&^mask | uint32(n+1)
	}
}

// column is a list that grows without copying, as those of a search are long.
type column[T any] struct {
	chunks [][]T
	length int
}

const chunkBits = 13

func (c *column[T]) add(value T) {
	if c.length>>chunkBits == len(c.chunks) {
		c.chunks = append(c.chunks, make([]T, 1<<chunkBits))
	}
	c.chunks[c.length>>chunkBits][c.length&(1<<chunkBits-1)] = value
	c.length++
}

func (c *column[T]) at(i int) T { return c.chunks[i>>chunkBits][i&(1<<chunkBits-1)] }
