package trunk

import (
	"cmp"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/session"
	"github.com/openisi/isi/fsm/timeslot"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// Trunk is the handle on a trunk's actors, and the data that they share. Any
// goroutine may use it.
type Trunk struct {
	config Config
	system *shell.System
	format format

	up       atomic.Bool
	inDoubt  atomic.Bool
	sessions atomic.Int64
	bearers  atomic.Int64  // the sessions that have a timeslot or want one
	serial   atomic.Uint64 // of the latest session
	taken    atomic.Uint32 // a bit for each timeslot that is not idle; only a hint for the hunt, as the timeslot decides
	backlog  atomic.Int32

	parent  shell.Address[*fsm.Signal]
	address shell.Address[trunkInput]

	// The children that sessions talk to. A restart of the trunk replaces them, while the link's goroutine may read link.
	link  atomic.Pointer[shell.Address[linkInput]]
	slots [models.LastTimeslot + 1]shell.Address[fsm.Message[timeslot.Data]]

	// Only the trunk's actor uses these. They outlive its restarts.
	lastRef     uint16
	linkStarted bool

	holders [models.LastTimeslot + 1]atomic.Pointer[call] // the call that each timeslot is granted to

	mu sync.Mutex // guards the rest

	// The actors publish their states here, so a reader waits for no actor.
	// Only the trunk's actor changes withdrawn and calls, so it reads them without the lock.
	status    Status         // without Up and Sessions
	withdrawn pss1.Timeslots // they admit no new call
	calls     []*call        // oldest first

	frames   []string // received, for the data link's next batch
	notified bool     // the data link has been told of frames, and has not yet found that none is left

	// A mailbox drops its messages when its actor ends or restarts, so requests that need an answer wait here.
	opening       []*call
	restarts      []restartRequest
	done          []func()
	closed, ended bool
}

// Start starts a trunk, which brings its data link up and keeps it up.
func Start(parent shell.Parent, config Config) *Trunk {
	config.PrivateOperation = cmp.Or(config.PrivateOperation, rose.PrivateIsiMessage)
	if line, knows := config.Link.(interface{ Unordered() bool }); knows && line.Unordered() {
		config.LAPD.Unordered = true
	}
	t := &Trunk{config: config, system: parent.System(), format: newFormat(config.LocalNumber, config.PeerNumber)}
	shell.SpawnSupervisor[*fsm.Signal](parent, name{"trunk supervisor", config.Peer, 0}, &trunkSupervisor{Trunk: t})
	return t
}

// Open starts a session whose SETUP carries the PDU. It never blocks or calls
// the user, who is told later of any failure. While the link is not up, the
// session waits for it for session.LinkWait.
func (t *Trunk) Open(first anf.PDU, user User) Session {
	return t.open(kind{}, session.Load{PDU: first}, &anyUser{session: user})
}

// Connect starts a connection whose SETUP carries the PDU. It behaves as [Trunk.Open] does.
func (t *Trunk) Connect(first anf.PDU, user ConnectionUser) Connection {
	return t.open(kind{independent: true}, session.Load{PDU: first}, &anyUser{connection: user})
}

func (t *Trunk) open(k kind, first session.Load, user *anyUser) *call {
	c := t.newCall(k)
	c.first = first
	c.user.Store(user)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.closed {
		c.abandon()
		return c
	}
	t.opening = append(t.opening, c)
	t.address.Send(trunkInput{signal: opened})
	return c
}

// Up reports whether the data link is in service.
func (t *Trunk) Up() bool { return t.up.Load() }

// Works reports whether the data link is in service, and not in doubt.
func (t *Trunk) Works() bool { return t.Up() && !t.inDoubt.Load() }

// Transport returns what moves the trunk's frames.
func (t *Trunk) Transport() transport.Link { return t.config.Link }

// Side returns the part that this end plays.
func (t *Trunk) Side() transport.Side { return t.config.Side }

// Numbering returns how the trunk's messages number its channels.
func (t *Trunk) Numbering() models.ChannelNumbering { return t.config.Numbering }

// Sessions returns the number of live sessions and connections, those that are clearing included.
func (t *Trunk) Sessions() int { return int(t.sessions.Load()) }

// BusyTimeslots returns the number of timeslots that are not idle.
func (t *Trunk) BusyTimeslots() int { return bits.OnesCount32(t.taken.Load()) }

// Close clears the sessions, gives the peer [Linger] to answer, stops the actors
// and closes the link. Then it calls done, unless that is nil. It never blocks,
// and may be called more than once.
func (t *Trunk) Close(done func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case done == nil:
	case t.ended:
		t.system.Schedule(done)
	default:
		t.done = append(t.done, done)
	}
	if !t.closed {
		t.closed = true
		t.parent.Send(datalink.Shutdown)
	}
}

// locked runs f under the trunk's lock.
func (t *Trunk) locked(f func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	f()
}

// take empties one of the trunk's lists, and returns what it held.
func take[T any](t *Trunk, list *[]T) []T {
	t.mu.Lock()
	defer t.mu.Unlock()
	all := *list
	*list = nil
	return all
}

func (t *Trunk) sideA() bool { return t.config.Side == transport.Network }

func (t *Trunk) newDataLink() fsm.Instance[datalink.Variables, datalink.Data] {
	return datalink.NewWith(t.config.LAPD)
}
