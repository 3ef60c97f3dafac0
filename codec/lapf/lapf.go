// Package lapf encodes and decodes the LAPF core frames that carry traffic on a B channel (EN 300 392-3-8 annex B): two address
// octets, then the payload. Flags, bit stuffing and the FCS belong to the link below.
//
// It imports models and codec, does no I/O, and allocates only for an error.
package lapf

import (
	"errors"
	"strconv"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/models"
)

// DLCI is a data link connection identifier, of 10 bits.
type DLCI uint16

const dlciOfSlotZero = 20

// DLCIOf returns the identifier that a timeslot uses (table A.1).
func DLCIOf(slot models.Timeslot) DLCI { return dlciOfSlotZero + DLCI(slot) }

// Timeslot undoes DLCIOf, or reports false if no B channel uses the identifier.
func (d DLCI) Timeslot() (models.Timeslot, bool) {
	if d < DLCIOf(models.FirstTimeslot) || d > DLCIOf(models.LastTimeslot) || d == DLCIOf(models.SignallingTimeslot) {
		return 0, false
	}
	return models.Timeslot(d - dlciOfSlotZero), true
}

func (d DLCI) String() string { return strconv.Itoa(int(d)) }

const (
	addressOctets = 2
	commandBit    = 0x02
	lastOctetBit  = 0x01 // EA
)

var errAddressLength = errors.New("the address is not of two octets")

// Append adds a frame to dst, with the fixed address bits of table B.2.
func Append(dst []byte, dlci DLCI, payload []byte) []byte {
	return append(append(dst, byte(dlci>>4)<<2|commandBit, byte(dlci)<<4|lastOctetBit), payload...)
}

// Decode splits a frame; the payload is part of it. C/R and the congestion bits
// mean nothing on the ISI, and are not checked. An error is a *codec.FieldError.
func Decode(frame []byte) (dlci DLCI, payload []byte, err error) {
	switch {
	case len(frame) < addressOctets:
		return 0, nil, &codec.FieldError{Field: "address", Err: codec.ErrTruncated}
	case frame[0]&lastOctetBit != 0:
		return 0, nil, &codec.FieldError{Field: "EA0", Bit: 7, Err: errAddressLength}
	case frame[1]&lastOctetBit == 0:
		return 0, nil, &codec.FieldError{Field: "EA1", Bit: 15, Err: errAddressLength}
	}
	return DLCI(frame[0]>>2)<<4 | DLCI(frame[1]>>4), frame[addressOctets:], nil
}
