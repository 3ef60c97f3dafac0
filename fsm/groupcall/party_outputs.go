package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/fsm"
	"github.com/openisi/isi/models"
)

// toController makes the content of a PDU on the role's session.
func toController(text string, build func(v *party, in Params) isigc.PDU) fsm.Content[party, Params] {
	return fsm.One(text, func(v *party, in Params) Params {
		p := build(v, in)
		return Params{PDU: p, Session: v.session, Closes: p.Type() == isigc.TypeReject}
	})
}

// What FE1 and FE3 send to the controlling SwMI.
var (
	asAsked     = toController("", func(_ *party, in Params) isigc.PDU { return in.PDU })
	notReadyYet = toController("", func(*party, Params) isigc.PDU { return isigc.Delay{} })

	inNewSession = fsm.One("in a new session", func(v *party, _ Params) Params {
		return Params{PDU: v.request, Session: v.session, Opens: true}
	})
	inThisSession = toController("in this session", func(v *party, _ Params) isigc.PDU {
		request := v.request
		request.Group = v.invitation.LinkingGroup.Or(v.invitation.Group)
		return request
	})

	// Call control's response chooses the security level, the communication type and the caller. If the
	// response carries no PDU, the acknowledgement agrees to the invitation.
	acknowledgement = toController("", func(v *party, in Params) isigc.PDU {
		ack, chosen := in.PDU.(isigc.SetupAcknowledge)
		service := v.invitation.Service
		if chosen {
			service.Communication = ack.Service.Communication
		} else {
			ack.Security = v.invitation.Security
		}
		ack.Service, ack.Allocation, ack.ResourceTimeout = service, v.resources, models.ResourceTimeoutOf(v.t2)
		switch calls := v.request != (isigc.OriginatingSetup{}); {
		case !calls && in.Resumes: // see returnSheet
			ack.Caller = models.Some(isigc.Caller{
				Party: v.invitation.Calling, Codec: v.invitation.Codec, WantsToTransmit: true, Priority: v.invitation.Priority, Attached: true,
			})
		case !calls:
			ack.Caller = models.Optional[isigc.Caller]{}
		default:
			caller := callerOf(v.request)
			if ack.Caller.Present {
				caller.Party = ack.Caller.Value.Party
			}
			ack.Caller = models.Some(caller)
		}
		return ack
	})

	// Only a SwMI that was given the ownership may use it (6.3.1.19).
	leaving = toController("", func(v *party, in Params) isigc.PDU {
		d := pdu[isigc.Disconnect](in)
		d.Owner = d.Owner && v.owner
		return d
	})
	staysOut    = rejectWith("rejected by the SwMI", models.CauseRejectedBySwMI)
	callerGone  = rejectWith("calling party lost", models.CauseCallingPartyLost)
	noResources = rejectWith("no resources", models.CauseNoResources)
	timedOut    = toController("expiry of timer", func(*party, Params) isigc.PDU { return isigc.Disconnect{Cause: models.CauseTimerExpiry} })

	talkersCease = toController("for the talker", func(v *party, _ Params) isigc.PDU {
		user := v.talker.Or(v.invitation.Calling)
		user.Restricted = false // the PDU does not carry it
		return isigc.TxCeased{RequestAllowed: true, Party: user}
	})
	callersDemand = toController("for the caller", func(_ *party, in Params) isigc.PDU {
		request := pdu[isigc.OriginatingSetup](in)
		return isigc.TxDemand{Priority: demandPriorityOf(request.Priority), Encrypted: request.Service.Encrypted, Party: request.Calling}
	})
)

// What FE1 and FE3 tell call control.
var (
	sameInvitation = fsm.One("the same invitation", func(v *party, _ Params) Params {
		return Params{PDU: v.invitation, Session: v.session, Repeated: true}
	})
	// The indication always names the calling party. If the PDU omits it, it comes from the invitation.
	connection = fsm.One("", func(v *party, in Params) Params {
		c := pdu[isigc.Connect](in)
		c.Calling = models.Some(v.invitation.Calling)
		return Params{PDU: c, Session: v.session}
	})
	refusedCaller = fsm.One("the caller only", func(_ *party, in Params) Params { return Params{PDU: in.PDU} })
	forTheCall    = fsm.One("", func(v *party, in Params) Params { return v.ends(in.PDU) })
	notGranted    = fsm.One("not granted", func(_ *party, in Params) Params {
		return Params{PDU: isigc.TxGranted{Grant: models.NotGranted, Party: pdu[isigc.TxDemand](in).Party}}
	})

	incompatibleCaller = fsm.One("incompatible", func(*party, Params) Params {
		return Params{PDU: isigc.Reject{Cause: models.CauseTrafficIncompatible}}
	})
	endlessReroutes = refusal("unknown group", models.CauseUnknownGroup)
	mergedElsewhere = refusal("concurrent set-up", models.CauseConcurrentSetup)

	ownRequest       = fsm.One("", func(v *party, in Params) Params { return v.leaves(pdu[isigc.Disconnect](in).Cause) })
	transportFailure = fsm.One("session lost", func(v *party, _ Params) Params {
		p := v.leaves(models.CauseCalledUnreachable)
		p.Lost = true
		return p
	})
	expired  = ending("expiry of timer", models.CauseTimerExpiry)
	replaced = ending("pre-empted", models.CausePreEmpted)
)

func rejectWith(text string, cause models.Cause) fsm.Content[party, Params] {
	return toController(text, func(*party, Params) isigc.PDU { return isigc.Reject{Cause: cause} })
}

func refusal(text string, cause models.Cause) fsm.Content[party, Params] {
	return fsm.One(text, func(v *party, _ Params) Params { return v.ends(isigc.Reject{Cause: cause}) })
}

func ending(text string, cause models.Cause) fsm.Content[party, Params] {
	return fsm.One(text, func(v *party, _ Params) Params { return v.leaves(cause) })
}

func (v *party) leaves(cause models.Cause) Params {
	return v.ends(isigc.Release{Kind: isigc.PartialDisconnection, Cause: cause})
}

// ends makes the indication with which a role ends.
func (v *party) ends(why isigc.PDU) Params {
	return Params{PDU: why, Closes: true, unanswered: !v.invited && v.session != Session{}}
}

func callerOf(request isigc.OriginatingSetup) isigc.Caller {
	return isigc.Caller{
		Party: request.Calling, Codec: request.Codec, WantsToTransmit: request.WantsToTransmit,
		Priority: request.Priority, Attached: request.Attached,
	}
}

// demandPriorityOf returns the floor priority of a caller who has made no demand.
func demandPriorityOf(p models.CallPriority) models.DemandPriority {
	if p == models.Emergency {
		return models.DemandEmergency
	}
	return models.DemandLow
}
