package datalink

import (
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
)

// Variables is the state of one end, beside the state of its table.
type Variables struct {
	limits
	vs, va, vr lapd.Seq
	retries    uint8 // RC
	peerBusy   bool
	ownBusy    bool
	rejecting  bool // a frame is missing; REJ is sent, or will be when the receiver is ready
	queue      queue
}

// limits holds the parameters of clause 5.9, which a model makes smaller.
type limits struct {
	k, n200     uint8
	queueOctets uint16
}

// New returns a data link that is not established. Its queue holds what the D
// channel carries in 4 s: a message that waits longer has outlived T303 and T308.
func New() fsm.Instance[Variables, Data] {
	return Table.New(Variables{limits: limits{k: 7, n200: 3, queueOctets: 32000}})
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
	nothingNew = when("N(R) = V(A)", func(v *Variables, in Data) bool { return in.nr == v.va })
	drained    = when("N(R) empties the I queue", func(v *Variables, in Data) bool { return v.queue.skip(in.nr.Since(v.va)) == "" })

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
	advanceVS    = task("advance V(S)", func(v *Variables, _ Data) { v.vs = v.sendable(func(lapd.Seq, string) {}) })
	acceptNext   = task("V(R) := V(R) + 1; clear reject exception", func(v *Variables, _ Data) {
		v.vr = v.vr.Next()
		v.rejecting = false
	})
	takeNR = task("V(A) := N(R)", func(v *Variables, in Data) {
		v.queue = v.queue.skip(in.nr.Since(v.va))
		v.va = in.nr
	})
)

var (
	poll    = one("command, P = 1", func(v *Variables, _ Data) Data { return Data{command: true, pf: true, nr: v.vr} })
	answer  = one("response, F = P", func(v *Variables, in Data) Data { return Data{pf: in.pf, nr: v.vr} })
	fromVR  = one("response", func(v *Variables, _ Data) Data { return Data{nr: v.vr} })
	message = one("", func(_ *Variables, in Data) Data { return Data{Message: in.Message} })
	nothing = one("", func(*Variables, Data) Data { return Data{} })

	window = each("each that the window admits", func(v *Variables, _ Data, send func(Data)) {
		v.sendable(func(ns lapd.Seq, message string) { send(Data{Message: message, command: true, ns: ns, nr: v.vr}) })
	})
	wholeQueue = each("each in the I queue", func(v *Variables, _ Data, send func(Data)) {
		v.Unacknowledged(func(message string) { send(Data{Message: message}) })
	})
)
