package radio

import (
	"time"

	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	idle     fsm.State = "IDLE"
	asking   fsm.State = "ASKING"
	queued   fsm.State = "QUEUED"
	inUse    fsm.State = "IN USE"
	holding  fsm.State = "HOLDING"
	recently fsm.State = "RECENT"
)

var (
	byMessage = when("message trunking", func(v *variables, _ Data) bool { return v.Trunking == models.MessageTrunking })
	quasi     = when("quasi-transmission trunking", func(v *variables, _ Data) bool { return v.Trunking == models.QuasiTransmissionTrunking })
	outranks  = when("its priority is higher", func(v *variables, in Data) bool { return in.Request.Allocation > v.request.Allocation })

	keepRequest = task("keep the request", func(v *variables, in Data) { v.request = in.Request })
	addRecent   = task("add the recent user priority", func(v *variables, _ Data) { v.request.Allocation += recent })
	keepPlace   = task("keep the channel or the queue", func(v *variables, in Data) { v.channel, v.queue = in.Channel, in.Queue })
	forget      = task("forget the request", func(v *variables, _ Data) { *v = variables{Terms: v.Terms} })

	place = fsm.One("", func(v *variables, _ Data) Data { return Data{Channel: v.channel, Queue: v.queue} })
)

func because(loss models.ChannelLoss) fsm.Content[variables, Data] {
	return fsm.One(loss.String(), func(*variables, Data) Data { return Data{Loss: loss} })
}

// channelTable is a claim on a channel in one cell. It always reports a loss before it frees the
// channel, and so before the channel's next grant.
var channelTable = fsm.MustDefine(fsm.Spec[variables, Data]{
	Name:  "channel",
	Title: "A claim on a channel, with its trunking (PAS 0001-1-3 clause 7.2)",
	Durations: map[*fsm.Signal]func(*variables) time.Duration{
		tWait:   func(v *variables) time.Duration { return v.Wait },
		tHold:   func(v *variables) time.Duration { return v.Hold },
		tRecent: func(v *variables) time.Duration { return v.Recent },
	},
	Sheets: []sheet{
		fsm.In(idle,
			on(need).Do(keepRequest).Send(Ask).With(request).To(asking).Per("7.2.1, table 5"),
		),
		fsm.In(asking,
			on(granted).Do(keepPlace).Send(GrantedInd).To(inUse).Per("7.2.2, 7.2.4.2"),
			on(waiting).Do(keepPlace).Send(QueuedInd).Start(tWait).To(queued).Per("7.2.4.3"),
			otherwise(need, done, ReleaseReq).Unexpected("the pool decides at once"),
		),
		fsm.In(asking, without(on(refused).Send(LostInd), "7.2.4.3")...),
		fsm.In(queued,
			on(granted).Cancel(tWait).Do(keepPlace).Send(GrantedInd).To(inUse).Per("7.2.4.3"),
			on(need).If(outranks).Cancel(tWait).Do(keepRequest).Send(Ask).With(request).To(asking).Per("7.2.4.3"),
			on(need).Send(QueuedInd).With(place).Per("7.2.4.3"),
			on(done).If(byMessage).Ignore("the channel is for the whole call"),
			giveUp(on(done).Cancel(tWait)).To(idle).Per("7.2.1"),
		),
		fsm.In(queued, without(on(refused).Cancel(tWait).Send(LostInd).Added("the queues have a limit"), "7.2.4.3")...),
		fsm.In(queued, without(on(tWait).Send(LostInd).With(because(models.LossTimedOut)).Send(Free), "7.2.4.3, 7.3.3")...),
		fsm.In(inUse,
			on(need).Send(GrantedInd).With(place).Per("7.2.1"),
			on(done).If(byMessage).Ignore("the channel is for the whole call"),
			on(done).If(quasi).Start(tHold).To(holding).Per("7.2.1"),
			giveUp(on(done)).Start(tRecent).To(recently).Per("7.2.1, 7.2.3.1.4"),
		),
		fsm.In(inUse, without(on(taken).Send(LostInd), "7.2.4.2")...),
		fsm.In(holding,
			on(need).Cancel(tHold).Send(GrantedInd).With(place).To(inUse).Per("7.2.1"),
			giveUp(on(tHold)).Start(tRecent).To(recently).Per("7.2.1, 7.2.3.1.4"),
			on(taken).Cancel(tHold).Send(LostInd).Do(forget).To(idle).Added("the operator may withdraw a channel"),
		),
		fsm.In(recently,
			on(need).Cancel(tRecent).Do(keepRequest, addRecent).Send(Ask).With(request).To(asking).Per("7.2.3.1.4"),
			on(tRecent).To(idle).Per("7.2.3.1.4"),
		),
		fsm.InEach([]fsm.State{queued, inUse, holding},
			on(ReleaseReq).Send(LostInd, Free).Stop().Per("7.2.1"),
		),
		fsm.InEach([]fsm.State{idle, recently},
			on(ReleaseReq).Stop().Per("7.2.1"),
		),
		fsm.InEach([]fsm.State{idle, holding, recently},
			otherwise(done).Ignore("no transmission has a channel"),
		),
		fsm.InEach([]fsm.State{idle, asking, queued, inUse, holding, recently},
			otherwise(granted, waiting, refused, taken).Unexpected("the pool has no such request"),
		),
	},
})

// giveUp frees the channel or the queue place of a transmission that is over.
func giveUp(r rule) rule { return r.Send(LostInd).With(because(models.LossIdle)).Send(Free).Do(forget) }

// without ends a row that leaves the claim without a channel. A claim trunked by transmission may ask again.
func without(r rule, clause string) []rule {
	return []rule{r.If(byMessage).Stop().Per(clause), r.Do(forget).To(idle).Per(clause)}
}
