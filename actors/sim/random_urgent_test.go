package sim_test

import (
	"fmt"
	"slices"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The claims that an urgent call outlasts a dead line, a flood and a hung application. Each is checked at a moment of its own.
// The calls have their own groups, whose questions are answered at once and whose floor no driver records.

const (
	urgentUserSSI models.SSI = 801
	wideGroupSSI  models.SSI = 9800 // every SwMI is attached. The groups of two SwMIs follow it
)

var (
	talkerMoves      = newGoal("lines: a talker whose line fails is heard on the other")
	emergencyRetried = newGoal("lines: an emergency call connects after it took the line that failed")
	demandPasses     = newGoal("priorities: an emergency demand passes a burst of messages")
	hungMaster       = newGoal("hung: an emergency call connects at a master whose application is hung")
	hungMember       = newGoal("hung: an emergency call reaches a SwMI whose application is hung")
)

// urgentRecords is what a SwMI has heard of the urgent calls.
type urgentRecords struct {
	urgentJoined  map[models.GTSI]bool        // it was connected since the group was last called
	urgentTalkers map[models.GTSI]models.ITSI // zero in silence
	urgentLost    map[models.GTSI]bool        // the call's session has failed
	hang          *hang                       // nil unless its functions block for these groups
}

func (a *swmi) wideGroup() models.GTSI { return models.GTSI{MNI: a.mni, SSI: wideGroupSSI} }

// groupWith returns the SwMI's group to which only it and a peer are attached.
func (a *swmi) groupWith(peer models.MNI) models.GTSI {
	return models.GTSI{MNI: a.mni, SSI: wideGroupSSI + 1 + models.SSI(slices.Index(networks, peer))}
}

func isUrgentGroup(g models.GTSI) bool {
	return g.SSI >= wideGroupSSI && g.SSI <= wideGroupSSI+models.SSI(len(networks))
}

func (a *swmi) provisionUrgent(tx *register.Tx) {
	a.noError(tx.PutGroup(register.Group{ID: a.wideGroup(), Attached: networks}))
	for _, peer := range networks {
		if peer != a.mni {
			a.noError(tx.PutGroup(register.Group{ID: a.groupWith(peer), Attached: []models.MNI{a.mni, peer}}))
		}
	}
}

func (a *swmi) configureUrgent(app *actors.Application) {
	a.urgentRecords = urgentRecords{
		urgentJoined: map[models.GTSI]bool{}, urgentTalkers: map[models.GTSI]models.ITSI{}, urgentLost: map[models.GTSI]bool{},
	}
	others := *app
	app.Event = func(event models.Event) {
		if a.takesUrgent(event) {
			a.note("%s hears %v", a, event)
		} else {
			others.Event(event)
		}
	}
	answer := func(group models.GTSI, yes, askOthers func()) {
		if isUrgentGroup(group) {
			a.blockIfHung()
			yes()
		} else {
			askOthers()
		}
	}
	app.Offer = func(q *actors.Offer) { answer(q.Group, q.Accept, func() { others.Offer(q) }) }
	app.Admit = func(q *actors.Admission) { answer(q.Group, q.Admit, func() { others.Admit(q) }) }
	app.Reserve = func(q *actors.Reservation) { answer(q.Group, q.Confirm, func() { others.Reserve(q) }) }
}

// takesUrgent records an event, and reports whether it is about the floor of an urgent call.
func (a *swmi) takesUrgent(event models.Event) bool {
	floor := func(group models.GTSI, talker models.ITSI) bool {
		if isUrgentGroup(group) {
			a.urgentTalkers[group] = talker
		}
		return isUrgentGroup(group)
	}
	switch e := event.(type) {
	case models.Connected:
		a.urgentJoined[e.Group] = true
		if e.Grant == models.NotGranted {
			e.Caller = models.Party{}
		}
		return floor(e.Group, e.Caller.ID)
	case models.Talking:
		return floor(e.Group, e.User.ID)
	case models.Silence:
		return floor(e.Group, models.ITSI{})
	case models.Released:
		delete(a.urgentTalkers, e.Group)
		a.urgentLost[e.Group] = e.Lost
		return isUrgentGroup(e.Group)
	}
	return false
}

func (a *swmi) callUrgently(group models.GTSI, priority models.CallPriority) {
	for _, b := range a.swmis {
		delete(b.urgentJoined, group)
	}
	r := models.CallRequest{Group: group, Caller: a.party(urgentUserSSI), Priority: priority}
	a.accepted(r, a.engine.Call(a.t.Context(), r))
}

// callAndTalk places an ordinary call. Under [models.ConnectWhenAny] it may connect without a talker, so the caller demands the floor.
func (a *swmi) callAndTalk(group models.GTSI) {
	a.callUrgently(group, models.PriorityUndefined)
	a.must(a.world.RunUntil(5*time.Second, func() bool { return a.urgentJoined[group] }), "%s is not connected to %s", a, group)
	if !a.hearsTalker(group, a) {
		a.demandFloor(group, models.DemandLow)
	}
}

// hearsTalker reports whether a SwMI has been told that the user of another, or its own, has the floor.
func (a *swmi) hearsTalker(group models.GTSI, of *swmi) bool {
	return a.urgentTalkers[group] == of.id(urgentUserSSI)
}

// demandFloor returns how long a SwMI's user waits for the floor.
func (a *swmi) demandFloor(group models.GTSI, priority models.DemandPriority) time.Duration {
	began := a.world.Elapsed()
	a.noError(a.engine.Talk(a.t.Context(), models.Demand{Group: group, User: a.party(urgentUserSSI), Priority: priority}))
	granted := a.world.RunUntil(5*time.Second, func() bool { return a.hearsTalker(group, a) })
	a.must(granted, "%s does not get the floor in %s", a, group)
	return a.world.Elapsed() - began
}

func (w *randomWorld) releaseUrgent(groups ...models.GTSI) {
	for _, group := range groups {
		master := w.at(group.MNI)
		master.accepted([]any{"release", group}, master.engine.Release(w.t.Context(), group), actors.ErrNoCall)
	}
	w.world.Run(time.Second)
}

// checkFailover fails one of two lines silently, under a group call and just before an emergency call each way.
func (w *randomWorld) checkFailover(l *line) {
	side := w.random.IntN(2)
	master, member := w.at(l.ends[side]), w.at(l.ends[1-side])
	group, talker := master.wideGroup(), pick(w.random, master, member, member)
	talker.callAndTalk(group)
	w.world.Run(time.Second)
	before := w.speech.speak(speechEnd{swmi: talker}, group)
	w.world.Run(500 * time.Millisecond)
	w.must(len(before.heardBy) == len(networks)-1, "%s talks in %s, and is heard by %v", talker, group, before.heardBy)

	w.note("FAULT one of the lines of %v fails silently", l.ends)
	l.failed = true
	l.SetLoss(1)
	inwards, outwards := master.groupWith(member.mni), member.groupWith(master.mni)
	member.callUrgently(inwards, models.Emergency)
	master.callUrgently(outwards, models.Emergency)
	w.world.Run(time.Second)
	delayed := !member.urgentJoined[inwards] || !master.urgentJoined[outwards]
	w.world.Run(1700 * time.Millisecond)
	after := w.speech.speak(speechEnd{swmi: talker}, group)
	w.world.Run(300 * time.Millisecond)

	w.must(len(after.heardBy) == len(before.heardBy), "3 s after a line failed, %s is heard in %s by %v", talker, group, after.heardBy)
	for _, a := range w.swmis {
		w.must(a.hearsTalker(group, talker), "3 s after a line failed, the talker in %s is %v at %s", group, a.urgentTalkers[group], a)
	}
	for _, g := range []models.GTSI{inwards, outwards} {
		w.must(master.urgentJoined[g] && member.urgentJoined[g], "3 s after a line failed, the emergency call to %s is not connected", g)
	}
	w.reach(talkerMoves, talker == member && member.urgentLost[group])
	w.reach(emergencyRetried, delayed)
	w.releaseUrgent(inwards, outwards, group)
}

// checkFlood times an emergency demand on an idle link, and then behind a burst of messages.
// It takes a pair's only line, and none with jitter, where no two times are alike and a retransmission holds every message.
func (w *randomWorld) checkFlood() {
	steady := slices.DeleteFunc(slices.Clone(w.lines), func(l *line) bool { return l.toPABX || l.doubled || l.jitter > 0 })
	if len(steady) == 0 {
		return
	}
	l, side := pick(w.random, steady...), w.random.IntN(2)
	master, member := w.at(l.ends[side]), w.at(l.ends[1-side])
	group, user := master.groupWith(member.mni), member.party(urgentUserSSI)
	member.callAndTalk(group)
	demand := func(messages int) time.Duration {
		w.noError(member.engine.Cease(w.t.Context(), group, user))
		w.world.Run(500 * time.Millisecond)
		from, to := member, master
		if w.oneIn(2) {
			from, to = master, member
		}
		data := driverOf[*shortData](w)
		for range messages {
			content := models.DataContent(fmt.Append(nil, len(data.messages)))
			data.send(from, models.ShortMessage{From: from.party(101), To: models.Some(to.id(101)), Content: content})
		}
		w.world.Run(w.millis(1, 7, 40))
		return member.demandFloor(group, models.DemandEmergency)
	}
	const burst = 40
	idle := demand(0)
	busy := demand(burst)
	w.must(busy <= 4*idle, "an emergency demand of %s in %s takes %v behind %d messages, and %v without", member, group, busy, burst, idle)
	w.reach(demandPasses, busy > idle)
	w.releaseUrgent(group)
}

// checkHung places an emergency call on sound lines, while the application at its other end is hung.
func (w *randomWorld) checkHung() {
	l := pick(w.random, w.lines...)
	if l.toPABX {
		return
	}
	side := w.random.IntN(2)
	caller, hung := w.at(l.ends[side]), w.at(l.ends[1-side])
	group := pick(w.random, caller.groupWith(hung.mni), hung.groupWith(caller.mni))
	w.noteFault(hungApplications, "the application of %s hangs in %s", hung, group)
	hung.hang = &hang{yielded: make(chan struct{})}
	caller.callUrgently(group, models.Emergency)
	w.world.Run(3 * time.Second)
	connected, during := caller.urgentJoined[group], hung.engine.Status().Hung
	hung.endHang()
	w.world.Run(0)

	w.mustAgree(connected, "after 3 s, the emergency call to %s still waits for the hung application of %s", group, hung)
	w.mustAgree(during == 1, "%s counts %d hung queues, and has one", hung, during)
	w.must(hung.engine.Status().Hung == 0, "%s counts a hung queue after its function has returned", hung)
	w.mustAgree(hung.urgentJoined[group], "%s was hung, and is left out of the emergency call to %s", hung, group)
	w.reach(hungMaster, group.MNI == hung.mni)
	w.reach(hungMember, group.MNI == caller.mni)
	w.releaseUrgent(group)
}

// hang lets the functions of an application block. Each has a goroutine, and the world waits while one of them runs.
type hang struct {
	yielded chan struct{}   // the function that runs has blocked or returned
	blocked []chan struct{} // closing one lets a function go on
}

func (h *hang) run(work func()) {
	go func() {
		defer func() { h.yielded <- struct{}{} }()
		work()
	}()
	<-h.yielded
}

func (a *swmi) blockIfHung() {
	if h := a.hang; h != nil {
		resume := make(chan struct{})
		h.blocked = append(h.blocked, resume)
		h.yielded <- struct{}{}
		<-resume
	}
}

func (a *swmi) endHang() {
	h := a.hang
	a.hang = nil
	for _, resume := range h.blocked {
		close(resume)
		<-h.yielded
	}
}
