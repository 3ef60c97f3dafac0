package mobility

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// Transaction is a running table.
type Transaction struct {
	fsm.Instance[Variables, Params]
}

// Fire implements [fsm.Machine].
func (t *Transaction) Fire(in Message, out fsm.Sink[Params]) {
	if t.State() == idle && t.Table().Takes(opened) {
		t.Instance.Fire(Message{Signal: opened}, out)
	}
	t.Instance.Fire(in, out)
}

// Asks reports whether the transaction's PDUs are requests, each on a connection of its own.
func (t *Transaction) Asks() bool { return t.Table() == updateTable || t.Table() == queryTable }

// Begin returns the transaction that an input starts. It reports false if the
// input starts none, or if the peer may not make that request about the subject.
func Begin(self, peer models.MNI, s Subject, first *fsm.Signal) (Transaction, bool) {
	table, allowed := visitedTable, true
	home := s.Subscriber.MNI
	switch first {
	case Migration, Deregistration, Forward, Assign, Disabling, DisableReq, BarReq:
		table, allowed = homeTable, home == self
	case Locate:
		if home == self {
			table = homeTable
		}
	case Remove, Profile, Restore:
		allowed = home == peer
	case ArriveReq, LeaveReq:
	case Attachment, Detachment:
		table, allowed = groupTable, s.Group.MNI == self
	case GroupData:
		table, allowed = groupTable, s.Group.MNI == peer
	case Security, Versions, Recovery, RecoverReq:
		table = peerTable
	case DeliverReq:
		table = updateTable
	case LocateReq, ForwardReq, AssignReq, TransferReq, SecurityReq, VersionsReq:
		table = queryTable
	default:
		allowed = false
	}
	return Transaction{table.New(Variables{Self: self, Peer: peer, Subject: s})}, allowed
}

// Descriptions returns the tables, for diagrams.
func Descriptions() []*fsm.Description {
	return []*fsm.Description{
		homeTable.Description(), visitedTable.Description(), groupTable.Description(), peerTable.Description(),
		updateTable.Description(), queryTable.Description(),
	}
}
