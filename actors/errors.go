package actors

import "github.com/openisi/isi/actors/internal/errs"

// The errors of requests, for [errors.Is].
var (
	ErrClosed         = errs.ErrClosed         // the engine is closed, or closing
	ErrBusy           = errs.ErrBusy           // too much is under way; try again later
	ErrInvalid        = errs.ErrInvalid        // an argument is wrong
	ErrNoRoute        = errs.ErrNoRoute        // there is no link to the SwMI
	ErrBarred         = errs.ErrBarred         // the operator has barred the peer, or the service with it
	ErrUnavailable    = errs.ErrUnavailable    // this network, this peer or this fallback mode lacks the service
	ErrNoTranscoder   = errs.ErrNoTranscoder   // the vocoders differ, and the application has no transcoder
	ErrForbidden      = errs.ErrForbidden      // the user's profile or group forbids it
	ErrNoCall         = errs.ErrNoCall         // this SwMI is in no such call
	ErrNotControlling = errs.ErrNotControlling // this SwMI controls no call to the group
	ErrNotOwner       = errs.ErrNotOwner       // this SwMI neither controls nor owns the call
	ErrUnknownCell    = errs.ErrUnknownCell    // the cell has no plan
	ErrUnknownClaim   = errs.ErrUnknownClaim   // no such claim is open
	ErrRestartFailed  = errs.ErrRestartFailed  // a link is down or being restarted, or the peer did not acknowledge
)
