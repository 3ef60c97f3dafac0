package election

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// Master is a group call's controller with the table tenure. That table stays idle in a TETRA group call.
type Master struct {
	groupcall.Controller
	table fsm.Instance[masterVars, groupcall.Params]
}

// NewMaster returns a master with no call.
func NewMaster(c groupcall.Controller) Master { return Master{c, masterTable.New(masterVars{})} }

// Fire implements [fsm.Machine].
func (m *Master) Fire(in groupcall.Message, out fsm.Sink[groupcall.Params]) {
	if masterTable.Takes(in.Signal) && (in.Signal != reject || m.table.State() == isMaster) {
		m.fireTable(in, out)
	}
	if !masterTable.Takes(in.Signal) || in.Signal == reject {
		m.Controller.Fire(in, out)
	}
	switch call, has := m.Call(); {
	case !has && m.table.State() == isMaster:
		m.fireTable(groupcall.Message{Signal: callOver}, out)
	case has && m.table.State() == idle:
		if terms := termsOf(call.Extras); terms.Kind != models.CalledGroup || terms.Elected {
			m.fireTable(groupcall.Message{Signal: callBegun}, out)
		}
	}
}

func (m *Master) fireTable(in groupcall.Message, out fsm.Sink[groupcall.Params]) {
	m.table.Vars.call, _ = m.Call()
	m.table.Fire(in, controllerSink{out, &m.Controller})
	m.table.Vars.call = isigc.SetupInitiate{}
}

// Status implements [fsm.Machine].
func (m *Master) Status() []fsm.Status {
	if m.table.State() == idle {
		return m.Controller.Status()
	}
	return slices.Concat(m.Controller.Status(), m.table.Status())
}

// controllerSink passes the outputs of the table tenure to the controller, except ExtendInd.
type controllerSink struct {
	fsm.Sink[groupcall.Params]
	controller *groupcall.Controller
}

func (o controllerSink) Send(out groupcall.Message) {
	if out.Signal == ExtendInd {
		o.Sink.Send(out)
	} else {
		o.controller.Fire(out, o.Sink)
	}
}
