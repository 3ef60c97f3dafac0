// Package mobility is the tables of mobility management across the ISI. Clauses
// are those of PAS 0001-10-1, or of PAS 0001-1-3 where they say so. Neither has
// SDL, so the states are this project's.
//
// A [Transaction] runs one table on one [File]: what a SwMI's register holds on
// a subscriber or a group. Home, Visited, Group and Peer answer requests. Errand
// delivers what the file says is owed to a SwMI, and Query asks on the
// application's behalf. The host keeps each changed file before it delivers any
// output, so no answer promises what a crash could lose.
//
// It imports fsm, models and the codec's types, and knows no actor, register or clock.
package mobility
