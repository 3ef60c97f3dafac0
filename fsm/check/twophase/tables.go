// Package twophase is two-phase commit, as in Gray and Lamport's "Consensus on Transaction Commit". It is no part of the ISI: it
// is the model checker's reference model, because other checkers agree on how many states it has.
//
// The package imports only fsm and check.
package twophase

import "github.com/openisi/isi/fsm"

// manager numbers a resource manager. It is the data of every signal.
type manager uint8

// managerSet has a bit for each resource manager.
type managerSet uint32

var (
	prepareReq = fsm.Primitive("Prepare request")
	commitReq  = fsm.Primitive("Commit request")
	abortReq   = fsm.Primitive("Abort request")

	preparedPDU = fsm.PDU("PREPARED")
	commitPDU   = fsm.PDU("COMMIT")
	abortPDU    = fsm.PDU("ABORT")
)

const (
	collecting fsm.State = "COLLECTING"
	working    fsm.State = "WORKING"
	prepared   fsm.State = "PREPARED"
	committed  fsm.State = "COMMITTED"
	aborted    fsm.State = "ABORTED"
)

// votes are the variables of the coordinator, the paper's transaction manager.
type votes struct{ awaited managerSet }

var coordinatorTable = func() *fsm.Table[votes, manager] {
	on := fsm.On[votes, manager]
	allPrepared := fsm.When("all are prepared", func(v *votes, _ manager) bool { return v.awaited == 0 })
	noteVote := fsm.NewTask("note the vote", func(v *votes, from manager) { v.awaited &^= 1 << from })

	return fsm.MustDefine(fsm.Spec[votes, manager]{
		Name: "coordinator", Title: "Two-phase commit: transaction manager",
		Sheets: []fsm.Sheet[votes, manager]{
			fsm.In(collecting,
				on(preparedPDU).Do(noteVote).Per("TMRcvPrepared"),
				on(commitReq).If(allPrepared).Send(commitPDU).To(committed).Per("TMCommit"),
				on(commitReq).Unexpected("a vote is missing"),
				on(abortReq).Send(abortPDU).To(aborted).Per("TMAbort"),
			),
			fsm.InEach([]fsm.State{committed, aborted},
				on(preparedPDU).Ignore("the decision is made"),
				on(commitReq, abortReq).Unexpected("the decision is made"),
			),
		},
	})
}()

// A resource manager's only variable is its own number.
var managerTable = func() *fsm.Table[manager, manager] {
	on := fsm.On[manager, manager]
	ownNumber := fsm.One("own number", func(self *manager, _ manager) manager { return *self })

	return fsm.MustDefine(fsm.Spec[manager, manager]{
		Name: "manager", Title: "Two-phase commit: resource manager",
		Sheets: []fsm.Sheet[manager, manager]{
			fsm.In(working,
				on(prepareReq).Send(preparedPDU).With(ownNumber).To(prepared).Per("RMPrepare"),
				on(abortReq).To(aborted).Per("RMChooseToAbort"),
				on(abortPDU).To(aborted).Per("RMRcvAbortMsg"),
			),
			fsm.In(prepared,
				on(commitPDU).To(committed).Per("RMRcvCommitMsg"),
				on(abortPDU).To(aborted).Per("RMRcvAbortMsg"),
			),
			fsm.In(committed, on(commitPDU).Ignore("a repetition")),
			fsm.In(aborted, on(abortPDU).Ignore("a repetition")),
			fsm.InEach([]fsm.State{working, prepared, committed, aborted},
				fsm.Otherwise[manager, manager](prepareReq, abortReq, commitPDU, abortPDU).Unexpected("it contradicts the manager's vote"),
			),
		},
	})
}()
