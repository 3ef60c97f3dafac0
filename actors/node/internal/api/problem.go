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

const (
	invalid      Code = "invalid"
	unauthorized Code = "unauthorized"
	foreign      Code = "foreign_request"
	notFound     Code = "not_found"
	unknownGroup Code = "unknown_group"
	noQuestion   Code = "no_question"
	wrongMethod  Code = "wrong_method"
	taken        Code = "application_attached"
	tooLarge     Code = "too_large"
	notJSON      Code = "not_json"
	tooMany      Code = "too_many_streams"
	notReady     Code = "not_ready"
	closed       Code = "closed"
	internal     Code = "internal"

	unknownSubscriber Code = "unknown_subscriber"
	notCSV            Code = "not_csv"
	importing         Code = "importing"
	storage           Code = "storage"
)

// problems gives each code its status, and the engine's errors their codes.
var problems = []struct {
	code   Code
	status int
	err    error
}{
	{invalid, http.StatusBadRequest, actors.ErrInvalid},
	{unauthorized, http.StatusUnauthorized, nil},
	{foreign, http.StatusForbidden, nil},
	{notFound, http.StatusNotFound, nil},
	{unknownGroup, http.StatusNotFound, register.ErrUnknownGroup},
	{unknownSubscriber, http.StatusNotFound, register.ErrUnknownSubscriber},
	{"unknown_cell", http.StatusNotFound, actors.ErrUnknownCell},
	{"unknown_claim", http.StatusNotFound, actors.ErrUnknownClaim},
	{noQuestion, http.StatusNotFound, nil},
	{wrongMethod, http.StatusMethodNotAllowed, nil},
	{"no_route", http.StatusConflict, actors.ErrNoRoute},
	{"barred", http.StatusConflict, actors.ErrBarred},
	{"forbidden_by_profile", http.StatusConflict, actors.ErrForbidden},
	{"unavailable", http.StatusConflict, actors.ErrUnavailable},
	{"no_transcoder", http.StatusConflict, actors.ErrNoTranscoder},
	{"no_call", http.StatusConflict, actors.ErrNoCall},
	{"not_controlling", http.StatusConflict, actors.ErrNotControlling},
	{"not_owner", http.StatusConflict, actors.ErrNotOwner},
	{taken, http.StatusConflict, nil},
	{importing, http.StatusConflict, nil},
	{"stale", http.StatusConflict, register.ErrStale},
	{tooLarge, http.StatusRequestEntityTooLarge, nil},
	{notJSON, http.StatusUnsupportedMediaType, nil},
	{notCSV, http.StatusUnsupportedMediaType, nil},
	{tooMany, http.StatusTooManyRequests, nil},
	{internal, http.StatusInternalServerError, nil},
	{storage, http.StatusInternalServerError, register.ErrStorage},
	{"restart_failed", http.StatusBadGateway, actors.ErrRestartFailed},
	{notReady, http.StatusServiceUnavailable, nil},
	{closed, http.StatusServiceUnavailable, actors.ErrClosed},
	{"cancelled", http.StatusServiceUnavailable, context.Canceled},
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
