package coder

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

const (
	idBits     = 4
	lengthBits = 11

	unknownElement = "type 3 element"
)

// oBit codes the O-bit before the first optional element. It ends the type 1 fields.
func (c *Coder) oBit() {
	if c.pastOBit {
		return
	}
	c.pastOBit = true
	switch c.mode {
	case encoding:
		// Written as 1 for now: Type3s takes it back if nothing is present.
		c.optionsAt = c.pos
		c.raw("O-bit", 1, 1)
	case decoding:
		c.options = c.raw("O-bit", 1, 0) == 1
	case probing:
		c.mark(ReadOBit)
	}
}

// Present codes the P-bit of a type 2 element that starts with the field first, and reports whether the element follows.
// A layout has its type 2 elements after all of its type 1 fields, and then one call of Type3s.
func (c *Coder) Present(first string, p *bool) bool {
	c.oBit()
	switch {
	case c.mode == probing:
		*p = c.step(ReadPBit, first, 1) == 1
	case c.mode == assembling:
		*p = c.run(first) > 0
	case c.mode == encoding || c.options:
		c.subject = first
		*p = c.raw("P-bit", 1, bit(*p)) == 1
		c.subject = ""
		c.options = c.options || *p
	}
	return *p
}

// Type2 codes a type 2 element of one field.
func Type2[T Unsigned](c *Coder, name string, bits int, p *models.Optional[T]) {
	if c.Present(name, &p.Present) {
		Uint(c, name, bits, &p.Value)
	}
}

// Type3 describes a type 3 element that a PDU defines.
type Type3 struct {
	ID      codec.Type3ID
	Name    string // the names of its fields start with this
	Present *bool
	Layout  func()
}

// Type3s codes the type 3 elements that end a PDU. Those that are not known, and repeats of those that are, go in unknown. Any
// order is read; the order of the identifiers is written.
func (c *Coder) Type3s(unknown *models.List[codec.Type3], known ...Type3) {
	c.oBit()
	var others []codec.Type3
	switch c.mode {
	case encoding:
		c.writeType3s(unknown.Slice(), known)
		return
	case probing:
		c.probeType3s(known)
		return
	case decoding:
		others = c.readType3s(known)
	case assembling:
		others = c.assembleType3s(known)
	}
	slices.SortStableFunc(others, func(a, b codec.Type3) int { return cmp.Compare(a.ID, b.ID) })
	*unknown = models.ListOf(others...)
}

// More reports whether another item, with fields whose names start with name,
// follows in a type 3 element. When encoding, the answer is have.
func (c *Coder) More(name string, have bool) bool {
	switch {
	case c.err != nil:
		return false
	case c.mode == encoding:
		return have
	case c.mode == decoding:
		return c.pos < c.end
	case c.mode == probing:
		return c.probeMore(name)
	}
	return c.comes(name)
}

func (c *Coder) readType3s(known []Type3) (others []codec.Type3) {
	for c.options && (!c.LastMBitOptional || c.pos < c.end) && c.raw("M-bit", 1, 0) == 1 {
		id := codec.Type3ID(c.raw(unknownElement+" identifier", idBits, 0))
		idAt := c.last
		k := slices.IndexFunc(known, func(k Type3) bool { return k.ID == id && !*k.Present })
		name := unknownElement
		if k >= 0 {
			name = known[k].Name
		}
		c.subject = name
		length := int(c.raw("length", lengthBits, 0))
		if length == 0 {
			c.Fail("length", errors.New("0 is reserved"))
		} else if length > c.end-c.pos {
			c.Fail("length", c.truncated(length))
		}
		c.subject = ""
		if c.err != nil {
			break
		}
		pduEnd := c.end
		c.end = c.pos + length
		if k >= 0 {
			*known[k].Present = true
			known[k].Layout()
		} else {
			others = append(others, c.readUnknown(id, idAt))
		}
		if c.pos < c.end {
			c.last = c.pos
			c.Fail(name, fmt.Errorf("%s left over in the element", bitCount(c.end-c.pos)))
		}
		c.end = pduEnd
	}
	return others
}

func (c *Coder) readUnknown(id codec.Type3ID, idAt int) codec.Type3 {
	// The identifier of an unknown element is a field, so read it again as one.
	e := codec.Type3{ID: id}
	dataAt := c.pos
	c.pos = idAt
	Uint(c, unknownElement+" identifier", idBits, &e.ID)
	c.pos = dataAt
	c.Opaque(unknownElement+" data", &e.Data)
	return e
}

func (c *Coder) assembleType3s(known []Type3) (others []codec.Type3) {
	for {
		k := slices.IndexFunc(known, func(k Type3) bool { return c.comes(k.Name) && !*k.Present })
		switch {
		case k >= 0:
			*known[k].Present = true
			known[k].Layout()
		case c.comes(unknownElement):
			var e codec.Type3
			Uint(c, unknownElement+" identifier", idBits, &e.ID)
			c.Opaque(unknownElement+" data", &e.Data)
			others = append(others, e)
		default:
			return others
		}
	}
}

func (c *Coder) writeType3s(others []codec.Type3, known []Type3) {
	slices.SortStableFunc(others, func(a, b codec.Type3) int { return cmp.Compare(a.ID, b.ID) })
	for _, k := range known {
		for ; len(others) > 0 && others[0].ID < k.ID; others = others[1:] {
			c.writeUnknown(others[0])
		}
		if *k.Present {
			c.writeType3(k.ID, k.Name, k.Layout)
		} else if len(others) > 0 && others[0].ID == k.ID {
			c.last = c.pos
			c.Fail(unknownElement, fmt.Errorf("identifier %d is not unknown: it is %s", k.ID, k.Name))
		}
	}
	for _, e := range others {
		c.writeUnknown(e)
	}
	if c.err == nil && !c.options {
		c.rewind(c.optionsAt) // so the 0 below becomes the O-bit
	}
	c.raw("M-bit", 1, 0)
}

func (c *Coder) writeUnknown(e codec.Type3) {
	c.writeType3(e.ID, unknownElement, func() { c.Opaque("data", &e.Data) })
}

func (c *Coder) writeType3(id codec.Type3ID, name string, layout func()) {
	c.options = true
	c.raw("M-bit", 1, 1)
	c.raw(unknownElement+" identifier", idBits, uint32(id))
	c.raw("length", lengthBits, 0)
	contentsAt := c.pos
	layout()
	if c.err != nil {
		return
	}
	length := c.pos - contentsAt
	if length == 0 || length >= 1<<lengthBits {
		c.last = contentsAt - lengthBits
		c.Fail(name+" length", fmt.Errorf("%d bits are outside 1 to %d", length, 1<<lengthBits-1))
		return
	}
	c.set(contentsAt, uint32(length))
}
