package groupcall

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
)

// Tables is the set of tables that a [Member], a [Resumption], a [Controller] and a [Dispatcher] run.
type Tables struct {
	fe1, fe3  *fsm.Table[party, Params]
	fe2       *fsm.Table[call, Params]
	control   *fsm.Table[decisions, Params]
	authorise *fsm.Table[authorisation, Params]
	dispatch  *fsm.Table[dispatchVars, Params]
	resume    *fsm.Table[resumeVars, Params]
}

var standard = &Tables{fe1, fe3, fe2, control, authorise, dispatch, resume}

// Standard returns the tables that the engine runs.
func Standard() *Tables { return standard }

// asDrawn returns FE1, FE2 and FE3 as annex A draws them, without the rows that
// are marked as added. The other tables are no part of the annex, and stay whole.
func (t *Tables) asDrawn() *Tables {
	drawn := *t
	drawn.fe1, drawn.fe2, drawn.fe3 = t.fe1.AsDrawn(), t.fe2.AsDrawn(), t.fe3.AsDrawn()
	return &drawn
}

// with returns the tables with one mutation applied.
func (t *Tables) with(m check.Mutation) *Tables {
	return &Tables{
		check.Apply(m, t.fe1), check.Apply(m, t.fe3), check.Apply(m, t.fe2),
		check.Apply(m, t.control), check.Apply(m, t.authorise), check.Apply(m, t.dispatch), check.Apply(m, t.resume),
	}
}

// Descriptions returns the tables as data.
func (t *Tables) Descriptions() []*fsm.Description {
	return []*fsm.Description{
		t.fe1.Description(), t.fe2.Description(), t.fe3.Description(),
		t.control.Description(), t.authorise.Description(), t.dispatch.Description(), t.resume.Description(),
	}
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
