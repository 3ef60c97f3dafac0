package rules_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/actors/internal/rules"
	"github.com/openisi/isi/models"
	"github.com/openisi/isi/models/register"
)

func TestTheAuditRunsOnlyWhileSomethingIsHeld(t *testing.T) {
	own := models.MustParseMNI("240-1")
	user := models.ITSI{MNI: own, SSI: 1}
	r := rules.New(rules.Config{SwMI: own, Register: register.New()})
	var due []func()
	r.StartAudit(func(_ time.Duration, audit func()) func() bool {
		due = append(due, audit)
		return func() bool { return true }
	})
	write := func(change register.Change) {
		require.NoError(t, r.Register.Update(change))
		due[len(due)-1]()
	}

	var losses []error
	r.Hold(nil, r.Here(user)).Watch(func(loss error) { losses = append(losses, loss) })
	write(func(tx *register.Tx) error {
		return tx.PutVisitor(register.Visitor{ID: user, Presence: models.Inactive})
	})
	require.Empty(t, losses, "a record that is restored ends nothing")
	write(func(tx *register.Tx) error {
		tx.DeleteVisitor(user)
		return nil
	})
	require.Equal(t, []error{rules.GoneError{Holder: r.Here(user)}}, losses)
	require.Len(t, due, 2)
}

// BenchmarkChangeOfAUserWhoHoldsNothing is the cost that holdings add to each row of an import.
func BenchmarkChangeOfAUserWhoHoldsNothing(b *testing.B) {
	own := models.MustParseMNI("240-1")
	r := rules.New(rules.Config{SwMI: own, Register: register.New()})
	for ssi := range models.SSI(1000) {
		r.Hold(nil, r.Here(models.ITSI{MNI: own, SSI: ssi})).Watch(func(error) {})
	}
	for b.Loop() {
		r.Notify(rules.SubscriberChanged{ID: models.ITSI{MNI: own, SSI: 5000}})
	}
}
