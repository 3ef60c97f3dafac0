package groupcall

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// These tests give a controller PDUs that a foreign SwMI might send and ours never does.

type testController struct {
	Controller
	sent   []Message
	errors int
}

func (b *testController) Send(out Message)                    { b.sent = append(b.sent, out) }
func (b *testController) Fired(t fsm.Transition)              { b.errors += rank(t.IsError()) }
func (*testController) StartTimer(*fsm.Signal, time.Duration) {}
func (*testController) CancelTimer(*fsm.Signal)               {}

func (b *testController) give(signal *fsm.Signal, data Params) []Message {
	b.sent = nil
	b.Fire(Message{Signal: signal, Data: data}, b)
	return b.sent
}

func (b *testController) hear(from Session, p isigc.PDU) []Message {
	return b.give(SignalOf(p), Params{PDU: p, Session: from})
}

var (
	atO, atP = Session{Peer: mniOf(0), Serial: 1}, Session{Peer: mniOf(1), Serial: 1, Ours: true}
	talker   = modelUser(mniOf(0), 0)
)

// connectedCall returns a call that O's user owns and talks in, with P connected.
func connectedCall(t *testing.T) *testController {
	b := &testController{Controller: standard.NewController(modelC, models.Policy{CallerOwnsCall: true})}
	request := isigc.OriginatingSetup{Service: models.GroupSpeech(), WantsToTransmit: true, Group: modelGroup, Calling: talker}
	b.give(originatingSetup, Params{PDU: request, Session: atO, Opens: true})
	b.give(AdmitResp, Params{PDU: request, Session: atO, Members: models.ListOf(Attachment{atP.Peer, modelGroup})})
	b.hear(atO, isigc.SetupAcknowledge{})
	require.Equal(t, connect, b.hear(atP, isigc.SetupAcknowledge{})[0].Signal)
	return b
}

func TestASwMICannotClaimAnOwnershipThatItWasNotGiven(t *testing.T) {
	b := connectedCall(t)
	claim := isigc.Disconnect{Owner: true, Cause: models.CauseUserRequested}

	alone := Params{PDU: isigc.Release{Kind: isigc.PartialDisconnection, Cause: claim.Cause}, Session: atP, Closes: true}
	assert.Equal(t, []Message{{Signal: release, Data: alone}}, b.hear(atP, claim))
	assert.False(t, b.Idle())

	b.hear(atO, claim)
	assert.True(t, b.Idle())
}

func TestASwMICannotSpeakForAnothersTalker(t *testing.T) {
	b := connectedCall(t)
	assert.Empty(t, b.hear(atP, isigc.TxCeased{Party: talker}))

	answer := b.hear(atP, isigc.TxDemand{Party: talker, Priority: models.DemandEmergency})
	require.Len(t, answer, 1)
	assert.Equal(t, models.NotGranted, pdu[isigc.TxGranted](answer[0].Data).Grant)

	_, session, _ := b.Talker()
	assert.Equal(t, atO, session)
}

func TestAPDUOutOfSequenceIsCountedAndChangesNothing(t *testing.T) {
	b := connectedCall(t)
	before := b.Controller
	for _, p := range []isigc.PDU{isigc.Connect{}, isigc.TxGranted{}, isigc.Release{}, isigc.SetupInitiate{}, isigc.Authorisation{}} {
		assert.Empty(t, b.hear(atP, p))
	}
	assert.Equal(t, 5, b.errors)
	assert.Equal(t, before, b.Controller)
}
