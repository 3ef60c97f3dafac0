package check

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/openisi/isi/fsm"
)

// Channel carries messages to one process, in order. Any process may send on it.
type Channel[D comparable] struct {
	channel
	messages *interner[fsm.Message[D]] // the receiver's
}

// Channel adds a channel that the process reads. A move that would exceed the capacity is not explored, and makes the search incomplete.
func (p *Process[M, D]) Channel(name string, capacity int) *Channel[D] {
	m := p.model
	c := &Channel[D]{messages: &p.messages, channel: channel{
		name: name, index: int32(len(m.channels)), to: &p.process, capacity: capacity, slot: m.newSlot(), closed: m.newSlot(),
	}}
	m.channels = append(m.channels, &c.channel)
	return c
}

// BackPressure makes a move wait while the channel has no room for what it
// sends. That is a bound of the model, and the search stays complete.
func (c *Channel[D]) BackPressure() *Channel[D] {
	c.backPressure = true
	return c
}

// Lossy lets the channel lose any message, within the budgets if there are any.
func (c *Channel[D]) Lossy(budgets ...*Budget) *Channel[D] {
	c.lossy, c.losses = true, budgets
	return c
}

// Unordered lets a message fall behind those that follow it, or arrive and leave a copy behind them. Each time counts against the budget.
func (c *Channel[D]) Unordered(budget *Budget) *Channel[D] {
	c.disorder = []*Budget{budget}
	return c
}

// Sticky makes the channel a set in which messages stay on offer: each may
// arrive any number of times, in any order. The capacity counts distinct messages.
func (c *Channel[D]) Sticky() *Channel[D] {
	c.sticky = true
	return c
}

// Carry returns the route that puts a message on the channel.
func (c *Channel[D]) Carry(message fsm.Message[D]) Route {
	return Route{[]hop{{kind: hopChannel, channel: &c.channel, message: c.messages.intern(&message)}}}
}

// Send is [Channel.Carry] for a message given in parts.
func (c *Channel[D]) Send(signal *fsm.Signal, data D) Route {
	return c.Carry(fsm.Message[D]{Signal: signal, Data: data})
}

// In returns the channel's messages in a state, oldest first.
func (c *Channel[D]) In(s *State) []fsm.Message[D] {
	var messages []fsm.Message[D]
	for _, message := range c.contents(s) {
		messages = append(messages, *c.messages.values[message])
	}
	return messages
}

// Len returns the number of the channel's messages in a state.
func (c *Channel[D]) Len(s *State) int { return len(c.contents(s)) }

// AnyChannel is a [Channel] of any type of data.
type AnyChannel interface{ untyped() *channel }

// channel is a Channel as the search sees it: each content that it has had is interned, with the contents that follow from it.
type channel struct {
	name         string
	index        int32 // among the model's channels
	to           *process
	capacity     int
	slot, closed slot
	backPressure bool
	sticky       bool
	lossy        bool
	losses       []*Budget
	disorder     []*Budget // nil if it keeps the order

	queues []queue
	ids    map[string]id
}

type queue struct {
	messages []id
	rest     id // without the first message
	pushes   []push
}

type push struct{ message, result id }

const emptyQueue id = 0

func (c *channel) untyped() *channel { return c }

func (c *channel) reset() { c.queues, c.ids = []queue{{}}, map[string]id{"": emptyQueue} }

func (c *channel) contents(s *State) []id { return c.queues[s.slots[c.slot]].messages }

func (c *channel) intern(messages []id) id {
	var key []byte
	for _, message := range messages {
		key = binary.AppendUvarint(key, uint64(message))
	}
	q, known := c.ids[string(key)]
	if !known {
		rest := emptyQueue
		if !c.sticky {
			rest = c.intern(messages[1:])
		}
		q = id(len(c.queues))
		c.queues = append(c.queues, queue{messages: messages, rest: rest})
		c.ids[string(key)] = q
	}
	return q
}

// push returns a content with one more message, and whether that fits.
func (c *channel) push(q, message id) (id, bool) {
	for _, p := range c.queues[q].pushes {
		if p.message == message {
			return p.result, true
		}
	}
	messages := c.queues[q].messages
	if c.sticky && slices.Contains(messages, message) {
		return q, true
	}
	if len(messages) >= c.capacity {
		return q, false
	}
	messages = append(slices.Clip(messages), message)
	if c.sticky {
		slices.Sort(messages)
	}
	result := c.intern(messages)
	c.queues[q].pushes = append(c.queues[q].pushes, push{message, result})
	return result, true
}

// channelBounds describes the channels, those that are alike together.
func channelBounds(channels []*channel) (bounds []string) {
	names := map[string][]string{}
	for _, c := range channels {
		bound := fmt.Sprintf("capacity %d", c.capacity)
		if c.backPressure {
			bound += ", senders wait for room"
		}
		if c.sticky {
			bound += ", messages stay on offer"
		}
		if c.lossy {
			bound += ", lossy"
		}
		for _, b := range c.losses {
			bound += " within the " + b.name
		}
		for _, b := range c.disorder {
			bound += ", reorders and duplicates within the " + b.name
		}
		if names[bound] == nil {
			bounds = append(bounds, bound)
		}
		names[bound] = append(names[bound], c.name)
	}
	for i, bound := range bounds {
		subject := strings.Join(names[bound], ", ")
		if len(bounds) == 1 && len(channels) > 1 {
			subject = "all channels"
		}
		bounds[i] = subject + ": " + bound
	}
	return bounds
}
