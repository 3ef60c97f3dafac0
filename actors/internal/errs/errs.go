// Package errs has the errors that package actors exports, and the checks of arguments that all services share.
// It imports only models and the codecs.
package errs

import (
	"errors"
	"fmt"

	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
)

// The errors of requests.
var (
	ErrClosed         = errors.New("the engine is closed")
	ErrBusy           = errors.New("too many transactions are under way")
	ErrInvalid        = errors.New("invalid request")
	ErrNoRoute        = errors.New("no link to the SwMI")
	ErrBarred         = errors.New("barred with the SwMI")
	ErrUnavailable    = errors.New("not available")
	ErrNoTranscoder   = errors.New("the vocoders differ, and the application has no transcoder")
	ErrForbidden      = errors.New("the user's profile forbids it")
	ErrNoCall         = errors.New("this SwMI is in no call")
	ErrNotControlling = errors.New("this SwMI controls no call to the group")
	ErrNotOwner       = errors.New("this SwMI neither controls nor owns the call")
	ErrUnknownCell    = errors.New("the cell has no plan")
	ErrUnknownClaim   = errors.New("no such claim is open")
	ErrRestartFailed  = errors.New("restart failed")
)

// Invalid returns [ErrInvalid] with a reason.
func Invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrInvalid, fmt.Errorf(format, args...))
}

// Forbidden returns [ErrForbidden] with a reason.
func Forbidden(format string, args ...any) error {
	return fmt.Errorf("%w: %w", ErrForbidden, fmt.Errorf(format, args...))
}

// AsInvalid wraps an error in [ErrInvalid]. It returns nil for nil.
func AsInvalid(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrInvalid, err)
}

// CheckIdentity returns [ErrInvalid] unless a subscriber can have the identity.
func CheckIdentity(id models.ITSI) error {
	if _, err := models.ParseITSI(id.String()); err != nil || id.MNI == 0 {
		return Invalid("%s is no subscriber's identity", id)
	}
	return nil
}

// CheckPDU returns [ErrInvalid] unless the PDU can be encoded.
func CheckPDU(pdu anf.PDU) error {
	_, err := anf.Encode(pdu)
	return AsInvalid(err)
}
