package sim_test

import (
	"slices"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

// The driver for talkgroups, open channels, election and merging, among the TETRAPOL networks.

const dispatcherSSI = 99

var (
	coveredGroups = func() (groups []register.Group) {
		for i, g := range []register.Group{
			{Kind: models.Talkgroup}, {Kind: models.Talkgroup}, {Kind: models.OpenChannel},
			{Kind: models.OpenChannel, Elected: true}, {Elected: true},
		} {
			g.ID, g.Coverage = models.GTSI{MNI: tetrapolNetworks[1], SSI: models.SSI(9100 + i)}, tetrapolNetworks
			groups = append(groups, g)
		}
		return groups
	}()
	mergingTalkgroup, mergedTalkgroup = coveredGroups[0].ID, coveredGroups[1].ID

	coveredConnected = map[models.GTSI]goal{
		coveredGroups[1].ID: newGoal("talkgroup: connected"), coveredGroups[2].ID: newGoal("open channel: connected"),
		coveredGroups[3].ID: newGoal("open channel: elected"), coveredGroups[4].ID: newGoal("group call: elected"),
	}
	withoutMaster = newGoal("talkgroup or open channel: goes on without its master")
)

func init() { addEventGoals(models.Merged{}, models.Unmerged{}) }

type groupServices struct{ baseDriver }

func (s *groupServices) provision(a *swmi, tx *register.Tx) {
	if technologyOf(a.mni) != models.TETRAPOL {
		return
	}
	var all models.List[models.GTSI]
	for _, g := range coveredGroups {
		s.noError(tx.PutGroup(g))
		all = all.Append(g.ID)
	}
	for i := range 2 * len(coveredGroups) {
		s.noError(tx.PutHome(register.Home{ID: a.id(models.SSI(10 + i)), Profile: models.Profile{Groups: all}}))
	}
	a.addUser(tx, dispatcherSSI, models.Profile{Groups: all, Dispatcher: true}, 0)
}

func (s *groupServices) act(a *swmi) {
	if a = a.tetrapol(); a == nil {
		return
	}
	i := s.random.IntN(len(coveredGroups))
	ctx, e, group, user := s.t.Context(), a.engine, coveredGroups[i].ID, a.party(models.SSI(10+2*i+s.random.IntN(2)))
	what := pick(s.random, "talk", "talk", "talk", "talk", "talk", "talk", "cease", "cease", "cease", "call", "call", "call", "call", "call",
		"speak", "release", "release", "leave", "withdraw", "merge", "operator")
	var err error
	switch what {
	case "talk":
		err = a.talk(group, user)
	case "cease":
		err = a.cease(group, user)
	case "call": // at several SwMIs at once
		for _, b := range s.swmis[s.random.IntN(len(tetrapolNetworks)):len(tetrapolNetworks)] {
			if !b.down {
				b.call(models.CallRequest{Group: group, Caller: b.party(user.ID.SSI), Priority: pick[models.CallPriority](s.random, 0, 0, 4)})
			}
		}
	case "speak":
		s.speech.speak(speechEnd{swmi: a}, group)
	case "release":
		a.returns.mayLeave(a.mni, group)
		err = e.Release(ctx, group)
	case "leave":
		a.returns.mayLeave(a.mni, group)
		err = e.LeaveWith(ctx, group, []models.Cause{models.CauseNoParticipants, models.CausePreEmpted}[user.ID.SSI%2])
	case "withdraw":
		a.returns.mayLeave(a.mni, group)
		err = e.Withdraw(ctx, group)
	case "merge":
		err = e.Merge(ctx, models.Merger{Group: mergingTalkgroup, Talkgroups: []models.GTSI{mergedTalkgroup}, Dispatcher: a.party(dispatcherSSI)})
	case "operator":
		priority := []models.CallPriority{models.Emergency, models.ExternalCrisis.With(0)}[user.ID.SSI%2]
		a.call(models.CallRequest{Group: group, Caller: a.party(dispatcherSSI), ByOperator: true, Priority: priority}, actors.ErrInvalid)
	}
	a.accepted([]any{what, group, user.ID}, err, groupRefusals...)
}

func (s *groupServices) event(_ *swmi, event models.Event) {
	switch e := event.(type) {
	case models.Connected:
		m, covered := coveredConnected[e.Group]
		s.reach(m, covered)
		s.reach(withoutMaster, e.Local)
	case models.Merged:
		s.speech.noteChange(e.Group)
	}
}

func (s *groupServices) checkRecovered() {
	for _, g := range coveredGroups {
		s.releaseAtMaster(g.ID)
	}
}

// releaseAtMaster requires a group to have one master at most, and has that release its call.
func (w *randomWorld) releaseAtMaster(group models.GTSI) {
	var masters []*swmi
	for _, a := range w.swmis {
		if slices.ContainsFunc(a.engine.Calls(), func(s actors.CallStatus) bool { return s.Group == group && s.Part == actors.Controlling }) {
			masters = append(masters, a)
			a.accepted("release "+group.String(), a.engine.Release(w.t.Context(), group))
		}
	}
	w.mustAgree(len(masters) <= 1, "%s has the masters %v", group, masters)
}
