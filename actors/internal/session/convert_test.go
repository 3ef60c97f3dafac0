package session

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
		outward, _ := convert(c.tetrapol, table.ToTETRA)
		inward, _ := convert(c.tetra, table.FromTETRA)
		assert.Equal(t, c.tetra, outward)
		assert.Equal(t, c.tetrapol, inward)
	}
}

func TestNothingOfTETRAPOLCrossesEitherWay(t *testing.T) {
	var table models.PriorityTable
	own := isigc.TxDemand{Extras: isigc.Extras{Proprietary: models.Some(models.Proprietary{Owner: tetrapol.Owner})}}
	for _, c := range []struct{ before, after anf.PDU }{{own, isigc.TxDemand{}}, {isimm.Profile{}, nil}, {nil, nil}} {
		outward, _ := convert(c.before, table.ToTETRA)
		inward, _ := convert(c.before, table.FromTETRA)
		assert.Equal(t, c.after, outward)
		assert.Equal(t, c.after, inward)
	}
}

func TestServiceIsFoundOnlyWhereItIsPresent(t *testing.T) {
	data := models.BasicService{Mode: models.ModeData72}
	for _, named := range []models.Optional[models.BasicService]{models.Some(data), {}} {
		_, found := convert(isigc.CallInfo{Service: named}, models.PriorityTable{}.ToTETRA)
		assert.Equal(t, named, found)
	}
}
