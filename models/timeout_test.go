package models_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/models"
)

func TestTimeoutsRoundUpToACode(t *testing.T) {
	assert.Equal(t, models.CallTimeout(3), models.CallTimeoutOf(46*time.Second))
	assert.Equal(t, "30 min", models.CallTimeoutOf(30*time.Minute).String())
	assert.Equal(t, models.NoCallTimeout, models.CallTimeoutOf(31*time.Minute))
	assert.Equal(t, models.NoCallTimeout, models.CallTimeoutOf(0))
	assert.Equal(t, 5*time.Second, models.SetupTimeoutOf(3*time.Second).Duration())
	assert.Equal(t, "30 s", models.ResourceTimeoutOf(time.Hour).String())
	assert.Equal(t, models.ResponseTimeout(1), models.ResponseTimeoutOf(0), "never the reserved code")
}

func TestReservedTimeoutsHaveNoDuration(t *testing.T) {
	assert.Zero(t, models.CallTimeout(15).Duration())
	assert.Equal(t, "reserved 7", models.ResourceTimeout(7).String())
	assert.Equal(t, "reserved 0", models.SetupTimeout(0).String())
}
