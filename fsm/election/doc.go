// Package election is what TETRAPOL's group services add to the group call, as
// tables that stand around it. A clause with no other name is of PAS 0001-10-1.
//
//	election   which master a SwMI follows, and what it does without one
//	demands    its users' demands to talk, which outlive a change of master
//	clearance  its release of a standing call, which waits for the master
//	tenure     a master's hold on its call: it extends the coverage, and yields to a better one
//
// A [Steward] runs the first three in front of a [groupcall.Member], and a [Master]
// runs the last in front of a [groupcall.Controller].
//
// The package imports fsm, groupcall, the PDUs and models, and knows no actor or link.
package election
