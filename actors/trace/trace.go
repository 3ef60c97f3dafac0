// Package trace is what an engine tells an observer about its inner workings:
// transitions, primitives, PDUs, frames and links. Ladders, charts and capture
// files are made from it. It imports fsm, the codecs and models.
package trace

import (
	"time"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Func receives an engine's records as they happen. It is called from the
// engine's actors, several at once, and must not block.
type Func func(Record)

// Record is one thing that happened in an engine.
type Record struct {
	At    time.Time
	SwMI  models.MNI
	Actor string // the actor's name, such as "call control 240-1-9000"
	What  Detail
}

// Detail is one of [Transition], [Primitive], [PDU], [Frame] and [Link].
type Detail interface{ detail() }

// Transition is a machine's answer to an input.
type Transition struct{ fsm.Transition }

// Primitive is a primitive that a machine sent.
type Primitive struct{ Signal *fsm.Signal }

// PDU is an ISI PDU that is sent to another SwMI. Key material in it is set to zeros.
type PDU struct {
	To      models.MNI
	PDU     anf.PDU
	Octets  []byte
	Carrier string // the PSS1 message that carries it
	Opens   bool   // it is the first PDU of its session
}

// Frame is a frame on a link, without flags or FCS.
type Frame struct {
	Peer     models.MNI
	Timeslot models.Timeslot
	Sent     bool
	Network  bool // this end is the link's network side
	Octets   []byte
}

// Link says that the data link to a peer has come up or gone down.
type Link struct {
	Peer models.MNI
	Up   bool
}

func (Transition) detail() {}
func (Primitive) detail()  {}
func (PDU) detail()        {}
func (Frame) detail()      {}
func (Link) detail()       {}
