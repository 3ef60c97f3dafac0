package mobility

import (
	"cmp"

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
		models.ResultUnsupported: isimm.MigrationUnsupported, models.ResultStale: isimm.MigrationTooOld, models.ResultNotAllowed: isimm.MigrationNotAllowed,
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
		return either(isimm.DeregistrationResponse{Header: p.Header}, isimm.DeregistrationReject{Header: p.Header, Cause: deregistrationCauses[r]})
	case isimm.Remove:
		return either(isimm.RemoveResponse{Header: p.Header, Home: p.Home, Recovery: p.Recovery},
			isimm.RemoveReject{Header: p.Header, Home: p.Home, Cause: removalCauses[r], Recovery: p.Recovery})
	case isimm.GroupAttachment:
		return either(isimm.GroupAttachmentResponse{Header: p.Header, First: p.First, ByVisited: p.ByVisited, Member: p.Member, Recovery: p.Recovery},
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
	in.Signal = mobility.Response
	data := &in.Data
	switch p := pdu.(type) {
	case isimm.Profile:
		migration, migrates := request.(isimm.Migration)
		data.Mandate = p.Mandate
		in.Signal, data.Profile, fits = mobility.Profile, p.Profile, migrates && migration.ID() == p.Subscriber
	case isimm.Security:
		in.Signal, data.Material, fits = mobility.Security, p, is[isimm.Security](request)
	case isimm.MigrationResponse:
		fits = is[isimm.Migration](request)
	case isimm.MigrationReject:
		data.Result, fits = migrationCauses.result(p.Cause), is[isimm.Migration](request)
	case isimm.DeregistrationResponse:
		fits = is[isimm.Deregistration](request)
	case isimm.DeregistrationReject:
		data.Result, fits = deregistrationCauses.result(p.Cause), is[isimm.Deregistration](request)
	case isimm.RemoveResponse:
		fits = is[isimm.Remove](request)
	case isimm.RemoveReject:
		data.Result, fits = removalCauses.result(p.Cause), is[isimm.Remove](request)
	case isimm.GroupAttachmentResponse:
		fits = is[isimm.GroupAttachment](request)
	case isimm.GroupAttachmentReject:
		data.Result, fits = groupCauses.result(p.Cause), is[isimm.GroupAttachment](request)
	case isimm.GroupDetachmentResponse:
		fits = is[isimm.GroupDetachment](request)
	case isimm.GroupDetachmentReject:
		data.Result, fits = groupCauses.result(p.Cause), is[isimm.GroupDetachment](request)
	case isimm.Location:
		data.Location, fits = p.Location, is[isimm.Locate](request) && p.SwMI != 0
	case isimm.Versions:
		data.Version, fits = p.Version, is[isimm.Versions](request)
	case isimm.Result:
		ownAnswer := is[isimm.Locate](request) || is[isimm.Versions](request)
		data.Result, fits = p.Result, request.Protocol() == isimm.Private && (!ownAnswer || p.Result != models.ResultDone)
	}
	if data.Result != models.ResultDone {
		in.Signal = mobility.Reject
	}
	return in, fits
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
