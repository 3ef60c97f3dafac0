// Package terminal is a TETRAPOL radio terminal: how it chooses a cell,
// registers, enters and scans groups, talks, and works without a network. The
// simulator's terminals run it; no engine does. A row cites PAS 0001-1-3 as
// "1-3" and PAS 0001-1-2 as "1-2". Both are prose, and leave most times and
// thresholds to each project.
//
// A [Terminal] is eight tables that share their variables. It is told what is on the [Air], which keys are pressed,
// and what its network answers. After each input, every table is offered "changed" until none has a row for it. So
// the result depends only on the new situation, not on the input that caused it.
//
// It imports the kernel, the checker and models.
package terminal
