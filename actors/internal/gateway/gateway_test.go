package gateway

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/tetrapol"
	"github.com/openisi/isi/models"
)

func TestConversionReachesEveryPriorityAndNothingElse(t *testing.T) {
	table := models.PriorityTable{Routine: 2, Flash: 7, Broadcast: 9, Crisis: 13, Emergency: 15}
	flash := models.ExternalFlash.With(0)
	vendors := isigc.Extras{Proprietary: models.Some(models.Proprietary{Owner: 7})}
	for _, c := range []struct{ tetrapol, tetra anf.PDU }{
		{isigc.SetupInitiate{Priority: flash, Area: 4}, isigc.SetupInitiate{Priority: 7, Area: 4}},
		{
			isigc.SetupAcknowledge{Caller: models.Some(isigc.Caller{Priority: flash})},
			isigc.SetupAcknowledge{Caller: models.Some(isigc.Caller{Priority: 7})},
		},
		{isiic.Connect{Priority: models.Some(flash)}, isiic.Connect{Priority: models.Some[models.CallPriority](7)}},
		{isiic.Connect{}, isiic.Connect{}},
		{isigc.TxDemand{Priority: models.DemandHigh, Extras: vendors}, isigc.TxDemand{Priority: models.DemandHigh, Extras: vendors}},
	} {
		assert.Equal(t, c.tetra, ToTETRA(c.tetrapol, table))
		assert.Equal(t, c.tetrapol, FromTETRA(c.tetra, table))
	}
}

func TestNothingOfTETRAPOLCrossesEitherWay(t *testing.T) {
	own := isigc.TxDemand{Extras: isigc.Extras{Proprietary: models.Some(models.Proprietary{Owner: tetrapol.Owner})}}
	for _, convert := range []func(anf.PDU, models.PriorityTable) anf.PDU{ToTETRA, FromTETRA} {
		assert.Equal(t, isigc.TxDemand{}, convert(own, models.PriorityTable{}))
		assert.Nil(t, convert(isimm.Profile{}, models.PriorityTable{}))
		assert.Nil(t, convert(nil, models.PriorityTable{}))
	}
}

func TestServiceIsFoundOnlyWhereItIsPresent(t *testing.T) {
	data := models.BasicService{Mode: models.ModeData72}
	assert.Equal(t, models.Some(data), Service(isigc.CallInfo{Service: models.Some(data)}))
	assert.False(t, Service(isigc.CallInfo{}).Present)
}
