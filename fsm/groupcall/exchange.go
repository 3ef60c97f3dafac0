package groupcall

import (
	"slices"

	"github.com/openisi/isi/fsm"
)

// exchange is the signals on their way between the tables of a [Member] or a
// [Controller] while one input is worked off. It also keeps the sessions in
// step with the tables' variables, so that no path can leak one: a session that
// no table holds any more is cleared, and a table that holds a session after
// its last PDU is told that it is lost.
type exchange struct {
	fsm.Sink[Params]
	queue []Message
	open  []Session
	ended []Session // by the peer
	steps int
}

// maxSteps is far more signals than any input leads to. Only faulty tables
// reach it, and it is better that they end one call than hold a thread for ever.
const maxSteps = 500

// accept queues an input from outside.
func (x *exchange) accept(in Message) {
	x.queue, x.steps = append(x.queue, in), 0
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

// next returns the next signal for the tables. When there is none left, it
// clears the sessions that they have given up.
func (x *exchange) next(holds func(Session) bool) (Message, bool) {
	if x.steps++; x.steps > maxSteps {
		panic("groupcall: the tables pass signals round in a circle")
	}
	if len(x.queue) > 0 {
		m := x.queue[0]
		x.queue = x.queue[1:]
		return m, true
	}
	for len(x.ended) > 0 {
		s := x.ended[0]
		if x.ended = x.ended[1:]; holds(s) {
			return Message{Signal: SessionLost, Data: Params{Session: s}}, true
		}
	}
	x.open = slices.DeleteFunc(x.open, func(s Session) bool {
		if !holds(s) {
			x.Send(Message{Signal: SessionClear, Data: Params{Session: s}})
		}
		return !holds(s)
	})
	return Message{}, false
}

// fromSession reports whether a message comes from a session that was open before it.
func fromSession(m Message) bool {
	return m.Signal == SessionLost || m.Signal.Kind() == fsm.KindPDU && !m.Data.Opens
}
