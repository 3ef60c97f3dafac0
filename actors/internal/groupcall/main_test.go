package groupcall_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const masterMNI models.MNI = 2

var (
	talkgroup, otherTalkgroup = models.GTSI{MNI: masterMNI, SSI: 1}, models.GTSI{MNI: masterMNI, SSI: 2}
	openChannel               = models.GTSI{MNI: masterMNI, SSI: 3}

	user, dispatcher = models.Party{ID: models.ITSI{MNI: 1, SSI: 10}}, models.Party{ID: models.ITSI{MNI: 1, SSI: 99}}
)

// networks is three TETRAPOL networks, all joined, that share two talkgroups and an open channel.
// The user and the dispatcher are in member. The first line joins member and master.
type networks struct {
	*enginetest.Rig
	member, master, third *enginetest.SwMI
	silent                models.MNI         // whose application answers no question
	heard                 map[models.MNI]int // frames of speech
}

func startNetworks(t *testing.T, seed uint64) *networks {
	n := &networks{Rig: enginetest.New(t, seed), heard: map[models.MNI]int{}}
	start := func(mni models.MNI) *enginetest.SwMI {
		answer := func(yes func()) {
			if n.silent != mni {
				yes()
			}
		}
		swmi := n.Start(actors.Config{MNI: mni, Technology: models.TETRAPOL, Application: actors.Application{
			Admit:  func(q *actors.Admission) { answer(q.Admit) },
			Offer:  func(q *actors.Offer) { answer(q.Accept) },
			Speech: func(models.GTSI, []byte) { n.heard[mni]++ },
		}})
		for id, kind := range map[models.GTSI]models.GroupKind{
			talkgroup: models.Talkgroup, otherTalkgroup: models.Talkgroup, openChannel: models.OpenChannel,
		} {
			require.NoError(t, swmi.Register().PutGroup(register.Group{ID: id, Kind: kind, Coverage: []models.MNI{1, 2, 3}}))
		}
		return swmi
	}
	n.member, n.master, n.third = start(1), start(masterMNI), start(3)
	groups := models.ListOf(talkgroup, otherTalkgroup, openChannel)
	n.member.AddUser(user.ID.SSI, models.Profile{Groups: groups}, 0)
	n.member.AddUser(dispatcher.ID.SSI, models.Profile{Groups: groups, Dispatcher: true}, 0)
	n.Join(n.master, n.member, n.third)
	n.Join(n.third, n.member)
	n.Run(5 * time.Second)
	return n
}

func (n *networks) all() []*enginetest.SwMI { return []*enginetest.SwMI{n.member, n.master, n.third} }

// partIn returns a SwMI's part in a group's call, if it takes part.
func partIn(swmi *enginetest.SwMI, group models.GTSI) (part actors.CallStatus, ok bool) {
	for _, call := range swmi.Calls() {
		if call.Group == group && call.Part == actors.Participating && len(call.SwMIs) > 0 {
			return call, true
		}
	}
	return part, false
}

func takesPart(swmi *enginetest.SwMI, group models.GTSI) bool {
	_, ok := partIn(swmi, group)
	return ok
}

// requireRest releases every call, and requires that the engines then keep nothing and start nothing by themselves.
func (n *networks) requireRest(t *testing.T) {
	t.Helper()
	for _, swmi := range n.all() {
		for _, call := range swmi.Calls() {
			if call.Part == actors.Controlling {
				require.NoError(t, swmi.Release(t.Context(), call.Group))
			}
		}
	}
	n.Run(2 * time.Minute)
	for _, swmi := range n.all() {
		left := swmi.Status()
		require.Zero(t, left.Calls+left.Sessions+left.Timeslots, "at %s: %+v", swmi.MNI(), swmi.Calls())
	}
}
