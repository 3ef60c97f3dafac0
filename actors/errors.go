package actors

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/openisi/isi/actors/internal/cells"
	"github.com/openisi/isi/actors/internal/transaction"
	"github.com/openisi/isi/codec/anf"
	"github.com/openisi/isi/models"
)

// The errors of requests, for [errors.Is].
var (
	ErrClosed         = transaction.ErrClosed
	ErrBusy           = transaction.ErrBusy
	ErrInvalid        = errors.New("invalid request")
	ErrNoRoute        = errors.New("no link to the SwMI")
	ErrBarred         = errors.New("barred with the SwMI")
	ErrUnavailable    = errors.New("not available")
	ErrNoTranscoder   = errors.New("the vocoders differ, and the application has no transcoder")
	ErrForbidden      = errors.New("the user's profile forbids it")
	ErrNoCall         = errors.New("this SwMI is in no call")
	ErrNotControlling = errors.New("this SwMI controls no call to the group")
	ErrNotOwner       = errors.New("this SwMI neither controls nor owns the call")
	ErrUnknownCell    = cells.ErrUnknownCell
	ErrUnknownClaim   = cells.ErrUnknownClaim
)

func (e *Engine) takesRequests(ctx context.Context) error {
	_, err := e.seats.find(seatKey{})
	return cmp.Or(ctx.Err(), err)
}

func checkIdentity(id models.ITSI) error {
	if _, err := models.ParseITSI(id.String()); err != nil || id.MNI == 0 {
		return fmt.Errorf("%w: %s is no subscriber's identity", ErrInvalid, id)
	}
	return nil
}

func validate(pdu anf.PDU) error {
	if _, err := anf.Encode(pdu); err != nil {
		return fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return nil
}
