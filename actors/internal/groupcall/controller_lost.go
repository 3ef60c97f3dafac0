package groupcall

import (
	"slices"
	"time"

	"github.com/openisi/isi/actors/internal/shell"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/fsm/groupcall"
	"github.com/openisi/isi/fsm/retry"
	"github.com/openisi/isi/models"
)

// lostSwMI is a SwMI whose session has failed in the present call. The return of a link brings it
// back, and so does its back-off: a session can fail on a link that is back already, or was never down.
type lostSwMI struct {
	swmi    models.MNI
	backOff *shell.Runner[struct{}]

	paused   bool // the back-off is running
	back     bool // it has been connected since
	notReady bool // it has refused an invitation, as a SwMI does that is still starting
}

func (c *controller) findLost(swmi models.MNI) *lostSwMI {
	if i := slices.IndexFunc(c.lost, func(l *lostSwMI) bool { return l.swmi == swmi }); i >= 0 {
		return c.lost[i]
	}
	return nil
}

// sessionLost invites a connected SwMI again at once, and starts its back-off in case that fails.
func (c *controller) sessionLost(data groupcall.Params) {
	l := c.findLost(data.Session.Peer)
	if l == nil {
		l = &lostSwMI{swmi: data.Session.Peer}
		table := retry.Table.New(retry.Variables{First: time.Second, Longest: 16 * time.Second})
		l.backOff = runBeside(&c.actor, table, func(fsm.Message[struct{}]) { c.retry(l) })
		c.lost = append(c.lost, l)
	}
	// A second loss waits for the pause, so that a peer which always fails causes no loop.
	atOnce := !l.paused && c.isConnected(data.Session)
	data.Members = c.members()
	l.back = false
	l.pause()
	c.runner.Fire(groupcall.SessionLost, data)
	if atOnce && !c.master.Idle() {
		c.invite(l.swmi)
	}
}

func (l *lostSwMI) pause() {
	l.paused = true
	l.backOff.Fire(retry.Failed, struct{}{})
}

// retry ends a pause.
func (c *controller) retry(l *lostSwMI) {
	l.paused = false
	if l.back {
		c.resetBackOff(l.swmi)
		return
	}
	if l.notReady {
		l.notReady = false
		c.runner.Fire(groupcall.AttachReq, about(l.swmi))
	}
	c.invite(l.swmi)
}

// resetBackOff makes a SwMI's next pause the shortest.
func (c *controller) resetBackOff(swmi models.MNI) {
	if l := c.findLost(swmi); l != nil {
		l.backOff.Fire(retry.Succeeded, struct{}{})
	}
}

// noteRefusal tries a lost SwMI again if its links may have come up before the rest of it. A node
// whose application is not yet attached gives the first cause, and an engine without its groups the others.
func (c *controller) noteRefusal(swmi models.MNI, cause models.Cause) {
	starting := cause == models.CauseSwMIRequested || cause == models.CauseUnknownGroup || cause == models.CauseServiceUnavailable
	if l := c.findLost(swmi); l != nil && !l.back && starting {
		l.notReady = true
		l.pause()
	}
}

// followReturn notes that a lost SwMI is connected again, or tries it again if it has not answered in time.
func (c *controller) followReturn(out groupcall.Params) {
	l := c.findLost(out.Session.Peer)
	if l == nil || l.back {
		return
	}
	switch pdu := out.PDU.(type) {
	case isigc.Connect:
		l.back = true
	case isigc.Release:
		if pdu.Kind == isigc.PartialDisconnection && pdu.Cause == models.CauseTimerExpiry {
			l.pause()
		}
	}
}
