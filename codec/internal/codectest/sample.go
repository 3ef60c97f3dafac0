package codectest

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/coder"
)

// Sample returns the fields of a PDU that a description allows. intN makes each
// choice, from 0 up to n. Every layout is served, so a new PDU is tested as soon as it is added.
func Sample(d coder.Description, intN func(n int) int) []codec.Field {
	s := sampler{intN: intN}
	s.steps(d.Steps)
	return s.fields
}

type sampler struct {
	intN   func(int) int
	fields []codec.Field
	count  int // the latest
}

func (s *sampler) steps(steps []coder.Step) {
	for _, step := range steps {
		s.step(step)
	}
}

func (s *sampler) step(step coder.Step) {
	value, rest, chosen := s.choose(step)
	switch step.Action {
	case coder.ReadField:
		if !chosen {
			value = s.intN(1 << step.Bits)
		}
		s.add(step.Name, step.Bits, big.NewInt(int64(value)))
	case coder.ReadCount:
		s.count = value
		if value > 0 || !chosen {
			s.count = 1 + s.intN(min(1<<step.Bits-1, 2<<(step.Bits/2)))
		}
		s.add(step.Name, step.Bits, big.NewInt(int64(s.count)))
	case coder.ReadSized:
		s.opaque(step.Name, s.count)
	case coder.ReadOpaque, coder.ReadRemainder:
		if step.Bits == 0 {
			step.Bits = 1 + s.intN(40)
		}
		s.opaque(step.Name, step.Bits)
	case coder.Repeat:
		for range s.count {
			s.steps(step.Body)
		}
	case coder.UntilEnd:
		s.steps(step.Body)
	case coder.ReadType3s:
		const unknownID = 8 // the place of the unknown, between DTMF and Proprietary
		s.steps(slices.SortedFunc(slices.Values(step.Body), func(a, b coder.Step) int {
			return cmp.Compare(cmp.Or(a.ID, unknownID), cmp.Or(b.ID, unknownID))
		}))
	case coder.KnownType3:
		if s.intN(2) == 1 {
			s.steps(step.Body)
		}
	case coder.UnknownType3:
		if s.intN(4) == 3 {
			s.add(step.Body[0].Name, 4, big.NewInt(int64(2+s.intN(13)))) // 1 and 15 are known
			s.step(step.Body[1])
		}
	}
	s.steps(rest)
}

// choose takes one of the step's cases that does not refuse the PDU, if it has cases.
func (s *sampler) choose(step coder.Step) (value int, steps []coder.Step, chosen bool) {
	cases := slices.DeleteFunc(slices.Clone(step.Cases), func(c coder.Case) bool {
		return len(c.Steps) > 0 && c.Steps[len(c.Steps)-1].Action == coder.Refuse
	})
	if len(cases) == 0 {
		return 0, nil, false
	}
	c := cases[s.intN(len(cases))]
	return int(c.Values[s.intN(len(c.Values))]), c.Steps, true
}

// opaque ends in a one, as zeros at the end of a PDU count as padding.
func (s *sampler) opaque(name string, bits int) {
	value := big.NewInt(1)
	for bit := 1; bit < bits; bit++ {
		value.SetBit(value, bit, uint(s.intN(2)))
	}
	s.add(name, bits, value)
}

func (s *sampler) add(name string, bits int, value *big.Int) {
	s.fields = append(s.fields, codec.Field{Name: name, Bits: bits, Value: value})
}
