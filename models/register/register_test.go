package register_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

var (
	police = models.MustParseGTSI("240-1-9000")
	fire   = models.MustParseGTSI("242-1-9000")
	rescue = models.MustParseGTSI("244-1-9000")
)

func TestGroupsAreCopiedInAndOut(t *testing.T) {
	r := register.New()
	attached := []models.MNI{rescue.MNI, fire.MNI, rescue.MNI}
	require.NoError(t, r.PutGroup(register.Group{ID: police, Attached: attached}))
	attached[0] = 0

	g, found := r.Group(police)
	require.True(t, found)
	g.Attached[0] = 0

	g, _ = r.Group(police)
	assert.Equal(t, []models.MNI{fire.MNI, rescue.MNI}, g.Attached)
}

func TestAttachDetachAndDelete(t *testing.T) {
	r := register.New()
	require.ErrorIs(t, r.Attach(police, fire.MNI), register.ErrUnknownGroup)
	require.NoError(t, r.PutGroup(register.Group{ID: police}))

	var wg sync.WaitGroup
	for swmi := range models.MNI(models.MaxSwMIsInCall) {
		wg.Go(func() { assert.NoError(t, r.Attach(police, swmi)) })
	}
	wg.Wait()
	require.ErrorContains(t, r.Attach(police, fire.MNI), "33 SwMIs are attached")
	require.NoError(t, r.Detach(police, 7))
	g, _ := r.Group(police)
	assert.Len(t, g.Attached, models.MaxSwMIsInCall-1)
	assert.NotContains(t, g.Attached, models.MNI(7))

	require.NoError(t, r.DeleteGroup(police))
	_, found := r.Group(police)
	assert.False(t, found)
}

func TestLinksFollowChanges(t *testing.T) {
	r := register.New()
	for _, id := range []models.GTSI{rescue, fire} {
		require.NoError(t, r.PutGroup(register.Group{ID: id, LinkedTo: models.Some(police)}))
	}
	linked := r.LinkedTo(police)
	require.Len(t, linked, 2)
	assert.Equal(t, fire, linked[0].ID)

	require.NoError(t, r.PutGroup(register.Group{ID: fire}))
	assert.Equal(t, linked[1:], r.LinkedTo(police))
}

func TestBadGroupsAreRefused(t *testing.T) {
	for cause, g := range map[string]register.Group{
		"to itself":                 {ID: police, ForwardTo: models.Some(police)},
		"both linked and forwarded": {ID: police, ForwardTo: models.Some(fire), LinkedTo: models.Some(rescue)},
		"16 critical users":         {ID: police, Critical: make([]models.ITSI, 16)},
	} {
		assert.ErrorContains(t, register.New().PutGroup(g), cause)
	}
}

func TestRoutes(t *testing.T) {
	r := register.New()
	require.ErrorContains(t, r.PutRoute(register.Route{SwMI: fire.MNI, Number: "24x"}), "route to 242-1")
	_, found := r.Route(fire.MNI)
	require.False(t, found)

	require.NoError(t, r.PutRoute(register.Route{SwMI: fire.MNI, Number: "2421"}))
	route, _ := r.Route(fire.MNI)
	assert.Equal(t, models.PISN("2421"), route.Number)
}
