package sim_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The individual calls of a random world. Each has its own area number, by which the test pairs its ends.

// endView is an individual call that was dialled or has rung, and is not cleared.
type endView struct {
	area             models.Area
	answered, duplex bool
	floor            models.Floor
}

// settle gives each SwMI four subscribers, at home or abroad, some of whom forward their calls.
func (c *chaos) settle() {
	for _, home := range c.swmis {
		for ssi := range models.SSI(4) {
			serving := pick(c.dice, home, pick(c.dice, c.swmis...))
			h := register.Home{ID: models.ITSI{MNI: home.engine.MNI(), SSI: 101 + ssi}, Serving: models.Some(serving.engine.MNI())}
			if to := c.subscriber(); c.oneIn(5) && to != h.ID {
				h.Profile.ForwardTo = models.Some(to)
			}
			require.NoError(c.t, home.engine.Register().Update(func(tx *register.Tx) error { return tx.PutHome(h) }))
			require.NoError(c.t, serving.engine.Register().Update(func(tx *register.Tx) error {
				return tx.PutVisitor(register.Visitor{ID: h.ID, Profile: h.Profile})
			}))
		}
	}
}

func (c *chaos) subscriber() models.ITSI {
	return models.ITSI{MNI: pick(c.dice, c.swmis...).engine.MNI(), SSI: pick[models.SSI](c.dice, 101, 102, 103, 104)}
}

func (a *erratic) actInCall() {
	ctx, e := context.Background(), a.engine
	calls := slices.Sorted(maps.Keys(a.ends))
	if len(calls) == 0 || a.oneIn(6) {
		a.dial()
		return
	}
	var err error
	call, what := pick(a.dice, calls...), pick(a.dice, "talk", "talk", "talk", "cease", "cease", "hang up")
	switch a.note("%s does %s in %s", e.MNI(), what, call); what {
	case "talk":
		err = e.TalkIn(ctx, call, models.DemandPriority(a.dice.IntN(4)))
	case "cease":
		err = e.CeaseIn(ctx, call)
		if view := a.ends[call]; view.floor == models.FloorHere {
			view.floor = models.FloorFree
		}
	default:
		err = e.HangUp(ctx, call)
	}
	if !errors.Is(err, actors.ErrNoCall) {
		require.NoError(a.t, err, what)
	}
}

func (a *erratic) dial() {
	a.dialled++
	c := models.IndividualCall{
		Caller: models.Party{ID: models.ITSI{MNI: a.engine.MNI(), SSI: 1}}, Called: a.subscriber(), Area: a.dialled,
		Hook: a.oneIn(2), Duplex: a.oneIn(3), ListenFirst: a.oneIn(4), Priority: pick(a.dice, 0, 0, models.Emergency),
	}
	call, err := a.engine.Dial(context.Background(), c)
	require.NoError(a.t, err)
	a.note("%s dials %s as %s", a.engine.MNI(), c.Called, call)
	a.ends[call] = &endView{area: c.Area}
}

func (a *erratic) ring(q *actors.IncomingCall) {
	a.ends[q.Call] = &endView{area: q.Area}
	other := a.subscriber()
	no := pick(a.dice, func() { q.Reject(models.CauseCalledBusy) }, func() { require.NoError(a.t, q.Forward(other)) })
	a.answer(q.Answer, pick(a.dice, q.Alert, q.Queue), no)
}

func (a *erratic) eventInCall(event models.Event) {
	end := func(call models.CallID) *endView {
		require.Contains(a.t, a.ends, call, "SwMI %s hears %v outside a call", a.engine.MNI(), event)
		return a.ends[call]
	}
	switch e := event.(type) {
	case models.Answered:
		end(e.Call).answered, end(e.Call).duplex = true, e.Duplex
	case models.FloorChanged:
		require.True(a.t, end(e.Call).answered && !end(e.Call).duplex, "SwMI %s hears of a floor that is not there", a.engine.MNI())
		end(e.Call).floor = e.Floor
	case models.Cleared:
		end(e.Call)
		delete(a.ends, e.Call)
	}
}

// checkEnds requires each answered call to have two ends, which agree on the floor.
func (c *chaos) checkEnds() {
	var text string
	var pairs map[models.Area][]endView
	c.world.RunUntil(200*time.Millisecond, func() bool {
		text, pairs = "", map[models.Area][]endView{}
		for _, a := range c.swmis {
			for _, view := range a.ends {
				if view.answered {
					pairs[view.area] = append(pairs[view.area], *view)
				}
			}
		}
		mirror := [...]models.Floor{models.FloorHere: models.FloorThere, models.FloorThere: models.FloorHere}
		for _, ends := range pairs {
			if len(ends) != 2 || ends[0].duplex != ends[1].duplex || mirror[ends[0].floor] != ends[1].floor {
				text = fmt.Sprintf("%+v", ends)
			}
		}
		return text == ""
	})
	require.Empty(c.t, text, "the ends of an individual call disagree at %v", c.world.Elapsed())
	c.pairs += len(pairs)
}
