// Package individual is the tables of the individual call, and their models.
// Clauses are those of PAS 0001-10-1, or of PAS 0001-1-2 where they start with 4.
//
// The originating SwMI is the call master. Its [End] has a leg for each called user. A leg follows its user from SwMI to
// SwMI, one session at a time. The bridge joins the legs into one call, and the floor decides who talks. An individual
// call, a multiparty call and an intrusion differ only in their number of legs. Each called user has their own end, with
// one leg and a floor that relays. At either end, the terminal's table suspends the user's part in the call when the
// terminal's [Line] says so. Each of the user's calls has a claim on that Line.
//
// The package imports fsm, models and the codecs. Facts from the register and the application reach the tables as primitives.
package individual
