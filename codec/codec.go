// Package codec holds what the wire formats share. Each format has a package
// of its own below it, which turns octets into values and back.
//
// The codecs import models, and no I/O or clock.
package codec

import (
	"errors"
	"fmt"
)

// Octets is the input of a decoder. Decoded values keep their opaque parts as strings, so the next layer reads them without a copy.
type Octets interface{ ~string | ~[]byte }

// ErrTruncated says that the input ends before a field does.
var ErrTruncated = errors.New("truncated")

// FieldError locates a fault in the input of a decoder, or in the output of an encoder.
type FieldError struct {
	Field string
	Bit   int // from the first bit of the frame, message or PDU
	Err   error
}

func (e *FieldError) Error() string { return fmt.Sprintf("%s at bit %d: %v", e.Field, e.Bit, e.Err) }

func (e *FieldError) Unwrap() error { return e.Err }
