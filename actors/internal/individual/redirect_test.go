package individual_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/openisi/isi/actors/internal/enginetest"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isiic"
	"github.com/openisi/isi/models"
)

func TestASessionThatARedirectLeavesOpenIsCleared(t *testing.T) {
	_, a, b := startCall(t, func(pdu anf.PDU) anf.PDU {
		if _, ok := pdu.(isiic.Connect); !ok {
			return pdu
		}
		// The digits bring it to the length of the PDU whose place it takes.
		redirect := isiic.Redirect{ForwardedTo: models.Some(isiic.ForwardedUser{ID: models.MustParseITSI("244-1-3001")})}
		for want, _ := anf.Encode(pdu); ; redirect.ForwardedTo.Value.Number += "0" {
			if octets, err := anf.Encode(redirect); err != nil || len(octets) == len(want) {
				return redirect
			}
		}
	})
	assert.Equal(t, []string{"proceeding (call progressing)", "redirected (000000 via 244-1-3001)", "cleared (no route)"},
		enginetest.Texts[models.Event](a))
	assert.Equal(t, []string{"cleared (re-routed)"}, enginetest.Texts[models.Event](b))
	for _, swmi := range []*enginetest.SwMI{a, b} {
		left := swmi.Status()
		assert.Zero(t, left.Calls+left.Claims+left.Sessions+left.Timeslots+left.Transactions+left.Writes, "%+v", left)
	}
}
