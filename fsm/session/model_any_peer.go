package session

import (
	"slices"

	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/check"
	"github.com/openisi/isi/fsm/datalink"
	"github.com/openisi/isi/fsm/internal/observe"
	"github.com/openisi/isi/fsm/timeslot"
)

// anyPeer shows that a session ends properly whatever a foreign peer sends or leaves unsent.
func anyPeer(name string, table *fsm.Table[Variables, Data]) *check.Model {
	m := check.New(name)
	m.Covers(table.Description())
	p := check.NewProcess(m, "session", &party{Instance: table.New(Variables{}), table: table})
	p.Route(observe.Alone)
	p.Inputs(func(self *party, app *check.Application[modelData]) {
		offer := func(give func(*fsm.Signal, modelData, ...*check.Budget), d Data, signals ...*fsm.Signal) {
			for _, signal := range signals {
				if expects(self, signal) {
					give(signal, modelData{d, self.ref})
				}
			}
		}
		own := max(self.Vars.slot, 1)
		for _, d := range []Data{{}, aPDU.Data} {
			offer(app.May, d, setup, callProceeding, alerting, progress, connect, connectAck, facility, disconnect, release, releaseComplete)
		}
		offer(app.May, Data{Load: aPDU.Load, Preferred: true}, setup)
		offer(app.May, Data{Cause: pss1.ChannelNotAvailable}, setup, releaseComplete)
		offer(app.May, Data{Slot: 3}, callProceeding, alerting, connect, timeslot.Preempted)
		offer(app.May, Data{Slot: own}, timeslot.Preempted, timeslot.Doubted)
		offer(app.May, Data{}, setupAck, notify, information, Faulty)
		for _, s := range []pss1.CallState{pss1.StateNull, pss1.StateActive, pss1.StateOverlapSending} {
			offer(app.May, Data{State: s}, status)
		}
		offer(app.May, Data{State: pss1.StateReleaseRequest, Cause: pss1.UnknownMessageType}, status)
		offer(app.May, Data{}, statusEnquiry, AnswerReq, AbortReq, Restarted)
		offer(app.May, Data{}, datalink.LinkUp, datalink.LinkAlarm, datalink.LinkDown, datalink.DiscardInd)
		offer(app.May, Data{Own: true}, Restarted)
		if self.opened && !self.closed {
			offer(app.May, aPDU.Data, AlertReq, SendReq, CloseReq)
		}

		offer(app.Must, Data{Slot: 1}, timeslot.Granted, timeslot.Refused, NoTimeslot, AcceptReq)
		offer(app.Must, aPDU.Data, OpenReq)
		offer(app.Must, Data{Load: aPDU.Load, LinkUp: true}, OpenReq)
		if self.State() == incomingProceeding || self.State() == callReceived {
			app.Must(SendReq, aPDU)
		}
	})
	m.End(func(s *check.State) bool {
		return p.In(s).State() == fsm.Stopped || p.In(s).State() == active && p.In(s).Vars.enquiries == 0
	})
	m.Always(ending, func(s *check.State) bool { return !p.In(s).broken })
	return m
}

// expects reports whether a party's state has a row for the input that does not
// call it unexpected. A party saves no more than two inputs.
func expects(p *party, input *fsm.Signal) bool {
	rows := p.table.Description().Rows
	i := slices.IndexFunc(rows, func(r *fsm.Row) bool { return r.State == p.State() && r.Input == input })
	return i >= 0 && rows[i].Answer != fsm.Unexpected && (rows[i].Answer != fsm.Save || len(p.Saved()) < 2)
}
