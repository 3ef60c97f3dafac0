package requests

import (
	"context"
	"fmt"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models"
)

// Holding is something that a request takes, and that stays taken until another request frees it. Each type is comparable.
type Holding interface {
	fmt.Stringer
	// Free gives it up.
	Free(context.Context, *actors.Engine) error
}

// The holdings.
type (
	// Floor is a user's floor in a group call, or their place in its queue.
	Floor UserInGroup
	// Call is this SwMI's end of an individual call.
	Call models.CallID
	// CallFloor is the floor in an individual call, or the wait for it.
	CallFloor models.CallID
	// Connection is a packet connection.
	Connection models.ConnectionID
	// Claim is a claim on channels.
	Claim models.ClaimID
	// Activation is the activation of a claim.
	Activation models.ClaimID
	// Voice is the floor that a PABX has because somebody speaks there.
	Voice models.StreamID
)

// FloorOf returns a user's floor in a group.
func FloorOf(group models.GTSI, user models.Party) Floor {
	user.Restricted = false // not every event carries it
	return Floor{InGroup{group}, user}
}

func (h Floor) String() string      { return fmt.Sprintf("floor of %s in %s", h.User, h.Group) }
func (h Call) String() string       { return models.CallID(h).String() }
func (h CallFloor) String() string  { return "floor in " + models.CallID(h).String() }
func (h Connection) String() string { return models.ConnectionID(h).String() }
func (h Claim) String() string      { return models.ClaimID(h).String() }
func (h Activation) String() string { return "activation of " + models.ClaimID(h).String() }
func (h Voice) String() string      { return "voice in " + models.StreamID(h).String() }

// Free implements [Holding].
func (h Floor) Free(c ctx, e engine) error { return e.Cease(c, h.Group, h.User) }

// Free implements [Holding].
func (h Call) Free(c ctx, e engine) error {
	return e.Individual().HangUpWith(c, models.CallID(h), models.CauseSwMIRequested)
}

// Free implements [Holding].
func (h CallFloor) Free(c ctx, e engine) error { return e.Individual().Cease(c, models.CallID(h)) }

// Free implements [Holding].
func (h Connection) Free(c ctx, e engine) error { return e.Packets().Close(c, models.ConnectionID(h)) }

// Free implements [Holding].
func (h Claim) Free(c ctx, e engine) error { return e.Cells().Release(c, models.ClaimID(h)) }

// Free implements [Holding].
func (h Activation) Free(c ctx, e engine) error { return e.Cells().Deactivate(c, models.ClaimID(h)) }

// Free implements [Holding].
func (h Voice) Free(c ctx, e engine) error { return e.VoiceActivity(c, models.StreamID(h), false) }

// Effect is what a request that succeeds does to a holding.
type Effect uint8

// The effects.
const (
	NoEffect Effect = iota
	Takes
	Uses // a [Floor] without a user stands for that of any user in the group
	Frees
)

// Effect returns what the request does with an input, and to which holding. The output is nil before the request is made.
// The holdings that end with an event of their own need no request that frees them.
func (r *Request) Effect(in, out any) (Effect, Holding) {
	switch r.Name {
	case "call":
		if call := in.(models.CallRequest); !call.ListenFirst {
			return Takes, FloorOf(call.Group, call.Caller)
		}
	case "talk":
		return Takes, FloorOf(in.(models.Demand).Group, in.(models.Demand).User)
	case "grant_remotely":
		return Takes, FloorOf(in.(models.RemoteGrant).Group, models.Party{ID: in.(models.RemoteGrant).User})
	case "send_speech":
		return Uses, FloorOf(in.(Speech).Group, models.Party{})
	case "cease":
		return Frees, FloorOf(in.(UserInGroup).Group, in.(UserInGroup).User)
	case "individual_dial", "individual_dial_many", "individual_call_back", "individual_intrude":
		started, _ := out.(InCall)
		return Takes, Call(started.Call)
	case "individual_talk":
		return Takes, CallFloor(in.(demandInCall).Call)
	case "individual_send_speech":
		return Uses, Call(in.(IndividualSpeech).Call)
	case "individual_cease":
		return Frees, CallFloor(in.(InCall).Call)
	case "packets_open":
		opened, _ := out.(onConnection)
		return Takes, Connection(opened.Connection)
	case "packets_write":
		return Uses, Connection(in.(packetOnConnection).Connection)
	case "cells_claim":
		made, _ := out.(ofClaim)
		return Takes, Claim(made.Claim)
	case "cells_activate":
		return Takes, Activation(in.(models.ChannelActivation).Claim)
	case "cells_deactivate":
		return Frees, Activation(in.(ofClaim).Claim)
	case "voice_activity":
		voice := in.(voiceActivity)
		if voice.Active {
			return Takes, Voice(voice.Stream)
		}
		return Frees, Voice(voice.Stream)
	}
	return NoEffect, nil
}
