// Package timeslot is the table of one B channel: who holds it, and who wins
// when both ends of a link choose it at once. Clauses are those of ISO/IEC 11572.
//
// It imports fsm, codec/pss1 and models, and knows no actor, socket or clock.
package timeslot

import (
	"fmt"

	"github.com/openisi/isi/fsm"
)

// Holder identifies a session to a timeslot. Holders are compared with ==.
type Holder interface{ fmt.Stringer }

// Data is what every signal carries: the session that it comes from or is for.
type Data struct{ Holder Holder }

// The inputs.
var (
	Seize   = fsm.Primitive("seize")   // for a SETUP that is to be sent
	Claim   = fsm.Primitive("claim")   // for a SETUP that was received
	Confirm = fsm.Primitive("confirm") // the peer has accepted the seizure
	Free    = fsm.Primitive("free")
)

// The outputs.
var (
	Granted   = fsm.Primitive("timeslot granted")
	Refused   = fsm.Primitive("timeslot refused")
	Preempted = fsm.Primitive("timeslot pre-empted")
	Doubted   = fsm.Primitive("timeslot doubted") // the peer believes that the timeslot is free

	ThroughConnect = fsm.Primitive("through-connect") // traffic flows for the holder
	Disconnect     = fsm.Primitive("disconnect traffic")
)

// The states.
const (
	Idle   fsm.State = "IDLE"
	Seized fsm.State = "SEIZED" // named in a SETUP that the peer has not answered
	Busy   fsm.State = "BUSY"
)

// Variables is the variables of a timeslot.
type Variables struct {
	SideA  bool // this end wins a collision
	holder Holder
}

var (
	on        = fsm.On[Variables, Data]
	otherwise = fsm.Otherwise[Variables, Data]

	sideA      = fsm.When("side A", func(v *Variables, _ Data) bool { return v.SideA })
	fromHolder = fsm.When("from the holder", func(v *Variables, in Data) bool { return in.Holder == v.holder })

	hold   = fsm.NewTask("note the holder", func(v *Variables, in Data) { v.holder = in.Holder })
	forget = fsm.NewTask("forget the holder", func(v *Variables, _ Data) { v.holder = nil })

	toHolder = fsm.One("to the holder", func(v *Variables, _ Data) Data { return Data{v.holder} })
)

// Table is one timeslot at one end of a link.
var Table = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "timeslot",
	Title: "B channel (ISO/IEC 11572)",
	Sheets: []fsm.Sheet[Variables, Data]{
		fsm.In(Idle,
			on(Seize).Do(hold).Send(Granted).To(Seized).Per("10.1.1"),
			on(Claim).Do(hold).Send(ThroughConnect, Granted).To(Busy).Per("10.1.2"),
		),
		fsm.In(Seized,
			on(Confirm).If(fromHolder).Send(ThroughConnect).To(Busy).Per("10.1.2"),
			on(Claim).If(sideA).Send(Refused).Per("10.3"),
			on(Claim).Send(Preempted).With(toHolder).Do(hold).Send(ThroughConnect, Granted).To(Busy).Per("10.3"),
			on(Seize).Send(Refused).Per("10.1.1"),
			on(Free).If(fromHolder).Do(forget).To(Idle).Per("10.2"),
		),
		fsm.In(Busy,
			on(Seize).Send(Refused).Per("10.1.1"),
			on(Claim).Send(Refused, Doubted).With(toHolder).Per("10.1.2").Amended("the holder is told, as the peer may have forgotten its call"),
			on(Free).If(fromHolder).Send(Disconnect).Do(forget).To(Idle).Per("10.2"),
		),
		fsm.InEach([]fsm.State{Idle, Seized, Busy},
			otherwise(Confirm, Free).Ignore("the sender has lost the timeslot, and does not know yet"),
		),
	},
})
