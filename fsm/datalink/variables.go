package datalink

import (
	"cmp"
	"time"

	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Variables is the state of one end, beside the state of its table.
type Variables struct {
	limits
	vs, va, vr lapd.Seq
	retries    uint8 // RC
	peerBusy   bool
	ownBusy    bool
	rejecting  bool // a frame is missing; REJ is sent, or will be when the receiver is ready
	ackPending bool
	settling   bool // the timer "late frames" runs
	queue      queue
	early      queue // the messages after V(R) that an unordered line has brought; an empty one is missing
}

// limits holds the parameters of clause 5.9, which a model makes smaller.
type limits struct {
	k, n200     uint8
	queueOctets uint16
	t200, t203  time.Duration // zero for the default
	unordered   bool
}

// New returns a data link that is not established, with the default settings.
func New() fsm.Instance[Variables, Data] { return NewWith(models.LAPD{}) }

// NewWith is [New] with settings, which must be valid. The queue holds what the D
// channel carries in 4 s: a message that waits longer has outlived T303 and T308.
func NewWith(s models.LAPD) fsm.Instance[Variables, Data] {
	return Table.New(Variables{limits: limits{
		k: uint8(cmp.Or(s.Window, 7)), n200: uint8(cmp.Or(s.N200, 3)), queueOctets: 32000, t200: s.T200, t203: s.T203, unordered: s.Unordered,
	}})
}

var durations = map[*fsm.Signal]func(*Variables) time.Duration{
	T200: func(v *Variables) time.Duration { return v.t200 },
	T203: func(v *Variables) time.Duration { return v.t203 },
	lateFrames: func(v *Variables) time.Duration {
		if !v.unordered {
			return fsm.Never
		}
		return v.t200 / 2
	},
}

// Unacknowledged calls f with each message that the peer is not known to have, in order.
func (v *Variables) Unacknowledged(f func(message string)) {
	for q := v.queue; q != ""; {
		var message string
		message, q = q.pop()
		f(message)
	}
}

func (v *Variables) outstanding() int { return v.vs.Since(v.va) }

// acknowledged returns how many more frames an N(R) acknowledges. One from a late frame acknowledges none.
func (v *Variables) acknowledged(in Data) int {
	if n := in.nr.Since(v.va); n <= v.outstanding() {
		return n
	}
	return 0
}

// maxStaleNR is how far behind V(A) the N(R) of a late I frame may be. Past it, the frame
// is more likely from before a reset, or from an earlier round of the sequence numbers.
const maxStaleNR = 32

// following calls f with each early message that follows V(R) without a gap.
func (v *Variables) following(f func(message string)) {
	for q := v.early; q != ""; {
		var message string
		if message, q = q.pop(); message == "" {
			return
		}
		f(message)
	}
}

// sendable calls f with each queued message from V(S) on that the window admits,
// and returns the number after the last.
func (v *Variables) sendable(f func(ns lapd.Seq, message string)) lapd.Seq {
	ns := v.vs
	for q := v.queue.skip(v.outstanding()); q != "" && ns.Since(v.va) < int(v.k); ns = ns.Next() {
		var message string
		message, q = q.pop()
		f(ns, message)
	}
	return ns
}

var (
	when = fsm.When[Variables, Data]
	task = fsm.NewTask[Variables, Data]
	one  = fsm.One[Variables, Data]
	each = fsm.Each[Variables, Data]
)

var (
	polled     = when("P = 1", func(_ *Variables, in Data) bool { return in.command && in.pf })
	final      = when("F = 1", func(_ *Variables, in Data) bool { return !in.command && in.pf })
	inSequence = when("N(S) = V(R)", func(v *Variables, in Data) bool { return in.ns == v.vr })
	rejecting  = when("reject exception", func(v *Variables, _ Data) bool { return v.rejecting })
	peerBusy   = when("peer busy", func(v *Variables, _ Data) bool { return v.peerBusy })
	ownBusy    = when("own receiver busy", func(v *Variables, _ Data) bool { return v.ownBusy })
	retried    = when("RC > 0", func(v *Variables, _ Data) bool { return v.retries > 0 })
	exhausted  = when("RC = N200", func(v *Variables, _ Data) bool { return v.retries == v.n200 })

	badNR      = when("N(R) outside V(A)..V(S)", func(v *Variables, in Data) bool { return in.nr.Since(v.va) > v.outstanding() })
	staleNR    = when("N(R) a little behind V(A)", func(v *Variables, in Data) bool { return v.va.Since(in.nr) <= maxStaleNR })
	nothingNew = when("N(R) acknowledges nothing new", func(v *Variables, in Data) bool { return v.acknowledged(in) == 0 })
	drained    = when("N(R) empties the I queue", func(v *Variables, in Data) bool { return v.queue.skip(v.acknowledged(in)) == "" })
	ackPending = when("acknowledge pending", func(v *Variables, _ Data) bool { return v.ackPending })

	unordered = when("the line reorders", func(v *Variables, _ Data) bool { return v.unordered })
	settling  = when("just established", func(v *Variables, _ Data) bool { return v.settling })
	unused    = when("V(A) = V(R) = 0", func(v *Variables, _ Data) bool { return v.va == 0 && v.vr == 0 && v.early == "" })
	early     = when("N(S) within the window", func(v *Variables, in Data) bool { return in.ns.Since(v.vr) < int(v.k) })

	queueEmpty = when("I queue empty", func(v *Variables, _ Data) bool { return v.queue == "" })
	queueFull  = when("I queue full", func(v *Variables, _ Data) bool { return len(v.queue) >= int(v.queueOctets) })
	windowFull = when("V(S) = V(A) + k", func(v *Variables, _ Data) bool { return v.outstanding() == int(v.k) })
)

var (
	reset = task("clear the I queue and all variables", func(v *Variables, _ Data) {
		*v = Variables{limits: v.limits, ownBusy: v.ownBusy}
	})
	clearRC      = task("RC := 0", func(v *Variables, _ Data) { v.retries = 0 })
	countRC      = task("RC := RC + 1", func(v *Variables, _ Data) { v.retries++ })
	enqueue      = task("put in the I queue", func(v *Variables, in Data) { v.queue = v.queue.push(in.Message) })
	setBusy      = task("set peer busy", func(v *Variables, _ Data) { v.peerBusy = true })
	clearBusy    = task("clear peer busy", func(v *Variables, _ Data) { v.peerBusy = false })
	setOwnBusy   = task("set own receiver busy", func(v *Variables, _ Data) { v.ownBusy = true })
	clearOwnBusy = task("clear own receiver busy", func(v *Variables, _ Data) { v.ownBusy = false })
	setReject    = task("set reject exception", func(v *Variables, _ Data) { v.rejecting = true })
	rewind       = task("V(S) := V(A)", func(v *Variables, _ Data) { v.vs = v.va })
	setPending   = task("set acknowledge pending", func(v *Variables, _ Data) { v.ackPending = true })
	clearPending = task("clear acknowledge pending", func(v *Variables, _ Data) { v.ackPending = false })
	setSettling  = task("expect late frames, if the line reorders", func(v *Variables, _ Data) { v.settling = v.unordered })
	endSettling  = task("expect no late frames", func(v *Variables, _ Data) { v.settling = false })
	keepEarly    = task("keep the message", func(v *Variables, in Data) { v.early = v.early.with(in.ns.Since(v.vr)-1, in.Message) })

	advanceVS = task("advance V(S); an I frame clears acknowledge pending", func(v *Variables, _ Data) {
		v.vs = v.sendable(func(lapd.Seq, string) { v.ackPending = false })
	})
	acceptNext = task("advance V(R); clear reject exception", func(v *Variables, _ Data) {
		accepted := 1
		v.following(func(string) { accepted++ })
		for range accepted {
			v.vr = v.vr.Next()
		}
		v.early = v.early.skip(accepted)
		v.rejecting = false
	})
	takeNR = task("V(A) := N(R)", func(v *Variables, in Data) {
		if n := v.acknowledged(in); n > 0 {
			v.queue = v.queue.skip(n)
			v.va = in.nr
		}
	})
)

var (
	poll        = one("command, P = 1", func(v *Variables, _ Data) Data { return Data{command: true, pf: true, nr: v.vr} })
	answer      = one("response, F = P", func(v *Variables, in Data) Data { return Data{pf: in.pf, nr: v.vr} })
	finalAnswer = one("response, F = 1", func(*Variables, Data) Data { return Data{pf: true} })
	fromVR      = one("response", func(v *Variables, _ Data) Data { return Data{nr: v.vr} })
	nothing     = one("", func(*Variables, Data) Data { return Data{} })

	window = each("each that the window admits", func(v *Variables, _ Data, send func(Data)) {
		v.sendable(func(ns lapd.Seq, message string) { send(Data{Message: message, command: true, ns: ns, nr: v.vr}) })
	})
	messages = each("and the early ones that follow", func(v *Variables, in Data, send func(Data)) {
		send(Data{Message: in.Message})
		v.following(func(message string) { send(Data{Message: message}) })
	})
	wholeQueue = each("each in the I queue", func(v *Variables, _ Data, send func(Data)) {
		v.Unacknowledged(func(message string) { send(Data{Message: message}) })
	})
)
