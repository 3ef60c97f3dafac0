package isigc

import (
	"fmt"

	"github.com/openisi/isi/codec/internal/pdus"
	"github.com/openisi/isi/models"
)

// Summary returns what a message sequence chart writes in brackets at the PDU's arrow, an item each, in the words of annex C:
// "owner", "granted", "delay", a cause, a party's identity. Ordinary values are left out.
func Summary(pdu PDU) []string {
	switch p := pdu.(type) {
	case OriginatingSetup:
		return pdus.Say(p.Calling).Priority(p.Priority)
	case SetupInitiate:
		return pdus.Say(p.Calling).When(p.Owner, "owner").When(p.Amalgamated, "amalgamated").Priority(p.Priority)
	case SetupAcknowledge:
		var words pdus.Words
		if caller, ok := p.Caller.Get(); ok {
			words = pdus.Say(caller.Party).Priority(caller.Priority)
		}
		return words.When(p.Allocation == models.TemporaryResources, "temporary")
	case Connect:
		return pdus.Say(given(p.Calling)...).When(p.Owner, "owner").When(!p.Owner, "not owner").And(p.Grant).
			When(p.Partial, "partial").When(p.Diverted, "diverted").Priority(p.Priority)
	case SetupInfo:
		return pdus.Say(given(p.Status)...).And(given(p.SetupTimeout)...)
	case CallInfo:
		words := pdus.Say(given(p.Status)...).When(p.Owner.Or(false), "owner").When(!p.Owner.Or(true), "not owner").And(given(p.Poll)...)
		if info, ok := p.GroupInfo.Get(); ok && info.Kind == CriticalUserMissing {
			words = words.And(info.Kind, info.User)
		}
		return words.And(given(p.DTMF)...)
	case ParticipantInfo:
		return pdus.Say(given(p.DTMF)...)
	case Reroute:
		return pdus.Say(p.Group)
	case PollUser:
		return pdus.Say(p.Kind)
	case PollResponse:
		return pdus.Say(p.Result)
	case Reject:
		return pdus.Say(p.Cause)
	case Disconnect:
		return pdus.Say().When(p.Owner, "owner").And(p.Cause)
	case Release:
		return pdus.Say(p.Kind).When(p.Kind != DelaySetup, p.Cause.String())
	case TxDemand:
		return pdus.Say(p.Party).When(p.Priority != models.DemandLow, p.Priority.String())
	case TxGranted:
		return pdus.Say(p.Party, p.Grant)
	case TxInterrupt:
		return pdus.Say(p.Party, p.Grant)
	case TxCeased:
		return pdus.Say(p.Party).When(p.Kind == DelayRequest, "delay")
	case ResourceResponse:
		return pdus.Say(p.Indicator)
	case Supplementary:
		words := pdus.Say().When(p.ToUsers, "to users")
		for pdu := range p.PDUs.All() {
			words = append(words, pdu.Hex())
		}
		return words
	case Authorisation:
		return pdus.Say(p.Step)
	}
	return nil
}

// given returns an optional element as no item or one.
func given[T fmt.Stringer](o models.Optional[T]) []fmt.Stringer {
	if !o.Present {
		return nil
	}
	return []fmt.Stringer{o.Value}
}
