package sim_test

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/openisi/isi/models"
)

// The claim that stopping is not leaving: a SwMI that is closed or killed in a call is invited to it again after its start.

var backAfterClosing = newGoal("group call: a SwMI that was closed is invited to the same call again")

// groupAt names a group at one SwMI.
type groupAt struct {
	swmi  models.MNI
	group models.GTSI
}

// absence is a call that a SwMI was connected to when it stopped.
type absence struct {
	master *swmi
	call   int // of those that the master has established
	closed bool
}

// returns follows the SwMIs that have stopped in a call. It outlasts their engines.
type returns struct {
	established map[groupAt]int
	connected   map[groupAt]absence // the call that each SwMI was last connected to, unless it was released
	leaving     map[groupAt]bool    // a request since the last offer may take the SwMI out of the call
}

func newReturns() *returns {
	return &returns{established: map[groupAt]int{}, connected: map[groupAt]absence{}, leaving: map[groupAt]bool{}}
}

func (r *returns) mayLeave(swmi models.MNI, group models.GTSI) {
	r.leaving[groupAt{swmi, group}] = true
}

func (r *returns) event(a *swmi, event models.Event) {
	switch e := event.(type) {
	case models.Established:
		r.established[groupAt{a.mni, e.Group}]++
	case models.Connected:
		if id := a.open(e.Group).master; id != a.mni && id != 0 && !a.down {
			r.connected[groupAt{a.mni, e.Group}] = absence{master: a.at(id), call: r.established[groupAt{id, e.Group}]}
		}
	case models.Released:
		at := groupAt{a.mni, e.Group}
		if call, was := r.connected[at]; was && a.down && e.Cause == models.CauseNoParticipants {
			call.closed = true
			r.connected[at] = call
		} else {
			delete(r.connected, at)
		}
	}
}

// offered ends an absence.
func (r *returns) offered(a *swmi, group models.GTSI) {
	at := groupAt{a.mni, group}
	a.reach(backAfterClosing, r.connected[at].closed && r.goesOn(at))
	delete(r.connected, at)
	delete(r.leaving, at)
}

func (r *returns) goesOn(at groupAt) bool {
	call, was := r.connected[at]
	return was && !call.master.down && call.master.hosted[at.group] && r.established[groupAt{call.master.mni, at.group}] == call.call
}

// missed names the calls that go on without a SwMI that has started again.
func (r *returns) missed(a *swmi) (text string) {
	for at, call := range r.connected {
		if at.swmi == a.mni && !a.down && !r.leaving[at] && !a.inCall(at.group) && r.goesOn(at) && a.belongsTo(call.master, at.group) {
			text += fmt.Sprintf("%s was stopped in the call to %s, and is not invited again. ", a, at.group)
		}
	}
	return text
}

// belongsTo reports whether a master has a SwMI attached to a group, or in its coverage.
func (a *swmi) belongsTo(master *swmi, group models.GTSI) bool {
	g, _ := master.register.Group(group)
	return slices.Contains(g.Attached, a.mni) || slices.Contains(g.Coverage, a.mni)
}

// closeInCall closes a SwMI that is in another's call, and starts it again, on sound lines. It must be back within 3 s.
func (a *swmi) closeInCall() {
	groups := slices.SortedFunc(maps.Keys(a.calls), models.GTSI.Compare)
	i := slices.IndexFunc(groups, func(g models.GTSI) bool { return a.inCall(g) && a.returns.goesOn(groupAt{a.mni, g}) })
	if i < 0 || !a.activeFaults.has(closings) {
		return
	}
	// If the line loses the release of the link, an invitation that is under way waits for T303, which is 4 s.
	for _, l := range a.lines {
		if slices.Contains(l.ends[:], a.mni) {
			l.mend()
		}
	}
	lasts := a.millis(10, 500, 3000)
	a.noteFault(closings, "%s closes for %v", a, lasts)
	a.down = true
	a.noError(a.engine.Close(a.t.Context()))
	a.world.Run(0)
	a.checkClosed()
	a.restartAfter(lasts)
	a.world.Run(lasts + 3*time.Second)
	// A network that is cut off uses no link, and a data link that has panicked restarts after a delay.
	if a.reached[goal("fault: "+fallbackModes.String())]+a.reached[goal("fault: "+actorPanics.String())] == 0 {
		missed := a.returns.missed(a.at(a.mni))
		a.mustAgree(missed == "", "after 3 s, %s", missed)
	}
}
