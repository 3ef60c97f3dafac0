// Package rose encodes and decodes the remote operation APDUs that a Facility
// element carries (ISO/IEC 11582), and the operation tetraIsiMessage.
//
// It imports models and codec, and does no I/O.
package rose

import (
	"fmt"

	"github.com/openisi/isi/codec/internal/ber"
	"github.com/openisi/isi/models"
)

// APDU is an Invoke, a ReturnResult, a ReturnError or a Reject, held by value. Every APDU can be compared with ==.
type APDU interface {
	fmt.Stringer
	appendTo(dst []byte) []byte
}

const (
	tagInvoke       = 0xa1
	tagReturnResult = 0xa2
	tagReturnError  = 0xa3
	tagReject       = 0xa4
	tagLinkedID     = 0x80
	tagProblem      = 0x80
)

// InvokeID pairs an answer with its invoke. QSIG keeps it within 16 bits, signed; a wider one is read and echoed.
type InvokeID int32

// Invoke asks the peer to perform an operation.
type Invoke struct {
	ID        InvokeID
	Linked    models.Optional[InvokeID]
	Operation Code
	Argument  string // one BER element, or nothing
}

// Reject returns the APDU that refuses the invoke.
func (i Invoke) Reject(problem Problem) Reject {
	return Reject{ID: models.Some(i.ID), Problem: problem}
}

func (i Invoke) String() string { return fmt.Sprintf("invoke %d, %v", i.ID, i.Operation) }

func (i Invoke) appendTo(dst []byte) []byte {
	dst, mark := ber.Begin(dst, tagInvoke)
	dst = ber.AppendInt(dst, ber.Integer, int32(i.ID))
	if linked, ok := i.Linked.Get(); ok {
		dst = ber.AppendInt(dst, tagLinkedID, int32(linked))
	}
	dst = append(dst, i.Operation...)
	return ber.End(append(dst, i.Argument...), mark)
}

// ReturnResult reports that an operation succeeded.
type ReturnResult struct {
	ID        InvokeID
	Operation Code   // empty when there is no result
	Result    string // one BER element; sent with Operation only
}

func (r ReturnResult) String() string { return fmt.Sprintf("result of invoke %d", r.ID) }

func (r ReturnResult) appendTo(dst []byte) []byte {
	dst, mark := ber.Begin(dst, tagReturnResult)
	dst = ber.AppendInt(dst, ber.Integer, int32(r.ID))
	if r.Operation != "" {
		dst = ber.Append(dst, ber.Sequence, string(r.Operation)+r.Result)
	}
	return ber.End(dst, mark)
}

// ReturnError reports that an operation failed.
type ReturnError struct {
	ID        InvokeID
	Code      Code
	Parameter string // one BER element, or nothing
}

func (e ReturnError) String() string { return fmt.Sprintf("error of invoke %d, %v", e.ID, e.Code) }

func (e ReturnError) appendTo(dst []byte) []byte {
	dst, mark := ber.Begin(dst, tagReturnError)
	dst = ber.AppendInt(dst, ber.Integer, int32(e.ID))
	dst = append(dst, e.Code...)
	return ber.End(append(dst, e.Parameter...), mark)
}

// Reject refuses an APDU that could not be understood.
type Reject struct {
	ID      models.Optional[InvokeID] // absent if it could not be read
	Problem Problem
}

func (r Reject) String() string {
	if id, ok := r.ID.Get(); ok {
		return fmt.Sprintf("reject of invoke %d, %v", id, r.Problem)
	}
	return "reject, " + r.Problem.String()
}

func (r Reject) appendTo(dst []byte) []byte {
	dst, mark := ber.Begin(dst, tagReject)
	if id, ok := r.ID.Get(); ok {
		dst = ber.AppendInt(dst, ber.Integer, int32(id))
	} else {
		dst = append(dst, ber.Null, 0)
	}
	dst = ber.AppendInt(dst, tagProblem|r.Problem.class(), int32(r.Problem.value()))
	return ber.End(dst, mark)
}

// Encode returns the octets of the APDU.
func Encode(apdu APDU) []byte { return apdu.appendTo(nil) }
