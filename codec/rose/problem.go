package rose

import "fmt"

// Problem is the reason for a Reject: its class above a value of six bits.
type Problem uint8

const problemValueBits = 6

// The problems of any APDU.
const (
	UnrecognizedAPDU Problem = iota
	MistypedAPDU
	BadlyStructuredAPDU
)

// The problems of an invoke.
const (
	DuplicateInvocation Problem = 1<<problemValueBits + iota
	UnrecognizedOperation
	MistypedArgument
	ResourceLimitation
	InitiatorReleasing
	UnrecognizedLinkedID
	LinkedResponseUnexpected
	UnexpectedChildOperation
)

// The problems of a result.
const (
	ResultOfUnknownInvoke Problem = 2<<problemValueBits + iota
	ResultUnexpected
	MistypedResult
)

// The problems of an error.
const (
	ErrorOfUnknownInvoke Problem = 3<<problemValueBits + iota
	ErrorResponseUnexpected
	UnrecognizedError
	UnexpectedError
	MistypedParameter
)

var problemWords = [...][]string{
	{"unrecognized APDU", "mistyped APDU", "badly structured APDU"},
	{
		"duplicate invocation", "unrecognized operation", "mistyped argument", "resource limitation",
		"initiator releasing", "unrecognized linked id", "linked response unexpected", "unexpected child operation",
	},
	{"result of unknown invoke", "result unexpected", "mistyped result"},
	{"error of unknown invoke", "error response unexpected", "unrecognized error", "unexpected error", "mistyped parameter"},
}

func (p Problem) class() byte { return byte(p) >> problemValueBits }

func (p Problem) value() int { return int(p) & (1<<problemValueBits - 1) }

func (p Problem) String() string {
	if words := problemWords[p.class()]; p.value() < len(words) {
		return words[p.value()]
	}
	return fmt.Sprintf("%s problem %d", [...]string{"general", "invoke", "result", "error"}[p.class()], p.value())
}
