package transport_test

import (
	"testing"

	"github.com/openisi/isi/transport/internal/linktest"
)

func TestGroupCallOverOsmoE1D(t *testing.T) { groupCall(t, linktest.E1D) }
