// Package groupcall is the TETRA group call, ANF-ISIGC, as tables. Clauses and
// figures are those of EN 300 392-3-13 V1.2.1.
//
//	fe1                  the originating entity (figures A.1 to A.3)
//	fe2                  the controlling entity, with the floor (figures A.4 to A.7)
//	fe3                  the participating entity (figures A.8 to A.10)
//	control              the controlling SwMI's decisions, FE2', steered by a [models.Policy]
//	authorise, dispatch  the two ends of a dispatcher's authorisation (annex B)
//	resume               the demands to talk of a SwMI that has lost its session
//	group-admission      the wait for the application's answer about one caller
//	group-barring        the PDUs that a SwMI's rules decide, in any state of the call
//
// A [Member] is one SwMI's FE1 and FE3 for one group, with the hand-overs
// between them. A [Controller] is the FE2 of one group with its decisions. Both
// are plain values; the actors run them and the models explore them.
//
// The package imports fsm, the PDUs and models, and knows no actor or link.
package groupcall
