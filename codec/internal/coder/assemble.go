package coder

import (
	"errors"
	"fmt"
	"strings"

	"github.com/openisi/isi/codec"
)

// maxOpaque bounds the width that an edited field may claim.
const maxOpaque = 1 << 16

const orderAdvice = "fields keep the order of the PDU's table, and a type, count or presence field must agree with those after it"

// comes reports whether the next field's name starts with prefix.
func (c *Coder) comes(prefix string) bool {
	return c.err == nil && c.next < len(c.fields) && strings.HasPrefix(c.fields[c.next].Name, prefix)
}

// run counts the fields in a row that have the name.
func (c *Coder) run(name string) int {
	n := 0
	for c.next+n < len(c.fields) && c.fields[c.next+n].Name == name {
		n++
	}
	return n
}

// take returns the next field, which must have the name and fit the width. With a width of 0, the field gives its own.
func (c *Coder) take(name string, bits int) (codec.Field, bool) {
	switch {
	case c.err != nil:
		return codec.Field{}, false
	case c.next == len(c.fields):
		c.err = fmt.Errorf("the fields end where %q belongs; %s", c.qualify(name), orderAdvice)
		return codec.Field{}, false
	case c.fields[c.next].Name != c.qualify(name):
		c.misplaced(fmt.Sprintf("where %q belongs", c.qualify(name)))
		return codec.Field{}, false
	}
	f := c.fields[c.next]
	c.next++
	if f.Bits == 0 {
		f.Bits = bits
	}
	switch {
	case f.Value == nil:
		c.Fail(name, errors.New("it has no value"))
	case bits == 0 && (f.Bits < 1 || f.Bits > maxOpaque):
		c.Fail(name, fmt.Errorf("give its width in bits, from 1 to %d", maxOpaque))
	case bits != 0 && f.Bits != bits:
		c.Fail(name, fmt.Errorf("its width is fixed at %s, not %d", bitCount(bits), f.Bits))
	case f.Value.Sign() < 0 || f.Value.BitLen() > f.Bits:
		c.Fail(name, fmt.Errorf("%v does not fit in %s", f.Value, bitCount(f.Bits)))
	}
	return f, c.err == nil
}

func (c *Coder) misplaced(where string) {
	c.err = fmt.Errorf("field %d, %q, stands %s; %s", c.next+1, c.fields[c.next].Name, where, orderAdvice)
}
