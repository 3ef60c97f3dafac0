package coder

import "github.com/openisi/isi/codec"

// Action is what a Step does.
type Action uint8

// The actions. The first four give a value, on which the step's cases depend.
const (
	ReadField  Action = iota
	ReadCount         // a field that says how often a Repeat runs
	ReadPBit          // 1 if the type 2 element follows
	TestLength        // 1 if the bits left are a multiple of Bits

	ReadOBit
	ReadOpaque    // a field of Bits or, if that is 0, of all that is left of a type 3 element
	ReadRemainder // a field of all that is left of the PDU, less padding
	ReadSized     // a field of as many bits as the count just read says
	Refuse        // the value just read is a fault

	Repeat       // the body, as often as the count just read says
	UntilEnd     // the body, until the type 3 element ends
	ReadType3s   // the M-bits and elements; the body has a KnownType3 for each that is defined
	KnownType3   // the body is the contents of the element with this ID
	UnknownType3 // the body is the identifier and the contents of any other

	endBlock // closes the latest of the five above, in a trace
)

// Op is a Step without its cases and body.
type Op struct {
	Action Action
	Name   string
	Bits   int
	ID     codec.Type3ID
}

// probe records what a layout does when its fields have given values.
type probe struct {
	values []uint32 // by place in the trace; 0 beyond their end
	trace  []Op

	focus   int // the place whose meaning is wanted
	running string
}

// step adds to the trace, and returns the value chosen for that place.
func (c *Coder) step(action Action, name string, bits int) (value uint32) {
	if c.err != nil {
		return 0
	}
	p := c.probe
	place := len(c.probe.trace)
	p.trace = append(p.trace, Op{Action: action, Name: c.qualify(name), Bits: bits})
	c.explain = place == p.focus
	if c.explain {
		c.record(name, bits, nil)
	}
	if place < len(p.values) {
		value = p.values[place]
	}
	return value
}

// mark adds a step without a name. Except when probing, it does nothing.
func (c *Coder) mark(action Action) {
	if c.mode == probing {
		c.step(action, "", 0)
	}
}

// probeMore lets a loop run once.
func (c *Coder) probeMore(name string) bool {
	if c.probe.running == name {
		c.probe.running = ""
		c.mark(endBlock)
		return false
	}
	c.probe.running = name
	c.mark(UntilEnd)
	return true
}

func (c *Coder) probeType3s(known []Type3) {
	c.mark(ReadType3s)
	for _, k := range known {
		c.step(KnownType3, k.Name, 0)
		if c.err != nil {
			return
		}
		c.probe.trace[len(c.probe.trace)-1].ID = k.ID
		k.Layout()
		c.mark(endBlock)
	}
	c.step(UnknownType3, unknownElement, 0)
	c.step(ReadField, unknownElement+" identifier", idBits)
	c.step(ReadOpaque, unknownElement+" data", 0)
	c.mark(endBlock)
	c.mark(endBlock)
}
