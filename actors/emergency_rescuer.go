package actors

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/openisi/isi/models"
)

// rescuer is the engine as an emergency call sees it.
type rescuer struct{ *Engine }

func (e *Engine) openEmergencies() {
	d := &e.emergencies
	d.SwMI, d.Plan, d.Host, d.Network = e.config.MNI, e.config.Emergency.WithDefaults(), e.transactions, rescuer{e}
}

func (r rescuer) Tell(about fmt.Stringer, event models.Event) { r.tell(about, event) }

func (r rescuer) Inform(user models.ITSI, cell models.Cell) (informed, deciders []models.ITSI) {
	sent, _ := r.sendStatusFrom(user, cell, models.StatusEmergency) // 4.3.1.1.3; the table has a row for nobody
	for _, s := range sent {
		informed = append(informed, s.Dispatcher)
		if r.servingSwMI(s.Dispatcher) == r.config.MNI && r.mustDispatch(s.Dispatcher, "decide") == nil {
			deciders = append(deciders, s.Dispatcher)
		}
	}
	return informed, deciders
}

func (r rescuer) Reach(cell models.Cell, dispatchers []models.ITSI) (isolated bool, inReach []models.ITSI) {
	here := r.cuts.Place(models.Some(cell))
	if !here.Mode.Keeps(models.FallbackRegistration) {
		return true, nil
	}
	return false, slices.DeleteFunc(slices.Clone(dispatchers), func(d models.ITSI) bool { return r.placeOf(d) != here })
}

// Open replaces any call of the channel that serves no emergency. It fails for a crisis channel in which the user could not talk.
func (r rescuer) Open(channel models.GTSI, user models.ITSI) (stands bool, err error) {
	g, call := r.groupNamed(channel), r.inForce.call(Participating, channel)
	caller, priority, terms := models.Party{ID: user}, models.ExternalEmergency, g.Terms()
	if call.urgent {
		s := r.seats.of(Participating, channel)
		stands, terms = s != nil && s.call.Load() != nil, call.GroupTerms
	}
	if _, ofCell := r.cellOf(channel); !ofCell {
		priority, err = models.ExternalCrisis, cmp.Or(r.mayParticipate(user, g, terms), r.mayCallGroup(caller, channel, true))
	} else if r.mayCallGroup(caller, channel, true) != nil {
		caller = cellItself(channel) // the request was granted, so a cut that has come since must not fail it
	}
	if stands || err != nil {
		return stands, err
	}
	return false, r.establish(context.Background(), channel, caller, priority)
}

func (r rescuer) Withdraw(channel models.GTSI) {
	_ = r.Engine.Withdraw(context.Background(), channel) // it may have ended
}

func (r rescuer) Dial(dispatcher, user models.ITSI) (models.CallID, error) {
	if err := r.mayShare(r.servingSwMI(user), models.FeatureEmergencyCall); err != nil {
		return 0, err
	}
	c := models.IndividualCall{Caller: models.Party{ID: dispatcher}, Called: user, Priority: models.Emergency, ListenFirst: true}
	return r.Engine.Individual().Dial(context.Background(), c)
}

func (r rescuer) HangUp(call models.CallID) {
	_ = r.Engine.Individual().HangUp(context.Background(), call) // it may have ended
}
