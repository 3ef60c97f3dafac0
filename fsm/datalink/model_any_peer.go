package datalink

import (
	"github.com/openisi/isi/codec/lapd"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/internal/observe"
)

// lineReorders puts a [loneStation] on an unordered line.
var lineReorders = fsm.Primitive("the line reorders")

// loneStation is an end with no model of its peer. After each input it counts its frames from V(A) = 0 again,
// and V(R) only says whether a frame has passed. So it takes any number of frames in few states.
type loneStation struct{ station }

func (s *loneStation) Fire(in fsm.Message[Data], out fsm.Sink[Data]) {
	v := &s.Vars
	if in.Signal == lineReorders {
		v.unordered = true
		return
	}
	s.Instance.Fire(in, out)
	v.vr = min(v.vr|v.va, 1)
	v.vs -= v.va
	v.va = 0
}

// anyPeer reaches the rows that only a busy, broken or misconfigured peer fires.
func anyPeer() *check.Model {
	m := check.New("lapd-any-peer")
	m.Covers(Table.Description())
	p := check.NewProcess(m, "data link", &loneStation{*newStation(Table, 1)})
	p.Route(observe.Alone)
	p.Inputs(func(self *loneStation, app *check.Application[Data]) {
		for _, pf := range []bool{false, true} {
			for _, nr := range []lapd.Seq{0, 1, 2, 127} {
				for _, s := range []*fsm.Signal{frameRR, frameRNR, frameREJ} {
					app.May(s, Data{pf: pf, nr: nr})
					app.May(s, Data{command: true, pf: pf, nr: nr})
				}
				for ahead := range lapd.Seq(3) {
					app.May(frameI, Data{Message: "m", command: true, pf: pf, ns: self.Vars.vr + ahead, nr: nr})
				}
			}
			app.May(frameUA, Data{pf: pf})
			app.May(frameDM, Data{pf: pf})
		}
		for _, s := range []*fsm.Signal{
			frameSABME, frameDISC, frameFRMR, rejectedFrame, wrongSide, ReceiverBusy, ReceiverReady, DataReq, pollReq, releaseReq, deactivated,
		} {
			app.May(s, Data{command: true, pf: true})
		}
		if self.State() == teiAssigned {
			app.May(lineReorders, Data{})
		}
		if len(self.Saved()) == 0 {
			app.May(EstablishReq, Data{})
		}
	})
	m.End(func(s *check.State) bool { return p.In(s).State() == teiAssigned })
	m.Always(consistency, func(s *check.State) bool { return p.In(s).consistent() })
	return m
}
