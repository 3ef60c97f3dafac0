package session_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestAPeerCannotSpeakForAnotherSwMI(t *testing.T) {
	police, third := models.MustParseGTSI("240-1-9000"), models.MustParseGTSI("244-1-9000")
	unit := models.Party{ID: models.MustParseITSI("242-1-1001")}
	invitation := func(change func(*isigc.SetupInitiate)) func(anf.PDU) anf.PDU {
		return func(pdu anf.PDU) anf.PDU {
			if p, ok := pdu.(isigc.SetupInitiate); ok {
				change(&p)
				return p
			}
			return pdu
		}
	}
	foreignGroup := invitation(func(p *isigc.SetupInitiate) { p.Group = third })
	foreignName := invitation(func(p *isigc.SetupInitiate) { p.Controlling = third.MNI })
	foreignCaller := func(pdu anf.PDU) anf.PDU {
		if p, ok := pdu.(isigc.OriginatingSetup); ok {
			p.Originating = third.MNI
			return p
		}
		return pdu
	}
	norways := models.GTSI{MNI: unit.ID.MNI, SSI: 9000}

	for name, c := range map[string]struct {
		forge       func(anf.PDU) anf.PDU
		group       models.GTSI
		norwayCalls bool
		offered     bool
	}{
		"nothing forged":                     {func(p anf.PDU) anf.PDU { return p }, police, false, true},
		"another's group":                    {foreignGroup, police, false, false},
		"another's name":                     {foreignName, police, false, false},
		"another's group in our own session": {foreignGroup, police, true, false},
		"a call from another SwMI":           {foreignCaller, norways, false, false},
	} {
		t.Run(name, func(t *testing.T) {
			rig, offered := enginetest.New(t, 1), false
			rig.ProtocolErrors = !c.offered
			norway := rig.Start(actors.Config{MNI: norways.MNI, Application: actors.Application{Offer: func(o *actors.Offer) {
				offered = true
				o.Accept()
			}}})
			sweden := rig.Start(actors.Config{MNI: police.MNI})
			sweden.Forge = c.forge
			rig.Join(sweden, norway)
			require.NoError(t, sweden.Register().PutGroup(register.Group{ID: police, Attached: []models.MNI{norway.MNI()}}))
			require.NoError(t, norway.Register().PutGroup(register.Group{ID: norways, Attached: []models.MNI{norway.MNI()}}))
			rig.Run(time.Second)

			caller := sweden
			if c.norwayCalls {
				caller = norway
			}
			require.NoError(t, caller.Call(t.Context(), models.CallRequest{Group: c.group, Caller: unit}))
			rig.Run(time.Second)

			assert.Equal(t, c.offered, offered)
			assert.Equal(t, c.offered, norway.Status().Sessions > 0)
			assert.Equal(t, c.offered, norway.Status().Refused+norway.Status().ProtocolErrors == 0)
		})
	}
}
