package sim_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// An application that answers each offer from a claim on its one cell, which
// has one channel. The second call waits, and the third pre-empts it.
func Example_cells() {
	check := func(errs ...error) {
		if err := errors.Join(errs...); err != nil {
			log.Fatal(err)
		}
	}
	type call struct {
		claim models.ClaimID
		offer *actors.Offer
	}
	var engine *actors.Engine
	ctx, world, mni := context.Background(), sim.NewWorld(1), models.MustParseMNI("208-1")
	calls := map[models.GTSI]call{} // outside the simulator it needs a lock: different groups are served side by side

	offer := func(o *actors.Offer) {
		claim, err := engine.Cells().Claim(ctx, models.ChannelClaim{Cells: []models.Cell{1}, Group: models.Some(o.Group), Priority: o.Priority})
		calls[o.Group] = call{claim, o}
		if err != nil {
			o.Reject(models.CauseCongestion)
		}
	}
	// A group's next call may have begun before the last events of its old claim come.
	ifCurrent := func(of models.Claimant, do func(*actors.Offer)) {
		if c := calls[of.Group.Value]; c.claim == of.Claim {
			do(c.offer)
		}
	}
	event := func(event models.Event) {
		switch e := event.(type) {
		case models.ChannelQueued:
			fmt.Println(world.Elapsed(), e)
			ifCurrent(e.Claimant, (*actors.Offer).Delay)
		case models.ChannelGranted:
			ifCurrent(e.Claimant, (*actors.Offer).Accept)
		case models.ClaimEnded:
			ifCurrent(e.Claimant, func(o *actors.Offer) {
				fmt.Println(world.Elapsed(), e)
				o.Reject(e.Reason.Cause())     // if it still waits
				_ = engine.Leave(ctx, o.Group) // if it is connected
			})
		case models.Connected:
			fmt.Println(world.Elapsed(), e.Group, "is connected")
		case models.Released:
			_ = engine.Cells().Release(ctx, calls[e.Group].claim) // it may have ended already
			delete(calls, e.Group)
		}
	}
	engine, err := world.Add(actors.Config{
		MNI: mni, Cells: []models.CellPlan{{Cell: 1, Channels: 1}}, Application: actors.Application{Offer: offer, Event: event},
	})
	check(err)

	place := func(ssi models.SSI, level models.ExternalPriority) {
		group := models.GTSI{MNI: mni, SSI: ssi}
		check(engine.Register().PutGroup(register.Group{ID: group, Attached: []models.MNI{mni}}),
			engine.Call(ctx, models.CallRequest{Group: group, Caller: models.Party{ID: models.ITSI{MNI: mni, SSI: 1}}, Priority: level.With(0)}))
		world.Run(time.Second)
	}
	place(9001, models.ExternalRoutine)
	place(9002, models.ExternalRoutine)
	check(engine.Release(ctx, models.GTSI{MNI: mni, SSI: 9001}))
	world.Run(time.Second)
	place(9003, models.ExternalFlash)
	// Output:
	// 0s 208-1-9001 is connected
	// 1s channel queued (claim 2, 208-1-9002, cell 1, over quota)
	// 2s 208-1-9002 is connected
	// 3s claim ended (claim 2, 208-1-9002, pre-empted)
	// 3s 208-1-9003 is connected
}
