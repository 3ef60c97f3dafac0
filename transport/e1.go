package transport

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/openisi/isi/models"
)

// Clock tells the time and runs timers.
type Clock interface {
	Now() time.Time
	// AfterFunc calls f, which does not block, when d has passed; never within this call.
	AfterFunc(d time.Duration, f func()) (stop func() bool)
}

// E1Options describes an emulated line. The zero value is a short, perfect one.
type E1Options struct {
	Delay time.Duration // from end to end, on top of the time that a frame's bits take
	Loss  float64       // the chance that a frame is lost, from 0 to 1
	Seed  uint64        // chooses the frames that are lost, delayed and duplicated

	// These make it a line over a packet network, which reorders and duplicates frames.
	Jitter      time.Duration // the most by which a frame is delayed further
	Duplication float64       // the chance that a frame arrives twice, from 0 to 1
}

// maxBacklog bounds the frames that wait for one timeslot. Those past it are dropped.
const maxBacklog = 10 * time.Second

// E1 is an emulated E.1, each timeslot of which carries 64 kbit/s either way. Layer 1 is up while both ends are started and the
// line is not cut. It has no goroutine of its own, and is safe for concurrent use.
type E1 struct {
	clock Clock

	mu      sync.Mutex
	options E1Options
	cut, up bool
	ends    [2]e1End
}

// NewE1 returns a line that runs on the clock.
func NewE1(clock Clock, options E1Options) *E1 {
	e := &E1{clock: clock, options: options}
	for i := range e.ends {
		end := &e.ends[i]
		end.line, end.far = e, &e.ends[1-i]
		end.random = rand.New(rand.NewPCG(options.Seed, uint64(i)))
		end.delivered.L = &e.mu
	}
	return e
}

// End returns the link for one side.
func (e *E1) End(side Side) Link { return &e.ends[side] }

// Cut breaks the line: the frames on it are lost, and both ends see layer 1 go down.
func (e *E1) Cut() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.cut = true
	for i := range e.ends {
		end := &e.ends[i]
		end.inbound = slices.DeleteFunc(end.inbound, func(a arrival) bool { return a.slot.Valid() })
		clear(end.busyUntil[:])
	}
	e.signalLayer1()
}

// Mend undoes Cut.
func (e *E1) Mend() {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.cut = false
	e.signalLayer1()
}

// SetLoss changes the chance that a frame is lost. At 1 the line is dead, and no alarm says so.
func (e *E1) SetLoss(loss float64) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.options.Loss = loss
}

// signalLayer1 tells the ends of a change, after the frames already on their way.
func (e *E1) signalLayer1() {
	up := !e.cut && e.ends[Network].receiver != nil && e.ends[User].receiver != nil
	if up == e.up {
		return
	}
	e.up = up
	for i := range e.ends {
		end := &e.ends[i]
		at := e.clock.Now()
		if n := len(end.inbound); n > 0 && end.inbound[n-1].at.After(at) {
			at = end.inbound[n-1].at
		}
		end.expect(arrival{at: at, up: up})
	}
}

// arrival is a frame or, without a timeslot, a change of layer 1.
type arrival struct {
	at    time.Time
	slot  models.Timeslot
	frame []byte
	up    bool
}

// e1End is guarded by its line's mutex. It keeps one queue and one timer: with
// a timer for each frame, the real clock could deliver the frames in any order.
type e1End struct {
	line *E1
	far  *e1End

	random    *rand.Rand
	busyUntil [models.LastTimeslot + 1]time.Time

	receiver   Receiver  // nil before Start and after Close
	inbound    []arrival // by time
	stopTimer  func() bool
	delivering bool
	delivered  sync.Cond
}

func (e *e1End) Start(r Receiver) {
	e.line.mu.Lock()
	defer e.line.mu.Unlock()
	e.receiver = r
	e.line.signalLayer1()
}

func (e *e1End) Send(slot models.Timeslot, frame []byte) {
	line := e.line
	line.mu.Lock()
	defer line.mu.Unlock()
	if !line.up || !slot.Valid() {
		return
	}
	now := line.clock.Now()
	wait := max(e.busyUntil[slot].Sub(now), 0)
	if wait > maxBacklog {
		return
	}
	e.busyUntil[slot] = now.Add(wait + timeOnLine(frame))
	if e.random.Float64() < line.options.Loss {
		return
	}
	e.carry(slot, frame)
	if line.options.Duplication > 0 && e.random.Float64() < line.options.Duplication {
		e.carry(slot, frame)
	}
}

func (e *e1End) carry(slot models.Timeslot, frame []byte) {
	delay := e.line.options.Delay
	if jitter := e.line.options.Jitter; jitter > 0 {
		delay += time.Duration(e.random.Int64N(int64(jitter)))
	}
	e.far.expect(arrival{at: e.busyUntil[slot].Add(delay), slot: slot, frame: bytes.Clone(frame)})
}

// Unordered is as in [Link].
func (e *e1End) Unordered() bool { return e.line.options.Jitter > 0 || e.line.options.Duplication > 0 }

func (e *e1End) Close() error {
	e.line.mu.Lock()
	defer e.line.mu.Unlock()
	e.receiver, e.inbound = nil, nil
	e.setTimer()
	e.line.signalLayer1()
	for e.delivering {
		e.delivered.Wait()
	}
	return nil
}

func (e *e1End) expect(a arrival) {
	if e.receiver == nil {
		return
	}
	i := len(e.inbound)
	for i > 0 && e.inbound[i-1].at.After(a.at) {
		i--
	}
	e.inbound = slices.Insert(e.inbound, i, a)
	if i == 0 && !e.delivering {
		e.setTimer()
	}
}

func (e *e1End) setTimer() {
	if e.stopTimer != nil {
		e.stopTimer()
		e.stopTimer = nil
	}
	if len(e.inbound) > 0 {
		clock := e.line.clock
		e.stopTimer = clock.AfterFunc(max(e.inbound[0].at.Sub(clock.Now()), 0), e.deliver)
	}
}

// deliver hands over all that is due. The receiver runs unlocked, so that it may send.
func (e *e1End) deliver() {
	line := e.line
	line.mu.Lock()
	if e.delivering {
		line.mu.Unlock()
		return
	}
	e.delivering = true
	for len(e.inbound) > 0 && !e.inbound[0].at.After(line.clock.Now()) {
		a := e.inbound[0]
		r := e.receiver
		e.inbound[0] = arrival{}
		e.inbound = e.inbound[1:]
		line.mu.Unlock()
		if a.slot.Valid() {
			r.Frame(a.slot, a.frame)
		} else {
			r.Layer1(a.up)
		}
		line.mu.Lock()
	}
	e.delivering = false
	e.delivered.Broadcast()
	e.setTimer()
	line.mu.Unlock()
}
