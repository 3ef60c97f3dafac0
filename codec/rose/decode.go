package rose

import (
	"fmt"

	"github.com/openisi/isi/codec"
	"github.com/openisi/isi/codec/internal/ber"
	"github.com/openisi/isi/models"
)

// DecodeError is an APDU or an argument that cannot be read.
type DecodeError struct {
	// Answer is the APDU to send back. It is absent when the broken APDU is itself a reject, which is never answered.
	Answer models.Optional[Reject]
	Err    error // a *codec.FieldError
}

func (e *DecodeError) Error() string { return "ROSE: " + e.Err.Error() }

func (e *DecodeError) Unwrap() error { return e.Err }

// Decode reads the first APDU of octets and returns the octets after it. An error is a *DecodeError; rest is then empty unless
// the next APDU can still be found, so a loop may go on until it is.
func Decode[O codec.Octets](octets O) (apdu APDU, rest string, err error) {
	outer := ber.NewReader(string(octets))
	answer := models.Optional[Reject]{Value: Reject{Problem: BadlyStructuredAPDU}, Present: !outer.Has(tagReject)}
	e := outer.Next("APDU")
	rest = outer.Rest()
	switch {
	case outer.Err() != nil:
	case e.Tag < tagInvoke || e.Tag > tagReject:
		answer.Value.Problem = UnrecognizedAPDU
		outer.Fail("APDU", fmt.Errorf("unknown tag %#02x", e.Tag))
	default:
		answer.Value.Problem = MistypedAPDU
		r := e.Open()
		apdu, answer.Value.ID = readAPDU(&r, e.Tag)
		outer.Close("APDU", &r)
	}
	if err := outer.Err(); err != nil {
		return nil, rest, &DecodeError{Answer: answer, Err: err}
	}
	return apdu, rest, nil
}

// readAPDU also returns the invoke id, if that can be read, as a reject needs it.
func readAPDU(r *ber.Reader, tag byte) (apdu APDU, id models.Optional[InvokeID]) {
	if tag == tagReject && r.Has(ber.Null) {
		r.Next("invoke id")
	} else {
		id.Value = InvokeID(r.Int("invoke id", ber.Integer))
		id.Present = r.Err() == nil
	}
	switch tag {
	case tagInvoke:
		return readInvoke(r, id.Value), id
	case tagReturnResult:
		return readResult(r, id.Value), id
	case tagReturnError:
		return ReturnError{ID: id.Value, Code: readCode(r, "error code"), Parameter: r.Optional("parameter")}, id
	}
	return Reject{ID: id, Problem: readProblem(r)}, id
}

func readInvoke(r *ber.Reader, id InvokeID) Invoke {
	i := Invoke{ID: id}
	if r.Has(tagLinkedID) {
		i.Linked = models.Some(InvokeID(r.Int("linked id", tagLinkedID)))
	}
	i.Operation = readCode(r, "operation")
	i.Argument = r.Optional("argument")
	return i
}

func readResult(r *ber.Reader, id InvokeID) ReturnResult {
	result := ReturnResult{ID: id}
	if r.Rest() != "" {
		inner := r.Expect("result", ber.Sequence).Open()
		result.Operation = readCode(&inner, "operation")
		result.Result = inner.Optional("result")
		r.Close("result", &inner)
	}
	return result
}

func readProblem(r *ber.Reader) Problem {
	var class byte
	if rest := r.Rest(); rest != "" {
		class = rest[0] & 3
	}
	value := r.Int("problem", tagProblem|class)
	if value < 0 || value >= 1<<problemValueBits {
		r.Fail("problem", fmt.Errorf("%d is out of range", value))
	}
	return Problem(class<<problemValueBits | byte(value))
}
