package mobility

import (
	"cmp"
	"reflect"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/codec/isimm"
	"github.com/openisi/isi/codec/pss1"
	"github.com/openisi/isi/fsm/mobility"
	"github.com/openisi/isi/models"
)

// causes pairs the results with one PDU's causes. Any other result is sent as
// cause 0, "unknown error", and any other cause is read as "not allowed".
type causes[C comparable] map[models.Result]C

func (cs causes[C]) result(cause C) models.Result {
	for result, c := range cs {
		if c == cause {
			return result
		}
	}
	return models.ResultNotAllowed
}

var (
	migrationCauses = causes[isimm.MigrationCause]{
		models.ResultUnknownSubscriber: isimm.MigrationUnknownSubscriber, models.ResultTemporary: isimm.MigrationTemporaryError,
		models.ResultUnsupported: isimm.MigrationUnsupported, models.ResultStale: isimm.MigrationTooOld,
		models.ResultNotAllowed: isimm.MigrationNotAllowed,
	}
	deregistrationCauses = causes[isimm.DeregistrationCause]{
		models.ResultUnknownSubscriber: isimm.DeregistrationUnknownSubscriber, models.ResultTemporary: isimm.DeregistrationTemporaryError,
		models.ResultStale: isimm.DeregistrationTooOld,
	}
	removalCauses = causes[isimm.RemovalCause]{models.ResultTemporary: isimm.RemovalTemporaryError, models.ResultStale: isimm.RemovalTooOld}
	groupCauses   = causes[isimm.GroupCause]{
		models.ResultUnknownGroup: isimm.GroupUnknownGroup, models.ResultTemporary: isimm.GroupTemporaryError,
		models.ResultUnsupported: isimm.GroupUnsupported, models.ResultNotAllowed: isimm.GroupNotAuthorized,
	}
)

// writeAnswer returns the PDU that grants or refuses a request.
func writeAnswer(request anf.PDU, data mobility.Params) anf.PDU {
	r := data.Result
	either := func(yes, no anf.PDU) anf.PDU {
		if r == models.ResultDone {
			return yes
		}
		return no
	}
	switch p := request.(type) {
	case isimm.Migration:
		return either(isimm.MigrationResponse{Header: p.Header, Recovery: p.Recovery},
			isimm.MigrationReject{Header: p.Header, Cause: migrationCauses[r], Recovery: p.Recovery})
	case isimm.Deregistration:
		return either(isimm.DeregistrationResponse{Header: p.Header},
			isimm.DeregistrationReject{Header: p.Header, Cause: deregistrationCauses[r]})
	case isimm.Remove:
		return either(isimm.RemoveResponse{Header: p.Header, Home: p.Home, Recovery: p.Recovery},
			isimm.RemoveReject{Header: p.Header, Home: p.Home, Cause: removalCauses[r], Recovery: p.Recovery})
	case isimm.GroupAttachment:
		return either(
			isimm.GroupAttachmentResponse{Header: p.Header, First: p.First, ByVisited: p.ByVisited, Member: p.Member, Recovery: p.Recovery},
			isimm.GroupAttachmentReject{Header: p.Header, First: p.First, Member: p.Member, Cause: groupCauses[r], Recovery: p.Recovery})
	case isimm.GroupDetachment:
		return either(isimm.GroupDetachmentResponse{Header: p.Header, Last: p.Last, Member: p.Member, Recovery: p.Recovery},
			isimm.GroupDetachmentReject{Header: p.Header, Last: p.Last, Member: p.Member, Cause: groupCauses[r], Recovery: p.Recovery})
	case isimm.Locate:
		return either(isimm.Location{Location: data.Location}, isimm.Result{Result: r})
	case isimm.Versions:
		return isimm.Versions{Version: data.Version}
	}
	return isimm.Result{Result: r}
}

// readAnswer returns the input for a PDU, and whether it can follow the request.
func readAnswer(request, pdu anf.PDU) (in mobility.Message, fits bool) {
	var data mobility.Params
	switch p := pdu.(type) {
	case isimm.Profile:
		migration, migrates := request.(isimm.Migration)
		data.Profile, data.Mandate = p.Profile, p.Mandate
		return mobility.Message{Signal: mobility.Profile, Data: data}, migrates && migration.ID() == p.Subscriber
	case isimm.Security:
		return mobility.Message{Signal: mobility.Security, Data: mobility.Params{Material: p}}, is[isimm.Security](request)
	case isimm.Result:
		hasOwnResponse := is[isimm.Locate](request) || is[isimm.Versions](request)
		return answerOf(mobility.Params{Result: p.Result}),
			request.Protocol() == isimm.Private && (!hasOwnResponse || p.Result != models.ResultDone)
	case isimm.Location:
		return answerOf(mobility.Params{Location: p.Location}), is[isimm.Locate](request) && p.SwMI != 0
	case isimm.MigrationReject:
		data.Result = migrationCauses.result(p.Cause)
	case isimm.DeregistrationReject:
		data.Result = deregistrationCauses.result(p.Cause)
	case isimm.RemoveReject:
		data.Result = removalCauses.result(p.Cause)
	case isimm.GroupAttachmentReject:
		data.Result = groupCauses.result(p.Cause)
	case isimm.GroupDetachmentReject:
		data.Result = groupCauses.result(p.Cause)
	case isimm.Versions:
		data.Version = p.Version
	}
	// Any other PDU fits if this SwMI would answer the request with a PDU of the same type.
	return answerOf(data), reflect.TypeOf(pdu) == reflect.TypeOf(writeAnswer(request, data))
}

func answerOf(data mobility.Params) mobility.Message {
	if data.Result != models.ResultDone {
		return mobility.Message{Signal: mobility.Reject, Data: data}
	}
	return mobility.Message{Signal: mobility.Response, Data: data}
}

func is[T anf.PDU](pdu anf.PDU) bool {
	_, ok := pdu.(T)
	return ok
}

var clearings = map[pss1.CauseValue]models.Result{
	pss1.FacilityRejected: models.ResultUnsupported, pss1.FacilityNotImplemented: models.ResultUnsupported,
	pss1.ServiceNotAvailable: models.ResultNotAllowed, pss1.CallRejected: models.ResultNotAllowed,
	pss1.Congestion: models.ResultTemporary,
}

// readClearing returns the input for a connection that has ended without an answer. Key material needs none.
func readClearing(request anf.PDU, cause pss1.CauseValue) mobility.Message {
	if cause == pss1.NormalClearing && is[isimm.Security](request) {
		return mobility.Message{Signal: mobility.Response}
	}
	return mobility.Message{Signal: mobility.NoAnswer, Data: mobility.Params{Result: cmp.Or(clearings[cause], models.ResultUnreachable)}}
}
