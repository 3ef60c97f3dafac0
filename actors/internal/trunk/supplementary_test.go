package trunk_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/codec/rose"
	"github.com/openisi/isi/models"
)

func TestSSInformationTravelsUnderItsOperationInAnyMessage(t *testing.T) {
	for operation, ss := range map[rose.Code]anf.PDU{
		rose.TetraIsiMessage:   isigc.Supplementary{PDUs: models.ListOf(models.BitsOf([]byte{0x0c}, 7))},
		rose.PrivateIsiMessage: isigc.Authorisation{Step: isigc.AuthorisationIntercept},
	} {
		octets, err := anf.Encode(ss)
		require.NoError(t, err)
		apdu := func(id rose.InvokeID) string {
			return string(rose.AppendMessageUnder(nil, operation, id,
				rose.Message{Source: rose.SupplementaryServices, Destination: rose.SupplementaryServices, PDU: string(octets)}))
		}
		f := newForeign(t)
		f.say(setup(apdu(7), nil))
		u := f.called[0]
		u.Send(ss)
		assert.Equal(t, apdu(1), only(t, f.await(0), pss1.TypeConnect, 0).Facilities[0].APDUs)
		f.say(carrying(pss1.TypeFacility, apdu(8)))
		disconnect := carrying(pss1.TypeDisconnect, apdu(9))
		disconnect.Cause = models.Some(pss1.LocalCause(pss1.NormalClearing))
		f.say(disconnect)
		assert.Equal(t, []anf.PDU{ss, ss, ss}, u.pdus)
		assert.Equal(t, last, u.endings)
		requireNoErrors(t, f.node)
	}
}

func TestARefusalOfTheOpeningInvokeEndsTheSession(t *testing.T) {
	rejectOf := func(id rose.InvokeID) rose.APDU { return rose.Invoke{ID: id}.Reject(rose.UnrecognizedOperation) }
	for refusal, endings := range map[rose.APDU][]string{
		rejectOf(1): lost,
		rose.ReturnError{ID: 1, Code: rose.Unspecified}: lost,
		rose.Reject{Problem: rose.UnrecognizedAPDU}:     lost,
		rejectOf(2): nil,
	} {
		for _, kind := range []pss1.MessageType{pss1.TypeConnect, pss1.TypeFacility} {
			f := newForeign(t)
			u := f.open(isigc.Authorisation{})
			m := carrying(kind, string(rose.Encode(refusal)))
			m.CallRef = only(t, f.await(0), pss1.TypeSetup, 0).CallRef.Reply()
			f.say(pss1.Message{CallRef: m.CallRef, Type: pss1.TypeCallProceeding, Channel: models.Some(pss1.ChannelOf(1))})
			answers := f.say(m)
			require.Equal(t, endings, u.endings, "%v in %v", refusal, kind)
			if endings != nil {
				only(t, answers[len(answers)-1:], pss1.TypeDisconnect, pss1.FacilityRejected)
			}
		}
	}
}
