package registration

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	looking    fsm.State = "LOOKING"
	waitOrder  fsm.State = "WAIT ORDER"
	waitGroups fsm.State = "WAIT GROUPS"
	obeyed     fsm.State = "OBEYED"
	paused     fsm.State = "PAUSED"

	maxAttempts = 3
)

// mismatch is an order, and a terminal that the order is not for. The subscriber may still register with the right terminal.
type mismatch struct {
	order    models.Order
	terminal models.Serial
}

var (
	reachable = when("registered and present", func(_ *Variables, in Data) bool {
		return in.Known.Here && in.Known.Presence == models.Present
	})
	newOrder = when("an order is pending, and the terminal has not ignored it", func(v *Variables, in Data) bool {
		return in.Known.Order.Present && models.Some(mismatch{in.Known.Order.Value, in.Known.Serial}) != v.ignored
	})
	unconfirmedEnable = when("it enables, and the home has yet to answer", func(_ *Variables, in Data) bool {
		return in.Known.Local && in.Known.enablePending()
	})
	groupsPending = when("groups are pending", func(_ *Variables, in Data) bool { return in.Known.GroupsOwed })
	sameSerial    = when("the serial numbers match", func(v *Variables, _ Data) bool { return v.held.Order.Binds(v.held.Known.Serial) })
	lastAttempt   = when("third failure", func(v *Variables, _ Data) bool { return v.failures+1 >= maxAttempts })

	holdOrder = task("keep the order", func(v *Variables, in Data) {
		v.held = Data{Order: in.Known.Order.Value, Known: Known{Serial: in.Known.Serial}}
	})
	skipOrder = task("leave the order for the right terminal", func(v *Variables, _ Data) {
		v.ignored = models.Some(mismatch{v.held.Order, v.held.Known.Serial})
	})
	countFailure = task("count the failure", func(v *Variables, _ Data) { v.failures++ })
)

// Delivery sends a terminal its pending order, and then its pending groups. What it fails to deliver
// stays pending until the terminal next registers or attaches.
var Delivery = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "delivery",
	Title: "Delivery of orders and groups to a terminal (PAS 0001-1-3 clauses 4.3.6 and 5.2.2)",
	Sheets: []sheet{
		fsm.In(looking,
			on(Found).If(fsm.Not(reachable)).Stop().Per("4.3.6, 6.3.4.6"),
			on(Found).If(newOrder, fsm.Not(unconfirmedEnable)).Do(holdOrder).Send(OrderInd).With(held).Start(tAnswer).To(waitOrder).Per("5.2.2"),
			on(Found).If(groupsPending).Send(GroupsInd).Start(tAnswer).To(waitGroups).Per("4.3.3, 4.3.6"),
			on(Found).Stop().Per("4.3.6"),
			on(Changed).Ignore("the look-up under way will see the change"),
		),
		fsm.In(waitOrder,
			on(Acknowledged).If(sameSerial).Cancel(tAnswer).Send(Store).With(held).To(obeyed).Per("5.2.2"),
			on(Acknowledged).Cancel(tAnswer).Do(skipOrder).Send(IgnoredInd).With(held).Send(Look).To(looking).Per("5.2.2"),
		),
		fsm.In(waitGroups,
			on(Acknowledged).Cancel(tAnswer).Send(Store).To(storing).Per("4.3.6"),
		),
		fsm.InEach([]fsm.State{waitOrder, waitGroups}, retry(on(Failed, tAnswer).Cancel(tAnswer))...),
		fsm.InEach([]fsm.State{obeyed, storing}, retry(on(Stored).If(refused))...),
		fsm.In(obeyed,
			on(Stored).Send(ObeyedInd).With(held).Send(Look).To(looking).Per("5.2.2"),
		),
		fsm.In(storing,
			on(Stored).Send(Look).To(looking).Per("4.3.6"),
		),
		fsm.In(paused,
			on(tRetry, Changed).Cancel(tRetry).Send(Look).To(looking).Per("4.3.6, 6.3.4.6"),
		),
		fsm.InEach([]fsm.State{waitOrder, waitGroups, obeyed, storing},
			on(Changed).Save().Per("6.3.4.6"),
		),
		fsm.InEach([]fsm.State{looking, waitOrder, waitGroups, obeyed, storing, paused},
			otherwise(Acknowledged, Failed).Ignore("the answer is too late"),
			otherwise(Found, Stored).Unexpected("it was not asked for"),
		),
	},
})

func retry(r rule) []rule {
	return []rule{
		r.If(lastAttempt).Stop().Per("4.3.6").Amended("a silent terminal must not hold an actor for ever"),
		r.Do(countFailure).Start(tRetry).To(paused).Per("4.3.6, 5.2.2"),
	}
}
