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
	all := string(octets)
	outer := ber.NewReader(all)
	isReject := outer.Has(tagReject)
	answer := Reject{Problem: BadlyStructuredAPDU}
	e, err := outer.Next("APDU")
	if err == nil {
		rest = outer.Rest()
		apdu, answer, err = decode(e)
	}
	if err != nil {
		return nil, rest, &DecodeError{Answer: models.Optional[Reject]{Value: answer, Present: !isReject}, Err: err}
	}
	return apdu, rest, nil
}

func decode(e ber.Element) (apdu APDU, answer Reject, err error) {
	if e.Tag < tagInvoke || e.Tag > tagReject {
		return nil, Reject{Problem: UnrecognizedAPDU}, e.Fault("APDU", fmt.Errorf("unknown tag %#02x", e.Tag))
	}
	r := e.Open()
	answer.Problem = MistypedAPDU
	if e.Tag == tagReject && r.Has(ber.Null) {
		_, err = r.Next("invoke id")
	} else {
		answer.ID, err = readID(&r, "invoke id", ber.Integer)
	}
	if err != nil {
		return nil, answer, err
	}
	switch e.Tag {
	case tagInvoke:
		apdu, err = readInvoke(&r, answer.ID.Value)
	case tagReturnResult:
		apdu, err = readResult(&r, answer.ID.Value)
	case tagReturnError:
		apdu, err = readError(&r, answer.ID.Value)
	default:
		apdu, err = readReject(&r, answer.ID)
	}
	if err == nil {
		err = r.End("APDU")
	}
	return apdu, answer, err
}

func readID(r *ber.Reader, field string, tag byte) (models.Optional[InvokeID], error) {
	id, err := r.Int(field, tag)
	return models.Optional[InvokeID]{Value: InvokeID(id), Present: err == nil}, err
}

// readCodeAndValue reads a code and the one optional element that it defines.
func readCodeAndValue(r *ber.Reader, codeField, valueField string) (Code, string, error) {
	code, err := readCode(r, codeField)
	if err != nil || r.Rest() == "" {
		return code, "", err
	}
	value, err := r.Next(valueField)
	return code, value.Raw, err
}

func readInvoke(r *ber.Reader, id InvokeID) (i Invoke, err error) {
	i.ID = id
	if r.Has(tagLinkedID) {
		i.Linked, err = readID(r, "linked id", tagLinkedID)
		if err != nil {
			return i, err
		}
	}
	i.Operation, i.Argument, err = readCodeAndValue(r, "operation", "argument")
	return i, err
}

func readResult(r *ber.Reader, id InvokeID) (ReturnResult, error) {
	result := ReturnResult{ID: id}
	if r.Rest() == "" {
		return result, nil
	}
	e, err := r.Expect("result", ber.Sequence)
	if err != nil {
		return result, err
	}
	inner := e.Open()
	result.Operation, result.Result, err = readCodeAndValue(&inner, "operation", "result")
	if err != nil {
		return result, err
	}
	return result, inner.End("result")
}

func readError(r *ber.Reader, id InvokeID) (ReturnError, error) {
	code, parameter, err := readCodeAndValue(r, "error code", "parameter")
	return ReturnError{ID: id, Code: code, Parameter: parameter}, err
}

func readReject(r *ber.Reader, id models.Optional[InvokeID]) (Reject, error) {
	var class byte
	if rest := r.Rest(); rest != "" {
		class = rest[0] & 3
	}
	start := *r
	value, err := r.Int("problem", tagProblem|class)
	if err == nil && (value < 0 || value >= 1<<problemValueBits) {
		err = start.Fault("problem", fmt.Errorf("%d is out of range", value))
	}
	return Reject{ID: id, Problem: Problem(class<<problemValueBits | byte(value))}, err
}
