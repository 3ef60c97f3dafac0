package isigc

import (
	"strconv"

	"github.com/openisi/isi/models"
)

// PollResponse reports who answered a poll (table 6.10).
type PollResponse struct {
	Result    PollResult
	Addresses models.List[models.ITSI] // at most 42
	Extras
}

// Type returns TypePollResponse.
func (PollResponse) Type() Type { return TypePollResponse }

// PollResult is how many members answered a poll. Only the field that Kind
// selects is sent.
type PollResult struct {
	Kind       PollKind
	Number     uint8 // at most 63
	Percentage Percentage
}

func (r PollResult) String() string {
	if r.Kind == PollPercentage {
		return r.Percentage.String() + " answered"
	}
	return strconv.Itoa(int(r.Number)) + " answered"
}

// Percentage is a share of a group in steps of 2 %, from 0 to 50.
type Percentage uint8

func (p Percentage) String() string {
	if p > 50 {
		return "reserved " + strconv.Itoa(int(p))
	}
	return strconv.Itoa(2*int(p)) + " %"
}
