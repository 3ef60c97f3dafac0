package actors

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/busy"
	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/fsm/individual"
	"github.com/openisi/isi/models"
)

type seatKey struct {
	part  Part
	group models.GTSI
	call  models.CallID // in place of the group, for an end of an individual call
}

func (k seatKey) String() string {
	if k.call != 0 {
		return k.call.String()
	}
	return [...]string{"fe2 ", "member ", "dispatch "}[k.part] + k.group.String()
}

// seat is the actor that plays one part for one group, or one end of an individual call, as others see it.
type seat struct {
	key     seatKey
	address shell.Address[envelope]

	// Guarded by the directory.
	unread  fifo[*envelope] // what it was sent through the directory, and has yet to receive
	aliases []seatKey

	// The call that a member is connected to, for what must not wait in a mailbox.
	call  atomic.Pointer[connectedCall]
	shown atomic.Pointer[CallStatus]
	// The retention value that the application has set for the present call.
	retention atomic.Pointer[models.CallPriority]
}

type connectedCall struct {
	port  *port
	owner bool
}

// envelope is a message to a seat: an input for its tables, or one of the other fields.
type envelope struct {
	groupcall.Message
	from    *port   // the session that the input came on
	answers *ticket // the question that the input answers
	counted bool    // it came through the directory

	// For an end of an individual call: a request, or else the session's PDU, its end, or both.
	request individual.Message
	pdu     anf.PDU
	last    bool

	report    *roleReport
	reachable models.MNI // a link to this SwMI has come up
	evicted   *port      // another call needs this session's timeslot
	closing   bool       // the engine is closing
}

// directory finds the seats. A seat exists while it has a call. It may retire
// only when it has had all that was sent to it through the directory, so a new
// call never goes to an actor that is about to end.
type directory struct {
	engine   *Engine
	lastCall atomic.Uint64 // the latest models.CallID
	living   busy.Count    // seats whose actors have not ended

	mu     sync.RWMutex
	seats  map[seatKey]*seat
	closed bool
}

// open sends a message that may start a call, starting the seat if need be.
func (d *directory) open(key seatKey, message envelope) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.closed {
		return ErrClosed
	}
	s := d.seats[key]
	if s == nil {
		s = &seat{key: key}
		var behaviour shell.Behaviour[envelope]
		switch key.part {
		case Controlling:
			behaviour = newController(d.engine, s)
		case Participating:
			behaviour = newMember(d.engine, s)
		case Dispatching:
			behaviour = newDispatcher(d.engine, s)
		case Calling, Called:
			behaviour = newEnd(d.engine, s)
		}
		s.address = shell.Spawn[envelope](d.engine.system, key, reader{behaviour, d, s})
		if d.seats == nil {
			d.seats = map[seatKey]*seat{}
		}
		d.seats[key] = s
		d.living.Begin()
	}
	if message.from != nil {
		message.from.seat, message.from.owner = s.address, s
	}
	message.counted = true
	s.unread.push(&message)
	s.address.Send(message)
	return nil
}

// reader is a seat's behaviour, which takes each message off the seat's account as it comes.
type reader struct {
	shell.Behaviour[envelope]
	directory *directory
	seat      *seat
}

func (r reader) Receive(e envelope) {
	if e.counted {
		r.directory.read(r.seat)
	}
	r.Behaviour.Receive(e)
}

// newCall returns the key for an end of an individual call.
func (d *directory) newCall(p Part) seatKey {
	return seatKey{part: p, call: models.CallID(d.lastCall.Add(1))}
}

// find returns a seat, or nil.
func (d *directory) find(key seatKey) (*seat, error) {
	d.mu.RLock()
	defer d.mu.RUnlock()
	if d.closed {
		return nil, ErrClosed
	}
	return d.seats[key], nil
}

// of is find for a group's seat, where an engine that is closing counts as having none.
func (d *directory) of(p Part, group models.GTSI) *seat {
	s, _ := d.find(seatKey{part: p, group: group})
	return s
}

// alias lets a seat be found under another group too, unless that has its own.
func (d *directory) alias(s *seat, group models.GTSI) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if key := (seatKey{part: s.key.part, group: group}); d.seats[key] == nil {
		d.seats[key] = s
		s.aliases = append(s.aliases, key)
	}
}

// read takes the oldest message that a seat was sent through the directory off its account.
func (d *directory) read(s *seat) envelope {
	d.mu.Lock()
	defer d.mu.Unlock()
	message, _ := s.unread.pop()
	return *message
}

// retire takes a seat out, unless a message is still on its way to it.
func (d *directory) retire(s *seat) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	if s.unread.len() == 0 {
		d.unlist(s)
	}
	return s.unread.len() == 0
}

// has reports whether there is a seat, even while the engine closes.
func (d *directory) has(key seatKey) bool {
	d.mu.RLock()
	defer d.mu.RUnlock()
	return d.seats[key] != nil
}

func (d *directory) unlist(s *seat) {
	for _, key := range append(s.aliases, s.key) {
		if d.seats[key] == s {
			delete(d.seats, key)
		}
	}
}

// ended notes that a seat's actor has ended, by retiring or otherwise. What it has left unread goes to abandon.
func (d *directory) ended(s *seat, abandon func(envelope)) {
	for !d.retire(s) {
		abandon(d.read(s))
	}
	d.living.End()
}

func (d *directory) all() []*seat { return d.where(func(*seat) bool { return true }) }

// where returns some seats in a fixed order, so that a simulation repeats itself.
func (d *directory) where(wanted func(*seat) bool) (seats []*seat) {
	d.mu.RLock()
	for _, s := range d.seats {
		if wanted(s) {
			seats = append(seats, s)
		}
	}
	d.mu.RUnlock()
	slices.SortFunc(seats, func(a, b *seat) int {
		return cmp.Or(cmp.Compare(a.key.part, b.key.part), a.key.group.Compare(b.key.group), cmp.Compare(a.key.call, b.key.call))
	})
	return slices.Compact(seats)
}

// reachable tells the calls that this SwMI controls that another can be invited.
func (d *directory) reachable(swmi models.MNI) {
	for _, s := range d.where(func(s *seat) bool { return s.key.part == Controlling }) {
		s.address.Send(envelope{reachable: swmi})
	}
}

// close refuses new calls, asks the seats to end theirs, and calls done when none is left.
func (d *directory) close(done func()) {
	d.mu.Lock()
	d.closed = true
	d.mu.Unlock()
	for _, s := range d.all() {
		s.address.Send(envelope{closing: true})
	}
	d.living.WhenIdle(done)
}

func (d *directory) stopAll() {
	for _, s := range d.all() {
		s.address.Stop()
	}
}
