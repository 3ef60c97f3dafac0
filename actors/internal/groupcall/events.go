package groupcall

import (
	"github.com/openisi/isi/codec/isigc"
	"github.com/openisi/isi/models"
)

// The events for the PDUs of a group call.

// eventOf returns the event for a PDU that needs no answer and does not end the call.
func eventOf(group models.GTSI, pdu isigc.PDU) models.Event {
	switch p := pdu.(type) {
	case isigc.Connect:
		return models.Connected{
			Group: group, Caller: p.Calling.Value, Grant: p.Grant, Service: p.Service, Priority: p.Priority,
			Security: p.Security, Owner: p.Owner, Partial: p.Partial, Diverted: p.Diverted, RequestAllowed: p.RequestAllowed,
		}
	case isigc.TxGranted:
		switch p.Grant {
		case models.Queued:
			return models.DemandQueued{Group: group, User: p.Party}
		case models.NotGranted:
			return models.DemandRefused{Group: group, User: p.Party}
		}
		return models.Talking{Group: group, User: p.Party, Here: p.Grant == models.Granted, Encrypted: p.Encrypted}
	case isigc.TxInterrupt:
		if p.Grant == models.NotGranted || p.Grant == models.Queued {
			return models.Silence{Group: group}
		}
		return models.Talking{Group: group, User: p.Party, Here: p.Grant == models.Granted, Encrypted: p.Encrypted, Interrupt: true}
	case isigc.Authorisation:
		return noticeOf(group, p)
	case isigc.TxCeased:
		return models.Silence{Group: group, Delayed: p.Kind == isigc.DelayRequest}
	case isigc.SetupInfo:
		return models.Progress{Group: group, Status: p.Status.Value, SetupTimeout: p.SetupTimeout.Value}
	case isigc.CallInfo:
		if p == (isigc.CallInfo{Status: p.Status}) && p.Status.Present {
			return models.Progress{Group: group, Status: p.Status.Value}
		}
		return updateOf(group, p)
	}
	return models.Updated{Group: group}
}

func updateOf(group models.GTSI, p isigc.CallInfo) models.Updated {
	u := models.Updated{
		Group: group, Service: p.Service, Owner: p.Owner, CallTimeout: p.CallTimeout, DTMF: p.DTMF, Notification: p.Notification,
	}
	if result, ok := p.Poll.Get(); ok {
		u.Poll = models.Some(pollResultOf(result))
	}
	if p.GroupInfo.Value.Kind == isigc.CriticalUserMissing {
		u.MissingUser = models.Some(p.GroupInfo.Value.User)
	}
	return u
}

func pollResultOf(r isigc.PollResult) models.PollResult {
	if r.Kind == isigc.PollPercentage {
		return models.PollResult{Count: 2 * int(r.Percentage), Percentage: true}
	}
	return models.PollResult{Count: int(r.Number)}
}

// WirePollResult brings a count into the range that the ISI carries.
func WirePollResult(r models.PollResult) isigc.PollResult {
	if r.Percentage {
		return isigc.PollResult{Kind: isigc.PollPercentage, Percentage: isigc.Percentage(min(max(r.Count, 0), 100) / 2)}
	}
	return isigc.PollResult{Number: uint8(min(max(r.Count, 0), 63))}
}

// noticeOf returns the event for a notice to the caller's SwMI.
func noticeOf(group models.GTSI, notice isigc.Authorisation) models.Event {
	stage := models.Intercepted
	switch notice.Step {
	case isigc.AuthorisationDiverted:
		stage = models.Diverted
	case isigc.AuthorisationAccept:
		stage = models.Authorised
	}
	return models.Authorising{Group: group, Caller: notice.Caller, Stage: stage}
}
