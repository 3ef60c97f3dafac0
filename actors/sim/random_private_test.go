package sim_test

import (
	"fmt"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for the services around the private call, among officers who have every right, including call waiting.

const firstOfficer, officers = 201, 6

func init() {
	addEventGoals(models.PartyJoined{}, models.Transferred{}, models.CallingBack{}, models.CallSuspended{}, models.CallResumed{})
}

type privateServices struct{ baseDriver }

func (s *privateServices) provision(a *swmi, tx *register.Tx) {
	for n := range models.SSI(officers) {
		a.addUser(tx, firstOfficer+n, models.Profile{Dispatcher: true, Rights: ^models.Rights(0)}, 0)
	}
}

func (w *randomWorld) officer(of models.MNI) models.ITSI {
	return models.ITSI{MNI: of, SSI: firstOfficer + models.SSI(w.random.IntN(officers))}
}

func (s *privateServices) act(a *swmi) {
	if b := a.tetrapol(); b != nil && !s.oneIn(6) {
		a = b
	}
	anybody := func() models.ITSI { return s.officer(pick(s.random, a.mni, a.mni, a.mni, s.anyMNI())) }
	ctx, e, user, call := s.t.Context(), a.engine, s.officer(a.mni), a.someCall(withServices)
	what := pick(s.random, "in call", "in call", "in call", "in call",
		"dial", "call back", "dial many", "intrude", "include", "transfer", "listen", "clear")
	if call == 0 {
		what = pick(s.random, "dial", "call back", "dial many")
	}
	var c models.IndividualCall
	if what == "dial" || what == "call back" || what == "dial many" {
		var ok bool
		if c, ok = s.newCall(withServices, user, anybody()); !ok {
			return
		}
		c.Priority = pick[models.CallPriority](s.random, 1, 1, 2, 4)
	}
	var err error
	switch what {
	case "in call":
		a.actInCall(call)
	case "dial":
		c.Silent = s.oneIn(4)
		err = a.opened(user, c.Area)(e.Individual().Dial(ctx, c))
	case "call back":
		err = a.opened(user, c.Area)(e.Individual().CallBack(ctx, c))
	case "dial many":
		many := models.MultipartyCall{Caller: c.Caller, Called: []models.ITSI{c.Called, anybody()}, Area: c.Area, Priority: c.Priority}
		err = a.opened(user, c.Area)(e.Individual().DialMany(ctx, many))
	case "intrude":
		err = a.opened(user, a.ends[call].area)(e.Individual().Intrude(ctx, call, user))
	case "include":
		err = e.Individual().Include(ctx, call, anybody())
	case "transfer":
		err = e.Individual().Transfer(ctx, call, models.Party{ID: anybody()})
	case "listen":
		err = e.Individual().Listen(ctx, call, user)
	case "clear":
		err = e.Individual().ClearRemotely(ctx, call, models.Some(user))
	}
	// A call may have been forwarded to somebody who has no rights, or is of another network's fleet.
	a.accepted([]any{what, call, user, c.Called}, err, actors.ErrNoCall, actors.ErrInvalid, actors.ErrUnavailable, actors.ErrForbidden)
}

// disagreement requires one talker in a call, one active call at most for an officer, and no suspended call without an active one.
func (s *privateServices) disagreement() string {
	talkers, attends, has := map[models.Area]int{}, map[models.ITSI]int{}, map[models.ITSI]bool{}
	var all []*endView
	for _, a := range s.swmis {
		for _, end := range a.ends {
			if end.kind == withServices && end.area != 0 {
				all = append(all, end)
			}
			has[end.user] = has[end.user] || !end.suspended
			if end.floor == models.FloorHere && !end.suspended {
				talkers[end.area]++
			}
			if end.answered && !end.suspended && end.user.SSI >= firstOfficer && end.user.SSI < firstOfficer+officers {
				attends[end.user]++
			}
		}
	}
	for _, end := range all {
		if talkers[end.area] > 1 || attends[end.user] > 1 || !has[end.user] {
			return fmt.Sprintf("%s attends %d calls, and that in area %s has %d talkers. ", end.user, attends[end.user], end.area, talkers[end.area])
		}
	}
	return ""
}
