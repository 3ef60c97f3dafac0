package actors_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/sim"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/transport"
)

// handset is a SwMI with one registered user, and the events of its individual calls.
type handset struct {
	*actors.Engine
	user   models.ITSI
	events []string
}

// twoHandsets joins two SwMIs, whose PDUs are all changed by forge as they leave.
func twoHandsets(t *testing.T, technology models.Technology, forge func(anf.PDU) anf.PDU) (world *sim.World, a, b *handset) {
	world = sim.NewWorld(1)
	e1 := transport.NewE1(world.Clock(), transport.E1Options{})
	add := func(user, peer string, side transport.Side) *handset {
		h, link := &handset{user: models.MustParseITSI(user)}, &forger{Link: e1.End(side), forge: forge}
		var err error
		h.Engine, err = world.Add(actors.Config{MNI: h.user.MNI, Technology: technology, Trace: link.trace, Application: actors.Application{
			Event: func(e models.Event) { h.events = append(h.events, e.String()) },
		}})
		require.NoError(t, err)
		require.NoError(t, h.AddLink(t.Context(), actors.Link{Peer: models.MustParseMNI(peer), Side: side, Transport: link}))
		require.NoError(t, h.Subscribers().Provision(t.Context(), h.user, models.Profile{}))
		require.NoError(t, h.Terminals().Register(t.Context(), models.Registration{Subscriber: h.user}))
		return h
	}
	a, b = add("242-1-1001", "240-1", transport.Network), add("240-1-2001", "242-1", transport.User)
	world.Run(time.Second)
	a.events, b.events = nil, nil
	t.Cleanup(func() { assert.NoError(t, world.Close()) })

	_, err := a.Individual().Dial(t.Context(), models.IndividualCall{Caller: models.Party{ID: a.user}, Called: b.user, Duplex: true})
	require.NoError(t, err)
	world.Run(time.Second)
	return world, a, b
}

func TestClosingClearsAnIndividualCallAtBothEnds(t *testing.T) {
	world, a, b := twoHandsets(t, models.TETRA, func(pdu anf.PDU) anf.PDU { return pdu })
	require.Len(t, b.Calls(), 1)
	shown := b.Calls()[0]
	assert.Equal(t, actors.Called, shown.Part)
	assert.Equal(t, []models.MNI{a.MNI()}, shown.SwMIs)
	assert.Equal(t, 1, b.Status().Timeslots)

	require.NoError(t, b.Close(t.Context()))
	world.Run(time.Second)
	assert.Contains(t, a.events, "cleared (SwMI requested)")
	assert.Contains(t, b.events, "cleared (SwMI requested)")
	assert.ErrorIs(t, b.Individual().HangUp(t.Context(), shown.Call), actors.ErrClosed)
}

func TestAPeerCannotDialInAnothersName(t *testing.T) {
	_, a, b := twoHandsets(t, models.TETRA, func(pdu anf.PDU) anf.PDU {
		if p, ok := pdu.(isiic.Setup); ok {
			p.Originating = models.MustParseMNI("244-1")
			return p
		}
		return pdu
	})
	assert.Equal(t, []string{"cleared (traffic case not allowed)"}, a.events)
	assert.Empty(t, b.events)
	assert.Equal(t, 1, b.Status().Refused)
}

func TestASessionThatARedirectLeavesOpenIsCleared(t *testing.T) {
	world, a, b := twoHandsets(t, models.TETRA, func(pdu anf.PDU) anf.PDU {
		if _, ok := pdu.(isiic.Connect); !ok {
			return pdu
		}
		// The digits bring it to the length of the PDU whose place it takes.
		redirect := isiic.Redirect{ForwardedTo: models.Some(isiic.ForwardedUser{ID: models.MustParseITSI("244-1-3001")})}
		for want, _ := anf.Encode(pdu); ; redirect.ForwardedTo.Value.Number += "0" {
			if octets, err := anf.Encode(redirect); err != nil || len(octets) == len(want) {
				return redirect
			}
		}
	})
	assert.Equal(t, []string{"proceeding (call progressing)", "redirected (000000 via 244-1-3001)", "cleared (no route)"}, a.events)
	assert.Equal(t, []string{"cleared (re-routed)"}, b.events)
	assert.True(t, world.Idle())
}

func TestAPrivateCallOfTETRAPOLIsRoutineFlashOrAnEmergency(t *testing.T) {
	_, a, b := twoHandsets(t, models.TETRAPOL, func(pdu anf.PDU) anf.PDU {
		if p, ok := pdu.(isiic.Setup); ok {
			p.Priority = models.ExternalCrisis.With(0)
			return p
		}
		return pdu
	})
	assert.Contains(t, a.events, "cleared (traffic case not allowed)")
	assert.Empty(t, b.events)

	caller := models.Party{ID: a.user}
	for level, want := range []error{
		models.ExternalRoutine: nil, models.ExternalFlash: nil, models.ExternalEmergency: nil,
		models.ExternalBroadcast: actors.ErrForbidden, models.ExternalCrisis: actors.ErrForbidden,
	} {
		priority := models.ExternalPriority(level).With(1)
		_, err := a.Individual().Dial(t.Context(), models.IndividualCall{Caller: caller, Called: b.user, Priority: priority})
		require.ErrorIs(t, err, want)
		_, err = a.Individual().DialMany(t.Context(), models.MultipartyCall{Caller: caller, Called: []models.ITSI{b.user}, Priority: priority})
		require.ErrorIs(t, err, want)
	}
}
