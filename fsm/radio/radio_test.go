package radio

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
)

// differs says which of the three internal priorities an external priority raises.
func differs(low, high Priorities) [3]bool {
	return [3]bool{high.Allocation > low.Allocation, high.PreEmption > low.PreEmption, high.Retention > low.Retention}
}

func TestTables8To10(t *testing.T) {
	type claim = models.ChannelClaim
	flash, user2 := models.ExternalFlash.With(0), models.ExternalRoutine.With(2)
	private, group := setUp(claim{}), setUp(claim{Group: aGroup})
	activation, data := Activation(claim{}, 0), setUp(claim{Data: models.Some(models.DataClaim{})})
	all, notPreEmption := [3]bool{true, true, true}, [3]bool{true, false, true}

	assert.Equal(t, all, differs(private, setUp(claim{Priority: flash})))
	assert.Equal(t, notPreEmption, differs(private, setUp(claim{Priority: user2})))
	assert.Equal(t, all, differs(group, setUp(claim{Group: aGroup, Priority: flash})))
	assert.Equal(t, group, setUp(claim{Group: aGroup, Priority: user2}))
	assert.Equal(t, [3]bool{2: true}, differs(group, setUp(claim{Group: aGroup, Retention: models.RetentionImportant})))
	assert.Equal(t, group.Retention-2, setUp(claim{Group: aGroup, Rank: 2}).Retention)
	assert.Equal(t, all, differs(activation, Activation(claim{TrunkingPriority: 1}, 0)))
	assert.Equal(t, all, differs(activation, Activation(claim{}, flash)))
	assert.Equal(t, notPreEmption, differs(activation, Activation(claim{}, user2)))
	assert.Equal(t, [3]bool{0: true}, differs(data, setUp(claim{Data: models.Some(models.DataClaim{Priority: models.DataUrgent})})))

	best := Activation(claim{TrunkingPriority: models.MaxTrunkingPriority}, user2)
	assert.Less(t, best.Allocation+recent, setUp(claim{Priority: flash}).Allocation, "nothing supersedes the level")
	assert.LessOrEqual(t, group.PreEmption, setUp(claim{Group: aGroup, Rank: models.MaxCoverageRank}).Retention,
		"a set-up takes nothing from its own level")
	assert.LessOrEqual(t, best.PreEmption, setUp(claim{Group: aGroup, Retention: models.RetentionEssential}).Retention)
}

func TestClause75OnlyTheFirst56OpenChannelsHaveABit(t *testing.T) {
	var p Pager
	for i := range models.ClaimID(57) {
		p.List(i, models.GTSI{SSI: models.SSI(i)})
	}
	require.True(t, p.Mark(55, true))
	require.False(t, p.Mark(56, true))
	block, _ := p.Block()
	require.Equal(t, uint64(1)<<55, block.Bitmap())
	require.False(t, p.Due())

	p.Remove(0)
	next, _ := p.Block()
	require.Equal(t, uint64(3)<<54, next.Bitmap())
	require.Equal(t, block.Revision+1, next.Revision)
}

func TestClause75AnAddressGoesOutOnceInABlock(t *testing.T) {
	var p Pager
	for i, ssi := range []models.SSI{1, 2, 3, 4, 5, 1} {
		p.Page(Page{Claim: models.ClaimID(i), Group: models.GTSI{SSI: ssi}})
	}
	block, woken := p.Block()
	require.Len(t, block.Groups, 4)
	require.Equal(t, []models.ClaimID{0, 1, 2, 3, 5}, woken)
	require.True(t, p.Due())
}

func TestClause7672ThePeriodGrowsOnlyWhenTheTerminalsDoNotFit(t *testing.T) {
	plan, fast := models.CellPlan{}.WithDefaults(), Weight(models.PollingFast)
	assert.Equal(t, 10*time.Second, Pace(plan, 100*fast, false))
	assert.Equal(t, 10*time.Second, Pace(plan, 400*Weight(models.PollingSlow), false))
	assert.Equal(t, 15*time.Second, Pace(plan, 150*fast, false))
	assert.Equal(t, 20*time.Second, Pace(plan, fast, true))
}
