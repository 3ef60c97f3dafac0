package coder

import (
	"errors"
	"fmt"
	"github.com/openisi/isi/models"
	"math/big"
	"math/bits"
	"strings"
)

// read returns the next n bits, most significant first. They must exist.
func (c *Coder) read(n int) uint32 {
	var window uint64
	end := c.pos + n
	for _, octet := range c.buf[c.pos/8 : (end+7)/8] {
		window = window<<8 | uint64(octet)
	}
	c.pos = end
	return uint32(window >> (-end & 7) & (1<<n - 1))
}

// write appends the n bits of v.
func (c *Coder) write(n int, v uint32) {
	for 8*len(c.buf) < c.pos+n {
		c.buf = append(c.buf, 0)
	}
	c.pos += n
	c.set(c.pos, v)
}

// set puts v into the zero bits that end before the position end.
func (c *Coder) set(end int, v uint32) {
	for i, window := (end-1)/8, uint64(v)<<(-end&7); window != 0; i, window = i-1, window>>8 {
		c.buf[i] |= byte(window)
	}
}

// rewind drops the bits written from pos on.
func (c *Coder) rewind(pos int) {
	c.pos = pos
	c.buf = c.buf[:(pos+7)/8]
	if spare := -pos & 7; spare > 0 {
		c.buf[len(c.buf)-1] &= 0xff << spare
	}
}

// Opaque codes all that is left of a type 3 element. No bits make no field.
func (c *Coder) Opaque(name string, p *models.Bits) { c.opaque(name, p, c.end-c.pos) }

// Sized codes a length in bits, which may not be 0, and then that many bits.
func (c *Coder) Sized(length string, width int, name string, p *models.Bits) {
	switch n := c.Count(length, width, p.Len()); {
	case n == 0:
		c.Fail(length, errors.New("it may not be 0"))
	case c.mode == probing:
		c.step(ReadSized, name, 0)
	default:
		c.opaque(name, p, n)
		if p.Len() != n {
			c.Fail(name, fmt.Errorf("it has %s, but %q says %d", bitCount(p.Len()), length, n))
		}
	}
}

// Fixed codes exactly n bits, of any number.
func (c *Coder) Fixed(name string, n int, p *models.Bits) {
	if c.mode == probing {
		c.step(ReadOpaque, name, n)
		return
	}
	c.last = c.pos
	c.opaque(name, p, n)
	if p.Len() != n {
		c.Fail(name, fmt.Errorf("it has %s, and needs %d", bitCount(p.Len()), n))
	}
}

// Remainder codes all that is left of a PDU whose length is unknown. It keeps the fewest bits that pad to the same octets.
func (c *Coder) Remainder(name string, p *models.Bits) {
	if c.mode == probing {
		c.step(ReadRemainder, name, 0)
		return
	}
	n := c.end - c.pos
	if c.mode == decoding && c.end%8 == 0 && n > 0 {
		n -= min(n, 7, bits.TrailingZeros8(c.buf[c.end/8-1]))
	}
	c.opaque(name, p, n)
}

// opaque codes bits of any length; n is that length when decoding.
func (c *Coder) opaque(name string, p *models.Bits, n int) {
	switch {
	case c.err != nil:
	case c.mode == probing:
		c.step(ReadOpaque, name, 0)
	case c.mode == encoding:
		for i, octet := range p.Bytes() {
			width := min(8, p.Len()-8*i)
			c.write(width, uint32(octet)>>(8-width))
		}
	case c.mode == assembling && c.comes(name):
		if f, ok := c.take(name, 0); ok {
			aligned := new(big.Int).Lsh(f.Value, uint(-f.Bits&7))
			*p = models.BitsOf(aligned.FillBytes(make([]byte, (f.Bits+7)/8)), f.Bits)
		}
	case c.mode == decoding && n > c.end-c.pos:
		c.last = c.pos
		c.Fail(name, c.truncated(n))
	case c.mode == decoding && n > 0:
		c.last = c.pos
		octets := make([]byte, (n+7)/8)
		for i := range octets {
			width := min(8, n-8*i)
			octets[i] = byte(c.read(width) << (8 - width))
		}
		*p = models.BitsOf(octets, n)
		if c.explain {
			value := new(big.Int).SetBytes(octets)
			c.record(name, n, value.Rsh(value, uint(-n&7)))
		}
	}
}

// digit codes one symbol of the alphabet as its index, in four bits.
func (c *Coder) digit(name, alphabet string, symbol byte) byte {
	index := 0
	if c.mode == encoding {
		index = strings.IndexByte(alphabet, symbol)
		if index < 0 {
			c.last = c.pos
			c.Fail(name, fmt.Errorf("%q is not one of %s", symbol, alphabet))
		}
	}
	if index = int(c.field(name, 4, uint32(index))); index >= len(alphabet) {
		c.Fail(name, fmt.Errorf("%d is reserved", index))
		return 0
	}
	if index > 9 {
		c.Mean(alphabet[index : index+1])
	}
	return alphabet[index]
}
