package rules_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/models"
)

// dialForged has a user of SwMI a dial one of SwMI b with a changed ISI-SETUP, and runs for a second.
func dialForged(t *testing.T, technology models.Technology, change func(*isiic.Setup)) (a, b *enginetest.SwMI, call models.IndividualCall) {
	rig := enginetest.New(t, 1)
	a, b = rig.Start(actors.Config{MNI: 1, Technology: technology}), rig.Start(actors.Config{MNI: 2, Technology: technology})
	a.Forge = func(pdu anf.PDU) anf.PDU {
		if p, ok := pdu.(isiic.Setup); ok {
			change(&p)
			return p
		}
		return pdu
	}
	rig.Join(a, b)
	enginetest.Await[models.LinkChanged](a)
	enginetest.Await[models.LinkChanged](b)
	call = models.IndividualCall{Caller: a.AddUser(1, models.Profile{}, 0), Called: b.AddUser(1, models.Profile{}, 0).ID, Duplex: true}
	_, err := a.Individual().Dial(t.Context(), call)
	require.NoError(t, err)
	rig.Run(time.Second)
	return a, b, call
}

func TestAPeerCannotDialInAnothersName(t *testing.T) {
	a, b, _ := dialForged(t, models.TETRA, func(p *isiic.Setup) { p.Originating = models.MustParseMNI("244-1") })
	assert.Equal(t, []string{"cleared (traffic case not allowed)"}, enginetest.Texts[models.Event](a))
	assert.Empty(t, enginetest.Texts[models.Event](b))
	assert.Equal(t, 1, b.Status().Refused)
}

func TestAPrivateCallOfTETRAPOLIsRoutineFlashOrAnEmergency(t *testing.T) {
	a, b, call := dialForged(t, models.TETRAPOL, func(p *isiic.Setup) { p.Priority = models.ExternalCrisis.With(0) })
	assert.Contains(t, enginetest.Texts[models.Event](a), "cleared (traffic case not allowed)")
	assert.Empty(t, enginetest.Texts[models.Event](b))

	caller, called := call.Caller, call.Called
	for level, want := range []error{
		models.ExternalRoutine: nil, models.ExternalFlash: nil, models.ExternalEmergency: nil,
		models.ExternalBroadcast: actors.ErrForbidden, models.ExternalCrisis: actors.ErrForbidden,
	} {
		priority := models.ExternalPriority(level).With(1)
		_, err := a.Individual().Dial(t.Context(), models.IndividualCall{Caller: caller, Called: called, Priority: priority})
		require.ErrorIs(t, err, want)
		_, err = a.Individual().DialMany(t.Context(), models.MultipartyCall{Caller: caller, Called: []models.ITSI{called}, Priority: priority})
		require.ErrorIs(t, err, want)
	}
}
