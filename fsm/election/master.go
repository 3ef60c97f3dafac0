package election

import (
	"slices"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/models"
)

// Master is a controller with its tenure, which has no part in a call of TETRA's kind.
type Master struct {
	groupcall.Controller
	tenure fsm.Instance[office, groupcall.Params]
}

// NewMaster returns a master with no call.
func NewMaster(c groupcall.Controller) Master { return Master{c, tenure.New(office{})} }

// Fire implements [fsm.Machine].
func (m *Master) Fire(in groupcall.Message, out fsm.Sink[groupcall.Params]) {
	if tenure.Takes(in.Signal) && (in.Signal != reject || m.tenure.State() == inOffice) {
		m.fireTenure(in, out)
	}
	if !tenure.Takes(in.Signal) || in.Signal == reject {
		m.Controller.Fire(in, out)
	}
	switch call, has := m.Call(); {
	case !has && m.tenure.State() == inOffice:
		m.fireTenure(groupcall.Message{Signal: callOver}, out)
	case has && m.tenure.State() == idle:
		if terms := termsOf(call.Extras); terms.Kind != models.CalledGroup || terms.Elected {
			m.fireTenure(groupcall.Message{Signal: callBegun}, out)
		}
	}
}

func (m *Master) fireTenure(in groupcall.Message, out fsm.Sink[groupcall.Params]) {
	m.tenure.Vars.call, _ = m.Call()
	m.tenure.Fire(in, orders{out, &m.Controller})
	m.tenure.Vars.call = isigc.SetupInitiate{}
}

// Status implements [fsm.Machine].
func (m *Master) Status() []fsm.Status {
	if m.tenure.State() == idle {
		return m.Controller.Status()
	}
	return slices.Concat(m.Controller.Status(), m.tenure.Status())
}

// orders is the sink of a tenure, which has the controller do as it says.
type orders struct {
	fsm.Sink[groupcall.Params]
	controller *groupcall.Controller
}

func (o orders) Send(out groupcall.Message) {
	if out.Signal == ExtendInd {
		o.Sink.Send(out)
	} else {
		o.controller.Fire(out, o.Sink)
	}
}
