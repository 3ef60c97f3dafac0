package rules_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

var (
	own  = models.MustParseMNI("240-1")
	user = models.ITSI{MNI: own, SSI: 1}
)

func newRules(t testing.TB) *rules.Rules {
	r := rules.New(rules.Config{SwMI: own, Register: register.New()})
	t.Cleanup(register.Watch(r.Register, r.RegisterChanged))
	return r
}

func watch(h *rules.Holding) *[]error {
	var losses []error
	h.Watch(func(loss error) { losses = append(losses, loss) })
	return &losses
}

func TestAWriteToTheRegisterEndsAHoldingAtOnce(t *testing.T) {
	r := newRules(t)
	losses := watch(r.Hold(nil, r.Here(user)))
	require.NoError(t, r.Register.Update(func(tx *register.Tx) error {
		return tx.PutVisitor(register.Visitor{ID: user, Presence: models.Inactive})
	}))
	require.Empty(t, *losses, "a record that is restored ends nothing")
	require.NoError(t, r.Register.Update(func(tx *register.Tx) error {
		tx.DeleteVisitor(user)
		return nil
	}))
	require.Equal(t, []error{rules.GoneError{Holder: r.Here(user)}}, *losses)
}

func TestADeletedGroupEndsTheRightToTalkAtOnce(t *testing.T) {
	r := newRules(t)
	group := models.GTSI{MNI: own, SSI: 42}
	require.NoError(t, r.Register.PutGroup(register.Group{ID: group, Kind: models.OpenChannel, Coverage: []models.MNI{own}}))
	losses := watch(r.Hold(r.RightToTalk(r.Here(user), group, false), r.Here(user)))
	require.Empty(t, *losses)
	require.NoError(t, r.Register.DeleteGroup(group))
	require.Len(t, *losses, 1)
}

func TestAUserWhoHoldsNothingCountsOnlyForTheRight(t *testing.T) {
	r := newRules(t)
	other := models.ITSI{MNI: own, SSI: 2}
	put := func(p models.Profile) {
		require.NoError(t, r.Register.Update(func(tx *register.Tx) error { return tx.PutHome(register.Home{ID: other, Profile: p}) }))
	}
	put(models.Profile{})
	losses := watch(r.Hold(func() error { return r.MayActOn(user, other) }, r.Here(user), rules.Holder{User: other}))
	put(models.Profile{Disabled: models.TrafficDisabled})
	require.Empty(t, *losses)
	put(models.Profile{Fleet: 2})
	require.Len(t, *losses, 1)
}

// BenchmarkChangeOfAUserWhoHoldsNothing is the cost that holdings add to each row of an import.
func BenchmarkChangeOfAUserWhoHoldsNothing(b *testing.B) {
	r := newRules(b)
	for ssi := range models.SSI(1000) {
		r.Hold(nil, r.Here(models.ITSI{MNI: own, SSI: ssi})).Watch(func(error) {})
	}
	for b.Loop() {
		r.RegisterChanged([]models.ITSI{{MNI: own, SSI: 5000}}, false)
	}
}
