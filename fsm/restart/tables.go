package restart

import (
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/datalink"
)

const (
	null           fsm.State = "NULL"
	clearing       fsm.State = "CLEARING" // so that no message of an old call follows the RESTART
	restartRequest fsm.State = "RESTART REQUEST"
	restarting     fsm.State = "RESTART"
)

// Variables is the restart that is under way.
type Variables struct {
	scope    Scope
	ref      pss1.CallRef
	repeated bool
}

type (
	rule  = fsm.Rule[Variables, Data]
	sheet = fsm.Sheet[Variables, Data]
)

var (
	on        = fsm.On[Variables, Data]
	otherwise = fsm.Otherwise[Variables, Data]
	when      = fsm.When[Variables, Data]
	task      = fsm.NewTask[Variables, Data]
	one       = fsm.One[Variables, Data]

	linkUp    = when("link up", func(_ *Variables, in Data) bool { return in.LinkUp })
	repeated  = when("second expiry", func(v *Variables, _ Data) bool { return v.repeated })
	coversAll = when("names all that is outstanding", func(v *Variables, in Data) bool { return v.scope.Slots&^in.Slots == 0 })

	keep        = task("keep the scope", func(v *Variables, in Data) { *v = Variables{scope: in.Scope, ref: in.ref} })
	acknowledge = task("tick off the channels named", func(v *Variables, in Data) { v.scope.Slots &^= in.Slots })
	noteRepeat  = task("note the expiry", func(v *Variables, _ Data) { v.repeated = true })
	forget      = task("forget the scope", func(v *Variables, _ Data) { *v = Variables{} })

	kept = one("the scope", func(v *Variables, _ Data) Data { return Data{Scope: v.scope, ref: v.ref} })
)

// Requester restarts timeslots at the operator's request.
var Requester = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "restart-requester",
	Title: "Sending RESTART (Q.931 clause 5.5.1)",
	Sheets: []sheet{
		fsm.In(null,
			on(Request).If(linkUp).Do(keep).Send(Withdraw).Start(T317).To(clearing).Per("5.5.1"),
			on(Request).Send(Confirm).With(outcome(ErrLinkDown)).Added("RESTART cannot be sent"),
			on(datalink.LinkDown).Ignore("no restart is under way"),
		),
		fsm.In(clearing,
			on(Cleared).Cancel(T317).Send(restart).With(kept).Start(T316).To(restartRequest).Per("5.5.1"),
			finish(on(T317), ErrStuck).Added(noLockOut),
		),
		fsm.In(restartRequest,
			finish(on(restartAck).If(coversAll), "").Per("5.5.1"),
			on(restartAck).Do(acknowledge).Added("a peer may acknowledge a list one channel at a time"),
			on(T316).If(fsm.Not(repeated)).Do(noteRepeat).Send(restart).With(kept).Start(T316).Per("5.5.1"),
			finish(on(T316), ErrUnanswered).Per("5.5.1").Amended(noLockOut),
		),
		fsm.InEach([]fsm.State{clearing, restartRequest},
			on(Request).Send(Confirm).With(outcome(ErrUnderWay)).Per("5.5.1"),
			finish(on(datalink.LinkDown), ErrLinkDown).Added(noLockOut),
		),
		fsm.InEach([]fsm.State{null, clearing, restartRequest},
			otherwise(restartAck).Ignore("it answers a repeat, or a restart that was given up"),
			otherwise(Cleared).Ignore("they were the calls of another restart"),
		),
	},
})

// Responder answers the peer's RESTART, and whatever else it sends on the global call reference.
var Responder = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "restart-responder",
	Title: "Receiving RESTART (Q.931 clause 5.5.2)",
	Sheets: []sheet{
		fsm.In(null,
			on(restart).Do(keep).Send(Withdraw).Start(T317).To(restarting).Per("5.5.2"),
			answerFaulty(pss1.StateNull),
			on(Cleared).Ignore("they were the calls of another restart"),
		),
		fsm.In(restarting,
			restore(on(Cleared).Send(restartAck).With(kept)).Per("5.5.2"),
			restore(on(T317)).Per("5.5.2").Amended(noLockOut),
			on(restart).Save().Added("some exchanges restart every channel at once, each in a message of its own"),
			answerFaulty(pss1.StateRestart),
		),
		fsm.InEach([]fsm.State{null, restarting},
			on(status).Ignore("it calls for no action on the global call reference (5.8.11)"),
		),
	},
})

const noLockOut = "the timeslots return to service: nobody may be there to unlock them"

func restore(r rule) rule { return r.Cancel(T317).Send(Restore).With(kept).Do(forget).To(null) }

func finish(r rule, f Failure) rule { return restore(r.Cancel(T316)).Send(Confirm).With(outcome(f)) }

func outcome(f Failure) fsm.Content[Variables, Data] {
	return one(string(f), func(*Variables, Data) Data { return Data{Failure: f} })
}

func answerFaulty(s pss1.CallState) rule {
	report := one(s.String(), func(_ *Variables, in Data) Data { return Data{ref: in.ref, cause: in.cause, state: s} })
	return on(faulty).Send(status).With(report).Per("5.8.3.2, 5.8.6")
}
