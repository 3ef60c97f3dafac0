package groupcall_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// twoLinkCall is a call of three SwMIs. The first has two links to the second, which controls the call.
type twoLinkCall struct {
	*enginetest.Rig
	t      *testing.T
	group  register.Group
	swmis  [3]*enginetest.SwMI
	heard  [3]int
	floor  [3]models.Optional[models.Party] // the user whom each application takes to have the floor there
	grants []models.Party                   // in order, without repeats
}

const lostSide, controllingSide, thirdSide = 0, 1, 2

var groupKinds = []models.GroupKind{models.CalledGroup, models.Talkgroup, models.OpenChannel}

func userAt(side int, ssi models.SSI) models.Party {
	return models.Party{ID: models.ITSI{MNI: models.MNI(side + 1), SSI: ssi}}
}

func startTwoLinkCall(t *testing.T, seed uint64, kind models.GroupKind, talker int) *twoLinkCall {
	c := &twoLinkCall{Rig: enginetest.New(t, seed), t: t, group: register.Group{ID: talkgroup, Attached: []models.MNI{1, 2, 3}}}
	if kind != models.CalledGroup {
		c.group = register.Group{ID: talkgroup, Kind: kind, Coverage: c.group.Attached}
	}
	c.Delay = time.Duration(seed%3) * 10 * time.Millisecond
	for side := range c.swmis {
		c.start(side)
	}
	c.Join(c.swmis[controllingSide], c.swmis[lostSide], c.swmis[thirdSide])
	if kind == models.Talkgroup {
		c.talk(talker, 1, models.DemandLow)
	} else {
		request := models.CallRequest{Group: talkgroup, Caller: userAt(talker, 1), ByOperator: kind == models.OpenChannel}
		require.NoError(t, c.swmis[talker].Call(t.Context(), request))
	}
	c.Run(time.Second)
	c.Join(c.swmis[controllingSide], c.swmis[lostSide])
	return c
}

func (c *twoLinkCall) start(side int) {
	config := actors.Config{MNI: models.MNI(side + 1), Application: actors.Application{
		Speech: func(models.GTSI, []byte) { c.heard[side]++ },
		Event:  func(e models.Event) { c.follow(side, e) },
	}}
	if c.group.Kind != models.CalledGroup {
		config.Technology = models.TETRAPOL
	}
	c.swmis[side] = c.Start(config)
	require.NoError(c.t, c.swmis[side].DefineGroup(c.t.Context(), c.group))
	for ssi := range models.SSI(3) {
		c.swmis[side].AddUser(ssi+1, models.Profile{Groups: models.ListOf(talkgroup)}, 0)
	}
}

func (c *twoLinkCall) follow(side int, event models.Event) {
	floor := &c.floor[side]
	switch e := event.(type) {
	case models.Connected:
		*floor = models.Optional[models.Party]{Value: e.Caller, Present: e.Grant == models.Granted}
	case models.Talking:
		*floor = models.Optional[models.Party]{Value: e.User, Present: e.Here}
	case models.Silence, models.Released:
		floor.Present = false
	}
	if floor.Present && (len(c.grants) == 0 || c.grants[len(c.grants)-1] != floor.Value) {
		c.grants = append(c.grants, floor.Value)
	}
}

func (c *twoLinkCall) talk(side int, ssi models.SSI, priority models.DemandPriority) {
	require.NoError(c.t, c.swmis[side].Talk(c.t.Context(), models.Demand{Group: talkgroup, User: userAt(side, ssi), Priority: priority}))
	c.Run(100 * time.Millisecond)
}

func (c *twoLinkCall) cease(side int, ssi models.SSI) {
	require.NoError(c.t, c.swmis[side].Cease(c.t.Context(), talkgroup, userAt(side, ssi)))
}

// requireTalker requires that only one application has the floor, and that the others hear it.
func (c *twoLinkCall) requireTalker(side int, ssi models.SSI) {
	c.t.Helper()
	c.heard = [3]int{}
	require.NoError(c.t, c.swmis[side].SendSpeech(c.t.Context(), talkgroup, []byte{1}))
	c.Run(100 * time.Millisecond)
	for other, floor := range c.floor {
		require.Equal(c.t, other == side, floor.Present, "the floor at SwMI %d", other+1)
		require.Equal(c.t, other != side, c.heard[other] == 1, "the speech at SwMI %d", other+1)
	}
	require.Equal(c.t, userAt(side, ssi), c.floor[side].Value)
}

func TestTheFloorAndTheQueueOutlastASilentCut(t *testing.T) {
	for _, kind := range groupKinds {
		for talker := range 3 {
			for seed := range uint64(3) {
				t.Run(fmt.Sprint(kind, " talker ", talker, " seed ", seed), func(t *testing.T) {
					c := startTwoLinkCall(t, seed, kind, talker)
					want := []models.Party{userAt(talker, 1)}
					if talker != lostSide || kind == models.CalledGroup { // TETRAPOL queues nobody behind their own SwMI's talker
						c.talk(lostSide, 2, models.DemandLow)
						want = append(want, userAt(lostSide, 2))
					}
					c.talk(controllingSide, 2, models.DemandLow)
					want = append(want, userAt(controllingSide, 2))
					c.Run(time.Duration(seed) * 170 * time.Millisecond)

					c.Lines[0].SetLoss(1)
					for range 50 {
						require.NoError(t, c.swmis[talker].SendSpeech(t.Context(), talkgroup, []byte{1}))
						c.Run(58 * time.Millisecond)
					}
					for _, next := range want {
						side := int(next.ID.MNI) - 1
						c.requireTalker(side, next.ID.SSI)
						c.cease(side, next.ID.SSI)
						c.Run(200 * time.Millisecond)
					}
					require.Equal(t, want, c.grants)
				})
			}
		}
	}
}

func TestACeaseOrAnEmergencyAtAnyMomentOfTheGapCounts(t *testing.T) {
	for _, kind := range groupKinds {
		for after := time.Duration(0); after < 150*time.Millisecond; after += 7 * time.Millisecond {
			for _, emergency := range []bool{false, true} {
				t.Run(fmt.Sprint(kind, " after ", after, " emergency ", emergency), func(t *testing.T) {
					c := startTwoLinkCall(t, 1, kind, lostSide)
					c.talk(thirdSide, 1, models.DemandLow)
					c.Lines[0].SetLoss(1)
					c.Until(func() bool { return !c.floor[lostSide].Present })
					c.Run(after)
					if emergency {
						c.talk(thirdSide, 1, models.DemandEmergency)
					} else {
						c.cease(lostSide, 1)
					}
					c.Run(1200 * time.Millisecond)
					c.requireTalker(thirdSide, 1)
				})
			}
		}
	}
}

func TestASwMIThatIsClosedWithTheFloorIsBackWithinThreeSeconds(t *testing.T) {
	for _, kind := range groupKinds {
		for _, away := range []time.Duration{0, 500 * time.Millisecond, 2 * time.Second, 100 * time.Second} {
			for seed := range uint64(3) {
				t.Run(fmt.Sprint(kind, " away ", away, " seed ", seed), func(t *testing.T) {
					c := startTwoLinkCall(t, seed, kind, lostSide)
					c.talk(thirdSide, 1, models.DemandLow)
					require.NoError(t, c.swmis[lostSide].Close(t.Context()))
					c.Run(min(away, 100*time.Millisecond))
					require.True(t, away == 0 || c.floor[thirdSide].Present, "the floor is blocked")
					c.Run(away)
					c.start(lostSide)
					c.swmis[lostSide].Plug(c.Lines[0], transport.User, masterMNI)
					c.Run(2900 * time.Millisecond)
					c.requireTalker(thirdSide, 1)
				})
			}
		}
	}
}

func TestWithAForeignControllerDemandsAreRepeatedAndClosingIsNotLeaving(t *testing.T) {
	rig := enginetest.New(t, 0)
	member := rig.Start(actors.Config{MNI: user.ID.MNI})
	master := rig.ForeignPeer(member, masterMNI)
	invite := func() interface{ Send(anf.PDU) } {
		session := master.Open(isigc.SetupInitiate{
			Controlling: masterMNI, Originating: masterMNI, Group: talkgroup, Service: models.GroupSpeech(), Calling: userAt(controllingSide, 7),
		}, master)
		rig.Run(100 * time.Millisecond)
		master.PDUs = nil
		session.Send(isigc.Connect{Grant: models.NotGranted, Service: models.GroupSpeech(), RequestAllowed: true})
		rig.Run(100 * time.Millisecond)
		return session
	}
	grant := isigc.TxGranted{Grant: models.Granted, Party: user}
	session := invite()
	require.NoError(t, member.Talk(t.Context(), models.Demand{Group: talkgroup, User: user, Priority: models.DemandHigh}))
	session.Send(grant)
	rig.Run(time.Second)

	session = invite()
	require.True(t, enginetest.Await[models.Released](member).Lost)
	require.Equal(t, []anf.PDU{isigc.TxDemand{Priority: models.DemandHigh, Party: user}}, master.PDUs)
	session.Send(grant)
	require.True(t, enginetest.Await[models.Talking](member).Here)

	master.PDUs = nil
	require.NoError(t, member.Close(t.Context()))
	require.Equal(t, []anf.PDU{isigc.TxCeased{RequestAllowed: true, Party: user}}, master.PDUs)
}
