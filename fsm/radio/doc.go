// Package radio decides how a cell's channels are used: who gets one, who waits
// and who is pre-empted, where one is saved, who is woken and who is polled.
// Clauses are those of PAS 0001-1-3, which gives the rules in prose, and no
// figures for the internal priorities or the times.
//
// [Pool], [Pager] and [Pace] are plain calculations. The rest is tables: a [Part]
// for each cell of a claim, and [Polling] for each polled terminal.
//
// It imports the kernel, the checker and models.
package radio

import "github.com/openisi/isi/fsm"

// Descriptions returns the package's tables.
func Descriptions() []*fsm.Description {
	return []*fsm.Description{channelTable.Description(), savingTable.Description(), Polling.Description()}
}
