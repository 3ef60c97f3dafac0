// Package individual is the tables of the individual call, and their models.
// Clauses are those of PAS 0001-10-1, or of PAS 0001-1-2 where they start with 4.
//
// The originating SwMI is the call master. Its [End] has a leg for each called
// user, which follows them from SwMI to SwMI, a session at a time. The bridge
// makes one call of the legs, and the floor decides who talks: an individual
// call, a multiparty call and an intrusion differ only in their number of legs.
// Each called user has an end of their own, with one leg and a floor that relays.
// At either end, the terminal's table suspends the user's part in the call, at the
// word of the terminal's [Line], on which each of the user's calls has a claim.
//
// The package imports fsm, models and the codecs. What the register and the
// application know reaches the tables as primitives.
package individual
