package groupcall

import "github.com/openisi/isi/fsm"

// Tables is the set of tables that a [Member] and a [Controller] run.
type Tables struct {
	fe1, fe3 *fsm.Table[party, Params]
	fe2      *fsm.Table[call, Params]
	control  *fsm.Table[decisions, Params]
}

var standard = &Tables{fe1, fe3, fe2, control}

// Standard returns the tables that the engine runs.
func Standard() *Tables { return standard }

// AsDrawn returns FE1, FE2 and FE3 as annex A draws them, without the rows
// that are marked as added. Call control is no part of the annex, and stays whole.
func (t *Tables) AsDrawn() *Tables {
	return &Tables{t.fe1.AsDrawn(), t.fe3.AsDrawn(), t.fe2.AsDrawn(), t.control}
}

// Descriptions returns the tables as data.
func (t *Tables) Descriptions() []*fsm.Description {
	return []*fsm.Description{t.fe1.Description(), t.fe2.Description(), t.fe3.Description(), t.control.Description()}
}

// successor returns the table that a hand-over starts, or nil for any other signal.
func (t *Tables) successor(s *fsm.Signal) *fsm.Table[party, Params] {
	switch s {
	case gcChange, gcChangeDelay:
		return t.fe1
	case gcSetup, gcPSwMIWait, gcPSwMIDelay, gcPSwMIInvited:
		return t.fe3
	}
	return nil
}
