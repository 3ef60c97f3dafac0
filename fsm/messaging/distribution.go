package messaging

import (
	"cmp"
	"slices"
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	locating     fsm.State = "LOCATING"
	transferring fsm.State = "TRANSFERRING"
	distributing fsm.State = "DISTRIBUTING"
	paused       fsm.State = "BETWEEN ATTEMPTS"
	fallingBack  fsm.State = "FALLING BACK"
	waiting      fsm.State = "WAITING"
	settling     fsm.State = "SETTLING"
)

// routineAttempts is the number of attempts to reach one terminal. Each higher priority gets one more (6.2.2.3.4).
const routineAttempts = 3

// temporaryFailures lists the failures after which a transfer is tried again.
var temporaryFailures = []models.MessageFailure{
	models.FailureUnreachable, models.FailureNoAnswer, models.FailureCongestion, models.FailureStorage, models.FailureIsolated,
}

var (
	place = fsm.Ask("its terminal is", func(_ *Variables, in Data) Place { return in.Place }, Here, Elsewhere, Forwarded, Nowhere)

	secured = when("it is on disk", func(v *Variables, _ Data) bool { return v.Profile.Secured() })
	logged  = when("this SwMI delivers it", func(v *Variables, _ Data) bool {
		return !v.Transfer && v.Profile != Copy && v.Profile != Relayed
	})
	expired   = when("its lifetime is over", func(v *Variables, in Data) bool { return v.Profile.Secured() && in.Expired })
	confirm   = when("a DCN is asked for", func(v *Variables, _ Data) bool { return v.Confirm })
	hasWaited = when("it has waited", func(v *Variables, _ Data) bool { return v.waited })
	backedUp  = when("the back-up terminal has had it", func(v *Variables, _ Data) bool { return v.backedUp })
	temporary = when("the failure is temporary", func(_ *Variables, in Data) bool { return slices.Contains(temporaryFailures, in.Failure) })
	hasNotice = when("a notice has replaced it", func(v *Variables, _ Data) bool { return v.notice != models.NoNotice })

	atPrimary   = when("at the primary recipient", func(v *Variables, _ Data) bool { return v.step == models.StepPrimary })
	atAlternate = when("at the alternate", func(v *Variables, _ Data) bool { return v.step == models.StepAlternate })
	atBackUp    = when("at the back-up terminal", func(v *Variables, _ Data) bool { return v.step == models.StepBackUp })

	attemptsLeft = when("attempts are left", func(v *Variables, _ Data) bool {
		return !v.waited && v.Profile != Relayed && v.attempts+1 < routineAttempts+uint8(v.Priority)
	})
	hasQueue = when("its port has a queue", func(v *Variables, _ Data) bool {
		port, tried := v.port.Get()
		return tried && (port == models.PortBackUp || port == models.PortLog || port == models.PortExternal && v.Profile == ExternalApplication)
	})

	notePort     = task("note the port", func(v *Variables, in Data) { v.port = models.Some(in.Port) })
	countAttempt = task("count the attempt", func(v *Variables, _ Data) { v.attempts++ })
	noteWait     = task("note the wait", func(v *Variables, _ Data) { v.waited, v.attempts = true, 0 })
	noteBackUp   = task("note the back-up", func(v *Variables, _ Data) { v.backedUp = true })
	noteFailure  = task("note the first failure", func(v *Variables, in Data) {
		v.failure = cmp.Or(v.failure, in.Failure, models.FailureUnreachable)
	})
	noteSilence = task("note that no answer came", func(v *Variables, _ Data) { v.failure = cmp.Or(v.failure, models.FailureNoAnswer) })
	makeDCN     = task("make a DCN", func(v *Variables, _ Data) { v.notice, v.failure = models.DeliveryConfirmation, models.NoFailure })
	makeDFN     = task("make a DFN", func(v *Variables, _ Data) { v.notice, v.step = models.DeliveryFailure, models.StepPrimary })

	current = fsm.One("", func(v *Variables, _ Data) Data {
		return Data{Step: v.step, Port: v.port.Value, Notice: v.notice, Failure: v.failure}
	})
)

// Distribution takes one envelope to its recipient's MTA, or to a terminal or a port.
// After a restart, the host starts a new Distribution for each envelope on disk.
var Distribution = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "message-distribution",
	Title: "Transfer and distribution of a user message (PAS 0001-1-2 clauses 6.2, 7.2.2 and 7.3.2)",
	Durations: map[*fsm.Signal]func(*Variables) time.Duration{
		tPeer: func(v *Variables) time.Duration {
			if v.Profile == Relayed { // a relay gives up before the SwMI that asked it does
				return (tPort.Duration() + tPeer.Duration()) / 2
			}
			return tPeer.Duration()
		},
	},
	Sheets: []sheet{
		fsm.In(idle,
			locate(on(Begin).If(logged).Send(CopyInd)).Per("6.2.2.1.8, 6.2.3.1.8, 6.2.4.1.8"),
			locate(on(Begin)).Per("6.2.2.1.6"),
		),
		fsm.In(locating,
			settle(alarm(on(Located).If(expired, profile(Notification)), models.FailureExpired)).Per("6.2.2.3.2, 6.2.2.3.3"),
			settle(on(Located).If(expired).Do(setFailure(models.FailureExpired), makeDFN)).Per("6.2.2.3.2, 6.2.2.3.3"),
			on(Located).If(mainSwitchOut, profile(Copy), not(hasWaited)).Stop().Per("7.3.2.2"),
			wait(on(Located).If(mainSwitchOut, secured)).Per("7.3.1"),

			locate(on(Located).If(place(Forwarded), atPrimary).Do(turnTo(models.StepForwarded))).Per("6.2.2.2.1, 6.2.4.2.1"),
			fallBack(on(Located).If(place(Elsewhere), isolated).Do(setFailure(models.FailureIsolated))).Per("7.2.2.1, 7.2.2.2, 7.2.2.5"),
			on(Located).If(place(Elsewhere), transfer).Send(UserMessage).With(current).Start(tPeer).To(transferring).Per("6.2.2.1.6"),
			on(Located).If(place(Elsewhere)).Send(UserMessage).With(current).Start(tPeer).To(distributing).Per("6.2.2.1.7.2"),
			on(Located).If(place(Here)).Do(notePort).Send(DistributeInd).With(current).Start(tPort).To(distributing).Per("6.2.2.1.7.2"),
			fallBack(on(Located).Do(noteFailure)).Per("6.2.2.2.1; PAS 0001-1-3, 5.1.2.2"),
		),
		fsm.In(transferring,
			settle(on(Answer).If(not(failed)).Cancel(tPeer)).Per("6.2.2.1.6"),
			wait(on(Answer).If(temporary).Cancel(tPeer)).Per("6.2.2.1.6"),
			fallBack(on(Answer).Cancel(tPeer).Do(noteFailure)).Per("6.2.2.3.2"),
			wait(on(tPeer)).Per("6.2.2.1.6"),
		),
		fsm.In(distributing,
			again(answered().If(failed, attemptsLeft)).Per("6.2.2.3.4"),
			fallBack(answered().If(failed).Do(noteFailure)).Per("6.2.2.3.4"),
			again(on(tPort, tPeer).If(attemptsLeft).Cancel(tPort, tPeer)).Per("6.2.2.3.4"),
			fallBack(on(tPort, tPeer).Cancel(tPort, tPeer).Do(noteSilence)).Per("6.2.2.3.4"),

			settle(answered().If(profile(InterPersonal), confirm).Do(makeDCN)).Per("6.2.2.2.5"),
			wait(answered().If(profile(Notification), atBackUp).Do(noteBackUp, turnTo(models.StepPrimary))).Per("6.2.2.3.4").
				Amended("the notification is still kept for its originator"),
			settle(answered().If(secured)).Per("6.2.2.1.7.2"),
			report(answered(), taken).Stop().Per("6.2.3.1.7.2, 6.2.4.1.7.2"),
		),
		fsm.In(paused,
			locate(on(tAttempt, Wake).Cancel(tAttempt)).Per("6.2.2.3.4"),
		),
		fsm.In(fallingBack,
			locate(on(Unreached).If(profile(Notification), not(transfer), atPrimary, not(backedUp)).Do(turnTo(models.StepBackUp))).Per("6.2.2.3.4"),
			wait(on(Unreached).If(profile(Notification)).Do(turnTo(models.StepPrimary))).Per("6.2.2.1.6, 6.2.2.2.5"),
			wait(on(Unreached).If(hasQueue).Send(QueueInd).With(current)).Per("6.2.2.3.4, 6.2.2.3.5, 6.2.3.3.2.5, 7.2.2.3"),
			report(on(Unreached).If(not(secured)), itsFailure).Stop().Per("6.2.3.2.2, 6.2.4.2.2"),
			settle(on(Unreached).If(transfer).Do(makeDFN)).Per("6.2.2.3.2, 7.2.2.4"),
			settle(on(Unreached).If(atBackUp).Do(makeDFN)).Per("6.2.2.1.1"),
			locate(on(Unreached).If(atAlternate).Do(turnTo(models.StepBackUp))).Per("6.2.2.2.3"),
			locate(on(Unreached).Do(turnTo(models.StepAlternate))).Per("6.2.2.2.2"),
		),
		fsm.In(waiting,
			locate(on(tRetry, Wake).Cancel(tRetry)).Per("6.2.2.1.6, 6.2.2.3.5"),
			settle(alarm(on(Overflow).If(secured).Cancel(tRetry), models.FailureOverflow).Do(makeDFN)).Per("6.2.2.3.4"),
			on(Overflow).Stop().Per("6.2.2.3.5, 6.2.3.3.2.6"),
		),
		fsm.In(settling,
			on(Stored).If(failed).Start(tRetry).Added("a failed write is tried again"),
			on(tRetry).Send(SettleReq).With(current).Added("a failed write is tried again"),
			on(Stored).If(hasNotice).Send(LaunchInd).Stop().Per("6.2.2.1.6, 6.2.2.2.5"),
			on(Stored).Stop().Per("6.2.2.1.6, 6.2.2.1.7.2"),
		),
		fsm.InEach([]fsm.State{locating, distributing, fallingBack},
			on(Overflow).Save().Added("the attempt that is under way may yet succeed"),
		),
		fsm.InEach([]fsm.State{idle, locating, transferring, distributing, paused, fallingBack, waiting, settling},
			otherwise(Wake).Ignore("it is not waiting"),
			otherwise(Overflow).Ignore("it has left the queue"),
			otherwise(Answer).Ignore("the answer is too late"),
			otherwise(Begin, Located, Unreached, Stored).Unexpected("it is out of turn"),
		),
	},
})

func turnTo(step models.DistributionStep) fsm.Task[Variables, Data] {
	return task("turn to the "+step.String()+" recipient", func(v *Variables, _ Data) {
		v.step, v.attempts, v.port = step, 0, models.Optional[models.DataPort]{}
	})
}

func setFailure(f models.MessageFailure) fsm.Task[Variables, Data] {
	return task("the failure is: "+f.String(), func(v *Variables, _ Data) { v.failure = f })
}

func answered() rule { return on(Answer).Cancel(tPort, tPeer) }

func locate(r rule) rule { return r.Send(LocateReq).With(current).To(locating) }

func again(r rule) rule { return r.Do(countAttempt).Start(tAttempt).To(paused) }

func fallBack(r rule) rule { return r.Send(Unreached).With(current).To(fallingBack) }

func wait(r rule) rule { return r.Do(noteWait).Start(tRetry).To(waiting) }

func alarm(r rule, f models.MessageFailure) rule {
	return r.Do(setFailure(f)).Send(AlarmInd).With(current)
}

func settle(r rule) rule { return r.Send(SettleReq).With(current).To(settling) }
