// Package mobility is the tables of mobility management across the ISI. Clauses
// are those of PAS 0001-10-1, or of PAS 0001-1-3 where they say so. Neither has
// SDL, so the states are this project's.
//
// A [Transaction] runs one table on one [File], which is a SwMI's records of a subscriber or a group. The tables
// mm-home, mm-visited, mm-group and mm-peer answer requests. The table mm-errand sends the file's pending updates
// ([Debt]) to a SwMI, and mm-query sends the application's requests. The host stores each changed file before it
// delivers any output, so a crash cannot lose what an answer has confirmed.
//
// It imports fsm, models and the codec's types, and knows no actor, register or clock.
package mobility
