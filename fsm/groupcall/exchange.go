package groupcall

import (
	"slices"

	"github.com/openisi/isi/fsm"
)

// exchange queues the signals between the tables of a [Member] or a [Controller] during one input. It also keeps the
// sessions consistent with the tables' variables, so that no path leaks a session. It clears a session that no table
// holds. It sends SessionLost to a table that still holds a session after the last PDU.
type exchange struct {
	fsm.Sink[Params]
	queue []Message
	open  []Session
	ended []Session // the sessions that the peer has closed
	steps int
}

// maxSteps is far more signals than any input causes. Only faulty tables reach it. They then end one
// call, and do not block a thread for ever.
const maxSteps = 500

// accept queues an input from outside.
func (x *exchange) accept(in Message) {
	x.queue = append(x.queue, in)
	if x.follow(in) && in.Data.Closes {
		x.ended = append(x.ended, in.Data.Session)
	}
}

// emit passes an output to the outside.
func (x *exchange) emit(out Message) {
	x.follow(out)
	x.Send(out)
}

// follow notes the sessions that a message opens and closes, and reports whether it is a PDU.
func (x *exchange) follow(m Message) bool {
	isPDU := m.Signal.Kind() == fsm.KindPDU
	switch {
	case isPDU && m.Data.Closes, m.Signal == SessionLost:
		x.open = slices.DeleteFunc(x.open, func(s Session) bool { return s == m.Data.Session })
	case isPDU && m.Data.Opens:
		x.open = append(x.open, m.Data.Session)
	}
	return isPDU
}

// next returns the next signal for the tables. If there is none, it clears the sessions that no table holds.
func (x *exchange) next(holds func(Session) bool) (Message, bool) {
	x.steps++
	if x.steps > maxSteps {
		panic("groupcall: the tables pass signals round in a circle")
	}
	if len(x.queue) > 0 {
		m := x.queue[0]
		x.queue = x.queue[1:]
		return m, true
	}
	for len(x.ended) > 0 {
		s := x.ended[0]
		x.ended = x.ended[1:]
		if holds(s) {
			return Message{Signal: SessionLost, Data: Params{Session: s}}, true
		}
	}
	x.open = slices.DeleteFunc(x.open, func(s Session) bool {
		if !holds(s) {
			x.Send(Message{Signal: SessionClear, Data: Params{Session: s}})
		}
		return !holds(s)
	})
	x.steps = 0
	return Message{}, false
}

// fromSession reports whether a message comes from a session that was already open.
func fromSession(m Message) bool {
	return m.Signal == SessionLost || m.Signal.Kind() == fsm.KindPDU && !m.Data.Opens
}
