package registration

import (
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

const (
	delayed   fsm.State = "DELAYED"
	migrating fsm.State = "MIGRATING"
)

func (d Data) isFull() bool {
	return d.Request.Counters == models.Some(models.Counters{}) || d.Known.Own && !d.Known.Veteran
}

// isEntering returns true when in doubt, because a record here may be left over from an earlier visit.
func (d Data) isEntering() bool {
	if counters, given := d.Request.Counters.Get(); given {
		return !d.Known.Here || d.isFull() || counters.Network != d.Known.Counters.Network
	}
	return !d.Known.Here || !d.Request.Roaming
}

func (k Known) enablePending() bool {
	return k.Order.Present && k.Order.Value.Disabling == models.Enabled
}

// mayEnable reports whether the record here would enable the terminal. The record may be older than the home's latest order.
func (d Data) mayEnable() bool {
	return d.Known.enablePending() || d.Request.TrafficDisabled && d.Known.Disabled == models.Enabled
}

func (d Data) isOrdered() bool {
	return d.Known.Order.Present && d.Known.Order.Value.Binds(d.Request.Serial)
}

func (d Data) isForced() bool {
	return d.Request.Forced || d.Request.Class < d.Known.CellClass && d.isOrdered()
}

// sequence is how a terminal's counters compare with those in its visitor record.
type sequence string

const (
	inStep    sequence = "in step"
	outOfStep sequence = "of another full registration"
	behind    sequence = "behind"
)

func sequenceOf(_ *Variables, in Data) sequence {
	got, given := in.Request.Counters.Get()
	have := in.Known.Counters
	switch network := int8(got.Network - have.Network); { // the counters wrap, so half of the range counts as ahead
	case !given || !in.Known.Here || in.isFull():
		return inStep
	case got.Full != have.Full:
		return outOfStep
	case network < 0 || network == 0 && int8(got.Switch-have.Switch) < 0:
		return behind
	}
	return inStep
}

var (
	counters = fsm.Ask("counters", sequenceOf, inStep, outOfStep, behind)

	undeclared = when("own subscriber without a home record", func(_ *Variables, in Data) bool { return in.Known.Own && !in.Known.Declared })
	needsHome  = when("of another network, and enters or may be enabled", func(_ *Variables, in Data) bool {
		return !in.Known.Own && (in.isEntering() || in.mayEnable())
	})
	disabled    = when("service or access disabled", func(_ *Variables, in Data) bool { return in.Known.Disabled >= models.ServiceDisabled })
	ordered     = when("an order is pending", func(_ *Variables, in Data) bool { return in.isOrdered() })
	classTooLow = when("class below the cell's", func(_ *Variables, in Data) bool { return in.Request.Class < in.Known.CellClass })
	emergency   = when("emergency", func(_ *Variables, in Data) bool { return in.Request.Emergency })
	forced      = when("forced by the network", func(_ *Variables, in Data) bool { return in.isForced() })
	full        = when("counters reset, or first time in service", func(_ *Variables, in Data) bool { return in.isFull() })

	heldBack = []condition{classTooLow, fsm.Not(emergency), fsm.Not(forced)}
)

// Registration takes one request of a terminal to register.
var Registration = fsm.MustDefine(fsm.Spec[Variables, Data]{
	Name:  "registration",
	Title: "Registration of a terminal (PAS 0001-1-3 clause 6.2)",
	Sheets: []sheet{
		fsm.In(idle, decide(on(RegisterReq), on(RegisterReq).If(heldBack...).Send(DelayedInd).Start(tPending).To(delayed))...),
		fsm.In(delayed, decide(on(Found).Cancel(tPending), on(Found).If(heldBack...))...),
		fsm.In(delayed,
			on(Changed).Send(Look).Per("6.2.3.2, 6.2.3.4"),
			refuse(on(tPending), models.RefusedSaturated).Per("6.2.2.6"),
			refuse(on(Crowded), models.RefusedSaturated).Added("delayed registrations must leave room for admitted ones"),
			refuse(on(Superseded), models.RefusedStale).Added("the terminal has gone to another cell, or is switched off"),
		),
		fsm.In(migrating,
			on(Migrated).If(refused).Send(RefusedInd).Stop().Per("6.2.2.4"),
			on(Migrated).Cancel(tHome).Send(Store).With(held).To(storing).Per("6.2.2.5, 6.3.5.1.1"),
			refuse(on(tHome), models.RefusedTemporarily).Added("a migration may end without an answer"),
		),
		fsm.In(storing,
			on(Stored).If(refused).Send(RefusedInd).Stop().Added("only a stored request is acknowledged"),
			on(Stored).Send(RegisterConf).With(held).Stop().Per("6.2.2.6, 6.3.3.1"),
		),
		fsm.InEach([]fsm.State{idle, delayed, migrating, storing},
			otherwise(Changed, Superseded, Crowded).Ignore("only a delayed registration is decided again"),
			otherwise(RegisterReq, Found, Migrated, Stored).Unexpected("it was not asked for"),
		),
	},
})

// decide returns the rows that accept or refuse a request. The row wait, which delays it, goes between the two kinds.
func decide(r, wait rule) []rule {
	rules := []rule{
		refuse(r.If(undeclared), models.RefusedUnknown).Per("6.2.2.4"),
		refuse(r.If(disabled, fsm.Not(ordered), fsm.Not(needsHome)), models.RefusedDisabled).Per("5.2.2.1, 5.2.2.4, 6.2.2.2"),
		refuse(r.If(counters(outOfStep)), models.RefusedCounters).Per("6.2.3.3"),
		refuse(r.If(counters(behind)), models.RefusedStale).Per("6.2.3.3"),
		wait.Per("6.2.3.1, 6.2.3.4"),
	}
	for _, procedure := range []struct {
		rule
		clause string
	}{
		{r.If(full).Do(holdAs(models.FullRegistration)), "6.2.3.3"},
		{r.If(forced).Do(holdAs(models.ForcedRegistration)), "6.2.3.2"},
		{r.Do(holdAs(models.NormalRegistration)), "6.2.2.3"},
	} {
		rules = append(rules,
			procedure.If(needsHome).Send(Migrate).Start(tHome).To(migrating).Per(procedure.clause+", 6.2.2.5"),
			procedure.Send(Store).With(held).To(storing).Per(procedure.clause))
	}
	return rules
}

func holdAs(kind models.RegistrationKind) fsm.Task[Variables, Data] {
	return task("keep it as a "+kind.String()+" registration", func(v *Variables, in Data) {
		v.held = Data{Request: in.Request, Kind: kind, Entering: in.isEntering()}
	})
}
