// Package election holds the tables that TETRAPOL's group services add to the group call. Clauses are
// those of PAS 0001-10-1, unless another document is named.
//
//	election   which master a SwMI follows, and what it does without one
//	demands    the demands to talk of a SwMI's users, which survive a change of master
//	clearance  a SwMI's release of a standing call, which waits for the master
//	tenure     the master's side: it extends the call to the coverage, and ends it for a call of higher rank
//
// A [Steward] runs the first three in front of a [groupcall.Member], and a [Master]
// runs the last in front of a [groupcall.Controller]. A [Loop] joins a member to its Steward, in the actors and in the models.
//
// The package imports fsm, groupcall, the PDUs and models, and knows no actor or link.
package election
