// Package individual is the tables of the individual call, and their models.
// Clauses are those of PAS 0001-10-1, or of PAS 0001-1-2 where they start with 4.
//
// Each [End] of a call runs two tables: one sets the call up and clears it, and
// one keeps the floor of a half duplex call. The originating SwMI is the call
// master. It follows the called user from SwMI to SwMI, a session at a time, and
// decides who talks.
//
// The package imports fsm, models and the codecs. What the register and the
// application know reaches the tables as primitives.
package individual
