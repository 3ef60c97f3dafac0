package api

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/openisi/isi/actors"
	"github.com/openisi/isi/models/register"
)

// Problem is the body of every answer that is not a success.
type Problem struct {
	Code    Code `json:"error"`
	Message string
}

func (p *Problem) Error() string { return p.Message }

// Code is the kind of a problem, for programs.
type Code string

// Errorf returns a problem of this kind.
func (c Code) Errorf(format string, args ...any) error {
	return &Problem{Code: c, Message: fmt.Sprintf(format, args...)}
}

// The codes, each with its status and the engine's error that it stands for. A code that only the engine causes needs no name.
var (
	invalid           = newCode("invalid", http.StatusBadRequest, actors.ErrInvalid)
	unauthorized      = newCode("unauthorized", http.StatusUnauthorized, nil)
	foreign           = newCode("foreign_request", http.StatusForbidden, nil)
	notFound          = newCode("not_found", http.StatusNotFound, nil)
	unknownGroup      = newCode("unknown_group", http.StatusNotFound, register.ErrUnknownGroup)
	unknownSubscriber = newCode("unknown_subscriber", http.StatusNotFound, register.ErrUnknownSubscriber)
	_                 = newCode("unknown_cell", http.StatusNotFound, actors.ErrUnknownCell)
	_                 = newCode("unknown_claim", http.StatusNotFound, actors.ErrUnknownClaim)
	noQuestion        = newCode("no_question", http.StatusNotFound, nil)
	wrongMethod       = newCode("wrong_method", http.StatusMethodNotAllowed, nil)
	_                 = newCode("no_route", http.StatusConflict, actors.ErrNoRoute)
	_                 = newCode("barred", http.StatusConflict, actors.ErrBarred)
	_                 = newCode("forbidden_by_profile", http.StatusConflict, actors.ErrForbidden)
	_                 = newCode("unavailable", http.StatusConflict, actors.ErrUnavailable)
	_                 = newCode("no_transcoder", http.StatusConflict, actors.ErrNoTranscoder)
	_                 = newCode("no_call", http.StatusConflict, actors.ErrNoCall)
	_                 = newCode("not_controlling", http.StatusConflict, actors.ErrNotControlling)
	_                 = newCode("not_owner", http.StatusConflict, actors.ErrNotOwner)
	taken             = newCode("application_attached", http.StatusConflict, nil)
	importing         = newCode("importing", http.StatusConflict, nil)
	_                 = newCode("stale", http.StatusConflict, register.ErrStale)
	tooLarge          = newCode("too_large", http.StatusRequestEntityTooLarge, nil)
	notJSON           = newCode("not_json", http.StatusUnsupportedMediaType, nil)
	notCSV            = newCode("not_csv", http.StatusUnsupportedMediaType, nil)
	tooMany           = newCode("too_many_streams", http.StatusTooManyRequests, nil)
	_                 = newCode("busy", http.StatusTooManyRequests, actors.ErrBusy)
	internal          = newCode("internal", http.StatusInternalServerError, nil)
	storage           = newCode("storage", http.StatusInternalServerError, register.ErrStorage)
	_                 = newCode("restart_failed", http.StatusBadGateway, actors.ErrRestartFailed)
	notReady          = newCode("not_ready", http.StatusServiceUnavailable, nil)
	closed            = newCode("closed", http.StatusServiceUnavailable, actors.ErrClosed)
	_                 = newCode("cancelled", http.StatusServiceUnavailable, context.Canceled)
)

type problemKind struct {
	code   Code
	status int
	err    error
}

// problems lists the codes, in the order of their declaration.
var problems []problemKind

func newCode(code Code, status int, err error) Code {
	problems = append(problems, problemKind{code, status, err})
	return code
}

// IsBadInput reports whether the fault lies in the request, and not in the state of the node or its calls.
func (p *Problem) IsBadInput() bool {
	_, status := problemOf(p)
	return status < http.StatusInternalServerError && status != http.StatusConflict && status != http.StatusTooManyRequests
}

func problemOf(err error) (Problem, int) {
	own, _ := errors.AsType[*Problem](err)
	for _, p := range problems {
		if own != nil && own.Code == p.code || p.err != nil && errors.Is(err, p.err) {
			return Problem{p.code, err.Error()}, p.status
		}
	}
	return Problem{internal, err.Error()}, http.StatusInternalServerError
}

// asInvalid gives the code "invalid" to an error that has no code.
func asInvalid(err error) error {
	if err == nil {
		return nil
	}
	if p, _ := problemOf(err); p.Code != internal {
		return err
	}
	return invalid.Errorf("%v", err)
}
