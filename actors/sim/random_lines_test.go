package sim_test

import (
	"bytes"
	"slices"
	"time"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// The lines of a random world. Some reorder and duplicate their signalling, and some pairs of SwMIs
// have two. Neither counts as a fault, so all that is claimed of a world without faults must still hold.

var (
	framesReordered = newGoal("lines: frames are sent again on an unordered line, with no reset")
	lineFailsInUse  = newGoal("lines: one of two fails silently under a call")
)

// line is an E.1 that outlasts the engines at its ends.
type line struct {
	*transport.E1
	ends      [2]models.MNI // by side
	toPABX    bool
	jitter    time.Duration // of its signalling
	doubled   bool          // its ends have another line
	failed    bool          // in checkFailover
	toCorrupt int           // frames
}

func (l *line) mend() {
	l.Mend()
	l.SetLoss(0)
}

func (w *randomWorld) addLines() {
	unordered, doubled := w.oneIn(4), w.oneIn(8)
	if w.allFaults&^erraticApplications == 0 { // only these worlds run checkLines
		unordered, doubled = !w.oneIn(3), !w.oneIn(3)
	}
	add := func(network, user models.MNI) *line {
		options := transport.E1Options{Delay: w.millis(0, 0, 2, 30), Seed: w.random.Uint64()}
		l := &line{E1: transport.NewE1(w.world.Clock(), options), ends: [2]models.MNI{transport.Network: network, transport.User: user}}
		if unordered {
			l.jitter = w.millis(0, 1, 5, 20)
		}
		w.lines = append(w.lines, l)
		return l
	}
	for i := range w.swmis {
		for j := range i {
			first := add(mniOf(i), mniOf(j))
			if doubled && j == 0 && w.oneIn(2) { // SwMI 0 controls most calls
				first.doubled = true
				add(mniOf(j), mniOf(i)).doubled = true
			}
		}
	}
	add(pabxNetworks[0], pabxNetworks[1]).toPABX = true
}

// ownLines returns a SwMI's lines, in the order of its links.
func (a *swmi) ownLines() []*line {
	return slices.DeleteFunc(slices.Clone(a.lines), func(l *line) bool { return !slices.Contains(l.ends[:], a.mni) })
}

// checkLines is for a world without faults. No link has been reset, and the world does without one of two lines.
func (w *randomWorld) checkLines() {
	for _, a := range w.swmis {
		own := a.ownLines()
		for i, link := range a.engine.Links() {
			w.must(link.Counters.Establishments == 1 || own[i].failed, "%s has reset its link to %s: %+v", a, link.Peer, link.Counters)
			w.reach(framesReordered, link.Counters.Retransmissions > 0 && own[i].jitter > 0 && !own[i].failed)
		}
	}
	doubled := slices.DeleteFunc(slices.Clone(w.lines), func(l *line) bool { return !l.doubled })
	if len(doubled) == 0 {
		return
	}
	l := pick(w.random, doubled...)
	a := w.at(l.ends[0])
	w.reach(lineFailsInUse, len(a.engine.Links()[slices.Index(a.ownLines(), l)].Sessions) > 0)
	w.checkFailover(l)
	w.world.Run(6 * time.Second) // an individual call on it ends with T309
	w.requireAgreement(time.Second)
}

// corruptingEnd is an end of a line that may flip a bit of the signalling, cut a frame short, delay it or repeat it.
type corruptingEnd struct {
	transport.Link
	randomWorld *randomWorld
	line        *line
}

func (e corruptingEnd) Unordered() bool { return e.line.jitter > 0 }

func (e corruptingEnd) Send(slot models.Timeslot, frame []byte) {
	w := e.randomWorld
	if slot == models.SignallingTimeslot && w.activeFaults.has(corruption) && e.line.toCorrupt > 0 && w.oneIn(6) {
		frame = e.corrupt(frame)
	}
	if slot != models.SignallingTimeslot || !e.Unordered() {
		e.Link.Send(slot, frame)
		return
	}
	frame = bytes.Clone(frame)
	for range pick(w.random, 1, 1, 1, 1, 1, 1, 1, 2) {
		w.after(time.Duration(w.random.Int64N(int64(e.line.jitter))), func() { e.Link.Send(slot, frame) })
	}
}

func (e corruptingEnd) corrupt(sent []byte) []byte {
	w := e.randomWorld
	e.line.toCorrupt--
	w.corrupted = true
	frame, at := bytes.Clone(sent), w.random.IntN(len(sent))
	if w.oneIn(8) {
		frame = frame[:at]
	} else {
		frame[at] ^= 1 << w.random.IntN(8)
	}
	w.noteFault(corruption, "on %v, %x becomes %x", e.line.ends, sent, frame)
	return frame
}
