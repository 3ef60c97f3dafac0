package isigc

import (
	"fmt"

	"github.com/openisi/isi/models"
)

// Summary returns what a message sequence chart writes in brackets at the
// PDU's arrow, an item each, in the words of annex C: "owner", "granted",
// "delay", a cause, a party's identity. Ordinary values are left out.
func Summary(pdu PDU) []string {
	var s summary
	switch p := pdu.(type) {
	case OriginatingSetup:
		s.add(p.Calling)
		s.priority(p.Priority)
	case SetupInitiate:
		s.add(p.Calling)
		s.when(p.Owner, "owner")
		s.when(p.Amalgamated, "amalgamated")
		s.priority(p.Priority)
	case SetupAcknowledge:
		if caller, ok := p.Caller.Get(); ok {
			s.add(caller.Party)
			s.priority(caller.Priority)
		}
		s.when(p.Allocation == models.TemporaryResources, "temporary")
	case Connect:
		addPresent(&s, p.Calling)
		s.owner(p.Owner)
		s.add(p.Grant)
		s.when(p.Partial, "partial")
		s.when(p.Diverted, "diverted")
		s.priority(p.Priority)
	case SetupInfo:
		addPresent(&s, p.Status)
		addPresent(&s, p.SetupTimeout)
	case CallInfo:
		addPresent(&s, p.Status)
		if owner, ok := p.Owner.Get(); ok {
			s.owner(owner)
		}
		addPresent(&s, p.Poll)
		if info, ok := p.GroupInfo.Get(); ok && info.Kind == CriticalUserMissing {
			s.add(info.Kind, info.User)
		}
		addPresent(&s, p.DTMF)
	case ParticipantInfo:
		addPresent(&s, p.DTMF)
	case Reroute:
		s.add(p.Group)
	case PollUser:
		s.add(p.Kind)
	case PollResponse:
		s.add(p.Result)
	case Reject:
		s.add(p.Cause)
	case Disconnect:
		s.when(p.Owner, "owner")
		s.add(p.Cause)
	case Release:
		s.add(p.Kind)
		s.when(p.Kind != DelaySetup, p.Cause.String())
	case TxDemand:
		s.add(p.Party)
		s.when(p.Priority != models.DemandLow, p.Priority.String())
	case TxGranted:
		s.add(p.Party, p.Grant)
	case TxInterrupt:
		s.add(p.Party, p.Grant)
	case TxCeased:
		s.add(p.Party)
		s.when(p.Kind == DelayRequest, "delay")
	case ResourceResponse:
		s.add(p.Indicator)
	case Supplementary:
		s.when(p.ToUsers, "to users")
		for pdu := range p.PDUs.All() {
			s = append(s, pdu.Hex())
		}
	case Authorisation:
		s.add(p.Step)
	}
	return s
}

type summary []string

func (s *summary) add(items ...fmt.Stringer) {
	for _, item := range items {
		*s = append(*s, item.String())
	}
}

func (s *summary) when(condition bool, words string) {
	if condition {
		*s = append(*s, words)
	}
}

func (s *summary) owner(owner bool) {
	s.when(owner, "owner")
	s.when(!owner, "not owner")
}

func (s *summary) priority(p models.CallPriority) {
	s.when(p == models.Emergency, "emergency")
	s.when(p != models.Emergency && p.IsPreEmptive(), "pre-emptive")
}

func addPresent[T fmt.Stringer](s *summary, o models.Optional[T]) {
	if o.Present {
		s.add(o.Value)
	}
}
