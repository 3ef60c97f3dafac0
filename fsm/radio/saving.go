package radio

import "github.com/openisi/isi/fsm"

const (
	inactive fsm.State = "INACTIVE"
	waking   fsm.State = "WAKING"
	polling  fsm.State = "POLLING"
	saved    fsm.State = "SAVED"
	served   fsm.State = "SERVED"
)

var (
	talkerHere = when("the talker is in the cell", func(_ *variables, in Data) bool { return in.Known.Talker })
	exempt     = when("umbrella cell or minimal coverage", func(_ *variables, in Data) bool { return in.Known.Umbrella || in.Known.Minimal })
	degraded   = when("the cell is in a fallback mode", func(_ *variables, in Data) bool { return in.Known.Degraded })
	subscribed = when("a terminal here prefers the group", func(_ *variables, in Data) bool { return in.Known.Subscribed })
	stillHeld  = when("the channel is still held", func(_ *variables, in Data) bool { return in.Known.held })
)

// allocate ends a row in which the cell needs a channel.
func allocate(r rule) rule {
	return r.Cancel(tDoubt, tAgain).Send(need).With(request).Do(forget).To(served)
}

// savingTable decides whether the activations of a trunked communication need a channel in one cell.
var savingTable = fsm.MustDefine(fsm.Spec[variables, Data]{
	Name:  "saving",
	Title: "Channel saving in one cell (PAS 0001-1-3 clause 7.4)",
	Sheets: []sheet{
		fsm.InEach([]fsm.State{inactive, waking, polling, saved},
			allocate(on(ActivateReq).If(talkerHere).Do(keepRequest)).Per("7.4.3"),
			allocate(on(ActivateReq).If(exempt).Do(keepRequest)).Per("7.4.1"),
			allocate(on(ActivateReq).If(degraded).Do(keepRequest)).Per("7.4.5"),
			allocate(on(ActivateReq).If(subscribed).Do(keepRequest)).Per("7.4.3.1"),
		),
		fsm.In(inactive,
			allocate(on(ActivateReq).If(stillHeld).Do(keepRequest)).Per("7.4.2"),
			on(ActivateReq).Do(keepRequest).Send(Wake).Start(tDoubt).To(waking).Per("7.4.3.2"),
			otherwise(DeactivateReq, Heard, Doubt).Ignore("nobody talks"),
		),
		fsm.In(waking,
			on(Woken).Send(PollInd).To(polling).Per("7.4.3.2"),
		),
		fsm.In(polling,
			on(Unheard).Cancel(tDoubt).Send(SavedInd).Start(tAgain).To(saved).Per("7.4.3"),
		),
		fsm.InEach([]fsm.State{waking, polling},
			on(ActivateReq).Do(keepRequest).Per("7.4.3.2"),
			allocate(on(tDoubt)).Per("7.4.2"),
			on(DeactivateReq).Cancel(tDoubt).Send(SavedInd).Do(forget).To(inactive).Per("7.4.3"),
		),
		fsm.In(saved,
			on(ActivateReq).Do(keepRequest).Send(SavedInd).Per("7.4.3"),
			on(tAgain).Send(Wake).Start(tDoubt).To(waking).Per("7.4.2, 7.4.4.1"),
			on(DeactivateReq).Cancel(tAgain).Do(forget).To(inactive).Per("7.4.3"),
		),
		fsm.InEach([]fsm.State{waking, polling, saved},
			allocate(on(Heard)).Per("7.4.2, 7.4.3.2"),
			allocate(on(Doubt)).Per("7.4.5"),
		),
		fsm.In(served,
			on(ActivateReq).Send(need).Per("7.4.2"),
			on(DeactivateReq).Send(done).To(inactive).Per("7.2.1"),
			otherwise(Heard, Doubt).Ignore("a channel has been asked for"),
		),
		fsm.InEach([]fsm.State{inactive, waking, polling, saved, served},
			on(ReleaseReq).Stop().Per("7.2.1"),
			otherwise(Woken, Unheard).Ignore("no poll waits for it"),
		),
	},
})
