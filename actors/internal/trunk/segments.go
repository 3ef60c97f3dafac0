package trunk

import (
	"fmt"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/reassembly"
)

// reassembler runs the reassembly table, within the trunk's actor.
type reassembler struct {
	shell.Table[reassembly.Variables, pss1.Segment]
	trunk *trunkActor
}

func (r *reassembler) receiveMessage(m *pss1.Message) {
	segment, err := m.Segment()
	if err == nil {
		r.Fire(reassembly.Segment, segment)
		return
	}
	r.interrupt()
	r.trunk.self.ProtocolError(fmt.Errorf("SEGMENT: %w", err))
	r.trunk.reportLoss(m.CallRef.Reply())
}

// interrupt fires only while T314 runs, so that an ordinary message leaves no transition in the trace.
func (r *reassembler) interrupt() {
	if r.Machine.Running(reassembly.T314) {
		r.Fire(reassembly.Break, pss1.Segment{})
	}
}

func (r *reassembler) Deliver(out fsm.Message[pss1.Segment]) {
	if out.Signal == reassembly.MessageInd {
		r.trunk.route(out.Data.Whole())
		return
	}
	r.trunk.self.Log().Warn("segments lost", "of", out.Data.Of, "call reference", out.Data.CallRef)
	r.trunk.reportLoss(out.Data.CallRef.Reply())
}
