package session_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
	"github.com/openisi/isi/transport"
)

// twoSwMIs is SwMIs 1 and 2, and the lines between them. SwMI 2 controls the groups.
type twoSwMIs struct {
	*enginetest.Rig
	t     *testing.T
	a, b  *enginetest.SwMI
	ends  [][2]*silentEnd // of each line, by side
	heard map[models.MNI]int
	ssi   models.SSI
}

// silentEnd is an end of a line whose transmitter can fail with no alarm.
type silentEnd struct {
	transport.Link
	failed bool
}

func (e *silentEnd) Send(slot models.Timeslot, frame []byte) {
	if !e.failed {
		e.Link.Send(slot, frame)
	}
}

func startTwo(t *testing.T, seed uint64, lapd models.LAPD, lines ...transport.E1Options) *twoSwMIs {
	n := &twoSwMIs{Rig: enginetest.New(t, seed), t: t, heard: map[models.MNI]int{}}
	start := func(mni models.MNI) *enginetest.SwMI {
		return n.Start(actors.Config{MNI: mni, Application: actors.Application{Speech: func(models.GTSI, []byte) { n.heard[mni]++ }}})
	}
	n.a, n.b = start(1), start(2)
	for _, options := range lines {
		options.Seed = seed
		line := transport.NewE1(n.Clock, options)
		ends := [2]*silentEnd{{Link: line.End(transport.Network)}, {Link: line.End(transport.User)}}
		require.NoError(t, n.a.AddLink(t.Context(), actors.Link{Peer: 2, Side: transport.Network, Transport: ends[0], LAPD: lapd}))
		require.NoError(t, n.b.AddLink(t.Context(), actors.Link{Peer: 1, Side: transport.User, Transport: ends[1], LAPD: lapd}))
		n.Lines = append(n.Lines, line)
		n.ends = append(n.ends, ends)
	}
	n.Run(10 * time.Second)
	require.Equal(t, 2*len(lines), n.a.Status().LinksUp+n.b.Status().LinksUp)
	return n
}

// callGroup has a user of SwMI 1 call a new group.
func (n *twoSwMIs) callGroup(priority models.CallPriority) models.GTSI {
	n.ssi++
	group := models.GTSI{MNI: 2, SSI: 1000 + n.ssi}
	require.NoError(n.t, n.b.Register().PutGroup(register.Group{ID: group, Attached: []models.MNI{1, 2}}))
	caller := n.a.AddUser(n.ssi, models.Profile{}, 0)
	require.NoError(n.t, n.a.Call(n.t.Context(), models.CallRequest{Group: group, Caller: caller, Priority: priority}))
	return group
}

func (n *twoSwMIs) dial(priority models.CallPriority) {
	n.ssi++
	caller, called := n.a.AddUser(n.ssi, models.Profile{}, 0), n.b.AddUser(n.ssi, models.Profile{}, 0)
	_, err := n.a.Individual().Dial(n.t.Context(), models.IndividualCall{Caller: caller, Called: called.ID, Priority: priority})
	require.NoError(n.t, err)
}

func (n *twoSwMIs) sendStatus(status models.Status) {
	n.ssi++
	from, to := n.a.AddUser(n.ssi, models.Profile{}, 0), n.b.AddUser(n.ssi, models.Profile{}, 0)
	message := models.ShortMessage{From: from, To: models.Some(to.ID), Content: models.StatusContent(status)}
	_, err := n.a.SendMessage(n.t.Context(), message)
	require.NoError(n.t, err)
}

// counters returns the sums over all ends of all links.
func (n *twoSwMIs) counters() (establishments, retransmissions uint64) {
	for _, l := range append(n.a.Links(), n.b.Links()...) {
		establishments += l.Counters.Establishments
		retransmissions += l.Counters.Retransmissions
	}
	return establishments, retransmissions
}

func TestALineThatReordersAndDuplicatesIsNeverReset(t *testing.T) {
	for seed := range uint64(24) {
		line := transport.E1Options{Jitter: []time.Duration{3, 10, 50}[seed%3] * time.Millisecond, Duplication: []float64{0, 0.3}[seed%2]}
		t.Run(fmt.Sprintf("%+v", line), func(t *testing.T) {
			n := startTwo(t, seed, models.LAPD{Unordered: true}, line)
			for range 20 {
				n.callGroup(0)
				n.sendStatus(40000)
				n.sendStatus(40001)
			}
			n.Run(4 * time.Second)
			assert.Len(t, enginetest.Take[models.Connected](n.a), 20)
			assert.Len(t, enginetest.Take[models.MessageReceived](n.b), 40)
			establishments, retransmissions := n.counters()
			assert.EqualValues(t, 2, establishments)
			assert.True(t, retransmissions > 0 || line.Jitter < 10*time.Millisecond, "the line reorders nothing")
		})
	}
}

func TestALineOf600msEachWay(t *testing.T) {
	long := transport.E1Options{Delay: 600 * time.Millisecond}
	for _, lines := range [][]transport.E1Options{{long}, {long, long}} {
		n := startTwo(t, 1, models.LAPD{T200: 2 * time.Second, Window: 63}, lines...)
		for range 20 {
			n.callGroup(0)
		}
		n.Run(4 * time.Second)
		assert.Len(t, enginetest.Take[models.Connected](n.a), 20)
		establishments, retransmissions := n.counters()
		assert.EqualValues(t, 2*len(lines), establishments)
		assert.Zero(t, retransmissions)
	}
}

func TestALongSecondLineIsNotGivenUpWithTheDefaultTimers(t *testing.T) {
	n := startTwo(t, 1, models.LAPD{}, transport.E1Options{}, transport.E1Options{Delay: 600 * time.Millisecond})
	before, _ := n.counters()
	n.Run(time.Minute)
	after, _ := n.counters()
	assert.Equal(t, before, after)
}

func TestAddLinkRefusesASlip(t *testing.T) {
	n := startTwo(t, 1, models.LAPD{}, transport.E1Options{})
	spare := transport.NewE1(n.Clock, transport.E1Options{}).End(transport.User)
	for want, link := range map[string]actors.Link{
		"link 1, to 0-2, has this transport already": {Peer: 3, Transport: n.ends[0][0]},
		"T200 is 2µs; use 100ms to 1m":               {Peer: 3, Transport: spare, LAPD: models.LAPD{T200: 2000}},
		"the window is 64; use 1 to 63":              {Peer: 3, Transport: spare, LAPD: models.LAPD{Window: 64}},
	} {
		err := n.a.AddLink(t.Context(), link)
		require.ErrorIs(t, err, actors.ErrInvalid)
		require.ErrorContains(t, err, want)
	}
	pabx := actors.PABX{Gateway: models.ITSI{MNI: 1, SSI: 9}, Transport: n.ends[0][0]}
	require.ErrorContains(t, n.a.AddPABX(t.Context(), pabx), "has this transport already")
	_, routed := n.a.Register().Route(3)
	assert.False(t, routed)
	assert.Equal(t, 1, n.a.Status().Links)
}
